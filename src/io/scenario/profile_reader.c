#include "io/scenario/profile_reader.h"

#include "io/parse/calendar.h"
#include "io/scenario/places/places_reader.h"
#include "io/scenario/places/table_checks.h"

static cb_status place_weight(const cb_table *table, int row, const int *column, double weight,
                              double *profile, cb_error *error) {
    int hour = 0;
    unsigned days = 0x7F;
    if (!cb_parse_hour(cb_cell(table, row, column[0]), &hour)) {
        return cb_reject_cell(table, row, column[0], "an hour from 0 to 23", error);
    }
    if (column[1] >= 0 && !cb_parse_days(cb_cell(table, row, column[1]), &days)) {
        return cb_reject_cell(table, row, column[1], "a day, such as Mon", error);
    }
    for (int day = 0; day < 7; day++) {
        if (days >> day & 1 && profile[24 * day + hour] >= 0) {
            return cb_reject_cell(table, row, column[0], "each hour once", error);
        }
        profile[24 * day + hour] = days >> day & 1 ? weight : profile[24 * day + hour];
    }
    return CB_OK;
}

cb_status cb_profile_read(cb_scenario *scenario, const cb_settings *settings, double *profile,
                          cb_error *error) {
    cb_source source = {.role = "profile", .settings = settings};
    const cb_table *table = &source.table;
    int column[2] = {0};
    double *weight = NULL;
    double total = 0;
    CB_TRY(cb_source_read(&source, scenario, &settings->value[CB_KEY_PROFILE], error));
    CB_TRY(cb_column_need(&source, "hour", &column[0], error));
    CB_TRY(cb_column_find(&source, "day", &column[1], error));
    CB_TRY(cb_weights_read(&source, "weight", &scenario->pool, &weight, &total, error));
    cb_warn_of_unused_columns(&source, scenario);
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        profile[hour] = -1;
    }
    for (int row = 0; row < table->rows; row++) {
        CB_TRY(place_weight(table, row, column, weight[row], profile, error));
    }
    total = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        if (profile[hour] < 0) {
            return CB_REJECT(error, cb_row_origin(table, table->rows - 1),
                             "there is no weight for hour %d of day %d; expected every hour",
                             hour % 24, hour / 24 + 1);
        }
        total += profile[hour];
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        profile[hour] *= CB_HOURS_A_WEEK / total;
    }
    return CB_OK;
}
