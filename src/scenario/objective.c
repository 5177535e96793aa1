#include "scenario/objective.h"

/* Two standards on the mean are alike if they would be so as standards on a share. */
static bool score_alike(const cb_standard *one, const cb_standard *other) {
    cb_measure measures[] = {one->measure, other->measure};
    if (one->on_mean && other->on_mean) {
        measures[0].penalty.kind = CB_PENALTY_LATE;
        measures[1].penalty.kind = CB_PENALTY_LATE;
    }
    return cb_count_late_alike(&measures[0], &measures[1]);
}

/* Standards with the same measure share a term, so zones at one limit stay max-coverage. */
static void add_alike(const cb_scenario *scenario, int period, int first, double *share,
                      double *weight) {
    for (int standard = first; standard < scenario->standard_count; standard++) {
        const cb_view *view = cb_view_of(scenario, period, standard);
        if (share[standard] > 0 &&
            (standard == first || score_alike(view->standard, &scenario->standards[first]))) {
            for (int point = 0; point < view->period->workload.points; point++) {
                weight[point] += share[standard] * view->scored[point];
            }
            share[standard] = 0;
        }
    }
}

double cb_mix_objectives(cb_objective *mixture, cb_pool *pool, const cb_scenario *scenario,
                         int period, const double *call_weights) {
    int count = scenario->standard_count;
    double *share = CB_NEW(pool, double, count);
    cb_objective *terms = CB_NEW(pool, cb_objective, count);
    double total = 0;
    for (int standard = 0; standard < count && !pool->failed; standard++) {
        share[standard] =
            call_weights[standard] * cb_view_of(scenario, period, standard)->scored_share;
        total += share[standard];
    }
    for (int standard = 0; standard < count && total > 0; standard++) {
        share[standard] /= total;
    }
    const cb_objective *last = NULL;
    for (int standard = 0; standard < count && !pool->failed; standard++) {
        int points = scenario->periods[period].workload.points;
        double *weight = share[standard] > 0 ? CB_NEW(pool, double, points) : NULL;
        if (weight) {
            add_alike(scenario, period, standard, share, weight);
            terms[standard] = (cb_objective){weight, scenario->standards[standard].measure, last};
            last = &terms[standard];
            *mixture = *last;
        }
    }
    return total;
}

bool cb_objective_counts_late(const cb_objective *objective) {
    bool late = true;
    for (const cb_objective *term = objective; term; term = term->next) {
        late &= cb_counts_late_calls(&term->measure) && !term->measure.random;
    }
    return late;
}
