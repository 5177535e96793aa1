/* eta for many sites, by the Lagrangian relaxation of the p-median problem in
 * bound/solver/lagrangian.h.
 *
 * A point's multiplier is its gain at some depth in its ranking of the sites. The depths are
 * sought for the last of a run of grid times, and within the run the multipliers pass gradually
 * from the old depths to the new.
 *
 * Only multipliers are interpolated. Each time's bound is computed from its own gains, and holds
 * for any multipliers, so eta is never below the optimum. */
#ifndef CB_BOUND_TABLES_LAGRANGIAN_P_MEDIAN_H
#define CB_BOUND_TABLES_LAGRANGIAN_P_MEDIAN_H

#include "bound/solver/lagrangian.h"
#include "bound/tables/completion.h"
#include "bound/tables/ranking.h"

/* The optimum of a cell's relaxation lies between these. */
typedef struct {
    double eta;
    double attained;
} cb_eta_cell;

typedef struct cb_sampled_row cb_sampled_row;

typedef struct {
    const cb_completion *completion;
    int rows;
    double tolerance;
    cb_ranked_gains gains;
    int sample_count;
    cb_sampled_row *samples;
    int first; /* the run's first multiple of the step */
} cb_lagrangian_p_median;

/* Prepares for m = 1 up to job->rows. The caller sets the first three members. */
cb_status cb_lagrangian_p_median_init(cb_lagrangian_p_median *job, cb_pool *pool,
                                      const cb_ranking *ranking, cb_error *error);

/* Solves the CB_RUN grid times that follow those of the last call. `cells` receives a row for each
 * time, and a column for each m. */
cb_status cb_lagrangian_p_median_run(cb_lagrangian_p_median *job, cb_eta_cell *cells, cb_span span,
                                     const cb_options *options, cb_error *error);

#endif
