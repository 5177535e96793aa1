#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "io/scenario/contract_reader.h"
#include "io/scenario/penalty_reader.h"
#include "io/scenario/schedule_reader.h"
#include "scenario/standard_costs.h"

static const double USUAL_TARGET = 0.9;
static const cb_penalty RESPONSE = {.kind = CB_PENALTY_RESPONSE, .label = "response", .unit = 1};

static const char *name_of(const cb_scenario *scenario, cb_key key, int point) {
    if (key == CB_KEY_PRIORITIES) {
        return cb_priority_of(scenario, point)->name;
    }
    return scenario->city.zone ? scenario->city.zone[point % scenario->city.demand_rows] : "";
}

/* Clears the points that a list of priorities or zones leaves out. */
static cb_status restrict_to(cb_scenario *scenario, cb_key key, const cb_setting *list,
                             bool *scores, cb_error *error) {
    int points = scenario->city.demand_rows * scenario->priority_count;
    bool *listed = CB_NEW(&scenario->pool, bool, points);
    char *rest = cb_pool_copy(&scenario->pool, list->text);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    while (rest) {
        const char *name = cb_trim(strsep(&rest, ","));
        bool known = false;
        for (int point = 0; point < points && *name; point++) {
            bool matches = strcasecmp(name_of(scenario, key, point), name) == 0;
            listed[point] |= matches;
            known |= matches;
        }
        if (!known && strcasecmp(list->text, "all") != 0) {
            return CB_REJECT(error, list->origin, "'%.80s' is unknown; expected %s", name,
                             cb_keys[key].meaning);
        }
        if (!known) {
            return CB_OK;
        }
    }
    for (int point = 0; point < points; point++) {
        scores[point] &= listed[point];
    }
    return CB_OK;
}

/* A standard has either a mean, or a limit and a target. */
static cb_status check_sort(const cb_section *section, cb_error *error) {
    const cb_setting *value = section->value;
    for (cb_key key = CB_KEY_WITHIN; key <= CB_KEY_TARGET; key++) {
        if (value[CB_KEY_MEAN].given && value[key].given) {
            return CB_REJECT(error, value[CB_KEY_MEAN].origin,
                             "the standard '%s' has both mean and %s; expected either mean, or "
                             "within and target. Give each its own section",
                             section->name, key == CB_KEY_WITHIN ? "within" : "target");
        }
        if (!value[CB_KEY_MEAN].given && !value[key].given) {
            return CB_REJECT(error, section->origin, "%s is missing for '%s'; expected %s",
                             cb_keys[key].name, section->name, cb_keys[key].meaning);
        }
    }
    return CB_OK;
}

static cb_status check_fees(const cb_setting *value, cb_error *error) {
    for (cb_key key = CB_KEY_FEE; key <= CB_KEY_FEE_PER_MINUTE; key++) {
        if (value[CB_KEY_MEAN].given && value[key].number > 0) {
            return CB_REJECT(error, value[key].origin,
                             "a standard on the mean has no late calls to charge for; expected "
                             "fees only beside within and target");
        }
    }
    return CB_OK;
}

static cb_status read_standard(cb_scenario *scenario, const cb_section *section,
                               cb_standard *standard, cb_error *error) {
    const cb_setting *value = section->value;
    size_t points = (size_t)scenario->city.demand_rows * (size_t)scenario->priority_count;
    bool *scores = CB_NEW(&scenario->pool, bool, points);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(check_sort(section, error));
    const cb_setting *limit = &value[value[CB_KEY_MEAN].given ? CB_KEY_MEAN : CB_KEY_WITHIN];
    memset(scores, true, points);
    for (cb_key key = CB_KEY_PRIORITIES; key <= CB_KEY_ZONES; key++) {
        CB_TRY(value[key].given ? restrict_to(scenario, key, &value[key], scores, error) : CB_OK);
    }
    *standard = (cb_standard){
        .name = section->name,
        .measure = {.within = limit->number},
        .on_mean = value[CB_KEY_MEAN].given,
        .target = value[CB_KEY_TARGET].given ? value[CB_KEY_TARGET].number : 0,
        .scores = memchr(scores, false, points) ? scores : NULL,
        .origin = limit->origin,
        .fee = {value[CB_KEY_FEE].number, value[CB_KEY_FEE_PER_MINUTE].number},
    };
    standard->measure.clock = (cb_clock_start)value[CB_KEY_CLOCK].number;
    return check_fees(value, error);
}

static bool scores_priority(const cb_scenario *scenario, const cb_standard *standard,
                            int priority) {
    int rows = scenario->city.demand_rows;
    return !standard->scores ||
           memchr(standard->scores + (size_t)priority * (size_t)rows, true, (size_t)rows);
}

static cb_status check_delay(const cb_scenario *scenario, const cb_settings *settings, int priority,
                             cb_error *error) {
    const cb_distribution *law = &scenario->priorities[priority].delay;
    bool own = scenario->priorities[priority].has_own_delay;
    cb_key key = own ? CB_KEY_PRIORITY_DELAY : CB_KEY_DISPATCH_DELAY;
    const cb_setting *delay =
        own ? &settings->named[CB_PRIORITY_SECTION].section[priority]->value[key]
            : &settings->value[key];
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *standard = &scenario->standards[k];
        if (!standard->on_mean && cb_counts_delay(&standard->measure) &&
            scores_priority(scenario, standard, priority) &&
            cb_distribution_cdf(law, standard->measure.within + CB_TIE) == 0) {
            return CB_REJECT(error, delay->origin,
                             "%s is '%s', which makes every call late; expected no more than the "
                             "limit of %g min",
                             cb_keys[key].name, delay->text, standard->measure.within);
        }
    }
    return CB_OK;
}

cb_status cb_standards_read(cb_scenario *scenario, const cb_source *demand, cb_error *error) {
    const cb_settings *settings = demand->settings;
    const cb_sections *named = &settings->named[CB_STANDARD_SECTION];
    const cb_setting *threshold = &settings->value[CB_KEY_THRESHOLD];
    cb_standard *standards = CB_NEW(&scenario->pool, cb_standard, named->count + 1);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    scenario->standards = standards;
    scenario->standard_count = named->count > 0 ? named->count : 1;
    standards[0] = (cb_standard){
        .name = "threshold",
        .measure = {.within = threshold->number},
        .target = USUAL_TARGET,
        .origin = threshold->origin,
        .assumed = true,
    };
    CB_TRY(named->count > 0 ? CB_OK : cb_settings_need(settings, CB_KEY_THRESHOLD, error));
    for (int k = 0; k < named->count; k++) {
        CB_TRY(read_standard(scenario, named->section[k], &standards[k], error));
    }
    for (int k = 0; k < scenario->priority_count; k++) {
        CB_TRY(check_delay(scenario, settings, k, error));
    }
    CB_TRY(cb_contract_read(scenario, settings, standards, error));
    cb_penalty penalty;
    CB_TRY(cb_penalty_read(scenario, settings, &penalty, error));
    for (int k = 0; k < scenario->standard_count; k++) {
        standards[k].measure.delay =
            cb_delay_on_clock(&standards[k].measure, scenario->dispatch_delay);
        standards[k].measure.penalty = standards[k].on_mean ? RESPONSE : penalty;
    }
    return cb_mean_costs_build(scenario, standards, error);
}
