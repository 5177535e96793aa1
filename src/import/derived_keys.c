#include "import/derived_keys.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "import/duration_keys.h"
#include "import/key_entries.h"
#include "import/travel_keys.h"
#include "import/zones_file.h"

static void settle_calls(cb_imported *made) {
    const cb_arrival_profile *arrivals = &made->arrivals;
    cb_put_derived(
        made, CB_KEY_RATE, CB_PRINT(made, "%.6g/h", arrivals->rate),
        CB_PRINT(made, "%ld calls in %.0f hours.", made->durations.all.calls, arrivals->hours));
    (arrivals->whole_week ? cb_put_derived : cb_put_assumed)(
        made, CB_KEY_PROFILE, "profile.csv",
        arrivals->whole_week ? NULL
                             : "the hours of the week that the export lacks are like the others.");
    cb_put_assumed(made, CB_KEY_THRESHOLD, CB_PRINT(made, "%g min", CB_ASSUMED_THRESHOLD),
                   "give your own limit by --threshold.");
}

/* Returns the most that were on duty. */
static int settle_vehicles_on_duty(cb_imported *made) {
    int fewest = made->duty.most[0];
    int most = fewest;
    for (int hour = 1; hour < CB_HOURS_A_WEEK; hour++) {
        fewest = cb_min_int(fewest, made->duty.most[hour]);
        most = cb_max_int(most, made->duty.most[hour]);
    }
    made->has_roster = fewest < most;
    if (made->has_roster) {
        cb_put_derived(made, CB_KEY_SHIFTS, "on-duty.csv",
                       "The most vehicles on duty in each hour of the week, erring upward.");
    } else {
        cb_put_derived(made, CB_KEY_AMBULANCES, CB_PRINT(made, "%d", most),
                       "The vehicles on duty, erring upward.");
    }
    return most;
}

static int settle_fleet(cb_imported *made, double busy) {
    if (made->duty.known && made->bases.ambulances == 0 && !cb_is_given(made, CB_KEY_AMBULANCES) &&
        !cb_is_given(made, CB_KEY_SHIFTS)) {
        return settle_vehicles_on_duty(made);
    }
    double load = made->arrivals.rate * busy / 60;
    int fleet = made->bases.ambulances > 0
                    ? made->bases.ambulances
                    : (int)cb_min(ceil(1.4 * load + 2 * sqrt(load)), CB_MOST_AMBULANCES);
    if (made->bases.ambulances > 0 && !cb_is_given(made, CB_KEY_SHIFTS)) {
        cb_put_derived(made, CB_KEY_AMBULANCES, CB_PRINT(made, "%d", fleet),
                       "The sum of the bases' ambulances.");
    } else if (!cb_is_given(made, CB_KEY_SHIFTS)) {
        cb_put_assumed(made, CB_KEY_AMBULANCES, CB_PRINT(made, "%d", fleet),
                       "enough for the busy hours; give the real fleet by --ambulances.");
    }
    return (int)cb_chosen(&made->choices, CB_KEY_AMBULANCES, fleet);
}

static void invent_sites(cb_imported *made, int wanted, cb_places *places) {
    int *cells = NULL;
    int count = cb_cells_spread(&made->cells, &made->area, wanted, &made->pool, &cells);
    *places = (cb_places){.count = count,
                          .id = CB_NEW(&made->pool, const char *, count),
                          .name = CB_NEW(&made->pool, const char *, count),
                          .position = CB_NEW(&made->pool, cb_position, count)};
    for (int k = 0; k < count && !made->pool.failed; k++) {
        places->id[k] = CB_PRINT(made, "%d", k + 1);
        places->name[k] = CB_PRINT(made, "Assumed %d", k + 1);
        places->position[k] = cb_cell_centre(&made->cells, cells[k]);
    }
}

static void settle_places(cb_imported *made, int fleet) {
    cb_put_derived(made, CB_KEY_DEMAND, "demand.csv",
                   CB_PRINT(made, "Calls in cells of %g m.", 1000 * made->choices.cell));
    if (made->choices.bases) {
        cb_put_derived(made, CB_KEY_BASES, "bases.csv", NULL);
    } else {
        invent_sites(made, fleet, &made->bases.places);
        cb_put_assumed(made, CB_KEY_BASES, "bases.csv",
                       "places spread over the demand; give the real ones by --bases.");
    }
    if (made->transports && made->choices.hospitals) {
        cb_put_derived(made, CB_KEY_HOSPITALS, "hospitals.csv", NULL);
    } else if (made->transports) {
        invent_sites(made, 1 + fleet / 5, &made->hospitals.places);
        cb_put_assumed(made, CB_KEY_HOSPITALS, "hospitals.csv",
                       "places spread over the demand; give the real ones by --hospitals.");
    }
    if (made->choices.zones) {
        cb_put_derived(made, CB_KEY_ZONE_MAP, CB_ZONES_FILE, NULL);
        cb_draft_put(&made->draft,
                     (cb_entry){"columns.demand.zone", "zone", CB_DERIVED,
                                "Cells have their calls' zones. Without this line, places.zones "
                                "places each cell's point."});
    }
    if (made->area.surface == CB_ON_PLANE) {
        cb_draft_put(&made->draft,
                     (cb_entry){cb_keys[CB_KEY_PLACES_UNIT].name, "km", CB_GIVEN, NULL});
    }
}

