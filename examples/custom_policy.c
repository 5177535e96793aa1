/* A policy of one's own: a freed ambulance goes to the nearest of the emptiest bases.
 *
 *     custom_policy data/town/scenario.ini
 *
 * prints how far that is from the bound, beside dmexclp. docs/api.md says how to compile it. */
#include <coverbound/coverbound.h>

static int is_better(const cb_state *state, int ambulance, int base, int rival) {
    int crowd = cb_state_assigned(state, base) - cb_state_assigned(state, rival);
    if (crowd != 0) {
        return crowd < 0;
    }
    return cb_state_drive(state, ambulance, base) < cb_state_drive(state, ambulance, rival);
}

static int choose_base(const cb_state *state, int ambulance) {
    int best = -1;
    for (int base = 0; base < cb_scenario_bases(cb_state_scenario(state)); base++) {
        int has_room = cb_state_assigned(state, base) < cb_state_capacity(state, base);
        if (has_room && (best < 0 || is_better(state, ambulance, base, best))) {
            best = base;
        }
    }
    return best;
}

/* At the start nobody has a base, and the state does not show orders until they are all given. */
static void deal_out(const cb_state *state, cb_orders *orders) {
    int ambulance = 0;
    for (int round = 0; cb_state_is_free(state, ambulance); round++) {
        for (int base = 0; base < cb_scenario_bases(cb_state_scenario(state)); base++) {
            if (round < cb_state_capacity(state, base) && cb_state_is_free(state, ambulance)) {
                cb_send(orders, ambulance++, base);
            }
        }
    }
}

static int decide(void *context, const cb_state *state, cb_orders *orders) {
    (void)context;
    if (cb_state_time(state) == 0) {
        deal_out(state, orders);
        return 0;
    }
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        if (cb_state_is_free(state, ambulance) && cb_state_destination(state, ambulance) < 0) {
            cb_send(orders, ambulance, choose_base(state, ambulance));
        }
    }
    return 0;
}

int main(int count, char **words) {
    cb_error *error = cb_error_new();
    cb_scenario *scenario = NULL;
    cb_study *study = NULL;
    cb_report *report = NULL;

    int done = count == 2 && cb_scenario_load(words[1], NULL, NULL, &scenario, error) == CB_OK &&
               cb_study_new(scenario, &study, error) == CB_OK &&
               cb_study_add_function(study, "emptiest", decide, NULL, error) == CB_OK &&
               cb_study_add_policy(study, "dmexclp", error) == CB_OK &&
               cb_study_gap(study, NULL, &report, error) == CB_OK;
    if (done) {
        printf("emptiest %f\n", cb_report_number(report, "policies.0.gap.late"));
        printf("dmexclp %f\n", cb_report_number(report, "policies.1.gap.late"));
    } else {
        fprintf(stderr, "%s\n", count == 2 ? cb_error_message(error, 0) : "expected a scenario");
    }

    cb_report_free(report);
    cb_study_free(study);
    cb_scenario_free(scenario);
    cb_error_free(error);
    return !done;
}
