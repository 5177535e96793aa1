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

/* The mixture for one point. It holds its own copy of all that a lookup reads, so that a loop over
 * many responses can keep it in registers. */
typedef struct {
    const cb_busy_cdf **cdfs;
    const cb_trip *trips;
    int trip_count;
    bool drives_vary;
    double mean_turnout;
    double fixed_turnout;
    double at_scene; /* the chances of the three ways to end */
    double transported;
    double cancelled;
    const cb_delayed_cdf *cancelled_cdf;
} cb_mixture;

static inline cb_mixture cb_mixture_at(const cb_completion *completion, int point) {
    const cb_workload *workload = completion->workload;
    double arrives = 1 - workload->cancelled;
    double transported = arrives * cb_transport_at(workload, point);
    return (cb_mixture){
        .cdfs = cb_completion_cdfs(completion, point),
        .trips = cb_trips_from(workload, point),
        .trip_count = workload->trips_per_point,
        .drives_vary = workload->variation > 0,
        .mean_turnout = workload->turnout.mean,
        .fixed_turnout = completion->fixed_turnout,
        .at_scene = arrives - transported,
        .transported = transported,
        .cancelled = workload->cancelled,
        .cancelled_cdf = &completion->cancelled,
    };
}

static inline __attribute__((always_inline)) void
cb_mixture_add(cb_mixture mixture, const cb_busy_cdf *cdf, double response, double trip,
               double share, int first, int count, double *restrict chance) {
    if (mixture.drives_vary) {
        cb_varied_cdf_add(&cdf->varied_drive, cb_max(0, response - mixture.mean_turnout),
                          mixture.fixed_turnout + trip, share, first, count, chance);
        return;
    }
    double delay = cb_max(0, response - (mixture.mean_turnout - mixture.fixed_turnout));
    const double *values = cb_delayed_cdf_run(&cdf->fixed_drive, delay + trip, first);
    for (int n = 0; n < count; n++) {
        chance[n] += share * values[n];
    }
}

/* Gives the chance at the times n * step, for `count` values of n that start at `first`. The count
 * is at most CB_RUN, and should be a constant for the loops to become vector instructions. The
 * response is the workload's mean turnout plus the mean drive. */
static inline __attribute__((always_inline)) void
cb_mixture_run(cb_mixture mixture, double response, int first, int count, double *restrict chance) {
    for (int n = 0; n < count; n++) {
        chance[n] = 0;
    }
    cb_mixture_add(mixture, mixture.cdfs[-1], response, 0, mixture.at_scene, first, count, chance);
    for (int k = 0; k < mixture.trip_count; k++) {
        const cb_trip *trip = &mixture.trips[k];
        double share = mixture.transported * trip->chance;
        if (share > 0) {
            cb_mixture_add(mixture, mixture.cdfs[trip->hospital], response, trip->minutes, share,
                           first, count, chance);
        }
    }
    if (mixture.cancelled > 0) {
        const double *values = cb_delayed_cdf_run(mixture.cancelled_cdf, 0, first);
        for (int n = 0; n < count; n++) {
            chance[n] += mixture.cancelled * values[n];
        }
    }
}

/* The same, for a single response to a point. */
static inline __attribute__((always_inline)) void cb_completion_run(const cb_completion *completion,
                                                                    int point, double response,
                                                                    int first, int count,
                                                                    double *restrict chance) {
    cb_mixture_run(cb_mixture_at(completion, point), response, first, count, chance);
}

#endif
