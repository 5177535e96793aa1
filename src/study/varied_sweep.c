#include "study/varied_sweep.h"

#include <string.h>

#include "base/number.h"
#include "io/policy/policy_file.h"

static bool have_like_standards(const cb_scenario *one, const cb_scenario *other) {
    bool alike = one->standard_count == other->standard_count;
    for (int k = 0; alike && k < one->standard_count; k++) {
        const cb_standard *pair[] = {&one->standards[k], &other->standards[k]};
        alike = strcmp(pair[0]->name, pair[1]->name) == 0 &&
                pair[0]->measure.penalty.kind == pair[1]->measure.penalty.kind;
    }
    return alike;
}

/* NULL if the setting can be compared with the first. */
static const char *refusal(const cb_varied_setting *setting, const cb_scenario *first,
                           const cb_study_request *request) {
    cb_key key = setting->variation.key;
    const cb_run_settings *run = &setting->scenario->run;
    if (key == CB_KEY_RATE && request->rate_count > 0) {
        return "the list of rates would override it";
    }
    if (key >= CB_KEY_AMBULANCES && key <= CB_KEY_STATUSES && request->fleet_count > 0) {
        return "the list of fleets would override it";
    }
    if (run->precision != first->run.precision ||
        (run->precision > 0 && run->most_replications != first->run.most_replications)) {
        return "one precision and one budget must serve all the rows";
    }
    return have_like_standards(setting->scenario, first)
               ? NULL
               : "its standards differ from the first setting's in their names or their kind of "
                 "penalty, so the figures have no difference";
}

/* A file names bases by their ids, and another city may number them differently. */
static cb_status read_policies_again(cb_study *study, cb_error *error) {
    for (int k = 0; k < study->policy_count; k++) {
        const char *path = study->policies[k].label;
        for (int file = 0; file < study->file_count && !study->custom[k]; file++) {
            if (strcmp(study->files[file].path, path) == 0) {
                CB_TRY(cb_policy_read(path, study->scenario, &study->pool, &study->policies[k],
                                      &study->files[file], error));
            }
        }
    }
    return CB_OK;
}

static cb_key_effect effect_of(const cb_varied_setting *setting) {
    return cb_effect_of_key(setting->variation.key);
}

static cb_status load(cb_varied_sweep *sweep, int index, const cb_study_request *request,
                      const cb_options *options, cb_error *error) {
    cb_varied_setting *setting = &sweep->settings[index];
    setting->text = sweep->study->varied[index];
    setting->variation.original = sweep->study->scenario;
    CB_TRY(
        cb_scenario_vary(&setting->variation, setting->text, options, &setting->scenario, error));
    const char *reason = refusal(setting, sweep->settings[0].scenario, request);
    if (reason) {
        return CB_REJECT(error, CB_NOWHERE, "cannot vary %.200s: %s", setting->text, reason);
    }
    setting->study = *sweep->study;
    setting->study.pool = (cb_pool){0};
    setting->study.scenario = setting->scenario;
    return effect_of(setting) == CB_CHANGES_CITY ? read_policies_again(&setting->study, error)
                                                 : CB_OK;
}

static int largest_shared_fleet(const cb_varied_sweep *sweep, const cb_study_request *request) {
    int largest = 0;
    for (size_t k = 0; k < request->fleet_count; k++) {
        largest = cb_max_int(largest, request->fleets[k]);
    }
    for (int k = 0; k < sweep->count && request->fleet_count == 0; k++) {
        if (effect_of(&sweep->settings[k]) == CB_CHANGES_RUN) {
            largest = cb_max_int(largest, sweep->settings[k].scenario->roster.staffing.peak);
        }
    }
    return largest;
}

static cb_status make_room(cb_varied_setting *setting, cb_pool *pool, cb_error *error) {
    const cb_study_result *result = &setting->result;
    size_t count = result->case_count * (size_t)setting->scenario->standard_count;
    setting->differences = CB_NEW(pool, cb_case_differences, count);
    for (size_t k = 0; k < count && !pool->failed; k++) {
        setting->differences[k].policy_effects = CB_NEW(pool, cb_estimate, result->policy_count);
    }
    return cb_pool_check(pool, error);
}

static cb_status prepare(cb_varied_sweep *sweep, cb_study_request request,
                         const cb_options *options, cb_error *error) {
    sweep->shared_tables.fleet = largest_shared_fleet(sweep, &request);
    const cb_method_tables *same_calls = NULL;
    unsigned common = CB_ALL_METHODS;
    for (int k = 0; k < sweep->count; k++) {
        cb_varied_setting *setting = &sweep->settings[k];
        cb_key_effect effect = effect_of(setting);
        request.shared_tables = effect == CB_CHANGES_RUN ? &sweep->shared_tables : NULL;
        request.same_calls = effect == CB_CHANGES_SCORES ? same_calls : NULL;
        CB_TRY(cb_study_result_prepare(&setting->result, &setting->study, request, options, error));
        CB_TRY(make_room(setting, &sweep->pool, error));
        if (!same_calls && effect == CB_CHANGES_SCORES) {
            same_calls = &setting->result.precomputed.tables;
        }
        common &= setting->result.request.variants;
    }
    /* A variant that one setting does not allow is left out of all. */
    for (int k = 0; k < sweep->count; k++) {
        cb_study_result *result = &sweep->settings[k].result;
        result->request.variants = common;
        result->precomputed.methods = common;
        /* They all come one after another, and draws of another seed are never used. */
        result->precomputed.tables.draws = sweep->settings[0].result.precomputed.tables.draws;
    }
    return CB_OK;
}

