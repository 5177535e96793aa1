/* What the stages of site_p_median.h share: the gain of answering a point after a drive, and a
 * summary of the drives by which far clusters are passed over. */
#ifndef CB_BOUND_VARIANTS_SITES_SITE_GAINS_H
#define CB_BOUND_VARIANTS_SITES_SITE_GAINS_H

#include "bound/tables/completion.h"
#include "bound/variants/sites/site_times.h"

enum {
    CB_STRIP = 16, /* neighbouring clusters, which can stand in for each other where none matters */
    CB_FEW_POINTS = 200
};

typedef struct {
    int least; /* rounded */
    int most;
} cb_tick_range;

typedef struct {
    const cb_site_times *site_times;
    cb_workload workload;
    cb_completion completion;
    int last;              /* grid times run from 0 to this multiple of CB_RUN */
    cb_tick_range *drives; /* to each point, from its nearest cluster and from its farthest */
    int longest_drive;
    int strips;
    uint16_t *from_strip; /* a row for each point: the least ticks from each strip */
    float *mean_drive;    /* to each point: the minutes from where calls arise */
    double *ideal;        /* at each time: the gain of all the clusters at once */
} cb_site_gains;

/* For at least `times` grid times. The result must stay where it is, and the pool owns its parts.
 */
cb_status cb_site_gains_build(cb_site_gains *gains, cb_pool *pool, const cb_site_times *site_times,
                              int times, cb_error *error);

/* A row for each of some curves over time, with room for whole runs. */
static inline double *cb_new_time_rows(const cb_site_gains *gains, cb_pool *pool, int rows) {
    return CB_NEW_TABLE(pool, double, rows, gains->last + CB_RUN);
}

static inline double *cb_time_row(const cb_site_gains *gains, double *table, int row) {
    return table + (size_t)row * (size_t)(gains->last + CB_RUN);
}

static inline const uint16_t *cb_from_strips(const cb_site_gains *gains, int place) {
    return gains->from_strip + (size_t)place * (size_t)gains->strips;
}

/* The grid times from `first` up to `end`. */
typedef struct {
    int first;
    int end;
} cb_time_range;

/* Raises `best` to the gain of answering each point in so many ticks, at some times at least. */
void cb_raise_to_gain(const cb_site_gains *gains, const int *ticks, cb_time_range times,
                      double *best);

/* What a cell of eta may be expected to lose to save time, which matters only in a large city. */
static inline double cb_allowed_loss(const cb_site_times *site_times) {
    return (site_times->points > CB_FEW_POINTS ? 3 : 1) * site_times->view->scenario->run.tolerance;
}

/* Drives are rounded down to seven significant bits, which leaves few to try. The bounds are for
 * drives rounded so, and a shorter drive can only raise eta. */
static inline int cb_drive_spacing(int ticks) {
    return 1 << (25 - __builtin_clz((unsigned)ticks | 64U));
}

static inline int cb_rounded_drive(int ticks) {
    return ticks & -cb_drive_spacing(ticks);
}

static inline int cb_next_drive(int rounded) {
    return rounded + cb_drive_spacing(rounded);
}

#endif