/* A name unlike those before it. */
static const char *name_priority(cb_imported *made, int number) {
    const char *name = cb_label_name(&made->export, number, &made->pool);
    for (int other = 0; name && other < number; other++) {
        if (made->priority_name[other] && strcasecmp(made->priority_name[other], name) == 0) {
            return CB_PRINT(made, "%s_%d", name, number);
        }
    }
    return name;
}

/* The shares are of the calls that were not cancelled, since only those are scored. */
static void settle_priorities(cb_imported *made) {
    const cb_durations *durations = &made->durations;
    double attended = 0;
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        if (durations->priority[k].calls > 0) {
            attended += cb_max(1, (double)cb_attended(&durations->priority[k]));
        }
    }
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        long calls = made->export.too_many_labels ? 0 : durations->priority[k].calls;
        made->priority_name[k] =
            calls > 0 && calls < durations->all.calls ? name_priority(made, k) : NULL;
        if (made->priority_name[k]) {
            double share = cb_max(1, (double)cb_attended(&durations->priority[k])) / attended;
            cb_draft_put(&made->draft,
                         (cb_entry){CB_PRINT(made, "priority.%s.share", made->priority_name[k]),
                                    CB_PRINT(made, "%.5g%%", 100 * share), CB_DERIVED, NULL});
        }
    }
}

/* The scenario is named after its folder. The name goes on every report, where nobody can miss a
 * caution. */
static void settle_name(cb_imported *made) {
    const char *end = strrchr(made->path, '/');
    const char *start = end;
    while (start > made->path && !strchr("/\"\n\r", start[-1])) {
        start--;
    }
    bool named = start + strspn(start, ". \t") < end;
    cb_put_derived(made, CB_KEY_NAME,
                   CB_PRINT(made, "%.*s%s%s", named ? (int)(end - start) : 0, start,
                            named ? "" : "Imported", made->choices.bases ? "" : " (assumed bases)"),
                   NULL);
}

static void settle_provenance(cb_imported *made) {
    cb_put_derived(made, CB_KEY_FIRST_DAY,
                   CB_PRINT(made, "%s", cb_date_of(made->arrivals.first_day).text), NULL);
    cb_put_derived(made, CB_KEY_LAST_DAY,
                   CB_PRINT(made, "%s", cb_date_of(made->arrivals.last_day).text), NULL);
    cb_put_derived(made, CB_KEY_RECORDED_CALLS, CB_PRINT(made, "%ld", made->durations.all.calls),
                   NULL);
}

/* Such an entry was for the user's own list. The scenario has a copy, with the usual headers. */
static bool names_column_of_a_copy(const cb_imported *made, const char *setting) {
    static const char BASES[] = "columns.bases.";
    static const char HOSPITALS[] = "columns.hospitals.";
    setting += strspn(setting, " ");
    return (strncasecmp(setting, BASES, strlen(BASES)) == 0 && !cb_is_given(made, CB_KEY_BASES)) ||
           (strncasecmp(setting, HOSPITALS, strlen(HOSPITALS)) == 0 &&
            !cb_is_given(made, CB_KEY_HOSPITALS));
}

static cb_draft draft_given_keys(cb_imported *made) {
    const cb_notes *given = &made->choices.settings;
    cb_notes kept = {0};
    for (size_t k = 0; k < given->count; k++) {
        if (!names_column_of_a_copy(made, given->text[k])) {
            cb_notes_add(&kept, &made->pool, "%s", given->text[k]);
        }
    }
    return cb_draft_from(&kept, &made->pool);
}

cb_status cb_derive_keys(cb_imported *made, cb_error *error) {
    made->draft = draft_given_keys(made);
    settle_name(made);
    cb_settle_travel(made);
    settle_calls(made);
    settle_priorities(made);
    cb_settle_travel_factors(made);
    double busy = cb_settle_durations(made);
    settle_places(made, settle_fleet(made, busy));
    settle_provenance(made);
    return cb_pool_check(&made->pool, error);
}
