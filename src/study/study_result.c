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

static cb_status refuse(cb_findings *findings, unsigned variants, const char *reason,
                        cb_error *error) {
    cb_question *question = &findings->question;
    for (cb_variant variant = 0; reason && variant < CB_VARIANT_COUNT; variant++) {
        if (variants & question->variants & CB_ONLY(variant)) {
            return CB_REJECT(error, CB_NOWHERE, "the variant %s cannot be computed: %s",
                             cb_variants[variant].name, reason);
        }
        if (question->all_variants && variants & ~findings->refused & CB_ONLY(variant)) {
            findings->refused |= CB_ONLY(variant);
            cb_notes_add(&findings->warnings, &findings->pool, "The variant %s is left out: %s.",
                         cb_variants[variant].name, reason);
        }
    }
    return CB_OK;
}

static cb_status choose_variants(cb_findings *findings, cb_error *error) {
    const cb_scenario *scenario = findings->study->scenario;
    cb_question *question = &findings->question;
    if (!cb_counts_late_calls(&scenario->penalty)) {
        unsigned others = CB_ALL_VARIANTS & ~(CB_ONLY(CB_BASES) | CB_ONLY(CB_PUBLISHED));
        CB_TRY(refuse(findings, others,
                      "it is defined for the share of late calls, and not for other penalties",
                      error));
    }
    if (!cb_calls_are_alike(scenario)) {
        CB_TRY(refuse(findings, HEURISTICS,
                      "it is defined for one law of response times, and so not for periods, "
                      "priorities, zones or several standards",
                      error));
    }
    if (question->variants & FROM_EVERYWHERE || question->all_variants) {
        CB_TRY(refuse(findings, FROM_EVERYWHERE, cb_sites_refusal(scenario), error));
    }
    if (findings->ground.fleet > CB_MOST_COUNTED_AMBULANCES) {
        char reason[64];
        snprintf(reason, sizeof reason, "it can take at most %d ambulances",
                 CB_MOST_COUNTED_AMBULANCES);
        CB_TRY(refuse(findings, CB_ONLY(CB_BASE_COUNT), reason, error));
    }
    if (question->all_variants) {
        question->variants = CB_ALL_VARIANTS & ~findings->refused;
    }
    return CB_OK;
}

static cb_status choose_moves(cb_findings *findings, cb_error *error) {
    const cb_travel *travel = &findings->study->scenario->travel;
    cb_moves moves = findings->study->moves;
    findings->instant = moves == CB_MOVES_INSTANT || !findings->study->scenario->knows_every_drive;
    if (moves == CB_MOVES_ROAD && findings->instant) {
        return CB_REJECT(error, ((cb_origin){travel->matrix.file, 0}),
                         "a matrix is not square; expected a time from "
                         "every place to every other "
                         "for road moves. Instant moves need none");
    }
    return CB_OK;
}

static size_t all_cases(const cb_findings *findings) {
    return findings->case_count * (size_t)findings->study->scenario->standard_count;
}

static cb_status list_cases(cb_findings *findings, cb_error *error) {
    const cb_scenario *scenario = findings->study->scenario;
    cb_question *question = &findings->question;
    if (question->rate_count == 0) {
        question->rates = &scenario->calls_an_hour;
        question->rate_count = 1;
    }
    bool own_roster = question->fleet_count == 0;
    if (own_roster) {
        question->fleets = &scenario->ambulances;
        question->fleet_count = 1;
    }
    if (question->rate_count > MOST_CASES / question->fleet_count) {
        return CB_REJECT(error, CB_NOWHERE, "%zu rates by %zu fleets; expected at most %d cases",
                         question->rate_count, question->fleet_count, MOST_CASES);
    }
    findings->case_count = question->rate_count * question->fleet_count;
    findings->cases = CB_NEW(&findings->pool, cb_case, all_cases(findings));
    CB_TRY(cb_pool_check(&findings->pool, error));
    for (size_t k = 0; k < all_cases(findings); k++) {
        cb_case *one = &findings->cases[k];
        one->rate = question->rates[k % findings->case_count / question->fleet_count];
        one->standard = (int)(k / findings->case_count);
        one->ambulances = question->fleets[k % question->fleet_count];
        CB_TRY(cb_check_fleet(one->ambulances, error));
        CB_TRY(cb_check_rate(&scenario->run, one->rate, error));
        one->roster =
            own_roster ? scenario->roster : cb_fixed_roster(&findings->pool, one->ambulances);
        findings->ground.fleet = cb_max_int(findings->ground.fleet, one->ambulances);
    }
    return cb_pool_check(&findings->pool, error);
}

