#include "bound/tables/lagrangian_coverage.h"

#include <string.h>

#include "base/number.h"
#include "bound/solver/lagrangian.h"

enum {
    FEWEST_STEPS = 50,
    MOST_STEPS = 600,
    MOST_EXCHANGE_ROUNDS = 12
};

static const char STAGE[] = "Coverage table";

typedef struct {
    cb_ranked_gains gains;
    const double *weight;
    int *reach;    /* of each point: the number of sites that are in time */
    bool *in_time; /* a row for each site, and a column for each point */
    double reachable;
    int steps;
    cb_coverage *coverage;
    cb_bracket *brackets;
    cb_cuts cuts;
} covering;

/* Whole sites, and what one more would add to them. */
typedef struct {
    const covering *job;
    bool *taken;
    int *cover;    /* of each point */
    double *extra; /* of each site */
    int *list;
    int count;
} placing;

static const int *sites_of(const covering *job, int point) {
    return job->gains.site + (size_t)point * (size_t)job->gains.sites;
}

static void add_to_reach(const covering *job, int point, double amount, double *of_site) {
    const int *site = sites_of(job, point);
    for (int rank = 0; rank < job->reach[point]; rank++) {
        of_site[site[rank]] += amount;
    }
}

static void measure_reach(covering *job, const cb_workload *workload, const cb_measure *measure) {
    double unreachable = 0;
    for (int point = 0; point < workload->points; point++) {
        const double *response = cb_responses_to(workload, point);
        const int *site = sites_of(job, point);
        size_t row = (size_t)point * (size_t)workload->sites;
        int rank = 0;
        for (; rank < workload->sites && !cb_is_late(measure, response[site[rank]]); rank++) {
            job->gains.gain[row + (size_t)rank] = (float)job->weight[point];
            job->in_time[(size_t)site[rank] * (size_t)workload->points + (size_t)point] = true;
        }
        job->reach[point] = rank;
        job->reachable += rank > 0 ? job->weight[point] : 0;
        unreachable += rank > 0 ? 0 : job->weight[point];
    }
    job->coverage->unreachable = cb_min(1, unreachable);
}

static placing new_placing(cb_pool *pool, const covering *job) {
    placing state = {
        .job = job,
        .taken = CB_NEW(pool, bool, job->gains.sites),
        .cover = CB_NEW(pool, int, job->gains.points),
        .extra = CB_NEW(pool, double, job->gains.sites),
        .list = CB_NEW(pool, int, job->gains.sites),
    };
    for (int point = 0; point < job->gains.points && !pool->failed; point++) {
        add_to_reach(job, point, job->weight[point], state.extra);
    }
    return state;
}

/* Takes a site that is free, and frees one that is taken. */
static void toggle(placing *state, int site) {
    const covering *job = state->job;
    const bool *in_time = job->in_time + (size_t)site * (size_t)job->gains.points;
    int change = state->taken[site] ? -1 : 1;
    state->taken[site] = change > 0;
    for (int point = 0; point < job->gains.points; point++) {
        if (in_time[point]) {
            state->cover[point] += change;
            if (state->cover[point] == (change > 0)) {
                add_to_reach(job, point, -change * job->weight[point], state->extra);
            }
        }
    }
}

/* Takes the free site of the highest merit. */
static int take_best(placing *state, const double *merit) {
    int best = -1;
    for (int site = 0; site < state->job->gains.sites; site++) {
        if (!state->taken[site] && (best < 0 || merit[site] > merit[best])) {
            best = site;
        }
    }
    toggle(state, best);
    return best;
}

static void exchange(placing *state) {
    bool moved = true;
    for (int round = 0; round < MOST_EXCHANGE_ROUNDS && moved; round++) {
        moved = false;
        for (int k = 0; k < state->count; k++) {
            int old = state->list[k];
            toggle(state, old);
            state->list[k] = take_best(state, state->extra);
            moved |= state->list[k] != old;
        }
    }
}

static double left_by(const placing *state) {
    const covering *job = state->job;
    double left = 0;
    for (int point = 0; point < job->gains.points; point++) {
        left += job->reach[point] > 0 && state->cover[point] == 0 ? job->weight[point] : 0;
    }
    return left;
}

static void record(const placing *state) {
    cb_coverage *coverage = state->job->coverage;
    int *chosen = coverage->sites + (size_t)state->count * (size_t)coverage->rows;
    state->job->brackets[state->count].attained = left_by(state);
    for (int site = 0; site < state->job->gains.sites; site++) {
        if (state->taken[site]) {
            *chosen++ = site;
        }
    }
}