/* A bound may have been raised to a floor that its totals do not show. */
static cb_estimate bound_difference(const cb_case *one, const cb_case *first, double most) {
    cb_estimate paired = cb_totals_difference(&one->runs, &first->runs, most);
    double value = one->variant[CB_BASES].value - first->variant[CB_BASES].value;
    return (cb_estimate){value, cb_min(value, paired.low), cb_max(value, paired.high),
                         paired.standard_error};
}

static void compare(const cb_varied_setting *setting, const cb_varied_setting *first, size_t index,
                    cb_sized_run *sized) {
    const cb_case *one = &setting->result.cases[index];
    const cb_case *same_cell = &first->result.cases[index];
    const cb_standard *standard = &setting->scenario->standards[one->standard];
    double most = cb_max(cb_highest_cost(&standard->measure),
                         cb_highest_cost(&first->scenario->standards[one->standard].measure));
    cb_case_differences *found = &setting->differences[index];
    found->from_first_row =
        bound_difference(one, same_cell - index % first->result.case_count, most);
    found->effect = bound_difference(one, same_cell, most);
    cb_note_half_width(sized, standard, found->from_first_row);
    cb_note_half_width(sized, standard, found->effect);
    for (int k = 0; k < setting->result.policy_count; k++) {
        found->policy_effects[k] =
            cb_totals_difference(&one->policies[k].runs, &same_cell->policies[k].runs, most);
        cb_note_half_width(sized, standard, found->policy_effects[k]);
    }
}

/* A pilot changes the length and the seed of every setting's run alike. */
static cb_run_settings run_of(const cb_scenario *scenario, const cb_scenario *first,
                              const cb_run_settings *asked) {
    cb_run_settings run = scenario->run;
    run.seed ^= asked->seed ^ first->run.seed;
    run.replications = run.precision > 0 ? asked->replications : run.replications;
    return run;
}

static cb_status run_setting(cb_varied_sweep *sweep, int index, cb_pool *runs, cb_sized_run *sized,
                             cb_error *error) {
    cb_varied_setting *setting = &sweep->settings[index];
    cb_study_result *result = &setting->result;
    cb_case_plan plan = cb_case_plan_of(result);
    plan.run = run_of(setting->scenario, sweep->settings[0].scenario, &sized->run);
    plan.keeps = runs;
    result->sized.run = plan.run;
    size_t cells = result->case_count;
    double width = 1 / ((double)cells * sweep->count);
    for (size_t k = 0; k < cells; k++) {
        double done = (double)((size_t)index * cells + k);
        cb_span span = {done * width, cb_min(1, (done + 1) * width)};
        CB_TRY(cb_case_evaluate(&plan, &result->cases[k], span, error));
    }
    for (size_t k = 0; k < cells * (size_t)setting->scenario->standard_count; k++) {
        compare(setting, &sweep->settings[0], k, sized);
    }
    cb_note_half_widths(result, sized);
    return CB_OK;
}

/* Only the first setting's replications are needed once its own differences are known. */
static cb_status run_settings(void *context, cb_sized_run *sized, bool is_pilot, cb_error *error) {
    (void)is_pilot;
    cb_varied_sweep *sweep = context;
    cb_pool first_runs = {0};
    cb_status status = run_setting(sweep, 0, &first_runs, sized, error);
    for (int k = 1; k < sweep->count && status == CB_OK; k++) {
        cb_pool runs = {0};
        status = run_setting(sweep, k, &runs, sized, error);
        cb_pool_release(&runs);
    }
    cb_pool_release(&first_runs);
    return status;
}

static double highest_rate(const cb_varied_sweep *sweep) {
    double highest = 0;
    for (int index = 0; index < sweep->count; index++) {
        const cb_study_request *request = &sweep->settings[index].result.request;
        for (size_t k = 0; k < request->rate_count; k++) {
            highest = cb_max(highest, request->rates[k]);
        }
    }
    return highest;
}

cb_status cb_varied_sweep_make(cb_varied_sweep *sweep, const cb_study *study,
                               cb_study_request request, const cb_options *options,
                               cb_error *error) {
    *sweep = (cb_varied_sweep){
        .study = study,
        .shared_tables = {.scenario = study->scenario, .options = options},
    };
    sweep->settings = CB_NEW(&sweep->pool, cb_varied_setting, study->varied_count);
    CB_TRY(cb_pool_check(&sweep->pool, error));
    sweep->count = study->varied_count;
    for (int k = 0; k < sweep->count; k++) {
        CB_TRY(load(sweep, k, &request, options, error));
    }
    CB_TRY(prepare(sweep, request, options, error));
    return cb_run_to_precision(sweep->settings[0].scenario, highest_rate(sweep), run_settings,
                               sweep, &sweep->sized, error);
}

void cb_varied_sweep_release(cb_varied_sweep *sweep) {
    for (int k = 0; k < sweep->count; k++) {
        cb_study_result_release(&sweep->settings[k].result);
        cb_pool_release(&sweep->settings[k].study.pool);
        cb_scenario_free(sweep->settings[k].scenario);
    }
    cb_pool_release(&sweep->shared_tables.pool);
    cb_pool_release(&sweep->pool);
}
