#include "bound/solver/coverage_bounds.h"

#include <gsl/gsl_sort_double.h>

#include "base/number.h"
#include "bound/solver/cover_subgradient.h"

cb_ceilings cb_ceilings_new(cb_pool *pool, int fleet) {
    cb_ceilings ceilings = {fleet, CB_NEW_TABLE(pool, double, fleet + 1, fleet + 1), 0};
    for (int k = 0; ceilings.covered && k < (fleet + 1) * (fleet + 1); k++) {
        ceilings.covered[k] = 1;
    }
    return ceilings;
}

typedef struct {
    cb_ceilings *ceilings;
    const cb_reach *reach;
    cb_rough_lanes *share;
    double *running;
    double *worth;
    double *best_bases; /* the total worth of the best 0, 1, 2, ... */
    double *best_sites;
    const cb_cancel_flag *cancelled;
} proving;

static void total_the_best(double *totals, int most, double *worth, int count) {
    gsl_sort(worth, 1, (size_t)count);
    for (int k = 1; k <= most; k++) {
        totals[k] = totals[k - 1] + (k <= count ? worth[count - k] : 0);
    }
}

static void certify(proving *work, int lane) {
    const cb_reach *reach = work->reach;
    int fleet = work->ceilings->fleet;
    double unpriced = 0;
    for (int point = 0; point < reach->points; point++) {
        double price = reach->weight[point] * cb_clamp(work->share[point].at[lane], 0, 1);
        work->running[point + 1] = work->running[point] + price;
        unpriced += reach->weight[point] - price;
    }
    for (int row = 0; row < reach->rows; row++) {
        work->worth[row] = 0;
        for (int k = reach->first[row]; k < reach->first[row + 1]; k++) {
            work->worth[row] +=
                work->running[reach->runs[k].end] - work->running[reach->runs[k].first];
        }
    }
    total_the_best(work->best_bases, fleet, work->worth, reach->bases);
    total_the_best(work->best_sites, fleet, work->worth + reach->bases, reach->rows - reach->bases);
    for (int bases = 0; bases <= fleet; bases++) {
        for (int sites = 0; sites <= fleet - bases; sites++) {
            double *ceiling = cb_ceiling(work->ceilings, (cb_budget){bases, sites});
            *ceiling =
                cb_min(*ceiling, unpriced + work->best_bases[bases] + work->best_sites[sites]);
        }
    }
}

static cb_status seek(proving *work, const cb_budget *budgets, size_t count, int steps,
                      cb_error *error) {
    /* Full prices are exact for one ambulance. */
    for (int point = 0; point < work->reach->points; point++) {
        work->share[point].at[0] = 1;
    }
    certify(work, 0);
    for (size_t first = 0; first < count; first += CB_LANES) {
        cb_budget lanes[CB_LANES];
        for (size_t lane = 0; lane < CB_LANES; lane++) {
            lanes[lane] = budgets[first + lane < count ? first + lane : first];
        }
        CB_TRY(
            cb_reach_find_prices(work->reach, lanes, steps, work->share, work->cancelled, error));
        for (size_t lane = 0; lane < CB_LANES && first + lane < count; lane++) {
            certify(work, (int)lane);
        }
    }
    for (size_t k = 0; k < count && !cb_is_cancelled(work->cancelled); k++) {
        double covered = 0;
        CB_TRY(cb_reach_heuristic(work->reach, budgets[k], &covered, error));
        double gap = *cb_ceiling(work->ceilings, budgets[k]) - covered;
        work->ceilings->gap = cb_max(work->ceilings->gap, gap);
    }
    return CB_OK;
}

cb_status cb_ceilings_seek(cb_ceilings *ceilings, const cb_reach *reach, const cb_budget *budgets,
                           size_t count, int steps, const cb_cancel_flag *cancelled,
                           cb_error *error) {
    cb_pool pool = {0};
    proving work = {
        .ceilings = ceilings,
        .reach = reach,
        .cancelled = cancelled,
        .share = CB_NEW(&pool, cb_rough_lanes, reach->points),
        .running = CB_NEW(&pool, double, reach->points + 1),
        .worth = CB_NEW(&pool, double, reach->rows),
        .best_bases = CB_NEW(&pool, double, ceilings->fleet + 1),
        .best_sites = CB_NEW(&pool, double, ceilings->fleet + 1),
    };
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        status = seek(&work, budgets, count, steps, error);
    }
    cb_pool_release(&pool);
    return status;
}

void cb_ceilings_merge(cb_ceilings *into, const cb_ceilings *other) {
    for (int k = 0; k < (into->fleet + 1) * (into->fleet + 1); k++) {
        into->covered[k] = cb_min(into->covered[k], other->covered[k]);
    }
    into->gap = cb_max(into->gap, other->gap);
}
