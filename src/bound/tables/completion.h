/* The gain in the p-median problem for eta: the chance that a call is over by each grid time,
 * given where it is and how long the response takes.
 *
 * It is a mixture of shifted cdfs: one for a call that ends at the scene, and one for each trip
 * to hospital. It errs upward, which shortens busy times, by at most CB_STEPS_EXCESS +
 * CB_ROW_EXCESS where step_cdf.h keeps to its limit. */
#ifndef CB_BOUND_TABLES_COMPLETION_H
#define CB_BOUND_TABLES_COMPLETION_H

#include "bound/tables/delayed_cdf.h"

enum {
    CB_MOST_GRID_TIMES = 50000
};

typedef struct {
    const cb_workload *workload;
    cb_delayed_cdf on_scene;
    cb_delayed_cdf with_handover;
} cb_completion;

cb_status cb_completion_build(cb_completion *completion, cb_pool *pool, const cb_workload *workload,
                              double step, cb_error *error);

/* Gives the chance at the times n * step, for `count` values of n that start at `first`. The count
 * is at most CB_RUN, and should be a constant for the loops to become vector instructions. */
static inline void cb_completion_run(const cb_completion *completion, int point, double response,
                                     int first, int count, double *restrict chance) {
    const cb_workload *workload = completion->workload;
    const double *cdf = cb_delayed_cdf_run(&completion->on_scene, response, first);
    double share = 1 - cb_transport_at(workload, point);
    for (int n = 0; n < count; n++) {
        chance[n] = share * cdf[n];
    }
    for (int k = 0; k < workload->trips_per_point; k++) {
        double delay = response + cb_trips_from(workload, point)[k].minutes;
        cdf = cb_delayed_cdf_run(&completion->with_handover, delay, first);
        share = cb_transport_at(workload, point) * cb_trips_from(workload, point)[k].chance;
        for (int n = 0; n < count; n++) {
            chance[n] += share * cdf[n];
        }
    }
}

#endif
