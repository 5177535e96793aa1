/* Finds entries of an array by a hash, with linear probing. The caller keeps the entries, and says
 * which one is wanted. Lookups are inline, so that the comparison is too. */
#ifndef CB_BASE_HASH_INDEX_H
#define CB_BASE_HASH_INDEX_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    int *slots; /* an entry's number plus one, or 0 where empty */
    size_t size;
} cb_hash_index;

typedef bool (*cb_is_wanted)(void *search, int entry);

/* Adds a word to a hash, which starts from 0. The golden ratio spreads runs of numbers evenly. */
static inline uint64_t cb_hash_add(uint64_t hash, uint64_t word) {
    hash = (hash + word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

/* Half the slots stay empty, which keeps searches short. The caller checks the pool. */
static inline cb_hash_index cb_hash_index_new(cb_pool *pool, size_t capacity) {
    size_t size = 4;
    while (size < 2 * capacity) {
        size *= 2;
    }
    return (cb_hash_index){CB_NEW(pool, int, size), size};
}

/* The slot of the wanted entry, or else the empty one where it would go. */
static inline int *cb_hash_slot(const cb_hash_index *index, uint64_t hash, cb_is_wanted is_wanted,
                                void *search) {
    size_t mask = index->size - 1;
    size_t at = (size_t)(hash >> 32) & mask;
    while (index->slots[at] && !is_wanted(search, index->slots[at] - 1)) {
        at = (at + 1) & mask;
    }
    return &index->slots[at];
}

#endif
