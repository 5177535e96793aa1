/* The priorities, their ranks, and the rule of dispatch. */
#include <limits.h>
#include <math.h>

#include "io/scenario/distribution_reader.h"
#include "io/scenario/schedule_reader.h"

/* Enough for three shares of 33.3%. */
static const double SHARE_ROUNDING = 0.0011;

static cb_priority priority_of(const cb_section *section) {
    const cb_setting *value = section->value;
    return (cb_priority){
        .name = section->name,
        .share = value[CB_KEY_SHARE].number,
        .travel_factor = value[CB_KEY_PRIORITY_FACTOR].number,
        .rank = value[CB_KEY_RANK].given ? (int)value[CB_KEY_RANK].number : 0,
        .reserve = (int)value[CB_KEY_RESERVE].number,
    };
}

static cb_status normalise_shares(cb_priority *priorities, const cb_sections *named,
                                  cb_error *error) {
    double total = 0;
    for (int k = 0; k < named->count; k++) {
        total += priorities[k].share;
    }
    if (named->count > 0 && fabs(total - 1) > SHARE_ROUNDING) {
        return CB_REJECT(error, named->section[named->count - 1]->value[CB_KEY_SHARE].origin,
                         "the priorities' shares add up to %g%%; expected 100%%", 100 * total);
    }
    for (int k = 0; k < named->count; k++) {
        priorities[k].share /= total;
    }
    return CB_OK;
}

static int order_of(const cb_priority *priority) {
    return priority->rank > 0 ? priority->rank : INT_MAX;
}

/* Gives each distinct rank a line, and returns their number. */
static int number_lines(cb_priority *priorities, int count) {
    int lines = 0;
    for (int numbered = 0, last = 0; numbered < count; lines++) {
        int next = INT_MAX;
        for (int k = 0; k < count; k++) {
            int order = order_of(&priorities[k]);
            next = order > last && order < next ? order : next;
        }
        for (int k = 0; k < count; k++) {
            if (order_of(&priorities[k]) == next) {
                priorities[k].line = lines;
                numbered++;
            }
        }
        last = next;
    }
    return lines;
}

/* A reserve holds calls back, so it implies that rule. */
static cb_status apply_reserves(cb_scenario *scenario, const cb_settings *settings,
                                cb_error *error) {
    const cb_sections *named = &settings->named[CB_PRIORITY_SECTION];
    const cb_setting *rule = &settings->value[CB_KEY_DISPATCH];
    for (int k = 0; k < named->count; k++) {
        const cb_priority *priority = &scenario->priorities[k];
        cb_origin origin = named->section[k]->value[CB_KEY_RESERVE].origin;
        if (priority->reserve == 0) {
            continue;
        }
        if (priority->line == 0) {
            return CB_REJECT(error, origin,
                             "the priority '%s' has a reserve, but none ranks above it; expected "
                             "a reserve only below rank = 1",
                             priority->name);
        }
        if (rule->given && scenario->dispatch != CB_HOLDING) {
            cb_notes_add(&scenario->warnings, &scenario->pool,
                         "calls.dispatch is %s, but the priority '%s' has a reserve, which holds "
                         "calls back. So the rule is taken to be holding.",
                         rule->text, priority->name);
        }
        scenario->dispatch = CB_HOLDING;
    }
    return CB_OK;
}

static cb_status read_dispatch(cb_scenario *scenario, const cb_settings *settings,
                               cb_error *error) {
    const cb_setting *rule = &settings->value[CB_KEY_DISPATCH];
    scenario->dispatch = (cb_dispatch_rule)rule->number;
    CB_TRY(apply_reserves(scenario, settings, error));
    cb_origin origin = rule->given ? rule->origin : (cb_origin){settings->path, 0};
    CB_TRY(cb_check_dispatch(scenario, origin, error));
    if (scenario->line_count > 1 && scenario->dispatch == CB_FIFO && !rule->given) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The priorities have ranks, but calls are taken first come, first served. A "
                     "service that goes by rank can do better for its urgent calls than these "
                     "figures allow. Set calls.dispatch to priority or holding if it does, or to "
                     "fifo if it does not.");
    }
    return cb_pool_check(&scenario->pool, error);
}

static cb_status read_own_laws(cb_scenario *scenario, const cb_setting *value,
                               cb_priority *priority, cb_error *error) {
    if (value[CB_KEY_PRIORITY_TRANSPORT].given) {
        priority->transport_probability = &value[CB_KEY_PRIORITY_TRANSPORT].number;
    }
    priority->has_own_delay = value[CB_KEY_PRIORITY_DELAY].given;
    if (priority->has_own_delay) {
        CB_TRY(cb_time_or_law_read(scenario, &value[CB_KEY_PRIORITY_DELAY], CB_KEY_PRIORITY_DELAY,
                                   &priority->delay, error));
    }
    if (!value[CB_KEY_PRIORITY_SCENE].given) {
        return CB_OK;
    }
    cb_distribution *scene = CB_NEW(&scenario->pool, cb_distribution, 1);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    priority->scene = scene;
    return cb_distribution_read(scenario, &value[CB_KEY_PRIORITY_SCENE],
                                cb_keys[CB_KEY_PRIORITY_SCENE].name, scene, error);
}

/* The overall mean is summed as differences, so that equal delays give exactly their value. */
static cb_status read_laws(cb_scenario *scenario, const cb_settings *settings,
                           cb_priority *priorities, cb_error *error) {
    const cb_sections *named = &settings->named[CB_PRIORITY_SECTION];
    cb_distribution usual;
    CB_TRY(cb_time_or_law_read(scenario, &settings->value[CB_KEY_DISPATCH_DELAY],
                               CB_KEY_DISPATCH_DELAY, &usual, error));
    double difference = 0;
    for (int k = 0; k < scenario->priority_count; k++) {
        priorities[k].delay = usual;
        if (k < named->count) {
            CB_TRY(read_own_laws(scenario, named->section[k]->value, &priorities[k], error));
        }
        difference += priorities[k].share * (priorities[k].delay.mean - priorities[0].delay.mean);
    }
    scenario->dispatch_delay = priorities[0].delay.mean + difference;
    return CB_OK;
}

cb_status cb_priorities_read(cb_scenario *scenario, const cb_settings *settings, cb_error *error) {
    const cb_sections *named = &settings->named[CB_PRIORITY_SECTION];
    cb_priority *priorities = CB_NEW(&scenario->pool, cb_priority, named->count + 1);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    scenario->priorities = priorities;
    scenario->priority_count = named->count > 0 ? named->count : 1;
    priorities[0] = (cb_priority){.name = "all", .share = 1, .travel_factor = 1};
    for (int k = 0; k < named->count; k++) {
        priorities[k] = priority_of(named->section[k]);
    }
    scenario->line_count = number_lines(priorities, scenario->priority_count);
    CB_TRY(normalise_shares(priorities, named, error));
    CB_TRY(read_laws(scenario, settings, priorities, error));
    return read_dispatch(scenario, settings, error);
}
