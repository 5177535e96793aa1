/* Runs the stages of lp_series.h in turn, and keeps the best bounds that any of them gave. */
#include "bound/solver/lp_series.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "bound/solver/glpk_guard.h"
#include "bound/solver/lp_relaxation.h"

enum {
    MOST_ROUNDS = 20
};

typedef struct {
    const cb_lanes *weight;
    int m;
    double tolerance;
    const cb_cancel_flag *cancelled;
    cb_lanes proven; /* the least shortfall lies between these */
    cb_lanes attained;
} lp_block;

cb_solver_scratch cb_solver_scratch_new(cb_pool *pool, const cb_family *family) {
    return (cb_solver_scratch){
        .family = family,
        .active = cb_active_set_new(pool, family),
        .merged = cb_merged_sets_new(pool, family),
        .pdhg = cb_pdhg_new(pool, family),
        .x = CB_NEW(pool, cb_float_lanes, family->sites),
        .key_x = CB_NEW(pool, cb_float_lanes, family->sites),
        .key_shares = cb_shares_new(pool, family->count),
    };
}

static cb_status resize_warm_start(cb_warm_start *warm_start, int sites, int sets,
                                   cb_error *error) {
    cb_pool_release(&warm_start->pool);
    warm_start->x = CB_NEW(&warm_start->pool, float, sites);
    warm_start->set = CB_NEW(&warm_start->pool, int, sets);
    warm_start->share = CB_NEW(&warm_start->pool, float, sets);
    warm_start->count = 0;
    return cb_pool_check(&warm_start->pool, error);
}

static void extend_warm_start(cb_warm_start *warm_start, int set, float share) {
    warm_start->set[warm_start->count] = set;
    warm_start->share[warm_start->count] = share;
    warm_start->count += share > 0;
}

static cb_status leave_warm_start(cb_warm_start *warm_start, const cb_solver_scratch *scratch,
                                  cb_error *error) {
    const cb_shares *shares = &scratch->active.shares;
    CB_TRY(resize_warm_start(warm_start, scratch->family->sites, shares->count, error));
    for (int site = 0; site < scratch->family->sites; site++) {
        warm_start->x[site] = scratch->x[site].at[CB_LANES - 1];
    }
    for (int at = 1; at < shares->count; at++) {
        extend_warm_start(warm_start, shares->set[at], shares->share[at].at[CB_LANES - 1]);
    }
    return CB_OK;
}

static cb_float_lanes in_every_lane(float value) {
    cb_float_lanes lanes;
    CB_EACH_LANE (lane) {
        lanes.at[lane] = value;
    }
    return lanes;
}

static void follow_warm_start(cb_solver_scratch *scratch, const cb_warm_start *warm_start, int m) {
    int sites = scratch->family->sites;
    cb_shares *shares = &scratch->active.shares;
    for (int site = 0; site < sites; site++) {
        scratch->x[site] =
            in_every_lane(warm_start->x ? warm_start->x[site] : (float)m / (float)sites);
    }
    shares->count = warm_start->count;
    for (int at = 0; at < warm_start->count; at++) {
        shares->set[at] = warm_start->set[at];
        shares->share[at] = in_every_lane(warm_start->share[at]);
    }
}

static void narrow(lp_block *block, int lane, cb_bracket bracket) {
    block->proven.at[lane] = cb_max(block->proven.at[lane], bracket.proven);
    block->attained.at[lane] = cb_min(block->attained.at[lane], bracket.attained);
}

static bool is_open(const lp_block *block, int lane) {
    return block->attained.at[lane] - block->proven.at[lane] > block->tolerance;
}

/* Narrows the brackets with the present solution, and says whether all are narrow enough. */
static bool assess(lp_block *block, cb_solver_scratch *scratch) {
    cb_active_set *active = &scratch->active;
    cb_lanes attained =
        cb_active_set_renew(active, scratch->family, block->weight, scratch->x, block->m);
    cb_lanes proven =
        cb_certify_lanes(&active->tree, block->weight, &active->shares, block->m, active->scratch);
    bool settled = true;
    for (int lane = 0; lane < CB_LANES; lane++) {
        narrow(block, lane, (cb_bracket){proven.at[lane], attained.at[lane]});
        settled &= !is_open(block, lane);
    }
    return settled;
}

/* Must follow `assess`, whose certificate gives rho. */
static void improve(const lp_block *block, cb_solver_scratch *scratch, int round) {
    cb_active_set *active = &scratch->active;
    const cb_lanes *rho = cb_certified_rho(&active->tree, active->scratch);
    cb_choose_candidates(&scratch->merged, scratch->x, rho, scratch->family->sites);
    cb_merge_sets(&scratch->merged, active, block->weight);
    cb_pdhg_run(&scratch->pdhg, &scratch->merged, scratch->x, block->m, round);
    cb_spread_prices(&scratch->merged, active);
}

typedef struct {
    cb_relaxation lp;
    double tolerance;
    cb_bracket bracket;
} simplex_job;

static void run_simplex(void *context) {
    simplex_job *job = context;
    cb_relaxation_open(&job->lp);
    job->bracket = cb_relaxation_solve(&job->lp, job->tolerance);
}

