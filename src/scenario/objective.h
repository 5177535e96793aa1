/* What a placement of ambulances should minimise: the mean cost of the drive to a call. */
#ifndef CB_SCENARIO_OBJECTIVE_H
#define CB_SCENARIO_OBJECTIVE_H

#include "scenario/views.h"

typedef struct {
    const double *weight; /* of each point; they add up to 1 */
    cb_measure measure;
} cb_objective;

static inline cb_objective cb_objective_of(const cb_view *view) {
    return (cb_objective){view->scored, view->standard->measure};
}

/* What a point adds to the mean, if an ambulance takes `drive` to turn out and reach it. */
static inline double cb_point_cost(const cb_objective *objective, int point, double drive) {
    return objective->weight[point] * cb_drive_cost(&objective->measure, 0, drive);
}

#endif
