#include "policy/models/expected_cover.h"

#include <math.h>

#include "base/number.h"
#include "scenario/mean_cost.h"
#include "scenario/views.h"

/* At 1, no ambulance would add anything anywhere. */
static const double HIGHEST_ESTIMATE = 0.95;

/* Bands of the chance of arriving in time, by their edges. They are narrowest where targets lie. */
typedef struct {
    int count;
    double edge[10];
} chance_bands;

static const chance_bands *bands_for(const cb_scenario *scenario) {
    static const chance_bands fixed = {1, {0, 1}};
    static const chance_bands random = {9, {0, 0.1, 0.25, 0.4, 0.55, 0.7, 0.82, 0.91, 0.97, 1}};
    return cb_main_measure(scenario)->random ? &random : &fixed;
}

typedef struct {
    const chance_bands *bands;
    cb_names *zones;
    char *names;    /* with room for all zones */
    double *chance; /* of each base, for the present point */
} zoning;

/* Names a zone by a letter for each base: whether it covers the call. */
static void add_point(cb_cover_model *model, const zoning *work, double weight) {
    for (int band = 0; band < work->bands->count; band++) {
        const double *edge = &work->bands->edge[band];
        char *name = work->names + (size_t)model->zones * (size_t)(model->bases + 1);
        for (int base = 0; base < model->bases; base++) {
            name[base] = work->chance[base] > (edge[0] + edge[1]) / 2 ? 'y' : 'n';
        }
        model->demand[cb_names_add(work->zones, name)] += weight * (edge[1] - edge[0]);
        model->zones = work->zones->count;
    }
}

static void add_tier(cb_cover_model *model, const cb_goal *goal, const cb_tier *tier,
                     const zoning *work) {
    const cb_workload *workload = &goal->period->workload;
    for (int point = 0; point < workload->points; point++) {
        if (!cb_tier_has(goal, tier, point)) {
            continue;
        }
        for (int base = 0; base < workload->sites; base++) {
            work->chance[base] =
                1 - cb_late_chance(&tier->measure, point, cb_responses_to(workload, point)[base]);
        }
        add_point(model, work, tier->weight[point]);
    }
}