static cb_status warm_start_from_simplex(cb_warm_start *warm_start, const cb_relaxation *lp,
                                         cb_error *error) {
    const cb_family *family = &lp->sets->family;
    CB_TRY(resize_warm_start(warm_start, family->sites, family->count, error));
    for (int site = 0; site < family->sites; site++) {
        warm_start->x[site] = (float)lp->x[site];
    }
    for (int set = 1; set < family->count; set++) {
        double weight = lp->sets->weight[set];
        double share = weight > 0 ? cb_clamp(lp->price[set] / weight, 0, 1) : lp->cover[set] < 1;
        extend_warm_start(warm_start, set, (float)share);
    }
    return CB_OK;
}

static cb_status solve_lane(lp_block *block, int lane, cb_warm_start *warm_start,
                            const cb_solver_scratch *scratch, cb_pool *pool, cb_error *error) {
    const cb_family *family = scratch->family;
    double *weight = CB_NEW(pool, double, family->count);
    cb_weighted_sets sets = {*family, weight};
    /* Finishing well inside the tolerance lets the solution serve the next lanes too. */
    simplex_job job = {.tolerance = block->tolerance / 4};
    CB_TRY(cb_relaxation_init(&job.lp, pool, &sets, block->m, error));
    job.lp.cancelled = block->cancelled;
    for (int set = 0; set < family->count; set++) {
        weight[set] = block->weight[set].at[lane];
    }
    for (int site = 0; site < family->sites; site++) {
        job.lp.x[site] = scratch->x[site].at[lane];
    }
    CB_TRY(cb_with_glpk(run_simplex, &job, error));
    narrow(block, lane, job.bracket);
    return warm_start_from_simplex(warm_start, &job.lp, error);
}

static cb_status finish_with_glpk(lp_block *block, cb_warm_start *warm_start,
                                  cb_solver_scratch *scratch, cb_error *error) {
    for (int lane = 0; lane < CB_LANES; lane++) {
        if (is_open(block, lane) && !cb_is_cancelled(block->cancelled)) {
            cb_pool pool = {0};
            cb_status status = solve_lane(block, lane, warm_start, scratch, &pool, error);
            cb_pool_release(&pool);
            CB_TRY(status);
            follow_warm_start(scratch, warm_start, block->m);
            assess(block, scratch);
        }
    }
    return CB_OK;
}

/* At full prices a site's rho is its own gain, so the certificate is exact. */
static void solve_for_one_site(lp_block *block, cb_solver_scratch *scratch) {
    cb_shares *shares = &scratch->active.shares;
    shares->count = scratch->family->count;
    for (int set = 0; set < scratch->family->count; set++) {
        shares->set[set] = set;
        shares->share[set] = in_every_lane(1);
    }
    block->proven =
        cb_certify_lanes(scratch->family, block->weight, shares, 1, scratch->active.scratch);
    block->attained = block->proven;
}

static void keep_key_solutions(cb_solver_scratch *scratch) {
    const cb_shares *shares = &scratch->active.shares;
    cb_shares *key = &scratch->key_shares;
    key->count = shares->count;
    memcpy(key->set, shares->set, (size_t)key->count * sizeof *key->set);
    memcpy(key->share, shares->share, (size_t)key->count * sizeof *key->share);
    memcpy(scratch->key_x, scratch->x, (size_t)scratch->family->sites * sizeof *scratch->x);
}

static void follow_key_solutions(cb_solver_scratch *scratch, int block) {
    cb_shares *shares = &scratch->active.shares;
    const cb_shares *key = &scratch->key_shares;
    shares->count = key->count;
    memcpy(shares->set, key->set, (size_t)key->count * sizeof *key->set);
    cb_interpolate_block(key->share, key->count, block, shares->share);
    cb_interpolate_block(scratch->key_x, scratch->family->sites, block, scratch->x);
}

static cb_status close_gaps(lp_block *block, cb_warm_start *warm_start, cb_solver_scratch *scratch,
                            cb_error *error) {
    for (int round = 0; !assess(block, scratch); round++) {
        if (round == MOST_ROUNDS || cb_is_cancelled(block->cancelled)) {
            return finish_with_glpk(block, warm_start, scratch, error);
        }
        improve(block, scratch, round);
    }
    return CB_OK;
}

static cb_status solve_block(lp_block *block, int index, cb_warm_start *warm_start,
                             cb_solver_scratch *scratch, cb_error *error) {
    if (block->m >= scratch->family->sites) {
        return CB_OK;
    }
    if (block->m == 1) {
        solve_for_one_site(block, scratch);
        return CB_OK;
    }
    CB_EACH_LANE (lane) {
        block->attained.at[lane] = INFINITY;
    }
    if (index > 0) {
        follow_key_solutions(scratch, index);
        return close_gaps(block, warm_start, scratch, error);
    }
    follow_warm_start(scratch, warm_start, block->m);
    CB_TRY(close_gaps(block, warm_start, scratch, error));
    keep_key_solutions(scratch);
    return leave_warm_start(warm_start, scratch, error);
}

cb_status cb_solve_series(cb_lp_series *series, cb_warm_start *warm_start,
                          cb_solver_scratch *scratch, cb_error *error) {
    for (int index = 0; index < CB_SERIES_BLOCKS; index++) {
        lp_block block = {
            .weight = series->weight[index],
            .m = series->m,
            .tolerance = series->tolerance,
            .cancelled = series->cancelled,
        };
        CB_TRY(solve_block(&block, index, warm_start, scratch, error));
        for (int lane = 0; lane < CB_LANES; lane++) {
            series->shortfall[cb_series_place(index, lane)] =
                (cb_bracket){block.proven.at[lane], block.attained.at[lane]};
        }
    }
    return CB_OK;
}
