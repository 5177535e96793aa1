#include "io/osm/ids.h"

#include <stdint.h>

enum {
    FIRST_BITS = 10
};

/* Half the slots stay empty, which keeps searches short. */
static int capacity(int bits) {
    return (1 << bits) / 2;
}

static int *slot_of(const cb_osm_ids *ids, long long id) {
    size_t mask = ((size_t)1 << ids->bits) - 1;
    /* Multiplying by the golden ratio spreads runs of ids evenly. */
    size_t at = (size_t)(((uint64_t)id * 0x9E3779B97F4A7C15U) >> (64 - ids->bits));
    while (ids->slots[at] != 0 && ids->id[ids->slots[at] - 1] != id) {
        at = (at + 1) & mask;
    }
    return &ids->slots[at];
}

static bool grow(cb_osm_ids *ids) {
    cb_osm_ids larger = {.count = ids->count, .bits = ids->bits ? ids->bits + 1 : FIRST_BITS};
    larger.id = CB_NEW(&larger.pool, long long, capacity(larger.bits));
    larger.slots = CB_NEW(&larger.pool, int, 2 * capacity(larger.bits));
    if (larger.pool.failed) {
        cb_pool_release(&larger.pool);
        return false;
    }
    for (int k = 0; k < ids->count; k++) {
        larger.id[k] = ids->id[k];
        *slot_of(&larger, ids->id[k]) = k + 1;
    }
    cb_pool_release(&ids->pool);
    *ids = larger;
    return true;
}

int cb_osm_ids_add(cb_osm_ids *ids, long long id) {
    if (ids->count == capacity(ids->bits) && !grow(ids)) {
        return -1;
    }
    int *slot = slot_of(ids, id);
    if (*slot == 0) {
        ids->id[ids->count++] = id;
        *slot = ids->count;
    }
    return *slot - 1;
}

int cb_osm_ids_find(const cb_osm_ids *ids, long long id) {
    return ids->count > 0 ? *slot_of(ids, id) - 1 : -1;
}
