/* Chooses the method for v (see max_coverage.h), and scores the calls that have to wait. */
#include "bound/tables/max_coverage.h"

#include <math.h>

#include "base/number.h"
#include "base/parallel.h"
#include "bound/solver/branch_and_bound.h"
#include "bound/solver/glpk_guard.h"
#include "bound/tables/lagrangian_v.h"
#include "bound/tables/penalty_costs.h"

/* Under a penalty every set has a weight, and one relaxation of more than so many takes seconds. A
 * hundred sites and a hundred points make fewer. */
enum {
    MOST_SETS_TO_BRANCH = 12000,
    FEW_SETS = 300,          /* which are solved exactly in no time */
    ANY_WAIT = CB_WAIT_BANDS /* a band after the last, for a clock that leaves out the wait */
};

typedef struct {
    cb_coverage *coverage;
    cb_weighted_sets sets;
    int most_nodes;
    cb_bracket *brackets;
} solving;

/* A point is covered unless all the sites that are in time are empty. */
static void weigh_sets(const cb_ranking *ranking, const cb_objective *term, double *weight) {
    for (int point = 0; point < ranking->workload->points; point++) {
        if (term->weight[point] == 0) {
            continue;
        }
        const double *response = cb_responses_to(ranking->workload, point);
        size_t row = cb_ranking_row(ranking, point);
        int set = 0;
        for (size_t rank = 0; rank < (size_t)ranking->family.sites; rank++) {
            if (cb_is_late(&term->measure, response[ranking->site[row + rank]])) {
                break;
            }
            set = ranking->set[row + rank];
        }
        weight[set] += term->weight[point];
    }
}

static cb_status solve_row(void *context, cb_task task) {
    solving *job = context;
    int m = (int)task.index + 1;
    int *chosen = job->coverage->sites + (size_t)m * (size_t)job->coverage->rows;
    return cb_solve_integer(&job->sets, m, job->most_nodes, chosen, &job->brackets[m],
                            task.cancelled, task.error);
}

/* Each row depends only on those before it, so a larger fleet leaves them as they are. */
static void fill_rows(cb_coverage *coverage, const cb_bracket *brackets, double upper_bound) {
    double least = upper_bound;
    for (int m = 1; m < coverage->rows; m++) {
        least = cb_min(least, coverage->unreachable + brackets[m].proven);
        coverage->v[m] = least;
        coverage->gap = cb_max(coverage->gap, coverage->unreachable + brackets[m].attained - least);
    }
    coverage->v[0] = coverage->v[1];
}

static double wait_limit(const cb_objective *term) {
    return cb_max(0, cb_allowance(&term->measure)) + CB_TIE;
}

/* Adds each point's weight to the band of the longest wait after which a site is in time. */
static void count_slack(const cb_coverage *coverage, const cb_workload *workload,
                        const cb_objective *term, int site, double *by_band) {
    double limit = wait_limit(term);
    for (int point = 0; point < workload->points; point++) {
        double slack =
            term->weight[point] > 0 ? limit - cb_responses_to(workload, point)[site] : -1;
        if (slack >= 0) {
            int band = (int)(slack * coverage->bands_per_minute);
            by_band[cb_counts_wait(&term->measure) ? band : ANY_WAIT] += term->weight[point];
        }
    }
}

/* A call that waits is taken by one ambulance, at best from the site that reaches the most in the
 * time that is left. A band counts as its shortest wait. */
static void fill_waits(cb_coverage *coverage, const cb_workload *workload, cb_objective objective,
                       double *by_band) {
    double limit = 0;
    for (const cb_objective *term = &objective; term; term = term->next) {
        limit = cb_max(limit, wait_limit(term));
    }
    coverage->bands_per_minute = (CB_WAIT_BANDS - 1) / limit;
    coverage->after_bands = 1;
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        coverage->after_wait[band] = 1;
    }
    for (int site = 0; site < workload->sites; site++) {
        for (const cb_objective *term = &objective; term; term = term->next) {
            count_slack(coverage, workload, term, site, by_band);
        }
        double reached = by_band[ANY_WAIT];
        by_band[ANY_WAIT] = 0;
        coverage->after_bands = cb_min(coverage->after_bands, cb_max(1 - reached, coverage->v[1]));
        for (int band = CB_WAIT_BANDS - 1; band >= 0; band--) {
            reached += by_band[band];
            by_band[band] = 0;
            double late = cb_max(1 - reached, coverage->v[1]);
            coverage->after_wait[band] = cb_min(coverage->after_wait[band], late);
        }
    }
}

