#include "study/study_result.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"

enum {
    MOST_CASES = 100000
};

/* A variant that was named must suit the case. Under "all", those that do not are left out, and
 * so is `away`, which needs a number. */
static cb_status choose_variants(cb_study_result *result, cb_error *error) {
    cb_study_request *request = &result->request;
    for (cb_method_id method = 0; method < CB_METHOD_COUNT; method++) {
        const char *name = cb_methods[method]->name;
        const char *reason =
            cb_method_refusal(method, result->study->scenario, result->precomputed.tables.fleet);
        if (reason && request->variants & CB_ONLY(method)) {
            return CB_REJECT(error, CB_NOWHERE, "the variant %s cannot be computed: %s", name,
                             reason);
        }
        if (method == CB_AWAY) {
            continue;
        }
        if (reason && request->all_variants) {
            cb_notes_add(&result->warnings, &result->pool, "The variant %s is left out: %s.", name,
                         reason);
        } else if (request->all_variants) {
            request->variants |= CB_ONLY(method);
        }
    }
    return CB_OK;
}

static cb_status choose_moves(cb_study_result *result, cb_error *error) {
    const cb_travel *travel = result->study->scenario->periods[0].travel;
    cb_moves moves = result->study->moves;
    result->instant = moves == CB_MOVES_INSTANT || !result->study->scenario->city.knows_every_drive;
    if (moves == CB_MOVES_ROAD && result->instant) {
        return CB_REJECT(error, ((cb_origin){travel->matrix.file, 0}),
                         "a matrix is not square; expected a time from "
                         "every place to every other "
                         "for road moves. Instant moves need none");
    }
    return CB_OK;
}

static size_t all_cases(const cb_study_result *result) {
    return result->case_count * (size_t)result->study->scenario->standard_count;
}

static cb_status list_cases(cb_study_result *result, cb_error *error) {
    const cb_scenario *scenario = result->study->scenario;
    cb_study_request *request = &result->request;
    if (request->rate_count == 0) {
        request->rates = &scenario->calls_an_hour;
        request->rate_count = 1;
    }
    bool own_roster = request->fleet_count == 0;
    if (own_roster) {
        request->fleets = &scenario->roster.staffing.peak;
        request->fleet_count = 1;
    }
    if (request->rate_count > MOST_CASES / request->fleet_count) {
        return CB_REJECT(error, CB_NOWHERE, "%zu rates by %zu fleets; expected at most %d cases",
                         request->rate_count, request->fleet_count, MOST_CASES);
    }
    result->case_count = request->rate_count * request->fleet_count;
    result->cases = CB_NEW(&result->pool, cb_case, all_cases(result));
    CB_TRY(cb_pool_check(&result->pool, error));
    for (size_t k = 0; k < all_cases(result); k++) {
        cb_case *one = &result->cases[k];
        one->rate = request->rates[k % result->case_count / request->fleet_count];
        one->standard = (int)(k / result->case_count);
        one->ambulances = request->fleets[k % request->fleet_count];
        CB_TRY(cb_check_fleet(one->ambulances, error));
        CB_TRY(cb_check_rate(&scenario->run, one->rate, error));
        one->roster =
            own_roster ? scenario->roster : cb_fixed_roster(&result->pool, one->ambulances);
        result->precomputed.tables.fleet =
            cb_max_int(result->precomputed.tables.fleet, one->ambulances);
    }
    return cb_pool_check(&result->pool, error);
}

cb_policy_context cb_case_context(cb_study_result *result, const cb_case *one) {
    return (cb_policy_context){
        .scenario = result->study->scenario,
        .calls_an_hour = one->rate,
        .ambulances = one->ambulances,
        .mean_on_duty = one->roster.mean_on_duty,
        .options = result->precomputed.tables.options,
        .pool = &result->pool,
        .warnings = &result->warnings,
        .cover = cb_precomputed_cover,
        .host = &result->precomputed,
    };
}

/* A policy plans for all standards together, so they share it. */
static cb_status prepare_policies(cb_study_result *result, cb_case *one, int count,
                                  cb_error *error) {
    const cb_study *study = result->study;
    cb_policy_context context = cb_case_context(result, one);
    one->policies = CB_NEW(&result->pool, cb_policy_result, count);
    CB_TRY(cb_pool_check(&result->pool, error));
    for (int k = 0; k < count; k++) {
        cb_policy *policy = &one->policies[k].policy;
        if (one->standard > 0) {
            *policy = (one - result->case_count)->policies[k].policy;
            continue;
        }
        *policy = study->policy_count > 0 ? study->policies[k]
                                          : cb_policy_of_type(&cb_dmexclp_policy, "dmexclp");
        CB_TRY(cb_policy_prepare(policy, &context, error));
        result->reference = one->policies[0].policy.label;
    }
    return CB_OK;
}

/* Where policies are simulated, the queues take little of the time, and routes need the memory. */
static cb_status keep_draws(cb_study_result *result, cb_error *error) {
    if (result->case_count == 1 || result->request.simulates) {
        return CB_OK;
    }
    double highest = 0;
    for (size_t k = 0; k < result->request.rate_count; k++) {
        highest = cb_max(highest, result->request.rates[k]);
    }
    result->precomputed.tables.draws =
        cb_kept_draws_new(&result->pool, result->study->scenario->run, highest);
    return cb_pool_check(&result->pool, error);
}

