#include "report/shared/joint_wording.h"

#include "report/shared/figure_style.h"

json_t *cb_joint_json(cb_report *report, const cb_scenario *scenario, const cb_joint_result *joint,
                      const char *kind) {
    if (!joint->tested) {
        return json_null();
    }
    json_t *object = json_pack("{s:f, s:[f, f], s:s}", "excess", joint->excess.value, "ci95",
                               joint->excess.low, joint->excess.high, "kind", kind);
    json_t *weights = cb_put(report, object, "weights", json_array());
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        cb_push(report, weights, json_real(joint->weights[standard]));
    }
    return object;
}

const char *cb_conditions_phrase(cb_report *report, bool from_bases, cb_dispatch_rule rule,
                                 const cb_roster *roster) {
    static const char *const RULES[CB_DISPATCH_RULES] = {
        [CB_FIFO] = "first come first served",
        [CB_BY_PRIORITY] = "by rank, holding no calls back",
        [CB_HOLDING] = "by rank, even holding calls back",
    };
    bool same_crews = roster && roster->staffing.change_count == 0;
    return cb_phrase(report, "%s, %s%s", from_bases ? "from bases" : "from anywhere", RULES[rule],
                     same_crews ? ", with no changes of crew" : "");
}

static int count_weighted(const cb_scenario *scenario, const cb_joint_result *joint) {
    int count = 0;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        count += joint->weights[standard] > 0;
    }
    return count;
}

const char *cb_conflict_phrase(cb_report *report, const cb_scenario *scenario,
                               const cb_joint_result *joint) {
    const char *names = "";
    int left = count_weighted(scenario, joint);
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        if (joint->weights[standard] > 0) {
            left--;
            const char *last_joint = left == 1 ? " and " : "";
            names = cb_phrase(report, "%s'%s'%s", names, scenario->standards[standard].name,
                              left > 1 ? ", " : last_joint);
        }
    }
    return names;
}

/* Rounded down, with the decimals that it takes to show something. */
static const char *hundredths(cb_report *report, double share) {
    int decimals = 1;
    while (decimals < 6 && cb_percent_floor(share, decimals) <= 0) {
        decimals++;
    }
    return cb_phrase(report, "%.*f", decimals, cb_percent_floor(share, decimals));
}

/* A mean is missed by a share of its limit, and a share by percentage points. */
static const char *miss_phrase(cb_report *report, const cb_scenario *scenario,
                               const cb_joint_result *joint, double excess) {
    int means = 0;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        means += joint->weights[standard] > 0 && scenario->standards[standard].on_mean;
    }
    const char *number = hundredths(report, excess);
    if (means == count_weighted(scenario, joint)) {
        return cb_phrase(report, "%s%% of its limit", number);
    }
    return means == 0
               ? cb_phrase(report, "%s points", number)
               : cb_phrase(report, "%s points (for a mean, %s%% of its limit)", number, number);
}

const char *cb_joint_sentence(cb_report *report, const cb_scenario *scenario,
                              const cb_joint_result *joint, double lower_limit,
                              const char *conditions) {
    if (!joint->tested || !(lower_limit > 0)) {
        return "The test of all the standards at once does not rule them out. That does not show "
               "that they can be met.";
    }
    const char *names = cb_conflict_phrase(report, scenario, joint);
    const char *points = miss_phrase(report, scenario, joint, lower_limit);
    if (count_weighted(scenario, joint) == 1) {
        return cb_phrase(report, "No plan meets %s, even alone (%s): it is missed by %s or more.",
                         names, conditions, points);
    }
    return cb_phrase(report,
                     "No plan meets %s together (%s): at least one is missed by %s or more.", names,
                     conditions, points);
}
