/* Max-coverage for the Lagrangian relaxation of lagrangian_v.h: a point gains its demand from
 * any site that is in time. Placements come from the greedy heuristic with interchange, and
 * never raise v. */
#include "base/number.h"
#include "bound/tables/lagrangian_v.h"

enum {
    FEWEST_STEPS = 50,
    MOST_STEPS = 600,
    MOST_EXCHANGE_ROUNDS = 12
};

static const char STAGE[] = "Coverage table";

typedef struct {
    cb_lagrangian_v table;
    const double *weight;
    int *covering_sites; /* of each point: the number of sites that are in time */
    bool *in_time;       /* a row for each site, and a column for each point */
} covering;

/* Whole sites, and what one more would add to them. */
typedef struct {
    const covering *job;
    bool *taken;
    int *cover;            /* of each point */
    double *marginal_gain; /* of each site */
    int *list;
    int count;
} placing;

static const int *sites_of(const covering *job, int point) {
    return job->table.gains.site + (size_t)point * (size_t)job->table.gains.sites;
}

static void add_to_covering_sites(const covering *job, int point, double amount, double *of_site) {
    const int *site = sites_of(job, point);
    for (int rank = 0; rank < job->covering_sites[point]; rank++) {
        of_site[site[rank]] += amount;
    }
}

static void list_gains(covering *job, const cb_workload *workload, const cb_measure *measure) {
    double unreachable = 0;
    for (int point = 0; point < workload->points; point++) {
        const double *response = cb_responses_to(workload, point);
        const int *site = sites_of(job, point);
        size_t row = (size_t)point * (size_t)workload->sites;
        int rank = 0;
        for (; rank < workload->sites && !cb_is_late(measure, response[site[rank]]); rank++) {
            job->table.gains.gain[row + (size_t)rank] = (float)job->weight[point];
            job->in_time[(size_t)site[rank] * (size_t)workload->points + (size_t)point] = true;
        }
        job->covering_sites[point] = rank;
        job->table.total_gain += rank > 0 ? job->weight[point] : 0;
        unreachable += rank > 0 ? 0 : job->weight[point];
    }
    job->table.coverage->unreachable = cb_min(1, unreachable);
}

static placing new_placing(cb_pool *pool, const covering *job) {
    placing state = {
        .job = job,
        .taken = CB_NEW(pool, bool, job->table.gains.sites),
        .cover = CB_NEW(pool, int, job->table.gains.points),
        .marginal_gain = CB_NEW(pool, double, job->table.gains.sites),
        .list = CB_NEW(pool, int, job->table.gains.sites),
    };
    for (int point = 0; point < job->table.gains.points && !pool->failed; point++) {
        add_to_covering_sites(job, point, job->weight[point], state.marginal_gain);
    }
    return state;
}

/* Takes a site that is free, and frees one that is taken. */
static void toggle(placing *state, int site) {
    const covering *job = state->job;
    const bool *in_time = job->in_time + (size_t)site * (size_t)job->table.gains.points;
    int change = state->taken[site] ? -1 : 1;
    state->taken[site] = change > 0;
    for (int point = 0; point < job->table.gains.points; point++) {
        if (in_time[point]) {
            state->cover[point] += change;
            if (state->cover[point] == (change > 0)) {
                add_to_covering_sites(job, point, -change * job->weight[point],
                                      state->marginal_gain);
            }
        }
    }
}

/* Takes the free site of the highest score. */
static int take_best(placing *state, const double *score) {
    int best = -1;
    for (int site = 0; site < state->job->table.gains.sites; site++) {
        if (!state->taken[site] && (best < 0 || score[site] > score[best])) {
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
            state->list[k] = take_best(state, state->marginal_gain);
            moved |= state->list[k] != old;
        }
    }
}

static double left_by(const placing *state) {
    const covering *job = state->job;
    double left = 0;
    for (int point = 0; point < job->table.gains.points; point++) {
        left += job->covering_sites[point] > 0 && state->cover[point] == 0 ? job->weight[point] : 0;
    }
    return left;
}

static void record(const placing *state) {
    cb_lagrangian_v_record(&state->job->table, state->count, state->taken, left_by(state));
}

/* Each m adds a site to the last, and each sampled m also tries exchanges. */
static cb_status place_all(const covering *job, cb_pool *pool, const cb_options *options,
                           cb_error *error) {
    placing state = new_placing(pool, job);
    CB_TRY(cb_pool_check(pool, error));
    for (int m = 1, sample = 1; m < job->table.coverage->rows; m++) {
        CB_TRY(cb_checkpoint(options, STAGE, 0, error));
        state.list[state.count++] = take_best(&state, state.marginal_gain);
        if (m == sample && left_by(&state) > 0) {
            exchange(&state);
            sample = cb_next_sampled_m(sample, job->table.gains.sites);
        }
        record(&state);
    }
    return CB_OK;
}

/* The relaxation often leads to a better placement than adding sites one by one. */
static cb_status round_relaxation(const void *problem, cb_lagrangian *search, cb_pool *pool,
                                  cb_error *error) {
    const covering *job = problem;
    placing state = new_placing(pool, job);
    CB_TRY(cb_pool_check(pool, error));
    while (state.count < search->m) {
        for (int site = 0; site < job->table.gains.sites; site++) {
            search->rho[site] = search->x[site] * state.marginal_gain[site];
        }
        state.list[state.count++] = take_best(&state, search->rho);
    }
    exchange(&state);
    record(&state);
    return CB_OK;
}

static float first_multiplier(const void *problem, int point, int m) {
    (void)m;
    const covering *job = problem;
    return (float)job->weight[point] / 2;
}

static double add_point(const void *problem, int point, double multiplier, double *rho) {
    const covering *job = problem;
    multiplier = cb_clamp(multiplier, 0, job->weight[point]);
    add_to_covering_sites(job, point, job->weight[point] - multiplier, rho);
    return multiplier;
}

cb_status cb_lagrangian_coverage(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                 const cb_ranking *ranking, cb_coverage_plan plan,
                                 const cb_options *options, cb_error *error) {
    const cb_workload *workload = ranking->workload;
    int steps = (int)cb_clamp(plan.most_nodes, FEWEST_STEPS, MOST_STEPS);
    covering job = {
        .table = {&job, first_multiplier, add_point, round_relaxation, .steps = steps},
        .weight = plan.objective.weight,
        .covering_sites = CB_NEW(scratch, int, workload->points),
        .in_time = CB_NEW_TABLE(scratch, bool, workload->sites, workload->points),
    };
    CB_TRY(cb_lagrangian_v_init(&job.table, coverage, brackets, scratch, ranking, error));
    list_gains(&job, workload, &plan.objective.measure);
    CB_TRY(place_all(&job, scratch, options, error));
    return cb_lagrangian_v_solve(&job.table, STAGE, options, error);
}
