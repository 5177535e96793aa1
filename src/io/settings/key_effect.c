#include "io/settings/key_effect.h"

cb_key_effect cb_effect_of_key(cb_key key) {
    switch (key) {
    case CB_KEY_RATE:
    case CB_KEY_AMBULANCES:
    case CB_KEY_REPLICATIONS:
    case CB_KEY_SEED:
        return CB_CHANGES_RUN;
    case CB_KEY_THRESHOLD:
    case CB_KEY_WITHIN:
    case CB_KEY_TARGET:
        return CB_CHANGES_SCORES;
    case CB_KEY_TURNOUT:
    case CB_KEY_VARIATION:
    case CB_KEY_MARGIN:
    case CB_KEY_PROFILE:
    case CB_KEY_DISPATCH_DELAY:
    case CB_KEY_DISPATCH:
    case CB_KEY_CANCELLED:
    case CB_KEY_PENALTY:
    case CB_KEY_SCENE:
    case CB_KEY_HANDOVER:
    case CB_KEY_CANCELLED_AFTER:
    case CB_KEY_SHIFTS:
    case CB_KEY_LEVELS:
    case CB_KEY_STATUSES:
    case CB_KEY_STEP:
    case CB_KEY_TOLERANCE:
    case CB_KEY_HORIZON:
    case CB_KEY_PRIORITY_FACTOR:
    case CB_KEY_RANK:
    case CB_KEY_RESERVE:
    case CB_KEY_PRIORITY_DELAY:
    case CB_KEY_PRIORITY_SCENE:
    case CB_KEY_PERIOD_HOURS:
    case CB_KEY_PERIOD_FACTOR:
    case CB_KEY_PERIOD_SCENE:
    case CB_KEY_PERIOD_HANDOVER:
    case CB_KEY_MEAN:
    case CB_KEY_CLOCK:
        return CB_CHANGES_CALLS;
    default:
        return CB_CHANGES_CITY;
    }
}

static bool is_in_layer(const cb_setting *setting, int layer) {
    return setting->given && setting->layer == layer;
}

cb_key cb_key_of_layer(const cb_settings *settings, int layer) {
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        bool found = is_in_layer(&settings->value[key], layer);
        for (cb_section_kind kind = 0; kind < CB_SECTION_KINDS; kind++) {
            for (int k = 0; k < settings->named[kind].count; k++) {
                found |= is_in_layer(&settings->named[kind].section[k]->value[key], layer);
            }
        }
        if (found) {
            return key;
        }
    }
    return CB_KEY_COUNT;
}