cb_policy_context cb_case_context(cb_findings *findings, const cb_case *one) {
    return (cb_policy_context){
        .scenario = findings->study->scenario,
        .calls_an_hour = one->rate,
        .ambulances = one->ambulances,
        .mean_on_duty = one->roster.mean_on_duty,
        .options = findings->ground.options,
        .pool = &findings->pool,
        .warnings = &findings->warnings,
        .cover = cb_groundwork_cover,
        .host = &findings->ground,
    };
}

static cb_status prepare_policies(cb_findings *findings, cb_case *one, int count, cb_error *error) {
    const cb_study *study = findings->study;
    cb_policy_context context = cb_case_context(findings, one);
    one->policies = CB_NEW(&findings->pool, cb_policy_finding, count);
    CB_TRY(cb_pool_check(&findings->pool, error));
    for (int k = 0; k < count; k++) {
        cb_policy *policy = &one->policies[k].policy;
        *policy = study->policy_count > 0 ? study->policies[k]
                                          : cb_policy_of_type(&cb_dmexclp_policy, "dmexclp");
        CB_TRY(cb_policy_prepare(policy, &context, error));
        findings->reference = one->policies[0].policy.label;
    }
    return CB_OK;
}

/* Policies come first, so that a fault in one shows before the long work. */
static cb_status get_ready(cb_findings *findings, cb_error *error) {
    const cb_question *question = &findings->question;
    cb_groundwork *ground = &findings->ground;
    findings->policy_count = question->simulates ? cb_max_int(1, findings->study->policy_count) : 0;
    int prepared = cb_max_int(findings->policy_count, (question->variants & WITH_REFERENCE) != 0);
    for (size_t k = 0; k < all_cases(findings); k++) {
        CB_TRY(prepare_policies(findings, &findings->cases[k], prepared, error));
    }
    ground->variants = question->variants;
    ground->simulated = prepared > 0 ? ground->scenario : NULL;
    ground->on_road =
        (question->simulates && !findings->instant) || cb_findings_have(findings, CB_BASE_COUNT);
    return cb_groundwork_lay(ground, error);
}

cb_status cb_findings_prepare(cb_findings *findings, const cb_study *study, cb_question question,
                              const cb_options *options, cb_error *error) {
    *findings = (cb_findings){
        .study = study,
        .question = question,
        .ground = {.scenario = study->scenario, .options = options},
    };
    CB_TRY(list_cases(findings, error));
    CB_TRY(choose_variants(findings, error));
    CB_TRY(choose_moves(findings, error));
    return get_ready(findings, error);
}

cb_status cb_findings_make(cb_findings *findings, const cb_study *study, cb_question question,
                           const cb_options *options, cb_error *error) {
    CB_TRY(cb_findings_prepare(findings, study, question, options, error));
    /* The work for a case goes with its rate. */
    double work = 0;
    for (size_t k = 0; k < all_cases(findings); k++) {
        work += findings->cases[k].rate;
    }
    cb_span span = {0, 0};
    for (size_t k = 0; k < all_cases(findings); k++) {
        span = (cb_span){span.to, cb_min(1, span.to + findings->cases[k].rate / work)};
        CB_TRY(cb_case_evaluate(findings, &findings->cases[k], span, error));
    }
    return CB_OK;
}

void cb_findings_release(cb_findings *findings) {
    cb_groundwork_release(&findings->ground);
    cb_pool_release(&findings->trace.pool);
    cb_pool_release(&findings->pool);
}
