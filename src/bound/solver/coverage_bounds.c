/* Takes prices from cover_subgradient.h, and evaluates the bounds of coverage_bounds.h from them
 * in double precision. */
#include "bound/solver/coverage_bounds.h"

#include <gsl/gsl_sort_double.h>

#include "base/number.h"
#include "bound/solver/cover_subgradient.h"

cb_coverage_bounds cb_coverage_bounds_new(cb_pool *pool, int fleet) {
    cb_coverage_bounds bounds = {fleet, CB_NEW_TABLE(pool, double, fleet + 1, fleet + 1), 0};
    for (int k = 0; bounds.covered && k < (fleet + 1) * (fleet + 1); k++) {
        bounds.covered[k] = 1;
    }
    return bounds;
}

typedef struct {
    cb_coverage_bounds *bounds;
    const cb_cover_matrix *matrix;
    cb_float_lanes *share;
    cb_row_list rows;
    cb_budget *open;  /* the budgets that are sought */
    double *attained; /* by each of those */
    double *running;
    double *rho;
    double *best_bases; /* the total rho of the best 0, 1, 2, ... */
    double *best_sites;
    const cb_cancel_flag *cancelled;
} proving;

void cb_total_the_best(double *totals, int most, const double *rho, int count) {
    int taken = cb_min_int(most, count);
    gsl_sort_largest(totals + 1, (size_t)taken, rho, 1, (size_t)count);
    for (int k = 1; k <= most; k++) {
        totals[k] = totals[k - 1] + (k <= taken ? totals[k] : 0);
    }
}

static void certify(proving *work, int lane) {
    const cb_cover_matrix *matrix = work->matrix;
    int fleet = work->bounds->fleet;
    double unpriced = 0;
    for (int point = 0; point < matrix->points; point++) {
        double price = matrix->weight[point] * cb_clamp(work->share[point].at[lane], 0, 1);
        work->running[point + 1] = work->running[point] + price;
        unpriced += matrix->weight[point] - price;
    }
    for (int row = 0; row < matrix->rows; row++) {
        work->rho[row] = 0;
        for (int k = matrix->first[row]; k < matrix->first[row + 1]; k++) {
            work->rho[row] +=
                work->running[matrix->runs[k].end] - work->running[matrix->runs[k].first];
        }
    }
    cb_total_the_best(work->best_bases, fleet, work->rho, matrix->bases);
    cb_total_the_best(work->best_sites, fleet, work->rho + matrix->bases,
                      matrix->rows - matrix->bases);
    for (int bases = 0; bases <= fleet; bases++) {
        for (int sites = 0; sites <= fleet - bases; sites++) {
            double *upper_bound = cb_coverage_bound(work->bounds, (cb_budget){bases, sites});
            *upper_bound =
                cb_min(*upper_bound, unpriced + work->best_bases[bases] + work->best_sites[sites]);
        }
    }
}

/* Leaves out the budgets that can cover every point, for which no prices prove anything. */
static cb_status list_open_budgets(proving *work, const cb_budget *budgets, size_t *count,
                                   cb_error *error) {
    const cb_cover_matrix *matrix = work->matrix;
    int most_elsewhere = 0;
    for (size_t k = 0; k < *count; k++) {
        most_elsewhere = cb_max_int(most_elsewhere, budgets[k].elsewhere);
    }
    for (int row = 0; row < matrix->rows; row++) {
        work->rows.row[row] = row;
    }
    int bases = 0;
    int sites = 0;
    CB_TRY(cb_cover_greedy_count(matrix, (cb_row_list){work->rows.row, matrix->bases},
                                 work->bounds->fleet, &bases, error));
    CB_TRY(cb_cover_greedy_count(matrix, (cb_row_list){work->rows.row, matrix->rows},
                                 most_elsewhere, &sites, error));
    size_t open = 0;
    for (size_t k = 0; k < *count; k++) {
        if (budgets[k].elsewhere < sites && budgets[k].at_bases + budgets[k].elsewhere < bases) {
            work->open[open++] = budgets[k];
        }
    }
    *count = open;
    return CB_OK;
}

static cb_status seek_lanes(proving *work, cb_chunk chunk, int steps, cb_error *error) {
    cb_budget lanes[CB_LANES];
    for (size_t lane = 0; lane < CB_LANES; lane++) {
        lanes[lane] = work->open[chunk.first + lane < chunk.end ? chunk.first + lane : chunk.first];
    }
    CB_TRY(cb_cover_subgradient(work->matrix, lanes, steps, work->share, &work->rows,
                                work->cancelled, error));
    for (size_t k = chunk.first; k < chunk.end && !cb_is_cancelled(work->cancelled); k++) {
        certify(work, (int)(k - chunk.first));
        CB_TRY(
            cb_cover_heuristic(work->matrix, work->rows, work->open[k], &work->attained[k], error));
    }
    return CB_OK;
}

static cb_status seek(proving *work, const cb_budget *budgets, size_t count, int steps,
                      cb_error *error) {
    /* Full prices are exact for one ambulance. */
    for (int point = 0; point < work->matrix->points; point++) {
        work->share[point].at[0] = 1;
    }
    certify(work, 0);
    CB_TRY(list_open_budgets(work, budgets, &count, error));
    for (size_t index = 0; index < cb_chunks(count, CB_LANES); index++) {
        CB_TRY(seek_lanes(work, cb_chunk_at(count, CB_LANES, index), steps, error));
    }
    for (size_t k = 0; k < count; k++) {
        double gap = *cb_coverage_bound(work->bounds, work->open[k]) - work->attained[k];
        work->bounds->gap = cb_max(work->bounds->gap, gap);
    }
    return CB_OK;
}

cb_status cb_coverage_bounds_tighten(cb_coverage_bounds *bounds, const cb_cover_matrix *matrix,
                                     const cb_budget *budgets, size_t count, int steps,
                                     const cb_cancel_flag *cancelled, cb_error *error) {
    cb_pool pool = {0};
    proving work = {
        .bounds = bounds,
        .matrix = matrix,
        .cancelled = cancelled,
        .share = CB_NEW(&pool, cb_float_lanes, matrix->points),
        .rows = {CB_NEW(&pool, int, matrix->rows), 0},
        .open = CB_NEW(&pool, cb_budget, count),
        .attained = CB_NEW(&pool, double, count),
        .running = CB_NEW(&pool, double, matrix->points + 1),
        .rho = CB_NEW(&pool, double, matrix->rows),
        .best_bases = CB_NEW(&pool, double, bounds->fleet + 1),
        .best_sites = CB_NEW(&pool, double, bounds->fleet + 1),
    };
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        status = seek(&work, budgets, count, steps, error);
    }
    cb_pool_release(&pool);
    return status;
}

void cb_coverage_bounds_merge(cb_coverage_bounds *into, const cb_coverage_bounds *other) {
    for (int k = 0; k < (into->fleet + 1) * (into->fleet + 1); k++) {
        into->covered[k] = cb_min(into->covered[k], other->covered[k]);
    }
    into->gap = cb_max(into->gap, other->gap);
}