static cb_status solve_sets(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                            const cb_ranking *ranking, cb_coverage_plan plan,
                            const cb_options *options, cb_error *error) {
    double *weight = CB_NEW(scratch, double, ranking->family.count);
    solving job = {.coverage = coverage, .most_nodes = plan.most_nodes, .brackets = brackets};
    CB_TRY(cb_pool_check(scratch, error));
    if (!cb_objective_counts_late(&plan.objective)) {
        cb_weigh_by_penalty(ranking, &plan.objective, weight);
    } else {
        for (const cb_objective *term = &plan.objective; term; term = term->next) {
            weigh_sets(ranking, term, weight);
        }
        coverage->unreachable = cb_min(1, weight[0]);
    }
    CB_TRY(cb_family_trim(&(cb_weighted_sets){ranking->family, weight}, scratch, &job.sets, error));
    cb_options for_glpk = cb_glpk_options(options);
    size_t tasks = (size_t)coverage->rows - 1;
    return cb_parallel((cb_job){solve_row, &job, tasks, "Coverage table", CB_WHOLE_STAGE},
                       &for_glpk, error);
}

static cb_status solve_penalty(cb_coverage *coverage, cb_pool *scratch, const cb_ranking *ranking,
                               cb_coverage_plan plan, const cb_options *options, cb_error *error) {
    cb_bracket *brackets = CB_NEW(scratch, cb_bracket, coverage->rows);
    CB_TRY(cb_pool_check(scratch, error));
    coverage->unreachable = cb_least_cost(ranking, &plan.objective);
    int most_sets = plan.most_nodes == CB_RELAXATION_ONLY ? FEW_SETS : MOST_SETS_TO_BRANCH;
    if (ranking->set && ranking->family.count <= most_sets) {
        CB_TRY(solve_sets(coverage, brackets, scratch, ranking, plan, options, error));
    } else {
        CB_TRY(cb_lagrangian_penalty(coverage, brackets, scratch, ranking, &plan.objective, options,
                                     error));
    }
    fill_rows(coverage, brackets, INFINITY);
    cb_price_waits(coverage, ranking->workload, &plan.objective, scratch);
    return cb_pool_check(scratch, error);
}

static cb_status solve(cb_coverage *coverage, cb_pool *scratch, const cb_ranking *ranking,
                       cb_coverage_plan plan, const cb_options *options, cb_error *error) {
    double *by_band = CB_NEW(scratch, double, ANY_WAIT + 1);
    cb_bracket *brackets = CB_NEW(scratch, cb_bracket, coverage->rows);
    CB_TRY(cb_pool_check(scratch, error));
    if (ranking->set) {
        CB_TRY(solve_sets(coverage, brackets, scratch, ranking, plan, options, error));
    } else if (plan.objective.next) {
        coverage->unreachable = cb_least_cost(ranking, &plan.objective);
        CB_TRY(cb_lagrangian_penalty(coverage, brackets, scratch, ranking, &plan.objective, options,
                                     error));
    } else {
        CB_TRY(cb_lagrangian_coverage(coverage, brackets, scratch, ranking, plan, options, error));
    }
    fill_rows(coverage, brackets, 1);
    fill_waits(coverage, ranking->workload, plan.objective, by_band);
    return CB_OK;
}

cb_status cb_max_coverage_build(cb_coverage *coverage, cb_pool *pool, const cb_ranking *ranking,
                                cb_coverage_plan plan, const cb_options *options, cb_error *error) {
    int rows = cb_min_int(plan.fleet, ranking->family.sites) + 1;
    *coverage = (cb_coverage){
        .rows = rows,
        .v = CB_NEW(pool, double, rows),
        .sites = CB_NEW_TABLE(pool, int, rows, rows),
        .after_wait = CB_NEW(pool, double, CB_WAIT_BANDS),
    };
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    cb_status status = (cb_objective_counts_late(&plan.objective) ? solve : solve_penalty)(
        coverage, &scratch, ranking, plan, options, error);
    cb_pool_release(&scratch);
    return status;
}
