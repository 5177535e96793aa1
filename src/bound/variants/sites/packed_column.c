#include "bound/variants/sites/packed_column.h"

static bool must_be_listed(uint64_t word) {
    return word != 0 && word != UINT64_MAX;
}

cb_packed_column cb_pack_column(cb_pool *pool, const uint64_t *words, int sites) {
    size_t count = 0;
    for (int site = 0; site < sites; site++) {
        count += must_be_listed(words[site]);
    }
    cb_packed_column column = {
        .is_full = CB_NEW(pool, uint64_t, sites / 64 + 1),
        .is_listed = CB_NEW(pool, uint64_t, sites / 64 + 1),
        .listed = CB_NEW(pool, uint64_t, count + 1),
    };
    uint64_t *next = column.listed;
    for (int site = 0; site < sites && !pool->failed; site++) {
        uint64_t bit = (uint64_t)1 << site % 64;
        if (must_be_listed(words[site])) {
            column.is_listed[site / 64] |= bit;
            *next++ = words[site];
        } else if (words[site] != 0) {
            column.is_full[site / 64] |= bit;
        }
    }
    return column;
}

void cb_unpack_column(const cb_packed_column *column, int sites, uint64_t *words) {
    const uint64_t *next = column->listed;
    for (int site = 0; site < sites; site++) {
        uint64_t bit = (uint64_t)1 << site % 64;
        if (column->is_listed[site / 64] & bit) {
            words[site] = *next++;
        } else {
            words[site] = column->is_full[site / 64] & bit ? UINT64_MAX : 0;
        }
    }
}
