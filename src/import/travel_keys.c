#include "import/travel_keys.h"

#include <strings.h>

#include "base/number.h"
#include "import/key_entries.h"

static bool has_own_times(const cb_imported *made) {
    return cb_is_given(made, CB_KEY_NODES) || cb_is_given(made, CB_KEY_TIMES);
}

static bool keeps_speed(const cb_imported *made) {
    return has_own_times(made) ||
           cb_is_given(made, cb_is_given(made, CB_KEY_OSM) ? CB_KEY_SPEED_FACTOR : CB_KEY_SPEED);
}

static const char *how_fitted(cb_imported *made) {
    bool by_origins = made->travel.outcome == CB_TRAVEL_BY_ORIGINS;
    return CB_PRINT(made, "Fitted to %d drives, %s.", made->travel.drives,
                    by_origins ? "from their origins" : "by simulation");
}

static void assume_speed(cb_imported *made) {
    if (cb_is_given(made, CB_KEY_OSM)) {
        cb_put_assumed(made, CB_KEY_SPEED_FACTOR, "1",
                       "sirens make no difference to the map's speeds.");
    } else {
        cb_put_assumed(made, CB_KEY_SPEED, CB_PRINT(made, "%g km/h", CB_ASSUMED_SPEED),
                       "give the mean speed with sirens by --speed, or a map by --osm.");
    }
}

static void settle_speed(cb_imported *made) {
    const cb_travel_fit *fit = &made->travel;
    bool on_map = cb_is_given(made, CB_KEY_OSM);
    const char *value = on_map ? CB_PRINT(made, "%.3g", fit->quickening)
                               : CB_PRINT(made, "%.3g km/h", CB_ASSUMED_SPEED * fit->quickening);
    cb_key key = on_map ? CB_KEY_SPEED_FACTOR : CB_KEY_SPEED;
    if (fit->recorded.from_dispatch) {
        cb_put_assumed(
            made, key, value,
            "no stamp shows when a crew set out, so the fitted drives include the turnout.");
    } else {
        cb_put_derived(made, key, value, how_fitted(made));
    }
    cb_put_derived(made, CB_KEY_MARGIN, CB_PRINT(made, "%.0f%%", 100 * fit->margin + 0.5),
                   "Drives may be so much shorter, as far as the stamps can tell.");
}

static void settle_routine_factor(cb_imported *made) {
    const cb_travel_fit *fit = &made->travel;
    const char *value = CB_PRINT(made, "%.3g", fit->routine_factor);
    if (made->choices.hospitals || cb_is_given(made, CB_KEY_HOSPITALS)) {
        cb_put_derived(made, CB_KEY_ROUTINE_FACTOR, value,
                       CB_PRINT(made, "Gives the mean of %ld drives to hospital.",
                                fit->recorded.hospital_legs));
    } else {
        cb_put_assumed(
            made, CB_KEY_ROUTINE_FACTOR, value,
            "it gives the recorded mean drive to hospital, but only with the assumed hospitals.");
    }
}

static void settle_variation(cb_imported *made) {
    const cb_travel_fit *fit = &made->travel;
    if (cb_travel_is_fitted(fit) && fit->drives >= CB_LEAST_DRIVES_FOR_VARIATION) {
        cb_put_derived(made, CB_KEY_VARIATION, CB_PRINT(made, "%.3g%%", 100 * fit->variation),
                       how_fitted(made));
    } else if (cb_travel_is_fitted(fit) || fit->outcome == CB_TRAVEL_TOO_FEW_DRIVES) {
        cb_put_assumed(made, CB_KEY_VARIATION, "0%", "too few drives show how much they vary.");
    }
}

void cb_settle_travel(cb_imported *made) {
    bool fitted = cb_travel_is_fitted(&made->travel);
    bool on_roads = cb_is_given(made, CB_KEY_OSM) || cb_is_given(made, CB_KEY_NODES);
    cb_put_derived(made, CB_KEY_MODEL, on_roads ? "roads" : "straight", NULL);
    bool fits_speed = fitted && !keeps_speed(made);
    if (fits_speed) {
        settle_speed(made);
    } else if (!keeps_speed(made)) {
        assume_speed(made);
    }
    if (!on_roads && fits_speed) {
        cb_put_derived(made, CB_KEY_DETOUR, "1.2", "The speed was fitted with this detour.");
    } else if (!on_roads) {
        cb_put_assumed(made, CB_KEY_DETOUR, "1.2",
                       "a route is so many times as long as its straight line.");
    }
    settle_variation(made);
    if (fitted && made->travel.routine_factor > 0) {
        settle_routine_factor(made);
    }
}

void cb_settle_travel_factors(cb_imported *made) {
    const cb_travel_fit *fit = &made->travel;
    for (int k = 0; k < CB_MOST_LABELS && cb_travel_is_fitted(fit); k++) {
        if (!made->priority_name[k]) {
            continue;
        }
        const char *key = CB_PRINT(made, "priority.%s.travel_factor", made->priority_name[k]);
        cb_entry fitted = {key, CB_PRINT(made, "%.3g", fit->factor[k]), CB_DERIVED, NULL};
        cb_entry assumed = {key, "1", CB_ASSUMED, "too few of its drives have stamps."};
        cb_draft_put(&made->draft, fit->factor[k] > 0 ? fitted : assumed);
    }
}

static bool is_assumed(const cb_draft *draft, cb_key key) {
    for (size_t k = 0; k < draft->count; k++) {
        if (strcasecmp(draft->entries[k].key, cb_keys[key].name) == 0) {
            return draft->entries[k].standing == CB_ASSUMED;
        }
    }
    return false;
}

static double given_factor(const cb_imported *made, const char *priority) {
    const cb_sections *sections = &made->choices.given->named[CB_PRIORITY_SECTION];
    double factor = 0;
    for (int k = 0; priority && k < sections->count; k++) {
        const cb_setting *setting = &sections->section[k]->value[CB_KEY_PRIORITY_FACTOR];
        if (setting->given && strcasecmp(sections->section[k]->name, priority) == 0) {
            cb_key_parse(CB_KEY_PRIORITY_FACTOR, setting->text, &factor);
        }
    }
    return factor;
}

cb_travel_premises cb_travel_premises_of(const cb_imported *made) {
    const cb_draft *draft = &made->draft;
    cb_travel_premises premises = {
        .keeps_speed = keeps_speed(made),
        .knows_places = !cb_is_given(made, CB_KEY_DEMAND) && !is_assumed(draft, CB_KEY_BASES),
        .knows_fleet = !is_assumed(draft, CB_KEY_AMBULANCES),
        .knows_hospitals = !is_assumed(draft, CB_KEY_HOSPITALS),
    };
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        premises.given_factor[k] = given_factor(made, made->priority_name[k]);
    }
    return premises;
}
