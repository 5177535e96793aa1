/* Both single-ambulance models of a scenario, solved, and beside each the best return to base. */
#ifndef CB_MOVEUP_OPTIMUM_H
#define CB_MOVEUP_OPTIMUM_H

#include "moveup/course.h"

typedef struct {
    int node;
    double share; /* of the ends of calls, after which the ambulance heads here */
    double reward;
} cb_standby;

typedef struct {
    cb_course course;
    cb_standby *places; /* by falling share, and then reward */
    int place_count;
    int best_base; /* to return to, of the scenario's */
    int best_home; /* likewise, of all the nodes */
} cb_solution;

typedef struct {
    cb_pool pool;
    const cb_view *view; /* the first standard, in the period with the most calls */
    cb_moveup_model model;
    cb_answer *homing; /* the mean answer, if the ambulance always returns to this node */
    cb_solution under[CB_HORIZONS];
} cb_optimum;

/* Starts from {0}. The caller releases the pool, after a failure too. */
cb_status cb_optimum_find(cb_optimum *optimum, const cb_scenario *scenario,
                          const cb_options *options, cb_error *error);

#endif
