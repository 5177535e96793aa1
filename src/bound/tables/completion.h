/* The gain in the p-median problem for eta: the chance that a call is over by each grid time,
 * given where it is and how long the response takes on average.
 *
 * It is a mixture of cdfs: one for a call that ends at the scene, one for each trip to hospital,
 * and one for a call that is cancelled. It never rises with the response, and errs upward, which
 * shortens busy times. Where step_cdf.h and varied_cdf.h keep to their limits, the error is at most
 * CB_STEPS_EXCESS + CB_ROW_EXCESS with a fixed turnout and fixed drives, and otherwise 0.002. */
#ifndef CB_BOUND_TABLES_COMPLETION_H
#define CB_BOUND_TABLES_COMPLETION_H

#include "bound/tables/varied_cdf.h"

enum {
    CB_MOST_GRID_TIMES = 50000
};

/* For the time on scene, with any handover, and with the turnout if that is random. */
typedef union {
    cb_delayed_cdf fixed_drive;
    cb_varied_cdf varied_drive;
} cb_busy_cdf;

typedef struct {
    const cb_workload *workload;
    /* A row for each law on scene: no hospital, and then each hospital. Equal laws share a table.
     */
    const cb_busy_cdf **cdfs;
    int columns;
    double fixed_turnout; /* or 0 if it is random, and so in the cdfs */
    cb_delayed_cdf cancelled;
} cb_completion;

/* Under random drives, a response beyond the workload's longest counts as that. */
cb_status cb_completion_build(cb_completion *completion, cb_pool *pool, const cb_workload *workload,
                              double step, cb_error *error);

/* The tables for a point, by hospital. That for no hospital is at -1. */
static inline const cb_busy_cdf **cb_completion_cdfs(const cb_completion *completion, int point) {
    const cb_workload *workload = completion->workload;
    int row = workload->scenes ? point / workload->rows : 0;
    return completion->cdfs + (size_t)row * (size_t)completion->columns + 1;
}

/* One term of the mixture. */
typedef struct {
    const cb_busy_cdf *cdf;
    double trip; /* to hospital, in minutes */
    double share;
} cb_busy_term;

/* Adds a term to the chances for each of several responses. */
static inline __attribute__((always_inline)) void
cb_completion_add(const cb_completion *completion, cb_busy_term term, const double *response,
                  int responses, int first, int count, double *restrict chance) {
    const cb_workload *workload = completion->workload;
    if (workload->variation > 0) {
        for (int k = 0; k < responses; k++, chance += count) {
            double drive = cb_max(0, response[k] - workload->turnout.mean);
            cb_varied_cdf_add(&term.cdf->varied_drive, drive, completion->fixed_turnout + term.trip,
                              term.share, first, count, chance);
        }
        return;
    }
    cb_delayed_cdf cdf = term.cdf->fixed_drive;
    double random_turnout = workload->turnout.mean - completion->fixed_turnout;
    for (int k = 0; k < responses; k++, chance += count) {
        double delay = cb_max(0, response[k] - random_turnout);
        const double *values = cb_delayed_cdf_run(&cdf, delay + term.trip, first);
        for (int n = 0; n < count; n++) {
            chance[n] += term.share * values[n];
        }
    }
}

/* Gives a row for each response, with the chance at the times n * step, for `count` values of n
 * that start at `first`. The count is at most CB_RUN, and should be a constant for the loops to
 * become vector instructions. A response is the workload's mean turnout plus the mean drive. */
static inline __attribute__((always_inline)) void
cb_completion_runs(const cb_completion *completion, int point, const double *response,
                   int responses, int first, int count, double *restrict chance) {
    const cb_workload *workload = completion->workload;
    const cb_busy_cdf **cdfs = cb_completion_cdfs(completion, point);
    const cb_trip *trips = cb_trips_from(workload, point);
    double arrives = 1 - workload->cancelled;
    double transported = arrives * cb_transport_at(workload, point);
    const double *cancelled =
        workload->cancelled > 0 ? cb_delayed_cdf_run(&completion->cancelled, 0, first) : NULL;
    for (int k = 0; k < responses; k++) {
        for (int n = 0; n < count; n++) {
            chance[k * count + n] = cancelled ? workload->cancelled * cancelled[n] : 0;
        }
    }
    cb_busy_term at_scene = {cdfs[-1], 0, arrives - transported};
    cb_completion_add(completion, at_scene, response, responses, first, count, chance);
    for (int k = 0; k < workload->trips_per_point; k++) {
        double share = transported * trips[k].chance;
        if (share > 0) {
            cb_busy_term to_hospital = {cdfs[trips[k].hospital], trips[k].minutes, share};
            cb_completion_add(completion, to_hospital, response, responses, first, count, chance);
        }
    }
}

/* The same for one response. */
static inline __attribute__((always_inline)) void cb_completion_run(const cb_completion *completion,
                                                                    int point, double response,
                                                                    int first, int count,
                                                                    double *restrict chance) {
    cb_completion_runs(completion, point, &response, 1, first, count, chance);
}

#endif
