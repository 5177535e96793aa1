#include "policy/expected_cover.h"

#include <math.h>

#include "base/number.h"
#include "scenario/views.h"

/* At 1, no ambulance would add anything anywhere. */
static const double HIGHEST_ESTIMATE = 0.95;

/* Names each point's zone by a letter for each base: whether it covers the point. */
static cb_status find_zones(cb_cover_model *model, const cb_policy_context *context,
                            cb_names *zones, cb_pool *scratch, cb_error *error) {
    const cb_workload *workload = &context->scenario->workload;
    double allowance = cb_scenario_allowance(context->scenario);
    char *name = CB_NEW_TABLE(scratch, char, workload->points, workload->sites + 1);
    model->demand = CB_NEW(context->pool, double, workload->points + 1);
    CB_TRY(cb_pool_check(context->pool, error));
    CB_TRY(cb_names_init(zones, scratch, (size_t)workload->points, error));
    for (int point = 0; point < workload->points; point++) {
        for (int base = 0; base < workload->sites; base++) {
            name[base] = cb_is_late(cb_responses_to(workload, point)[base], allowance) ? 'n' : 'y';
        }
        model->demand[cb_names_add(zones, name)] += context->scenario->scored[point];
        if (zones->count > model->zones) {
            model->zones++;
            name += workload->sites + 1;
        }
    }
    return CB_OK;
}

static cb_status list_zones(cb_cover_model *model, const cb_names *zones, cb_pool *pool,
                            cb_error *error) {
    model->first = CB_NEW(pool, int, model->bases + 1);
    model->end = CB_NEW(pool, int, model->bases);
    model->zone = CB_NEW_TABLE(pool, int, model->bases, model->zones + 3);
    CB_TRY(cb_pool_check(pool, error));
    int count = 0;
    for (int base = 0; base < model->bases; base++) {
        for (int zone = 0; zone < model->zones; zone++) {
            if (zones->name[zone][base] == 'y') {
                model->zone[count++] = zone;
            }
        }
        model->end[base] = count;
        while (count % 4 != 0) {
            model->zone[count++] = model->zones;
        }
        model->first[base + 1] = count;
    }
    return CB_OK;
}

cb_status cb_cover_model_build(cb_cover_model *model, const cb_policy_context *context,
                               double busy_fraction, cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    if (isnan(busy_fraction)) {
        double load = context->calls_an_hour / 60 * cb_scenario_least_busy_time(scenario);
        busy_fraction = cb_min(load / context->mean_on_duty, HIGHEST_ESTIMATE);
    }
    *model = (cb_cover_model){
        .bases = scenario->bases.count,
        .capacity = scenario->capacity,
        .increment = CB_NEW(context->pool, double, 2 * context->ambulances + 1),
    };
    CB_TRY(cb_pool_check(context->pool, error));
    /* While bases are updated one by one, the old and the new ambulances can both be present. */
    for (int depth = 0; depth <= 2 * context->ambulances; depth++) {
        model->increment[depth] = (1 - busy_fraction) * pow(busy_fraction, depth);
    }
    cb_pool scratch = {0};
    cb_names zones = {0};
    cb_status status = find_zones(model, context, &zones, &scratch, error);
    if (status == CB_OK) {
        status = list_zones(model, &zones, context->pool, error);
    }
    cb_pool_release(&scratch);
    return status;
}

cb_cover cb_cover_new(const cb_cover_model *model, cb_pool *pool) {
    cb_cover cover = {
        .model = model,
        .placed = CB_NEW(pool, int, model->bases),
        .depth = CB_NEW(pool, int, model->zones),
        .gain = CB_NEW(pool, double, model->zones + 1),
    };
    for (int zone = 0; zone < model->zones && !pool->failed; zone++) {
        cover.gain[zone] = model->demand[zone] * model->increment[0];
    }
    return cover;
}

void cb_cover_set(cb_cover *cover, int base, int ambulances) {
    const cb_cover_model *model = cover->model;
    int change = ambulances - cover->placed[base];
    if (change == 0) {
        return;
    }
    cover->placed[base] = ambulances;
    for (int k = model->first[base], end = model->end[base]; k < end; k++) {
        int zone = model->zone[k];
        cover->depth[zone] += change;
        cover->gain[zone] = model->demand[zone] * model->increment[cover->depth[zone]];
    }
}

double cb_cover_gain(const cb_cover *cover, int base) {
    const cb_cover_model *model = cover->model;
    double sums[4] = {0};
    for (int k = model->first[base]; k < model->first[base + 1]; k += 4) {
        for (int part = 0; part < 4; part++) {
            sums[part] += cover->gain[model->zone[k + part]];
        }
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

int cb_cover_add_best(cb_cover *cover) {
    int best = 0;
    double best_gain = -1;
    for (int base = 0; base < cover->model->bases; base++) {
        bool has_room = cover->placed[base] < cover->model->capacity[base];
        double gain = has_room ? cb_cover_gain(cover, base) : -1;
        best = gain > best_gain ? base : best;
        best_gain = cb_max(gain, best_gain);
    }
    cb_cover_set(cover, best, cover->placed[best] + 1);
    return best;
}
