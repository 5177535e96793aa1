/* The steps that lagrangian_v.h describes, with a parallel task for each sampled m. */
#include "bound/tables/lagrangian_v.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

cb_status cb_lagrangian_v_init(cb_lagrangian_v *table, cb_coverage *coverage, cb_bracket *brackets,
                               cb_pool *pool, const cb_ranking *ranking, cb_error *error) {
    int points = ranking->workload->points;
    int sites = ranking->workload->sites;
    table->gains =
        (cb_ranked_gains){points, sites, ranking->site, CB_NEW_TABLE(pool, float, points, sites)};
    table->coverage = coverage;
    table->brackets = brackets;
    table->cuts = cb_cuts_new(pool, sites);
    for (int m = 1; m < coverage->rows; m++) {
        brackets[m].attained = INFINITY;
    }
    return cb_pool_check(pool, error);
}

void cb_lagrangian_v_record(const cb_lagrangian_v *table, int m, const bool *taken, double left) {
    if (left >= table->brackets[m].attained) {
        return;
    }
    table->brackets[m].attained = left;
    int *chosen = table->coverage->sites + (size_t)m * (size_t)table->coverage->rows;
    for (int site = 0; site < table->gains.sites; site++) {
        if (taken[site]) {
            *chosen++ = site;
        }
    }
}

/* For one site, multipliers of zero are exact, so there is no search. */
static cb_cut find_cut(const cb_lagrangian_v *table, cb_lagrangian *search,
                       const cb_cancel_flag *cancelled) {
    if (search->m > 1) {
        for (int point = 0; point < table->gains.points; point++) {
            search->multiplier[point] = table->first_multiplier(table->problem, point, search->m);
        }
        cb_lagrangian_improve(search, table->steps, cancelled);
    }
    double sum = 0;
    memset(search->rho, 0, (size_t)table->gains.sites * sizeof *search->rho);
    for (int point = 0; point < table->gains.points; point++) {
        sum += table->add_point(table->problem, point, search->multiplier[point], search->rho);
    }
    return cb_cut_of(sum, search->rho, table->gains.sites, search->m);
}

static cb_status solve_sample(void *context, cb_task task) {
    const cb_lagrangian_v *table = context;
    cb_lagrangian search =
        cb_lagrangian_new(task.scratch, &table->gains, table->cuts.samples[task.index]);
    CB_TRY(cb_pool_check(task.scratch, task.error));
    table->cuts.lines[task.index] = find_cut(table, &search, task.cancelled);
    if (search.m >= table->coverage->rows) {
        return CB_OK;
    }
    return table->round(table->problem, &search, task.scratch, task.error);
}

cb_status cb_lagrangian_v_solve(cb_lagrangian_v *table, const char *stage,
                                const cb_options *options, cb_error *error) {
    cb_cuts *cuts = &table->cuts;
    /* The samples go up to the fleet, or to the first m that leaves no cost. */
    for (int m = 0; m < table->coverage->rows - 1 && table->brackets[m + 1].attained > 0;) {
        m = table->samples_every_m ? m + 1 : cb_next_sampled_m(m, table->gains.sites);
        cuts->samples[cuts->count++] = m;
    }
    CB_TRY(cb_parallel((cb_job){solve_sample, table, cuts->count, stage, CB_WHOLE_STAGE}, options,
                       error));
    for (int m = 1; m < table->coverage->rows && cuts->count > 0; m++) {
        double left =
            cb_min(table->total_gain - cb_cuts_gain(cuts, m), table->brackets[m].attained);
        table->brackets[m].proven = cb_max(0, left - table->rounding * table->total_gain);
    }
    return CB_OK;
}
