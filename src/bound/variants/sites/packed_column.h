/* A word of bits for each of many sites, kept in little room. A word stands for 64 neighbouring
 * demand points, so most sites reach all of them or none, and only the other words are listed. */
#ifndef CB_BOUND_VARIANTS_SITES_PACKED_COLUMN_H
#define CB_BOUND_VARIANTS_SITES_PACKED_COLUMN_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    uint64_t *is_full; /* a bit for each site, like the next */
    uint64_t *is_listed;
    uint64_t *listed; /* in the order of the sites */
} cb_packed_column;

/* A failed allocation is recorded in the pool. */
cb_packed_column cb_pack_column(cb_pool *pool, const uint64_t *words, int sites);

void cb_unpack_column(const cb_packed_column *column, int sites, uint64_t *words);

#endif
