#include "io/penalty_reader.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"
#include "io/source.h"

/* In the order of cb_penalty_kind. */
static const char NAMES[] = "late response logistic lateness mixed";
static const double USUAL_BETA = 2;

static cb_status reject(const cb_setting *setting, const char *expected, cb_error *error) {
    return CB_REJECT(error, setting->origin, "the penalty is '%.160s'; expected %s", setting->text,
                     expected);
}

static cb_status read_parameter(const cb_setting *setting, char *text, cb_penalty *penalty,
                                cb_error *error) {
    bool logistic = penalty->kind == CB_PENALTY_LOGISTIC;
    bool mixed = penalty->kind == CB_PENALTY_MIXED;
    const char *name = cb_trim(strsep(&text, "="));
    const char *value = text ? cb_trim(text) : "";
    if ((logistic || mixed) && strcasecmp(name, "unit") == 0) {
        bool good = cb_parse_quantity(value, CB_TIME, &penalty->unit) && penalty->unit >= 0.01 &&
                    penalty->unit <= 60;
        return good ? CB_OK
                    : reject(setting, "a unit of time up to an hour, such as unit=5min", error);
    }
    if (logistic && strcasecmp(name, "beta") == 0) {
        bool good =
            cb_parse_number(value, &penalty->beta) && penalty->beta >= 0 && penalty->beta <= 1e6;
        return good ? CB_OK
                    : reject(
                          setting,
                          "a beta from 0 to a million, since a negative one makes the penalty fall",
                          error);
    }
    if (mixed && strcasecmp(name, "gamma") == 0) {
        bool good = cb_parse_number(value, &penalty->gamma) && penalty->gamma > 0;
        return good ? CB_OK : reject(setting, "a gamma above 0", error);
    }
    return reject(setting,
                  logistic ? "the parameters beta and unit"
                  : mixed  ? "the parameters gamma and unit"
                           : "no parameters",
                  error);
}

static cb_status check_gamma(const cb_scenario *scenario, const cb_setting *setting,
                             cb_error *error) {
    const cb_penalty *penalty = &scenario->penalty;
    for (int k = 0; k < scenario->standard_count && penalty->kind == CB_PENALTY_MIXED; k++) {
        double least = expm1(scenario->standards[k].within / penalty->unit);
        if (penalty->gamma < least) {
            return CB_REJECT(error, setting->origin,
                             "the penalty '%.160s' falls at the threshold of %g min; expected a "
                             "gamma of at least e^T - 1 = %.6g, or a longer unit",
                             setting->text, scenario->standards[k].within, least * (1 + 1e-5));
        }
    }
    return CB_OK;
}

static int column_called(const cb_table *table, const char *names) {
    for (int column = 0; column < table->columns; column++) {
        if (cb_name_listed(names, table->header[column])) {
            return column;
        }
    }
    return -1;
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

static cb_status read_curve(cb_scenario *scenario, const cb_table *table, cb_error *error) {
    static const cb_range costs = {0, 1e9, "a penalty of zero or more"};
    int seconds = column_called(table, "seconds time_s response_s");
    int time = seconds >= 0
                   ? seconds
                   : column_called(
                         table, "minutes time response t min time_min response_min response_time");
    int cost = column_called(table, "penalty cost value");
    cost = cost < 0 && table->columns == 2 ? 1 - time : cost;
    if (time < 0 || cost < 0) {
        return CB_REJECT(error, cb_header_origin(table),
                         "the header does not name a curve; expected the columns minutes (or "
                         "seconds) and penalty");
    }
    double *minutes = CB_NEW(&scenario->pool, double, table->rows);
    double *values = CB_NEW(&scenario->pool, double, table->rows);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(cb_column_numbers(table, time, CB_ANY_TIME, minutes, error));
    CB_TRY(cb_column_numbers(table, cost, costs, values, error));
    for (int row = 0; row < table->rows && seconds >= 0; row++) {
        minutes[row] /= 60;
    }
    cb_penalty *curve = &scenario->penalty;
    *curve = (cb_penalty){.kind = CB_PENALTY_CURVE,
                          .label = curve->label,
                          .points = table->rows,
                          .minutes = minutes,
                          .cost = values};
    if (seconds < 0 && minutes[table->rows > 1] >= 30) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The times of %s are read as minutes. If they are seconds, head their column "
                     "'seconds'.",
                     table->input.path);
    }
    return check_order(table, curve, time, cost, error);
}

cb_status cb_penalty_read(cb_scenario *scenario, const cb_settings *settings, cb_error *error) {
    const cb_setting *setting = &settings->value[CB_KEY_PENALTY];
    char *parameters = cb_pool_copy(&scenario->pool, setting->text);
    const char *path =
        setting->given ? cb_setting_path(setting, setting->text, &scenario->pool) : "";
    CB_TRY(cb_pool_check(&scenario->pool, error));
    int kind = cb_word_rank(NAMES, cb_trim(strsep(&parameters, ":")));
    scenario->penalty = (cb_penalty){.kind = (cb_penalty_kind)cb_max_int(kind, 0),
                                     .label = setting->text,
                                     .unit = 1,
                                     .beta = USUAL_BETA,
                                     .gamma = NAN};
    if (kind < 0 && access(path, F_OK) != 0) {
        return reject(setting, cb_keys[CB_KEY_PENALTY].meaning, error);
    }
    if (kind < 0) {
        cb_source source = {.role = "penalty", .settings = settings};
        CB_TRY(cb_source_read(&source, scenario, setting, error));
        return read_curve(scenario, &source.table, error);
    }
    while (parameters) {
        CB_TRY(read_parameter(setting, strsep(&parameters, ","), &scenario->penalty, error));
    }
    return check_gamma(scenario, setting, error);
}
