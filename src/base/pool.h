/* A pool owns allocations that die together. It remembers a failure, so a function can make
 * several allocations and check once. Start from {0}. A pool belongs to one thread at a time. */
#ifndef CB_BASE_POOL_H
#define CB_BASE_POOL_H

#include <stdalign.h>
#include <stdarg.h>

#include "base/error.h"

typedef struct {
    struct cb_allocation *blocks;
    bool failed;
} cb_pool;

/* Returns `count` zeroed items, or NULL. */
#define CB_NEW(pool, type, count)                                                                  \
    ((type *)cb_pool_alloc(pool, (size_t)(count), sizeof(type), alignof(type)))

/* The same for a table of `rows` by `columns`. */
#define CB_NEW_TABLE(pool, type, rows, columns)                                                    \
    CB_NEW(pool, type, (size_t)(rows) * (size_t)(columns))

void *cb_pool_alloc(cb_pool *pool, size_t count, size_t size, size_t alignment);

/* Returns an array with room for `needed` items that starts with the old items, or NULL. */
void *cb_pool_grow(cb_pool *pool, void *items, size_t *capacity, size_t needed, size_t size);

/* Return a new string, or NULL. */
char *cb_pool_copy(cb_pool *pool, const char *text);
char *cb_pool_printf(cb_pool *pool, const char *format, ...) CB_PRINTF(2, 3);
char *cb_pool_vprintf(cb_pool *pool, const char *format, va_list values) CB_PRINTF(2, 0);

/* A hint for a large table that is read at random, before it is first written. */
void cb_prefer_huge_pages(void *items, size_t bytes);

/* Moves everything in `other` into `pool`. */
void cb_pool_adopt(cb_pool *pool, cb_pool *other);

/* Frees everything, and leaves the pool ready for use. */
void cb_pool_release(cb_pool *pool);

static inline cb_status cb_pool_check(const cb_pool *pool, cb_error *error) {
    return pool->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

#endif
