/* The p-median problem of a penalty, for the Lagrangian relaxation of lagrangian_v.h: a point
 * gains what a site saves it, compared with its furthest. Placements come from the greedy
 * heuristic, and never raise v. */
#include <float.h>
#include <math.h>

#include "base/number.h"
#include "bound/tables/lagrangian_v.h"
#include "bound/tables/penalty_costs.h"

enum {
    STEPS = 600,
    FEW_SITES = 128 /* up to which every m is sampled */
};

typedef struct {
    cb_lagrangian_v table;
    double *gain; /* the table's gains in double precision */
} gaining;

static size_t row_of(const gaining *job, int point) {
    return (size_t)point * (size_t)job->table.gains.sites;
}

static void list_gains(gaining *job, const cb_ranking *ranking, const cb_objective *objective) {
    for (int point = 0; point < job->table.gains.points; point++) {
        double *gain = job->gain + row_of(job, point);
        double worst = cb_ranked_cost(ranking, objective, point, job->table.gains.sites - 1);
        for (int rank = job->table.gains.sites - 2; rank >= 0; rank--) {
            gain[rank] =
                cb_max(gain[rank + 1], worst - cb_ranked_cost(ranking, objective, point, rank));
            job->table.gains.gain[row_of(job, point) + (size_t)rank] = (float)gain[rank];
        }
        job->table.total_gain += gain[0];
    }
}

/* Adds to each site's rho what it gains above a point's multiplier, times `sign`. */
static void add_rho(const gaining *job, int point, double multiplier, double sign, double *rho) {
    const double *gain = job->gain + row_of(job, point);
    const int *site = job->table.gains.site + row_of(job, point);
    for (int rank = 0; rank < job->table.gains.sites && gain[rank] > multiplier; rank++) {
        rho[site[rank]] += sign * (gain[rank] - multiplier);
    }
}

/* Raises each point's multiplier to its gain from a site, and returns their sum. */
static double take_site(const gaining *job, int taken, double *multiplier, double *rho) {
    double total = 0;
    for (int point = 0; point < job->table.gains.points; point++) {
        const double *gain = job->gain + row_of(job, point);
        for (int rank = 0; rank < job->table.gains.sites && gain[rank] > multiplier[point];
             rank++) {
            if (job->table.gains.site[row_of(job, point) + (size_t)rank] == taken) {
                add_rho(job, point, multiplier[point], -1, rho);
                multiplier[point] = gain[rank];
                add_rho(job, point, multiplier[point], 1, rho);
            }
        }
        total += multiplier[point];
    }
    return total;
}

/* Adds sites one by one, each time the one that gains most. If a relaxation gives each site a
 * `fraction`, those weigh the gains, and only the last count is recorded. */
static cb_status place(const gaining *job, int count, const float *fraction, cb_pool *pool,
                       cb_error *error) {
    double *multiplier = CB_NEW(pool, double, job->table.gains.points);
    double *rho = CB_NEW(pool, double, job->table.gains.sites);
    bool *taken = CB_NEW(pool, bool, job->table.gains.sites);
    CB_TRY(cb_pool_check(pool, error));
    for (int point = 0; point < job->table.gains.points; point++) {
        add_rho(job, point, 0, 1, rho);
    }
    for (int m = 1; m <= count; m++) {
        int best = 0;
        double most = -INFINITY;
        for (int site = 0; site < job->table.gains.sites; site++) {
            double score = rho[site] * (fraction ? fraction[site] * fraction[site] : 1);
            best = !taken[site] && score > most ? site : best;
            most = taken[site] ? most : cb_max(most, score);
        }
        taken[best] = true;
        double gained = take_site(job, best, multiplier, rho);
        if (!fraction || m == count) {
            cb_lagrangian_v_record(&job->table, m, taken,
                                   cb_max(0, job->table.total_gain - gained));
        }
    }
    return CB_OK;
}

static cb_status round_relaxation(const void *problem, cb_lagrangian *search, cb_pool *pool,
                                  cb_error *error) {
    return search->m > 1 ? place(problem, search->m, search->mean, pool, error) : CB_OK;
}

static float first_multiplier(const void *problem, int point, int m) {
    const gaining *job = problem;
    return job->table.gains.gain[row_of(job, point) + (size_t)(job->table.gains.sites / m)];
}

static double add_point(const void *problem, int point, double multiplier, double *rho) {
    multiplier = cb_max(0, multiplier);
    add_rho(problem, point, multiplier, 1, rho);
    return multiplier;
}

cb_status cb_lagrangian_penalty(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                const cb_ranking *ranking, const cb_objective *objective,
                                const cb_options *options, cb_error *error) {
    int points = ranking->workload->points;
    int sites = ranking->workload->sites;
    gaining job = {
        .table = {&job, first_multiplier, add_point, round_relaxation, .steps = STEPS},
        .gain = CB_NEW_TABLE(scratch, double, points, sites),
    };
    job.table.samples_every_m = sites <= FEW_SITES;
    /* A steep penalty makes the gains huge, and their rounding could lift a small difference. */
    job.table.rounding = (points + sites) * DBL_EPSILON;
    CB_TRY(cb_lagrangian_v_init(&job.table, coverage, brackets, scratch, ranking, error));
    list_gains(&job, ranking, objective);
    CB_TRY(place(&job, coverage->rows - 1, NULL, scratch, error));
    return cb_lagrangian_v_solve(&job.table, "Penalty table", options, error);
}
