#include "study/bids/what_ifs.h"

#include <math.h>

#include "scenario/what_if.h"

enum {
    MOST_DOUBLINGS = 4,
    HALVINGS = 4,
    HALVINGS_FOR_DRIVES = 6 /* coverage changes in steps, which a straight line follows badly */
};

/* The bound rises with each. */
typedef enum {
    CALLS,
    HANDOVER,
    DRIVES
} varied_input;

static cb_status test_larger(cb_roster_case one, int added, bool *passes, cb_error *error) {
    cb_roster larger = cb_roster_plus(one.pool, one.roster, added, one.check->study->relief);
    CB_TRY(cb_pool_check(one.pool, error));
    one.roster = &larger;
    one.verdict_only = true;
    cb_bound_test test;
    CB_TRY(cb_test_bound(&one, one.check->method, &test, error));
    *passes = cb_test_verdict(&test) != CB_RULED_OUT;
    return CB_OK;
}

static cb_status escapes_with(void *context, int added, bool *passes, cb_error *error) {
    cb_pool scratch = {0};
    cb_roster_case one = *(const cb_roster_case *)context;
    one.pool = &scratch;
    cb_status status = test_larger(one, added, passes, error);
    cb_pool_release(&scratch);
    return status;
}

static cb_status excess_with_calls(const cb_roster_case *one, double factor, double *excess,
                                   cb_error *error) {
    cb_queue_case queues = cb_roster_queues(one, one->check->method);
    queues.calls_an_hour *= factor;
    queues.run = cb_rough_run(one->check);
    return cb_largest_excess(one->check, &queues, &one->check->weight_search, excess, error);
}

/* Builds only the tables that the scenario's own rule of dispatch uses. */
static cb_status excess_if_altered(const cb_roster_case *one, cb_alteration change,
                                   cb_weight_search *search, cb_pool *scratch, double *excess,
                                   cb_error *error) {
    const cb_roster_check *check = one->check;
    cb_table_source source = {
        .scenario = cb_scenario_altered(check->scenario, change, scratch),
        .fleet = one->roster->staffing.peak,
        .builder = cb_tables_solve,
    };
    CB_TRY(cb_pool_check(scratch, error));
    cb_queue_tables tables;
    CB_TRY(cb_queue_tables_build(&tables, scratch, &source, check->options, error));
    cb_queue_case queues =
        cb_queue_case_of(&tables, check->scenario->calls_an_hour, one->roster, check->options);
    queues.run = cb_rough_run(check);
    return cb_largest_excess(check, &queues, search, excess, error);
}

/* A factor, as a power of two, and the bound's excess there. */
typedef struct {
    double power;
    double excess;
} excess_sample;

static cb_status sample_excess(const cb_roster_case *one, varied_input input, excess_sample *at,
                               cb_error *error) {
    double factor = exp2(at->power);
    if (input == CALLS) {
        return excess_with_calls(one, factor, &at->excess, error);
    }
    cb_alteration change = input == HANDOVER ? (cb_alteration){.handover_factor = factor}
                                             : (cb_alteration){.drive_factor = factor};
    cb_pool scratch = {0};
    cb_weight_search search = {0};
    cb_status status = excess_if_altered(one, change, &search, &scratch, &at->excess, error);
    cb_pool_release(&search.pool);
    cb_pool_release(&scratch);
    return status;
}

/* Doubles or halves until the excess changes sign, narrows that down, and draws a straight line. */
static cb_status find_flip(const cb_roster_case *one, varied_input input, double unchanged,
                           double *flip, cb_error *error) {
    excess_sample near = {0, unchanged};
    bool over = near.excess > 0;
    excess_sample far = near;
    for (int doublings = 0; (far.excess > 0) == over; doublings++) {
        if (doublings == MOST_DOUBLINGS) {
            return CB_OK;
        }
        near = far;
        far.power += over ? -1 : 1;
        CB_TRY(sample_excess(one, input, &far, error));
    }
    int halvings = input == DRIVES ? HALVINGS_FOR_DRIVES : HALVINGS;
    for (int halving = 0; halving < halvings; halving++) {
        excess_sample middle = {(near.power + far.power) / 2, 0};
        CB_TRY(sample_excess(one, input, &middle, error));
        *((middle.excess > 0) == over ? &near : &far) = middle;
    }
    *flip = exp2(near.power + (far.power - near.power) * near.excess / (near.excess - far.excess));
    return CB_OK;
}

cb_status cb_ask_what_if(cb_roster_case one, const cb_bound_test *test, cb_what_ifs *answers,
                         cb_error *error) {
    const cb_roster_check *check = one.check;
    /* A bound that a policy beats is no guide to what would change the verdict. */
    bool is_asked = !cb_geography_rules_out(check, test) && !cb_was_beaten(test);
    bool speed_is_asked = !cb_was_beaten(test) && !check->study->strict;
    *answers = (cb_what_ifs){is_asked, 0, NAN, NAN, speed_is_asked, NAN};
    double unchanged = 0;
    CB_TRY(is_asked || speed_is_asked ? excess_with_calls(&one, 1, &unchanged, error) : CB_OK);
    double drives_flip = NAN;
    CB_TRY(speed_is_asked ? find_flip(&one, DRIVES, unchanged, &drives_flip, error) : CB_OK);
    answers->speed_flip = 1 / drives_flip;
    if (!is_asked) {
        return CB_OK;
    }
    if (cb_test_verdict(test) == CB_RULED_OUT) {
        int room = check->most_ambulances - one.roster->staffing.peak;
        CB_TRY(cb_least_passing(escapes_with, &one, 1, room, &answers->to_add, error));
    }
    CB_TRY(find_flip(&one, CALLS, unchanged, &answers->calls_flip, error));
    /* Each handover time or speed needs new tables, which take too long for the strict bound. */
    bool handover_counts = check->scenario->city.hospitals.count > 0 && !check->study->strict;
    return handover_counts ? find_flip(&one, HANDOVER, unchanged, &answers->handover_flip, error)
                           : CB_OK;
}
