/* A policy of one's own that chooses whom to dispatch, and has a parameter to tune. It spares the
 * last ambulance of a base if one from a fuller base is at most `slack` minutes slower.
 *
 *     tuned_policy [SCENARIO [FILE]]
 *
 * prints the tuned slack, and saves it in FILE if there is one. */
#include <stdlib.h>
#include <unistd.h>

#include <coverbound/coverbound.h>

/* The parameters, in the order in which they are added. */
enum {
    SLACK
};

/* The ambulances are dealt out in pairs over the bases, which are taken to have room. */
static int go_home(void *context, const cb_state *state, cb_orders *orders) {
    (void)context;
    int bases = cb_scenario_bases(cb_state_scenario(state));
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        if (cb_state_status(state, ambulance) == CB_CREW_NEEDS_BASE) {
            cb_send(orders, ambulance, ambulance / 2 % bases);
        }
    }
    return 0;
}

static double cost_of(const cb_state *state, int ambulance, int point) {
    int is_last = cb_state_assigned(state, cb_state_destination(state, ambulance)) == 1;
    return cb_state_response(state, ambulance, point) + is_last * cb_state_parameter(state, SLACK);
}

static int dispatch(void *context, const cb_state *state, int point, int *chosen) {
    (void)context;
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        if (cb_state_is_free(state, ambulance) &&
            cost_of(state, ambulance, point) < cost_of(state, *chosen, point)) {
            *chosen = ambulance;
        }
    }
    return 0;
}

static int tune(const char *scenario_path, const char *policy_path) {
    /* A short run, to show how it works. Leave these and the budget out for a real one. */
    const char *settings[] = {"run.replications=20", NULL};
    cb_error *error = cb_error_new();
    cb_scenario *scenario = NULL;
    cb_study *study = NULL;
    cb_report *report = NULL;

    int done = cb_scenario_load(scenario_path, settings, NULL, &scenario, error) == CB_OK &&
               cb_study_new(scenario, &study, error) == CB_OK &&
               cb_study_add_function(study, "sparing", go_home, NULL, error) == CB_OK &&
               cb_study_set_dispatch(study, "sparing", dispatch, error) == CB_OK &&
               cb_study_add_parameter(study, "sparing", "slack", 5, 0, 10, error) == CB_OK &&
               cb_study_set_budget(study, "20", error) == CB_OK &&
               cb_study_tune(study, policy_path, NULL, &report, error) == CB_OK;
    if (done) {
        printf("slack %g\n", cb_report_number(report, "parameters.slack"));
        printf("tuned %f\n", cb_report_number(report, "policies.0.policy.late"));
        printf("start %f\n", cb_report_number(report, "policies.1.policy.late"));
    } else {
        fprintf(stderr, "%s\n", cb_error_message(error, 0));
    }

    cb_report_free(report);
    cb_study_free(study);
    cb_scenario_free(scenario);
    cb_error_free(error);
    return !done;
}

int main(int count, char **words) {
    if (count > 2) {
        return tune(words[1], words[2]);
    }
    char scratch[] = "/tmp/sparing-XXXXXX";
    int file = mkstemp(scratch);
    if (file < 0) {
        perror(scratch);
        return 1;
    }
    close(file);
    int failed = tune(count > 1 ? words[1] : "data/example/scenario.ini", scratch);
    remove(scratch);
    return failed;
}
