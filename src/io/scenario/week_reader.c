#include <string.h>

#include "io/parse/calendar.h"
#include "io/scenario/distribution_reader.h"
#include "io/scenario/matrix/matrix_reader.h"
#include "io/scenario/places/places_reader.h"
#include "io/scenario/profile_reader.h"
#include "io/scenario/schedule_reader.h"

static cb_status read_matrix(cb_scenario *scenario, const cb_settings *settings,
                             const cb_setting *times, cb_period *period, cb_error *error) {
    if (scenario->city.travel.model != CB_BY_MATRIX) {
        return CB_REJECT(
            error, times->origin,
            "a period has its own times; expected travel.model = matrix, or a travel_factor");
    }
    cb_travel *travel = CB_NEW(&scenario->pool, cb_travel, 1);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    *travel = scenario->city.travel;
    period->travel = travel;
    return cb_matrix_read(settings, times, scenario, &travel->matrix, error);
}

static cb_status read_changes(cb_scenario *scenario, const cb_source *demand,
                              const cb_section *section, cb_period *period, cb_error *error) {
    const cb_setting *value = section->value;
    period->name = section->name;
    period->travel_factor = value[CB_KEY_PERIOD_FACTOR].number;
    if (value[CB_KEY_PERIOD_WEIGHT].given) {
        int column = 0;
        double *weight = NULL;
        double total = 0;
        const cb_setting *header = &value[CB_KEY_PERIOD_WEIGHT];
        CB_TRY(cb_column_headed(&demand->table, header->text, header->origin, &column, error));
        CB_TRY(
            cb_weights_in_column(&demand->table, column, &scenario->pool, &weight, &total, error));
        period->row_weight = weight;
    }
    cb_distribution *distributions[] = {&period->workload.scene, &period->workload.handover};
    for (cb_key key = CB_KEY_PERIOD_SCENE; key <= CB_KEY_PERIOD_HANDOVER; key++) {
        if (value[key].given) {
            CB_TRY(cb_distribution_read(scenario, &value[key], cb_keys[key].name,
                                        distributions[key - CB_KEY_PERIOD_SCENE], error));
        }
    }
    const cb_setting *times = &value[CB_KEY_PERIOD_TIMES];
    return times->given ? read_matrix(scenario, demand->settings, times, period, error) : CB_OK;
}

static cb_status claim_hours(cb_week *week, const cb_setting *hours, const cb_period *periods,
                             cb_error *error) {
    bool minutes[CB_MINUTES_A_WEEK] = {false};
    if (!cb_parse_hours(hours->text, minutes)) {
        return CB_REJECT(error, hours->origin, "the hours are '%.160s'; expected %s", hours->text,
                         cb_keys[CB_KEY_PERIOD_HOURS].meaning);
    }
    for (int minute = 0; minute < CB_MINUTES_A_WEEK; minute++) {
        if (minutes[minute] && week->period[minute] > 0) {
            return CB_REJECT(error, hours->origin,
                             "the hours '%.160s' overlap those of the period '%s'; expected each "
                             "minute in one period",
                             hours->text, periods[week->period[minute]].name);
        }
        week->period[minute] =
            minutes[minute] ? (unsigned char)week->periods : week->period[minute];
    }
    return CB_OK;
}

static void drop_first_if_unused(cb_week *week, cb_period *periods) {
    if (memchr(week->period, 0, sizeof week->period)) {
        return;
    }
    memmove(periods, periods + 1, (size_t)--week->periods * sizeof *periods);
    for (int minute = 0; minute < CB_MINUTES_A_WEEK; minute++) {
        week->period[minute]--;
    }
}

cb_status cb_week_read(cb_scenario *scenario, const cb_source *demand, cb_period *periods,
                       cb_error *error) {
    const cb_settings *settings = demand->settings;

    cb_week *week = CB_NEW(&scenario->pool, cb_week, 1);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    scenario->week = week;
    week->has_profile = settings->value[CB_KEY_PROFILE].given;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        week->profile[hour] = 1;
    }
    CB_TRY(week->has_profile ? cb_profile_read(scenario, settings, week->profile, error) : CB_OK);
    week->periods = 1;
    const cb_sections *named = &settings->named[CB_PERIOD_SECTION];
    for (int k = 0; k < named->count; k++, week->periods++) {
        periods[week->periods] = periods[0];
        CB_TRY(claim_hours(week, &named->section[k]->value[CB_KEY_PERIOD_HOURS], periods, error));
        CB_TRY(read_changes(scenario, demand, named->section[k], &periods[week->periods], error));
    }
    drop_first_if_unused(week, periods);
    return CB_OK;
}
