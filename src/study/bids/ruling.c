#include "study/bids/ruling.h"

#include <math.h>

/* What a bound says of every policy: a weighted sum of the excesses over the allowances is at
 * least so much. */
typedef struct {
    int standard;          /* which has all the weight, unless there are weights */
    const double *weights; /* of each standard, or NULL */
    double excess;
    double low;
} claim;

typedef struct {
    double value;
    double margin; /* of its 95% interval, were the standards independent */
    double error;  /* its standard error, likewise */
} policy_excess;

static policy_excess excess_under(const cb_roster_check *check, const claim *bound,
                                  const cb_simulation_result *outcomes) {
    policy_excess excess = {0};
    for (int k = 0; k < check->scenario->standard_count; k++) {
        double weight = bound->weights ? bound->weights[k] : k == bound->standard;
        cb_estimate late = outcomes[k].late;
        double scale = weight / cb_unit_of(check, k);
        excess.value += weight * cb_excess(check, k, late.value);
        excess.margin = hypot(excess.margin, scale * (late.high - late.value));
        excess.error = hypot(excess.error, scale * late.standard_error);
    }
    return excess;
}

/* A policy that ties with the bound is below it half the time. So it must be below beyond noise,
 * unless it may also be within the allowances. */
static bool beats(const cb_roster_check *check, const cb_candidate *candidate, const claim *bound) {
    policy_excess excess = excess_under(check, bound, candidate->fresh);
    bool may_meet = excess.value - excess.margin <= 0;
    return excess.value + excess.margin < bound->excess - 1e-9 ||
           (may_meet && excess.value < bound->low);
}

/* The candidate whose pilot did best against a claim, if that gives it a chance; or NULL. */
static cb_candidate *likeliest_to_beat(const cb_policy_search *search, const claim *bound) {
    cb_candidate *likeliest = search->candidates;
    policy_excess least = {.value = INFINITY};
    for (int k = 0; k < search->count; k++) {
        const cb_simulation_result *pilot = search->candidates[k].pilot;
        policy_excess own = pilot ? excess_under(search->one.check, bound, pilot) : least;
        if (own.value < least.value) {
            least = own;
            likeliest = &search->candidates[k];
        }
    }
    return least.value - least.margin / 2 < bound->excess ? likeliest : NULL;
}

/* A short run that is below the bound, but not yet beyond noise, is made longer. */
static cb_status try_to_beat(const cb_policy_search *search, cb_candidate *candidate,
                             const claim *bound, cb_error *error) {
    const cb_roster_check *check = search->one.check;
    CB_TRY(cb_confirm_candidate(search, candidate, error));
    policy_excess excess = excess_under(check, bound, candidate->fresh);
    bool is_open = excess.value + excess.error < bound->excess && !beats(check, candidate, bound);
    return is_open ? cb_confirm_at_any_cost(search, candidate, error) : CB_OK;
}

static cb_status challenge(const cb_policy_search *search, claim bound, cb_verdict *verdict,
                           bool *beaten, cb_error *error) {
    if (*verdict != CB_RULED_OUT) {
        return CB_OK;
    }
    cb_candidate *likeliest = likeliest_to_beat(search, &bound);
    CB_TRY(likeliest ? try_to_beat(search, likeliest, &bound, error) : CB_OK);
    for (int k = 0; k < search->count; k++) {
        const cb_candidate *candidate = &search->candidates[k];
        *beaten |= candidate->fresh && beats(search->one.check, candidate, &bound);
    }
    *verdict = *beaten ? CB_NOT_RULED_OUT : *verdict;
    return CB_OK;
}

bool cb_can_be_beaten(const cb_roster_case *one) {
    const cb_roster_check *check = one->check;
    return check->method == CB_BASES && !check->instant &&
           one->roster->staffing.peak <= cb_total_capacity(&check->scenario->city);
}

cb_status cb_try_to_refute(cb_policy_search *search, cb_bound_test *test, cb_error *error) {
    if (cb_test_verdict(test) != CB_RULED_OUT || !cb_can_be_beaten(&search->one)) {
        return CB_OK;
    }
    CB_TRY(cb_compare_policies(search, error));
    for (int k = 0; k < test->count; k++) {
        cb_standard_test *one = &test->standards[k];
        const cb_roster_check *check = search->one.check;
        claim bound = {k, NULL, cb_excess(check, k, one->queue.bases.value),
                       cb_excess(check, k, one->low)};
        CB_TRY(challenge(search, bound, &one->verdict, &one->beaten, error));
    }
    cb_joint_verdict *joint = test->joint;
    if (!joint) {
        return CB_OK;
    }
    claim bound = {0, joint->found.weights, joint->found.excess.value, joint->low};
    return challenge(search, bound, &joint->verdict, &joint->beaten, error);
}

bool cb_was_beaten(const cb_bound_test *test) {
    bool beaten = test->joint && test->joint->beaten;
    for (int k = 0; k < test->count; k++) {
        beaten |= test->standards[k].beaten;
    }
    return beaten;
}

/* The strict bound is the lower, and is tried only after the other. So it adds no risk. */
cb_status cb_add_strict_test(const cb_roster_case *one, cb_ruling *ruling, cb_error *error) {
    bool was_above =
        cb_test_verdict(&ruling->first) == CB_RULED_OUT || cb_was_beaten(&ruling->first);
    if (ruling->strict.count > 0 || !was_above || !cb_has_strict_bound(one->check) ||
        one->rule != one->check->scenario->dispatch) {
        return CB_OK;
    }
    CB_TRY(cb_prepare_strict(one->check, CB_ANYWHERE, one->roster->staffing.peak, error));
    return cb_test_bound(one, CB_ANYWHERE, &ruling->strict, error);
}

cb_status cb_rule_on(cb_policy_search *search, cb_ruling *ruling, cb_error *error) {
    const cb_roster_case *one = &search->one;
    *ruling = (cb_ruling){0};
    CB_TRY(cb_test_bound(one, one->check->method, &ruling->first, error));
    if (one->check->method == CB_ANYWHERE) {
        ruling->strict = ruling->first;
        return CB_OK;
    }
    CB_TRY(cb_try_to_refute(search, &ruling->first, error));
    CB_TRY(cb_was_beaten(&ruling->first) ? cb_search_policies(search, error) : CB_OK);
    bool is_settled = cb_test_verdict(&ruling->first) == CB_RULED_OUT ||
                      (search->best && cb_meets_standards(one->check, search->best));
    return is_settled ? CB_OK : cb_add_strict_test(one, ruling, error);
}

bool cb_ruled_out_anywhere(const cb_ruling *ruling) {
    return cb_test_verdict(&ruling->strict) == CB_RULED_OUT;
}

cb_verdict cb_ruling_verdict(const cb_ruling *ruling) {
    return cb_ruled_out_anywhere(ruling) ? CB_RULED_OUT : cb_test_verdict(&ruling->first);
}
