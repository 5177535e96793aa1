/* Finds the scenario's point for a recorded call: the nearest place, with the call's priority. */
#ifndef CB_VALIDATION_MATCHING_H
#define CB_VALIDATION_MATCHING_H

#include "base/random.h"
#include "import/export/export.h"
#include "scenario/travel/kd_tree.h"

typedef struct {
    const cb_scenario *scenario;
    const cb_export *export;
    cb_kd_point *rows;
    int priority_of_label[CB_MOST_LABELS]; /* -1 where the scenario has none for it */
    cb_stream draws;
} cb_matcher;

typedef struct {
    int point;
    double km;
    bool has_priority; /* if not, it was drawn by the scenario's shares */
} cb_match;

/* The demand must have coordinates. A failed allocation is recorded in the pool. */
cb_matcher cb_matcher_new(const cb_scenario *scenario, const cb_export *export, cb_pool *pool);

cb_match cb_match_call(cb_matcher *matcher, const cb_recorded_call *call);

#endif
