#include "io/osm/ids.h"

enum {
    FIRST_CAPACITY = 512
};

typedef struct {
    const long long *known;
    long long id;
} id_search;

static bool has_id(void *context, int entry) {
    const id_search *search = context;
    return search->known[entry] == search->id;
}

static int *slot_of(const cb_osm_ids *ids, long long id) {
    return cb_hash_slot(&ids->index, cb_hash_add(0, (uint64_t)id), has_id,
                        &(id_search){ids->id, id});
}

static bool grow(cb_osm_ids *ids) {
    int capacity = ids->capacity ? 2 * ids->capacity : FIRST_CAPACITY;
    cb_osm_ids larger = {.count = ids->count, .capacity = capacity};
    larger.id = CB_NEW(&larger.pool, long long, capacity);
    larger.index = cb_hash_index_new(&larger.pool, (size_t)capacity);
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
    if (ids->count == ids->capacity && !grow(ids)) {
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
