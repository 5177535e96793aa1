#include "base/names.h"

#include <stdint.h>
#include <string.h>

#include "base/spelling.h"

enum {
    CASE_BIT = 0x20
};

typedef struct {
    const cb_names *names;
    const char *name;
    int variants; /* names met that differ in letter case alone */
    int last_variant;
} name_search;

cb_status cb_names_init(cb_names *names, cb_pool *pool, size_t capacity, cb_error *error) {
    *names = (cb_names){
        .name = CB_NEW(pool, const char *, capacity),
        .index = cb_hash_index_new(pool, capacity),
    };
    return cb_pool_check(pool, error);
}

/* Names that differ only in letter case hash alike, so that one search meets them all. */
static uint64_t hash_of(const char *name) {
    uint64_t hash = 0;
    for (; *name; name++) {
        hash = cb_hash_add(hash, (unsigned char)*name | CASE_BIT);
    }
    return hash;
}

static bool has_name(void *context, int entry) {
    const name_search *search = context;
    return strcmp(search->names->name[entry], search->name) == 0;
}

static bool has_name_counting_variants(void *context, int entry) {
    name_search *search = context;
    if (has_name(context, entry)) {
        return true;
    }
    if (cb_same_but_for_case(search->names->name[entry], search->name)) {
        search->variants++;
        search->last_variant = entry;
    }
    return false;
}

static int *slot_for(const cb_names *names, const char *name) {
    name_search search = {.names = names, .name = name};
    return cb_hash_slot(&names->index, hash_of(name), has_name, &search);
}

int cb_names_add(cb_names *names, const char *name) {
    int *slot = slot_for(names, name);
    if (*slot == 0) {
        names->name[names->count++] = name;
        *slot = names->count;
    }
    return *slot - 1;
}

int cb_names_find(const cb_names *names, const char *name) {
    return *slot_for(names, name) - 1;
}

int cb_names_find_any_case(const cb_names *names, const char *name) {
    name_search search = {.names = names, .name = name};
    int exact = *cb_hash_slot(&names->index, hash_of(name), has_name_counting_variants, &search);
    return !exact && search.variants == 1 ? search.last_variant : exact - 1;
}
