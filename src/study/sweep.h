#ifndef CB_STUDY_SWEEP_H
#define CB_STUDY_SWEEP_H

#include "study/bound.h"

struct cb_sweep {
    cb_pool pool; /* also owns the bounds' results */
    const cb_tables *tables;
    size_t rates;
    size_t fleets;
    cb_bound *bounds; /* a row for each rate */
};

#endif