static cb_status borrow_tables(cb_study_result *result, cb_error *error) {
    cb_method_tables *own = &result->precomputed.tables;
    cb_method_tables *shared = result->request.shared_tables;
    const cb_method_tables *same_calls = result->request.same_calls;
    if (shared) {
        CB_TRY(cb_methods_build(shared, result->precomputed.methods, error));
        memcpy(own->own, shared->own, sizeof own->own);
    }
    /* A variant's sites may depend on the standards, and so may its busy times. */
    if (same_calls && same_calls->fleet == own->fleet &&
        result->precomputed.methods == CB_ONLY(CB_BASES)) {
        own->same_calls = same_calls;
    }
    return CB_OK;
}

/* Policies come first, so that a fault in one shows before the long work. */
static cb_status prepare_cases(cb_study_result *result, cb_error *error) {
    const cb_study_request *request = &result->request;
    cb_precomputed *precomputed = &result->precomputed;
    result->policy_count = request->simulates ? cb_max_int(1, result->study->policy_count) : 0;
    int prepared = result->policy_count;
    precomputed->methods = request->variants;
    precomputed->on_road = request->simulates && !result->instant;
    for (cb_method_id method = 0; method < CB_METHOD_COUNT; method++) {
        if (cb_study_result_has(result, method)) {
            prepared = cb_max_int(prepared, cb_methods[method]->needs_reference);
            precomputed->on_road |= cb_methods[method]->needs_road_moves;
        }
    }
    for (size_t k = 0; k < all_cases(result); k++) {
        CB_TRY(prepare_policies(result, &result->cases[k], prepared, error));
    }
    precomputed->simulated = prepared > 0 ? result->study->scenario : NULL;
    CB_TRY(borrow_tables(result, error));
    return cb_precomputed_build(precomputed, error);
}

cb_case_plan cb_case_plan_of(cb_study_result *result) {
    return (cb_case_plan){
        .precomputed = &result->precomputed,
        .reference_bound = result->request.reference_bound,
        .run = result->study->scenario->run,
        .policy_count = result->policy_count,
        .away = isnan(result->study->away) ? 1 : result->study->away,
        .at_own_away = result->request.at_own_away,
        .instant = result->instant,
        .trace = result->request.traces ? &result->trace : NULL,
        .keeps = result->request.keeps_runs ? &result->pool : NULL,
        .stride = result->case_count,
        .warm_up = result->study->warm_up,
    };
}

cb_status cb_study_result_prepare(cb_study_result *result, const cb_study *study,
                                  cb_study_request request, const cb_options *options,
                                  cb_error *error) {
    *result = (cb_study_result){
        .study = study,
        .request = request,
        .precomputed.tables = {.scenario = study->scenario, .options = options},
    };
    if (request.variants != 0 || request.all_variants) {
        CB_TRY(cb_study_refuse_warm_up(study, error));
    }
    CB_TRY(list_cases(result, error));
    if (request.shared_tables) {
        result->precomputed.tables.fleet = request.shared_tables->fleet;
    }
    CB_TRY(choose_variants(result, error));
    CB_TRY(choose_moves(result, error));
    CB_TRY(keep_draws(result, error));
    return prepare_cases(result, error);
}

void cb_note_half_widths(const cb_study_result *result, cb_sized_run *sized) {
    for (size_t k = 0; k < all_cases(result); k++) {
        const cb_case *one = &result->cases[k];
        const cb_standard *standard = &result->study->scenario->standards[one->standard];
        for (cb_method_id method = 0; method < CB_METHOD_COUNT; method++) {
            cb_note_half_width(sized, standard, one->variant[method]);
        }
        for (int policy = 0; policy < result->policy_count; policy++) {
            cb_note_half_width(sized, standard, one->policies[policy].outcome.late);
            cb_note_half_width(sized, standard, one->policies[policy].gap);
            cb_note_half_width(sized, standard, one->policies[policy].behind);
        }
    }
}

static cb_status evaluate_cases(cb_study_result *result, const cb_case_plan *plan,
                                cb_error *error) {
    /* The work for a case goes with its rate. */
    double work = 0;
    for (size_t k = 0; k < result->case_count; k++) {
        work += result->cases[k].rate;
    }
    cb_span span = {0, 0};
    for (size_t k = 0; k < result->case_count; k++) {
        span = (cb_span){span.to, cb_min(1, span.to + result->cases[k].rate / work)};
        CB_TRY(cb_case_evaluate(plan, &result->cases[k], span, error));
    }
    return CB_OK;
}

/* All cases have the same run, so that their differences stay free of most noise. */
static cb_status run_cases(void *context, cb_sized_run *sized, bool is_pilot, cb_error *error) {
    cb_study_result *result = context;
    cb_case_plan plan = cb_case_plan_of(result);
    plan.run = sized->run;
    plan.trace = is_pilot ? NULL : plan.trace;
    plan.breaks_down = result->request.breaks_down && !is_pilot;
    result->trace.count = 0;
    CB_TRY(evaluate_cases(result, &plan, error));
    cb_note_half_widths(result, sized);
    return CB_OK;
}

cb_status cb_study_result_make(cb_study_result *result, const cb_study *study,
                               cb_study_request request, const cb_options *options,
                               cb_error *error) {
    CB_TRY(cb_study_result_prepare(result, study, request, options, error));
    double highest_rate = 0;
    for (size_t k = 0; k < result->case_count; k++) {
        highest_rate = cb_max(highest_rate, result->cases[k].rate);
    }
    return cb_run_to_precision(study->scenario, highest_rate, run_cases, result, &result->sized,
                               error);
}

void cb_study_result_release(cb_study_result *result) {
    cb_precomputed_release(&result->precomputed);
    cb_pool_release(&result->trace.pool);
    cb_pool_release(&result->pool);
}
