#include "study/study_result.h"

#include <stdio.h>

#include "base/number.h"

enum {
    MOST_CASES = 100000
};

static const unsigned FROM_EVERYWHERE = CB_ONLY(CB_ANYWHERE) | CB_ONLY(CB_BASE_COUNT);
static const unsigned WITH_REFERENCE = CB_ONLY(CB_BASE_COUNT) | CB_ONLY(CB_DECOMPOSITION);
static const unsigned HEURISTICS =
    CB_ONLY(CB_STYLIZED) | CB_ONLY(CB_BASE_COUNT) | CB_ONLY(CB_DECOMPOSITION);

static cb_status refuse(cb_study_result *result, unsigned variants, const char *reason,
                        cb_error *error) {
    cb_study_request *request = &result->request;
    for (cb_variant variant = 0; reason && variant < CB_VARIANT_COUNT; variant++) {
        if (variants & request->variants & CB_ONLY(variant)) {
            return CB_REJECT(error, CB_NOWHERE, "the variant %s cannot be computed: %s",
                             cb_variants[variant].name, reason);
        }
        if (request->all_variants && variants & ~result->refused & CB_ONLY(variant)) {
            result->refused |= CB_ONLY(variant);
            cb_notes_add(&result->warnings, &result->pool, "The variant %s is left out: %s.",
                         cb_variants[variant].name, reason);
        }
    }
    return CB_OK;
}

static cb_status choose_variants(cb_study_result *result, cb_error *error) {
    const cb_scenario *scenario = result->study->scenario;
    cb_study_request *request = &result->request;
    if (!cb_counts_late_calls(&scenario->penalty)) {
        unsigned others = CB_ALL_VARIANTS & ~(CB_ONLY(CB_BASES) | CB_ONLY(CB_PUBLISHED));
        CB_TRY(refuse(result, others,
                      "it is defined for the share of late calls, and not for other penalties",
                      error));
    }
    if (!cb_calls_are_alike(scenario)) {
        CB_TRY(refuse(result, HEURISTICS,
                      "it is defined for one law of response times, and so not for periods, "
                      "priorities, zones or several standards",
                      error));
    }
    if (request->variants & FROM_EVERYWHERE || request->all_variants) {
        CB_TRY(refuse(result, FROM_EVERYWHERE, cb_candidate_sites_refusal(scenario), error));
    }
    if (result->precomputed.fleet > CB_MOST_COUNTED_AMBULANCES) {
        char reason[64];
        snprintf(reason, sizeof reason, "it can take at most %d ambulances",
                 CB_MOST_COUNTED_AMBULANCES);
        CB_TRY(refuse(result, CB_ONLY(CB_BASE_COUNT), reason, error));
    }
    if (request->all_variants) {
        request->variants = CB_ALL_VARIANTS & ~result->refused;
    }
    return CB_OK;
}

static cb_status choose_moves(cb_study_result *result, cb_error *error) {
    const cb_travel *travel = &result->study->scenario->travel;
    cb_moves moves = result->study->moves;
    result->instant = moves == CB_MOVES_INSTANT || !result->study->scenario->knows_every_drive;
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
        request->fleets = &scenario->ambulances;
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
        result->precomputed.fleet = cb_max_int(result->precomputed.fleet, one->ambulances);
    }
    return cb_pool_check(&result->pool, error);
}

cb_policy_context cb_case_context(cb_study_result *result, const cb_case *one) {
    return (cb_policy_context){
        .scenario = result->study->scenario,
        .calls_an_hour = one->rate,
        .ambulances = one->ambulances,
        .mean_on_duty = one->roster.mean_on_duty,
        .options = result->precomputed.options,
        .pool = &result->pool,
        .warnings = &result->warnings,
        .cover = cb_precomputed_cover,
        .host = &result->precomputed,
    };
}

static cb_status prepare_policies(cb_study_result *result, cb_case *one, int count,
                                  cb_error *error) {
    const cb_study *study = result->study;
    cb_policy_context context = cb_case_context(result, one);
    one->policies = CB_NEW(&result->pool, cb_policy_result, count);
    CB_TRY(cb_pool_check(&result->pool, error));
    for (int k = 0; k < count; k++) {
        cb_policy *policy = &one->policies[k].policy;
        *policy = study->policy_count > 0 ? study->policies[k]
                                          : cb_policy_of_type(&cb_dmexclp_policy, "dmexclp");
        CB_TRY(cb_policy_prepare(policy, &context, error));
        result->reference = one->policies[0].policy.label;
    }
    return CB_OK;
}

/* Policies come first, so that a fault in one shows before the long work. */
static cb_status get_ready(cb_study_result *result, cb_error *error) {
    const cb_study_request *request = &result->request;
    cb_precomputed *precomputed = &result->precomputed;
    result->policy_count = request->simulates ? cb_max_int(1, result->study->policy_count) : 0;
    int prepared = cb_max_int(result->policy_count, (request->variants & WITH_REFERENCE) != 0);
    for (size_t k = 0; k < all_cases(result); k++) {
        CB_TRY(prepare_policies(result, &result->cases[k], prepared, error));
    }
    precomputed->variants = request->variants;
    precomputed->simulated = prepared > 0 ? precomputed->scenario : NULL;
    precomputed->on_road =
        (request->simulates && !result->instant) || cb_study_result_has(result, CB_BASE_COUNT);
    return cb_precomputed_build(precomputed, error);
}

cb_status cb_study_result_prepare(cb_study_result *result, const cb_study *study,
                                  cb_study_request request, const cb_options *options,
                                  cb_error *error) {
    *result = (cb_study_result){
        .study = study,
        .request = request,
        .precomputed = {.scenario = study->scenario, .options = options},
    };
    CB_TRY(list_cases(result, error));
    CB_TRY(choose_variants(result, error));
    CB_TRY(choose_moves(result, error));
    return get_ready(result, error);
}

cb_status cb_study_result_make(cb_study_result *result, const cb_study *study,
                               cb_study_request request, const cb_options *options,
                               cb_error *error) {
    CB_TRY(cb_study_result_prepare(result, study, request, options, error));
    /* The work for a case goes with its rate. */
    double work = 0;
    for (size_t k = 0; k < all_cases(result); k++) {
        work += result->cases[k].rate;
    }
    cb_span span = {0, 0};
    for (size_t k = 0; k < all_cases(result); k++) {
        span = (cb_span){span.to, cb_min(1, span.to + result->cases[k].rate / work)};
        CB_TRY(cb_case_evaluate(result, &result->cases[k], span, error));
    }
    return CB_OK;
}

void cb_study_result_release(cb_study_result *result) {
    cb_precomputed_release(&result->precomputed);
    cb_pool_release(&result->trace.pool);
    cb_pool_release(&result->pool);
}
