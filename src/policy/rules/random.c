/* A freed ambulance goes to any base that has room, each as likely: a baseline of Schmid's. */
#include "policy/policy.h"

static int random_base(const cb_scenario *scenario, const int *count, double uniform) {
    int open = 0;
    for (int base = 0; base < scenario->city.bases.count; base++) {
        open += count[base] < scenario->city.capacity[base];
    }
    int base = -1;
    for (int left = (int)(uniform * open); left >= 0;
         left -= count[base] < scenario->city.capacity[base]) {
        base++;
    }
    return base;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)policy;
    int *count = cb_copy_counts(scratch, state);
    cb_stream stream;
    cb_state_stream(state, &stream);
    for (int k = 0; k < state->unplaced_count; k++) {
        int base = random_base(state->scenario, count, cb_stream_next(&stream));
        count[base]++;
        cb_send(orders, state->unplaced[k], base);
    }
    return true;
}

const cb_policy_type cb_random_policy = {
    .name = "random",
    .summary = "a freed ambulance goes to any base with room",
    .new_scratch = cb_new_counts,
    .decide = decide,
};
