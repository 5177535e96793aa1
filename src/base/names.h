/* Numbers distinct strings in the order of their arrival. The strings are borrowed. */
#ifndef CB_BASE_NAMES_H
#define CB_BASE_NAMES_H

#include "base/hash_index.h"

typedef struct {
    const char **name;
    int count;
    cb_hash_index index;
} cb_names;

/* Makes room for at most `capacity` names. */
cb_status cb_names_init(cb_names *names, cb_pool *pool, size_t capacity, cb_error *error);

/* Returns the name's number, which is the old one if it is known already. */
int cb_names_add(cb_names *names, const char *name);

/* Returns the name's number, or -1. */
int cb_names_find(const cb_names *names, const char *name);

/* The same, or else the number of the only name that differs in letter case alone. */
int cb_names_find_any_case(const cb_names *names, const char *name);

#endif
