#include "base/names.h"

#include <stdint.h>
#include <string.h>

#include "base/spelling.h"

enum {
    CASE_BIT = 0x20
};

cb_status cb_names_init(cb_names *names, cb_pool *pool, size_t capacity, cb_error *error) {
    size_t slots = 4;
    while (slots < 2 * capacity) {
        slots *= 2;
    }
    *names = (cb_names){
        .name = CB_NEW(pool, const char *, capacity),
        .slots = CB_NEW(pool, int, slots),
        .mask = slots - 1,
    };
    return cb_pool_check(pool, error);
}

/* Names that differ only in letter case hash alike, so that one search meets them all. */
static size_t hash(const char *name) {
    uint64_t state = 0;
    for (; *name; name++) {
        state = (state + ((unsigned char)*name | CASE_BIT)) * 0x9E3779B97F4A7C15U;
    }
    return (size_t)(state >> 32);
}

static int *slot_for(const cb_names *names, const char *name) {
    size_t at = hash(name) & names->mask;
    while (names->slots[at] && strcmp(names->name[names->slots[at] - 1], name) != 0) {
        at = (at + 1) & names->mask;
    }
    return &names->slots[at];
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
    int found = cb_names_find(names, name);
    if (found >= 0) {
        return found;
    }
    int others = 0;
    for (size_t at = hash(name) & names->mask; names->slots[at]; at = (at + 1) & names->mask) {
        if (cb_same_but_for_case(names->name[names->slots[at] - 1], name)) {
            found = names->slots[at] - 1;
            others++;
        }
    }
    return others > 1 ? -1 : found;
}
