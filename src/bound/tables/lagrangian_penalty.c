#include "bound/tables/lagrangian_penalty.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "bound/solver/lagrangian.h"
#include "bound/tables/penalty_costs.h"

enum {
    STEPS = 600,
    FEW_SITES = 128 /* up to which every m is a rung */
};

/* A site gains what a point would pay more at its furthest. */
typedef struct {
    cb_ranked_gains rough;
    double *gain; /* the same in full precision */
    double most;  /* with every site */
    cb_coverage *coverage;
    cb_bracket *brackets;
    cb_cuts cuts;
} gaining;

static size_t row_of(const gaining *job, int point) {
    return (size_t)point * (size_t)job->rough.sites;
}

static void list_gains(gaining *job, const cb_ranking *ranking, const cb_objective *objective) {
    for (int point = 0; point < job->rough.points; point++) {
        double *gain = job->gain + row_of(job, point);
        double worst = cb_ranked_cost(ranking, objective, point, job->rough.sites - 1);
        for (int rank = job->rough.sites - 2; rank >= 0; rank--) {
            gain[rank] =
                cb_max(gain[rank + 1], worst - cb_ranked_cost(ranking, objective, point, rank));
            job->rough.gain[row_of(job, point) + (size_t)rank] = (float)gain[rank];
        }
        job->most += gain[0];
    }
}

/* Adds to each site's worth what it gains above a point's floor, times `sign`. */
static void add_rho(const gaining *job, int point, double multiplier, double sign, double *rho) {
    const double *gain = job->gain + row_of(job, point);
    const int *site = job->rough.site + row_of(job, point);
    for (int rank = 0; rank < job->rough.sites && gain[rank] > multiplier; rank++) {
        rho[site[rank]] += sign * (gain[rank] - multiplier);
    }
}

/* Raises each point's floor to its gain from a site, and returns the sum of the floors. */
static double take_site(const gaining *job, int taken, double *multiplier, double *rho) {
    double total = 0;
    for (int point = 0; point < job->rough.points; point++) {
        const double *gain = job->gain + row_of(job, point);
        for (int rank = 0; rank < job->rough.sites && gain[rank] > multiplier[point]; rank++) {
            if (job->rough.site[row_of(job, point) + (size_t)rank] == taken) {
                add_rho(job, point, multiplier[point], -1, rho);
                multiplier[point] = gain[rank];
                add_rho(job, point, multiplier[point], 1, rho);
            }
        }
        total += multiplier[point];
    }
    return total;
}

/* Keeps m sites if they gain more than the best so far. */
static void record(const gaining *job, int m, const bool *taken, double gained) {
    double left = cb_max(0, job->most - gained);
    if (left >= job->brackets[m].attained) {
        return;
    }
    job->brackets[m].attained = left;
    int *chosen = job->coverage->sites + (size_t)m * (size_t)job->coverage->rows;
    for (int site = 0; site < job->rough.sites; site++) {
        if (taken[site]) {
            *chosen++ = site;
        }
    }
}

/* Adds sites one by one, each time the one that gains most. With a relaxation's placement to
 * `favour`, its fractions weigh the gains, and only the last count is recorded. */
static cb_status place(const gaining *job, int count, const float *favour, cb_pool *pool,
                       cb_error *error) {
    double *multiplier = CB_NEW(pool, double, job->rough.points);
    double *rho = CB_NEW(pool, double, job->rough.sites);
    bool *taken = CB_NEW(pool, bool, job->rough.sites);
    CB_TRY(cb_pool_check(pool, error));
    for (int point = 0; point < job->rough.points; point++) {
        add_rho(job, point, 0, 1, rho);
    }
    for (int m = 1; m <= count; m++) {
        int best = 0;
        double most = -INFINITY;
        for (int site = 0; site < job->rough.sites; site++) {
            double appeal = rho[site] * (favour ? favour[site] * favour[site] : 1);
            best = !taken[site] && appeal > most ? site : best;
            most = taken[site] ? most : cb_max(most, appeal);
        }
        taken[best] = true;
        double gained = take_site(job, best, multiplier, rho);
        if (!favour || m == count) {
            record(job, m, taken, gained);
        }
    }
    return CB_OK;
}

/* In full precision. With one site, floors of zero are exact. */
static cb_cut certify(const gaining *job, cb_lagrangian *search) {
    double multipliers = 0;
    memset(search->rho, 0, (size_t)job->rough.sites * sizeof *search->rho);
    for (int point = 0; point < job->rough.points; point++) {
        double multiplier = cb_max(0, search->multiplier[point]);
        multipliers += multiplier;
        add_rho(job, point, multiplier, 1, search->rho);
    }
    return cb_cut_of(multipliers, search->rho, job->rough.sites, search->m);
}

static cb_status solve_sample(void *context, cb_task task) {
    gaining *job = context;
    int m = job->cuts.samples[task.index];
    cb_pool pool = {0};
    cb_lagrangian search = cb_lagrangian_new(&pool, &job->rough, m);
    cb_status status = cb_pool_check(&pool, task.error);
    if (status == CB_OK && m > 1) {
        for (int point = 0; point < job->rough.points; point++) {
            search.multiplier[point] =
                job->rough.gain[row_of(job, point) + (size_t)(job->rough.sites / m)];
        }
        cb_lagrangian_improve(&search, STEPS, task.cancelled);
    }
    if (status == CB_OK) {
        job->cuts.lines[task.index] = certify(job, &search);
    }
    if (status == CB_OK && m > 1 && m < job->coverage->rows) {
        status = place(job, m, search.mean, &pool, task.error);
    }
    cb_pool_release(&pool);
    return status;
}

static void list_samples(gaining *job) {
    int sites = job->rough.sites;
    for (int m = 1, last = 0; last == 0 || last < job->coverage->rows - 1;
         m = sites <= FEW_SITES ? m + 1 : cb_next_sampled_m(m, sites)) {
        job->cuts.samples[job->cuts.count++] = m;
        last = m;
    }
}

/* A steep penalty makes the gains huge, and their rounding could then lift a small difference. */
static void fill_brackets(const gaining *job) {
    double rounding = (job->rough.points + job->rough.sites) * DBL_EPSILON * job->most;
    for (int m = 1; m < job->coverage->rows; m++) {
        double left = job->most - cb_cuts_gain(&job->cuts, m);
        job->brackets[m].proven = cb_max(0, cb_min(left, job->brackets[m].attained) - rounding);
    }
}

cb_status cb_lagrangian_penalty(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                const cb_ranking *ranking, const cb_objective *objective,
                                const cb_options *options, cb_error *error) {
    int points = ranking->workload->points;
    int sites = ranking->workload->sites;
    gaining job = {
        .rough = {points, sites, ranking->site, CB_NEW_TABLE(scratch, float, points, sites)},
        .gain = CB_NEW_TABLE(scratch, double, points, sites),
        .coverage = coverage,
        .brackets = brackets,
        .cuts = cb_cuts_new(scratch, sites),
    };
    CB_TRY(cb_pool_check(scratch, error));
    list_gains(&job, ranking, objective);
    for (int m = 1; m < coverage->rows; m++) {
        brackets[m].attained = INFINITY;
    }
    CB_TRY(place(&job, coverage->rows - 1, NULL, scratch, error));
    list_samples(&job);
    cb_job samples = {solve_sample, &job, job.cuts.count, "Penalty table", CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(samples, options, error));
    fill_brackets(&job);
    return CB_OK;
}
