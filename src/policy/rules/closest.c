/* A freed ambulance goes to the nearest base that has room: a baseline of Schmid's. */
#include "policy/policy.h"

/* Crews that start nowhere are as near to every base, and so spread over the emptiest. */
static int closest_base(const cb_state *state, const int *count, int ambulance) {
    int best = CB_NO_BASE;
    double least = 0;
    for (int base = 0; base < state->scenario->city.bases.count; base++) {
        double drive = state->drive(state->world, ambulance, base);
        bool better =
            best == CB_NO_BASE || drive < least || (drive == least && count[base] < count[best]);
        if (better && count[base] < state->scenario->city.capacity[base]) {
            best = base;
            least = drive;
        }
    }
    return best;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)policy;
    int *count = cb_copy_counts(scratch, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        int base = closest_base(state, count, state->unplaced[k]);
        count[base]++;
        cb_send(orders, state->unplaced[k], base);
    }
    return true;
}

const cb_policy_type cb_closest_policy = {
    .name = "closest",
    .summary = "a freed ambulance goes to the nearest base with room",
    .needs_drives = true,
    .new_scratch = cb_new_counts,
    .decide = decide,
};