static cb_status find_zones(cb_cover_model *model, const cb_goal *goal, cb_pool *pool,
                            cb_names *zones, cb_pool *scratch, cb_error *error) {
    const chance_bands *bands = bands_for(goal->scenario);
    size_t most = (size_t)cb_goal_size(goal) * (size_t)bands->count;
    zoning work = {bands, zones, CB_NEW_TABLE(scratch, char, most, model->bases + 1),
                   CB_NEW(scratch, double, model->bases)};
    model->demand = CB_NEW(pool, double, most + 1);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_names_init(zones, scratch, most, error));
    for (int k = 0; k < goal->tier_count; k++) {
        add_tier(model, goal, &goal->tiers[k], &work);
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

static cb_status list_bases(cb_cover_model *model, const cb_names *zones, cb_pool *pool,
                            cb_error *error) {
    model->first_base = CB_NEW(pool, int, model->zones + 1);
    model->base = CB_NEW(pool, int, model->first[model->bases]);
    CB_TRY(cb_pool_check(pool, error));
    int count = 0;
    for (int zone = 0; zone < model->zones; zone++) {
        for (int base = 0; base < model->bases; base++) {
            if (zones->name[zone][base] == 'y') {
                model->base[count++] = base;
            }
        }
        model->first_base[zone + 1] = count;
    }
    return CB_OK;
}

static cb_status find_overlaps(cb_cover_model *model, cb_pool *pool, cb_error *error) {
    model->overlaps = CB_NEW_TABLE(pool, bool, model->bases, model->bases);
    CB_TRY(cb_pool_check(pool, error));
    for (int base = 0; base < model->bases; base++) {
        bool *row = model->overlaps + (size_t)base * (size_t)model->bases;
        row[base] = true;
        for (int k = model->first[base]; k < model->end[base]; k++) {
            int zone = model->zone[k];
            for (int other = model->first_base[zone]; other < model->first_base[zone + 1];
                 other++) {
                row[model->base[other]] = true;
            }
        }
    }
    return CB_OK;
}

static cb_status build(cb_cover_model *model, const cb_goal *goal, cb_pool *pool, cb_pool *scratch,
                       cb_error *error) {
    cb_names zones = {0};
    CB_TRY(find_zones(model, goal, pool, &zones, scratch, error));
    CB_TRY(list_zones(model, &zones, pool, error));
    CB_TRY(list_bases(model, &zones, pool, error));
    return find_overlaps(model, pool, error);
}

cb_status cb_cover_model_build(cb_cover_model *model, const cb_policy_context *context, int period,
                               cb_error *error) {
    *model = (cb_cover_model){.bases = context->scenario->city.bases.count,
                              .capacity = context->scenario->city.capacity};
    cb_pool scratch = {0};
    /* With many standards the goal is large, and the model has no further need of it. */
    cb_policy_context passing = *context;
    passing.pool = &scratch;
    cb_goal goal;
    cb_status status = cb_goal_build(&goal, &passing, period, error);
    if (status == CB_OK) {
        status = build(model, &goal, context->pool, &scratch, error);
    }
    cb_pool_release(&scratch);
    return status;
}

double cb_busy_fraction(const cb_policy_context *context) {
    double load = context->calls_an_hour / 60 * cb_scenario_least_busy_time(context->scenario);
    return cb_min(load / context->mean_on_duty, HIGHEST_ESTIMATE);
}

cb_cover cb_cover_new(const cb_cover_model *model, double busy_fraction, int ambulances,
                      cb_pool *pool) {
    /* While bases are updated one by one, the old and the new ambulances can both be present. */
    int deepest = 2 * ambulances;
    cb_cover cover = {
        .model = model,
        .increment = CB_NEW(pool, double, deepest + 1),
        .placed = CB_NEW(pool, int, model->bases),
        .depth = CB_NEW(pool, int, model->zones),
        .gain = CB_NEW(pool, double, model->zones + 1),
        .is_known = CB_NEW(pool, bool, model->bases),
        .base_gain = CB_NEW(pool, double, model->bases),
    };
    for (int depth = 0; depth <= deepest && !pool->failed; depth++) {
        cover.increment[depth] = (1 - busy_fraction) * pow(busy_fraction, depth);
    }
    for (int zone = 0; zone < model->zones && !pool->failed; zone++) {
        cover.gain[zone] = model->demand[zone] * cover.increment[0];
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
    const bool *restrict overlaps = cb_overlapping_bases(model, base);
    bool *restrict is_known = cover->is_known;
    for (int other = 0, end = model->bases; other < end; other++) {
        is_known[other] &= !overlaps[other];
    }
    for (int k = model->first[base], end = model->end[base]; k < end; k++) {
        int zone = model->zone[k];
        cover->depth[zone] += change;
        cover->gain[zone] = model->demand[zone] * cover->increment[cover->depth[zone]];
    }
}

static double sum_gains(const cb_cover *cover, int base) {
    const cb_cover_model *model = cover->model;
    double sums[4] = {0};
    for (int k = model->first[base]; k < model->first[base + 1]; k += 4) {
        for (int part = 0; part < 4; part++) {
            sums[part] += cover->gain[model->zone[k + part]];
        }
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

double cb_cover_gain(const cb_cover *cover, int base) {
    if (!cover->is_known[base]) {
        cover->is_known[base] = true;
        cover->base_gain[base] = sum_gains(cover, base);
    }
    return cover->base_gain[base];
}

void cb_cover_overlap(const cb_cover *cover, int base, double scale, double *gains) {
    const cb_cover_model *model = cover->model;
    for (int k = model->first[base]; k < model->end[base]; k++) {
        int zone = model->zone[k];
        double more = scale * (model->demand[zone] * cover->increment[cover->depth[zone] - 1] -
                               cover->gain[zone]);
        for (int other = model->first_base[zone]; other < model->first_base[zone + 1]; other++) {
            gains[model->base[other]] += more;
        }
    }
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
