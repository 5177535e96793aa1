#include "io/scenario/penalty_reader.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"
#include "io/scenario/curve_reader.h"
#include "io/table/dataset.h"
#include "io/table/source.h"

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
                             const cb_penalty *penalty, cb_error *error) {
    for (int k = 0; k < scenario->standard_count && penalty->kind == CB_PENALTY_MIXED; k++) {
        double least = expm1(scenario->standards[k].measure.within / penalty->unit);
        if (penalty->gamma < least) {
            return CB_REJECT(error, setting->origin,
                             "the penalty '%.160s' falls at the threshold of %g min; expected a "
                             "gamma of at least e^T - 1 = %.6g, or a longer unit",
                             setting->text, scenario->standards[k].measure.within,
                             least * (1 + 1e-5));
        }
    }
    return CB_OK;
}

cb_status cb_penalty_read(cb_scenario *scenario, const cb_settings *settings, cb_penalty *penalty,
                          cb_error *error) {
    const cb_setting *setting = &settings->value[CB_KEY_PENALTY];
    char *parameters = cb_pool_copy(&scenario->pool, setting->text);
    const char *path =
        setting->given ? cb_setting_path(setting, setting->text, &scenario->pool) : "";
    CB_TRY(cb_pool_check(&scenario->pool, error));
    int kind = cb_word_rank(NAMES, cb_trim(strsep(&parameters, ":")));
    *penalty = (cb_penalty){.kind = (cb_penalty_kind)cb_max_int(kind, 0),
                            .label = setting->text,
                            .unit = 1,
                            .beta = USUAL_BETA,
                            .gamma = NAN};
    if (kind < 0 && !cb_dataset_find(scenario->sources.dataset, path) && access(path, F_OK) != 0) {
        return reject(setting, cb_keys[CB_KEY_PENALTY].meaning, error);
    }
    if (kind < 0) {
        cb_source source = {.role = "penalty", .settings = settings};
        CB_TRY(cb_source_read(&source, scenario, setting, error));
        return cb_curve_read(scenario, &source.table, penalty, error);
    }
    while (parameters) {
        CB_TRY(read_parameter(setting, strsep(&parameters, ","), penalty, error));
    }
    return check_gamma(scenario, setting, penalty, error);
}
