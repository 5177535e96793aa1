#include "io/scenario/curve_reader.h"

#include "base/spelling.h"

#define SECONDS "seconds time_s response_s"
#define MINUTES "minutes time response t min time_min response_min response_time"

/* How many columns have one of the names, and the last of them. */
typedef struct {
    int count;
    int column;
} matches;

static matches columns_called(const cb_table *table, const char *names) {
    matches found = {0, -1};
    for (int column = 0; column < table->columns; column++) {
        if (cb_name_listed(names, table->header[column])) {
            found = (matches){found.count + 1, column};
        }
    }
    return found;
}

/* Names are matched without their punctuation, so a plural looks like the unit s. */
static bool holds_seconds(const char *header) {
    return cb_name_listed(SECONDS, header) && !cb_same_but_for_case(header, "times") &&
           !cb_same_but_for_case(header, "responses");
}

static cb_status find_columns(const cb_table *table, int *time, int *cost, cb_error *error) {
    matches times = columns_called(table, SECONDS " " MINUTES);
    matches costs = columns_called(table, "penalty");
    costs = costs.count > 0 ? costs : columns_called(table, "cost value");
    if (columns_called(table, "max to until").count > 0) {
        return CB_REJECT(error, cb_header_origin(table),
                         "the rows are bands of time; expected one time a row, and two rows with "
                         "the same time where the penalty jumps");
    }
    if (times.count > 1 || costs.count > 1) {
        return CB_REJECT(error, cb_header_origin(table),
                         "several columns could hold the %s; expected one",
                         times.count > 1 ? "time" : "penalty");
    }
    if (times.count == 0 || (costs.count == 0 && table->columns != 2)) {
        return CB_REJECT(error, cb_header_origin(table),
                         "the header does not name a curve; expected the columns minutes (or "
                         "seconds) and penalty");
    }
    *time = times.column;
    *cost = costs.count > 0 ? costs.column : 1 - times.column;
    return CB_OK;
}

static cb_status check_order(const cb_table *table, const cb_penalty *curve, int time, int cost,
                             cb_error *error) {
    for (int row = 1; row < curve->points; row++) {
        if (curve->minutes[row] < curve->minutes[row - 1]) {
            return cb_reject_cell(table, row, time, "times in rising order", error);
        }
        if (curve->cost[row] < curve->cost[row - 1]) {
            return cb_reject_cell(table, row, cost,
                                  "a penalty that never falls as the time grows, or no bound would "
                                  "hold. For survival, give one minus the chance",
                                  error);
        }
    }
    return CB_OK;
}

static void warn_of_curve(cb_scenario *scenario, const cb_penalty *curve, const char *path,
                          bool in_seconds) {

    if (!in_seconds && curve->minutes[curve->points > 1] >= 30) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The times of %s are read as minutes. If they are seconds, head their column "
                     "'seconds'.",
                     path);
    }
    if (curve->minutes[curve->points - 1] <= 1.5) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The curve of %s ends after %g s, so nearly every call gets its highest "
                     "penalty. Check the unit of its times.",
                     path, 60 * curve->minutes[curve->points - 1]);
    }
    if (curve->minutes[0] > 0 && curve->cost[0] > 0) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The curve of %s starts at %g min, and quicker calls also get its penalty of "
                     "%g. If they should get none, start with a row of 0 at that time.",
                     path, curve->minutes[0], curve->cost[0]);
    }
}

cb_status cb_curve_read(cb_scenario *scenario, const cb_table *table, cb_penalty *curve,
                        cb_error *error) {
    static const cb_range costs = {0, 1e9, "a penalty of zero or more"};
    int time = 0;
    int cost = 0;
    CB_TRY(find_columns(table, &time, &cost, error));
    double *minutes = CB_NEW(&scenario->pool, double, table->rows);
    double *values = CB_NEW(&scenario->pool, double, table->rows);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(cb_column_numbers(table, time, CB_ANY_TIME, minutes, error));
    CB_TRY(cb_column_numbers(table, cost, costs, values, error));
    bool in_seconds = holds_seconds(table->header[time]);
    for (int row = 0; row < table->rows && in_seconds; row++) {
        minutes[row] /= 60;
    }

    *curve = (cb_penalty){.kind = CB_PENALTY_CURVE,
                          .label = curve->label,
                          .points = table->rows,
                          .minutes = minutes,
                          .cost = values};
    warn_of_curve(scenario, curve, table->input.path, in_seconds);
    return check_order(table, curve, time, cost, error);
}
