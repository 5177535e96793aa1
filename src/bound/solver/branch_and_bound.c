/* Depth-first branch and bound (see branch_and_bound.h). It branches on the most fractional
 * site, and rounds each relaxation to find an incumbent. */
#include "bound/solver/branch_and_bound.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "bound/solver/glpk_guard.h"
#include "bound/solver/lp_relaxation.h"

static const double CLOSED_GAP = 1e-11;
static const double INTEGRALITY_TOLERANCE = 1e-7;

typedef struct {
    cb_relaxation lp;
    int nodes_left;
    double *rounded;
    double *cover;
    int *chosen;
    cb_bracket bracket;
} search;

/* Takes the m largest fractions, and keeps them if they beat the best so far. */
static void try_rounding(search *state) {
    int sites = state->lp.sets->family.sites;
    const double *x = state->lp.x;
    memset(state->rounded, 0, (size_t)sites * sizeof *state->rounded);
    for (int taken = 0; taken < state->lp.m; taken++) {
        int best = -1;
        for (int site = 0; site < sites; site++) {
            if (state->rounded[site] == 0 && (best < 0 || x[site] > x[best])) {
                best = site;
            }
        }
        state->rounded[best] = 1;
    }
    double shortfall = cb_shortfall(state->lp.sets, state->rounded, state->cover);
    if (shortfall < state->bracket.attained) {
        state->bracket.attained = shortfall;
        for (int site = 0, taken = 0; site < sites; site++) {
            if (state->rounded[site] > 0) {
                state->chosen[taken++] = site;
            }
        }
    }
}

/* The undecided site that is nearest to a half, or -1 if there is nothing left to decide. */
static int branching_site(const cb_relaxation *lp) {
    int best = -1;
    int placed = 0;
    double most_fractional = INTEGRALITY_TOLERANCE;
    for (int site = 0; site < lp->sets->family.sites; site++) {
        double fractionality = cb_min(lp->x[site], 1 - lp->x[site]);
        placed += lp->choice[site] == CB_SITE_IN;
        if (lp->choice[site] == CB_SITE_FREE && fractionality > most_fractional) {
            best = site;
            most_fractional = fractionality;
        }
    }
    return placed < lp->m ? best : -1;
}

/* Returns a proven shortfall for the present branch, given one for the branch above. */
static double explore(search *state, double proven) {
    bool must_stop = state->nodes_left == 0 || cb_is_cancelled(state->lp.cancelled);
    if (must_stop || proven >= state->bracket.attained - CLOSED_GAP) {
        return proven;
    }
    state->nodes_left--;
    proven = cb_max(proven, cb_relaxation_solve(&state->lp, 0).proven);
    try_rounding(state);
    int site = branching_site(&state->lp);
    if (site < 0) {
        return proven;
    }
    cb_relaxation_choose(&state->lp, site, CB_SITE_IN);
    double with = explore(state, proven);
    cb_relaxation_choose(&state->lp, site, CB_SITE_OUT);
    double without = explore(state, proven);
    cb_relaxation_choose(&state->lp, site, CB_SITE_FREE);
    return cb_min(with, without);
}

static void run_search(void *context) {
    search *state = context;
    cb_relaxation_open(&state->lp);
    double proven = explore(state, 0);
    state->bracket.proven = cb_min(proven, state->bracket.attained);
}

cb_status cb_solve_integer(const cb_weighted_sets *sets, int m, int most_nodes, int *chosen,
                           cb_bracket *bracket, const cb_cancel_flag *cancelled, cb_error *error) {
    cb_pool pool = {0};
    search state = {
        .nodes_left = most_nodes,
        .rounded = CB_NEW(&pool, double, sets->family.sites),
        .cover = CB_NEW(&pool, double, sets->family.count),
        .bracket = {0, INFINITY},
    };
    state.chosen = chosen;
    cb_status status = cb_relaxation_init(&state.lp, &pool, sets, m, error);
    if (status == CB_OK) {
        state.lp.cancelled = cancelled;
        status = cb_with_glpk(run_search, &state, error);
    }
    *bracket = state.bracket;
    cb_pool_release(&pool);
    return status;
}
