#ifndef CB_STUDY_SWEEP_H
#define CB_STUDY_SWEEP_H

#include "study/bound.h"

struct cb_sweep {
    cb_pool pool; /* also owns the bounds' results */
    const cb_tables *tables;
    size_t rate_count;
    size_t fleet_count;
    cb_bound *bounds; /* a row for each rate */
};

static inline size_t cb_sweep_size(const cb_sweep *sweep) {
    return sweep->rate_count * sweep->fleet_count;
}

#endif