/* Each m adds a site to the last, and the rungs also exchange them. */
static cb_status place_all(const covering *job, cb_pool *pool, const cb_options *options,
                           cb_error *error) {
    placing state = new_placing(pool, job);
    CB_TRY(cb_pool_check(pool, error));
    for (int m = 1, sample = 1; m < job->coverage->rows; m++) {
        CB_TRY(cb_checkpoint(options, STAGE, 0, error));
        state.list[state.count++] = take_best(&state, state.extra);
        if (m == sample && left_by(&state) > 0) {
            exchange(&state);
            sample = cb_next_sampled_m(sample, job->gains.sites);
        }
        record(&state);
    }
    return CB_OK;
}

/* The relaxation often leads to a better placement than adding sites one by one. */
static cb_status round_off(const covering *job, cb_lagrangian *search, cb_pool *pool,
                           cb_error *error) {
    placing state = new_placing(pool, job);
    CB_TRY(cb_pool_check(pool, error));
    while (state.count < search->m) {
        for (int site = 0; site < job->gains.sites; site++) {
            search->rho[site] = search->x[site] * state.extra[site];
        }
        state.list[state.count++] = take_best(&state, search->rho);
    }
    exchange(&state);
    if (left_by(&state) < job->brackets[search->m].attained) {
        record(&state);
    }
    return CB_OK;
}

/* In full precision, from the weights themselves. With one site, floors of zero are exact. */
static cb_cut certify(const covering *job, cb_lagrangian *search) {
    double multipliers = 0;
    memset(search->rho, 0, (size_t)job->gains.sites * sizeof *search->rho);
    for (int point = 0; point < job->gains.points; point++) {
        double multiplier = cb_clamp(search->multiplier[point], 0, job->weight[point]);
        multipliers += multiplier;
        add_to_reach(job, point, job->weight[point] - multiplier, search->rho);
    }
    return cb_cut_of(multipliers, search->rho, job->gains.sites, search->m);
}

static cb_status solve_sample(void *context, cb_task task) {
    covering *job = context;
    int m = job->cuts.samples[task.index];
    cb_pool pool = {0};
    cb_lagrangian search = cb_lagrangian_new(&pool, &job->gains, m);
    cb_status status = cb_pool_check(&pool, task.error);
    if (status == CB_OK && m > 1) {
        for (int point = 0; point < job->gains.points; point++) {
            search.multiplier[point] = (float)job->weight[point] / 2;
        }
        cb_lagrangian_improve(&search, job->steps, task.cancelled);
    }
    if (status == CB_OK) {
        job->cuts.lines[task.index] = certify(job, &search);
    }
    if (status == CB_OK && m < job->coverage->rows) {
        status = round_off(job, &search, &pool, task.error);
    }
    cb_pool_release(&pool);
    return status;
}

/* Lists the rungs up to the fleet, or up to the first m that leaves nothing. */
static void list_samples(covering *job) {
    for (int m = 1, last = 0; last < job->coverage->rows - 1;
         m = cb_next_sampled_m(m, job->gains.sites)) {
        if (job->brackets[last + 1].attained == 0) {
            break;
        }
        job->cuts.samples[job->cuts.count++] = m;
        last = m;
    }
}

static void fill_brackets(const covering *job) {
    for (int m = 1; m < job->coverage->rows && job->cuts.count > 0; m++) {
        double left = job->reachable - cb_cuts_gain(&job->cuts, m);
        job->brackets[m].proven = cb_clamp(left, 0, job->brackets[m].attained);
    }
}

cb_status cb_lagrangian_coverage(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                 const cb_ranking *ranking, cb_coverage_plan plan,
                                 const cb_options *options, cb_error *error) {
    int points = ranking->workload->points;
    int sites = ranking->workload->sites;
    covering job = {
        .gains = {points, sites, ranking->site, CB_NEW_TABLE(scratch, float, points, sites)},
        .weight = plan.objective.weight,
        .reach = CB_NEW(scratch, int, points),
        .in_time = CB_NEW_TABLE(scratch, bool, sites, points),
        .steps = (int)cb_clamp(plan.most_nodes, FEWEST_STEPS, MOST_STEPS),
        .coverage = coverage,
        .brackets = brackets,
        .cuts = cb_cuts_new(scratch, sites),
    };
    CB_TRY(cb_pool_check(scratch, error));
    measure_reach(&job, ranking->workload, &plan.objective.measure);
    CB_TRY(place_all(&job, scratch, options, error));
    list_samples(&job);
    CB_TRY(cb_parallel((cb_job){solve_sample, &job, job.cuts.count, STAGE, CB_WHOLE_STAGE}, options,
                       error));
    fill_brackets(&job);
    return CB_OK;
}
