#include <math.h>
#include <nlopt.h>

#include "base/number.h"
#include "tuning/search.h"

enum {
    MOST_ROUNDS = 12
};

/* Of the first step. Below the last, differences are lost in the noise. */
static const double SHRINKING = 0.8;
static const double SMALLEST_STEP = 0.4;
static const double LAST_TOLERANCE = 0.15;

/* So many moves a call over the limit are near enough for the search to mend. */
static const double SLIGHT_EXCESS = 0.1;

/* A value of the candidate. The search sees it in units of its step. */
typedef struct {
    const cb_policy_parameter *spec;
    double *value;
} axis;

typedef struct {
    cb_tuner *tuner;
    cb_policy candidate;
    cb_policy before; /* the best when the round began */
    int scalars;      /* they come first */
    int count;
    axis *axes;
    double *at;
    double *least;
    double *most;
    nlopt_opt optimiser;
    cb_status status;
    cb_error *error;
} searching;

static double to_steps(const cb_policy_parameter *spec, double value) {
    return (spec->in_proportion ? log(value) : value) / spec->step;
}

/* To four figures, which is finer than the search can tell, and keeps the file readable. */
static double from_steps(const cb_policy_parameter *spec, double steps) {
    double value = spec->in_proportion ? exp(steps * spec->step) : steps * spec->step;
    return cb_clamp(cb_round_figures(value, 4), spec->least, spec->most);
}

static double objective(unsigned count, const double *at, double *gradient,
                        void *context) { // NOLINT(readability-non-const-parameter): NLopt's type
    (void)gradient;
    searching *work = context;
    for (unsigned k = 0; k < count; k++) {
        *work->axes[k].value = from_steps(work->axes[k].spec, at[k]);
    }
    double score = 0;
    cb_keep_first(&work->status,
                  cb_tuner_try(work->tuner, &work->candidate, NULL, &score, work->error));
    if (work->status != CB_OK || work->tuner->stopped) {
        nlopt_force_stop(work->optimiser);
        return 0;
    }
    return score;
}

static void list_axes(searching *work) {
    const cb_policy_type *type = work->candidate.type;
    for (int k = 0; k < CB_MOST_PARAMETERS; k++) {
        if (type->parameters[k].step > 0) {
            work->axes[work->count++] = (axis){&type->parameters[k], &work->candidate.parameter[k]};
        }
    }
    work->scalars = work->count;
    const cb_scenario *scenario = work->tuner->config.router->scenario;
    for (int base = 0; type->by_base.step > 0 && base < scenario->city.bases.count; base++) {
        if (scenario->city.capacity[base] > 0) {
            work->axes[work->count++] = (axis){&type->by_base, &work->candidate.by_base[base]};
        }
    }
}

/* Two are kept back, to check the last round's winner. */
static int evaluations_left(const cb_tuner *tuner) {
    return cb_max_int(1, tuner->budget.evaluations - tuner->spent - 2);
}

/* Searches along the first `count` axes. NLopt's other endings only mean that it got no further. */
static cb_status optimise(searching *work, int count, double step) {
    cb_tuner_assign(work->tuner, &work->candidate, &work->tuner->best);
    for (int k = 0; k < count; k++) {
        const cb_policy_parameter *spec = work->axes[k].spec;
        work->at[k] = to_steps(spec, *work->axes[k].value);
        work->least[k] = to_steps(spec, spec->least);
        work->most[k] = to_steps(spec, spec->most);
    }
    /* BOBYQA needs two dimensions. */
    nlopt_opt optimiser =
        nlopt_create(count > 1 ? NLOPT_LN_BOBYQA : NLOPT_LN_SBPLX, (unsigned)count);
    work->optimiser = optimiser;
    bool ready =
        optimiser && nlopt_set_min_objective(optimiser, objective, work) > 0 &&
        nlopt_set_lower_bounds(optimiser, work->least) > 0 &&
        nlopt_set_upper_bounds(optimiser, work->most) > 0 &&
        nlopt_set_initial_step1(optimiser, step) > 0 &&
        nlopt_set_xtol_abs1(optimiser, LAST_TOLERANCE * step) > 0 &&
        nlopt_set_maxeval(optimiser, cb_min_int(20 + 4 * count, evaluations_left(work->tuner))) > 0;
    double score = 0;
    bool enough_memory =
        ready && nlopt_optimize(optimiser, work->at, &score) != NLOPT_OUT_OF_MEMORY;
    nlopt_destroy(optimiser);
    return enough_memory ? work->status : CB_OUT_OF_MEMORY(work->error);
}

/* What a round found must also be better on the next round's seeds. */
static cb_status run_round(searching *work, int count, double step) {
    cb_tuner *tuner = work->tuner;
    cb_tuner_assign(tuner, &work->before, &tuner->best);
    CB_TRY(optimise(work, count, step));
    CB_TRY(cb_tuner_next_round(tuner, work->error));
    double score = 0;
    return cb_tuner_try(tuner, &work->before, NULL, &score, work->error);
}

/* Far over the limit on moves, small steps hardly change their number, and the search would stall.
 */
static cb_status curb_moves(searching *work, axis curb) {
    cb_tuner *tuner = work->tuner;
    while (tuner->latest.moves_per_call > tuner->budget.most_moves + SLIGHT_EXCESS &&
           *curb.value < curb.spec->most && !tuner->stopped) {
        *curb.value = cb_min(2 * *curb.value, curb.spec->most);
        double score = 0;
        CB_TRY(cb_tuner_try(tuner, &work->candidate, NULL, &score, work->error));
    }
    return CB_OK;
}

cb_status cb_direct_search(cb_tuner *tuner, cb_pool *scratch, cb_error *error) {
    int most = CB_MOST_PARAMETERS + tuner->config.router->scenario->city.bases.count;
    searching work = {
        .tuner = tuner,
        .candidate = cb_tuner_copy(tuner, &tuner->best, scratch),
        .before = cb_tuner_copy(tuner, &tuner->best, scratch),
        .axes = CB_NEW(scratch, axis, most),
        .at = CB_NEW(scratch, double, most),
        .least = CB_NEW(scratch, double, most),
        .most = CB_NEW(scratch, double, most),
        .error = error,
    };
    CB_TRY(cb_pool_check(scratch, error));
    list_axes(&work);
    CB_TRY(work.count > 0 ? cb_tuner_next_round(tuner, error) : CB_OK);
    for (int k = 0; k < work.scalars; k++) {
        CB_TRY(work.axes[k].spec->curbs_moves ? curb_moves(&work, work.axes[k]) : CB_OK);
    }
    /* The few scalars matter most, and so have every other round to themselves. */
    for (int round = 0; round < MOST_ROUNDS && work.count > 0 && !tuner->stopped; round++) {
        int count = round % 2 == 0 && work.scalars > 0 ? work.scalars : work.count;
        CB_TRY(run_round(&work, count, cb_max(SMALLEST_STEP, pow(SHRINKING, round >> 1))));
    }
    return CB_OK;
}
