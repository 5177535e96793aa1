/* The program of cutting_planes.h: minimise a level, by a convex combination of each term's planes,
 * such that no weight's coefficient less its cost is above the level. The duals of those rows are
 * the weights, and a row for each term follows them. */
#include "bound/solver/cutting_planes.h"

#include <glpk.h>
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/pool.h"
#include "bound/solver/glpk_guard.h"

enum {
    MOST_ROUNDS = 80,
    MOST_ITERATIONS = 20000
};

static const double CLOSED_GAP = 2e-5;
static const double NEAR_GAP = 2e-4;
/* A cut that is less deep, or a coefficient that is smaller, would only trouble the solver. */
static const double NEGLIGIBLE = 1e-8;

typedef struct {
    const cb_concave_sum *sum;
    const cb_cancel_flag *cancelled;
    glp_prob *program;
    bool is_solved;
    double *trial;
    double *planes;
    int *rows;
    double *entries;
    double *best;
    double best_value;
} search;

static void open_program(search *state) {
    const cb_concave_sum *sum = state->sum;
    state->program = glp_create_prob();
    glp_add_rows(state->program, sum->size + sum->terms);
    for (int row = 1; row <= sum->size; row++) {
        glp_set_row_bnds(state->program, row, GLP_UP, 0, sum->cost[row - 1]);
        state->rows[row] = row;
        state->entries[row] = -1;
    }
    for (int term = 0; term < sum->terms; term++) {
        glp_set_row_bnds(state->program, sum->size + term + 1, GLP_FX, 1, 1);
    }
    int level = glp_add_cols(state->program, 1);
    glp_set_mat_col(state->program, level, sum->size, state->rows, state->entries);
    glp_set_col_bnds(state->program, level, GLP_FR, 0, 0);
    glp_set_obj_coef(state->program, level, 1);
}

static const double *plane_of(const search *state, int term) {
    return state->planes + (size_t)term * (size_t)state->sum->size;
}

static double at_trial(const search *state, const double *coefficients) {
    double value = 0;
    for (int k = 0; k < state->sum->size; k++) {
        value += state->trial[k] * coefficients[k];
    }
    return value;
}

static double evaluate(search *state) {
    state->sum->find_planes(state->sum->context, state->trial, state->planes);
    double value = -at_trial(state, state->sum->cost);
    for (int term = 0; term < state->sum->terms; term++) {
        value += at_trial(state, plane_of(state, term));
    }
    return value;
}

/* Adds a term's plane if it cuts off the program's solution, and says whether it did. */
static bool add_cut(search *state, int term) {
    const double *plane = plane_of(state, term);
    int count = 1;
    state->rows[1] = state->sum->size + term + 1;
    state->entries[1] = 1;
    for (int k = 0; k < state->sum->size; k++) {
        if (plane[k] > NEGLIGIBLE) {
            state->rows[++count] = k + 1;
            state->entries[count] = plane[k];
        }
    }
    double depth = 0;
    for (int k = 1; k <= count; k++) {
        depth += state->entries[k] * glp_get_row_dual(state->program, state->rows[k]);
    }
    if (state->is_solved && depth <= NEGLIGIBLE) {
        return false;
    }
    int column = glp_add_cols(state->program, 1);
    glp_set_mat_col(state->program, column, count, state->rows, state->entries);
    glp_set_col_bnds(state->program, column, GLP_LO, 0, 0);
    return true;
}

static bool add_cuts(search *state) {
    bool added = false;
    for (int term = 0; term < state->sum->terms; term++) {
        added |= add_cut(state, term);
    }
    return added;
}

static bool solve(search *state) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_dj = NEGLIGIBLE / 10;
    settings.it_lim = MOST_ITERATIONS;
    state->is_solved =
        glp_simplex(state->program, &settings) == 0 && glp_get_status(state->program) == GLP_OPT;
    return state->is_solved;
}

/* Moves to the program's weights, or by a share of the way from them to the best. */
static void choose_trial(search *state, double smoothing) {
    for (int k = 0; k < state->sum->size; k++) {
        double weight = -glp_get_row_dual(state->program, k + 1);
        weight = weight > NEGLIGIBLE ? weight : 0;
        state->trial[k] = smoothing * state->best[k] + (1 - smoothing) * weight;
    }
}

/* The search ends on the program's own weights where it can, as few of those are above 0. */
static void run_search(void *context) {
    search *state = context;
    double upper = INFINITY;
    double smoothing = 1;
    open_program(state);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double value = evaluate(state);
        bool closed = smoothing == 0 && upper - value <= CLOSED_GAP;
        if (closed || value > state->best_value) {
            state->best_value = value;
            memcpy(state->best, state->trial, (size_t)state->sum->size * sizeof *state->best);
        }
        bool added = !closed && add_cuts(state);
        if ((!added && smoothing == 0) || cb_is_cancelled(state->cancelled) || !solve(state)) {
            return;
        }
        upper = glp_get_obj_val(state->program);
        smoothing = added && upper - state->best_value > NEAR_GAP ? 0.5 : 0;
        choose_trial(state, smoothing);
    }
}

cb_status cb_maximise_by_cuts(const cb_concave_sum *sum, double *weights, double *value,
                              const cb_cancel_flag *cancelled, cb_error *error) {
    cb_pool pool = {0};
    search state = {
        .sum = sum,
        .cancelled = cancelled,
        .trial = CB_NEW(&pool, double, sum->size),
        .planes = CB_NEW_TABLE(&pool, double, sum->terms, sum->size),
        .rows = CB_NEW(&pool, int, sum->size + 2),
        .entries = CB_NEW(&pool, double, sum->size + 2),
        .best_value = -INFINITY,
    };
    state.best = weights;
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        for (int k = 0; k < sum->size; k++) {
            state.trial[k] = 1.0 / sum->size;
        }
        status = cb_with_glpk(run_search, &state, error);
    }
    *value = state.best_value;
    cb_pool_release(&pool);
    return status;
}
