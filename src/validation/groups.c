#include "validation/groups.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "scenario/mean_cost.h"

/* Each zone needs a table of its own. */
enum {
    MOST_ZONES = 100
};

static const char POOLED[] = "(others)";

typedef struct {
    const cb_scenario *scenario;
    cb_call_groups groups;
    cb_pool *pool;
} grouping;

/* A standard on a share comes before one on the mean, whose limit makes no call late. */
static const cb_standard *first_to_score(const cb_scenario *scenario, const bool *scores) {
    const cb_standard *first = NULL;
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *standard = &scenario->standards[k];
        for (int point = 0; point < scenario->city.demand.count; point++) {
            bool precedes = !first || (first->on_mean && !standard->on_mean);
            if (precedes && (!scores || scores[point]) && cb_standard_scores(standard, point)) {
                first = standard;
            }
        }
    }
    return first ? first : scenario->standards;
}

static bool tells_priorities_apart(const cb_scenario *scenario, const bool *scores) {
    for (int point = 0; scores && point < scenario->city.demand.count; point++) {
        if (scores[point] != scores[point % scenario->city.demand_rows]) {
            return true;
        }
    }
    return false;
}

/* The result serves only for responses from bases. */
static void count_late_calls(cb_measure *measure, cb_pool *pool) {
    measure->penalty = (cb_penalty){0};
    cb_mean_costs *costs = measure->random ? CB_NEW(pool, cb_mean_costs, 1) : NULL;
    if (!costs) {
        return;
    }
    *costs = *measure->random;
    for (int k = 0; k < CB_MOST_PRIORITIES; k++) {
        costs->priority[k].from_base = costs->priority[k].late_from_base;
    }
    measure->random = costs;
}

static void add_group(grouping *job, cb_group_kind kind, cb_standard standard) {
    standard.on_mean &= kind == CB_GROUP_STANDARD;
    if (!standard.on_mean && !cb_counts_late_calls(&standard.measure)) {
        count_late_calls(&standard.measure, job->pool);
    }
    job->groups.group[job->groups.count++] =
        (cb_call_group){kind, standard, tells_priorities_apart(job->scenario, standard.scores)};
}

/* It takes the limit and the clock of the first standard that scores any of its calls. */
static void add_points(grouping *job, cb_group_kind kind, const char *name, const bool *scores) {
    cb_standard standard = *first_to_score(job->scenario, scores);
    standard.name = name;
    standard.scores = scores;
    add_group(job, kind, standard);
}

static void add_priority(grouping *job, int priority) {
    const cb_scenario *scenario = job->scenario;
    bool *scores = CB_NEW(job->pool, bool, scenario->city.demand.count);
    for (int point = 0; scores && point < scenario->city.demand.count; point++) {
        scores[point] = cb_priority_index(scenario, point) == priority;
    }
    add_points(job, CB_GROUP_PRIORITY, scenario->priorities[priority].name, scores);
}

typedef struct {
    const char *name;
    size_t timed;
} zone;

static int compare_names(const void *first, const void *second) {
    return strcasecmp(((const zone *)first)->name, ((const zone *)second)->name);
}

static int compare_sizes(const void *first, const void *second) {
    size_t a = ((const zone *)first)->timed;
    size_t b = ((const zone *)second)->timed;
    return a != b ? (a < b) - (a > b) : compare_names(first, second);
}

/* Lists the zones that have a name, largest first, and returns how many there are. */
static int count_zones(const cb_city *city, const cb_history *history, zone *zones) {
    for (int row = 0; row < city->demand_rows; row++) {
        zones[row] = (zone){city->zone[row], 0};
    }
    for (size_t k = 0; k < history->count; k++) {
        zones[history->replayed[k].point % city->demand_rows].timed +=
            cb_is_timed(&history->calls[k]);
    }
    qsort(zones, (size_t)city->demand_rows, sizeof *zones, compare_names);
    int count = 0;
    for (int row = 0; row < city->demand_rows; row++) {
        if (count > 0 && compare_names(&zones[count - 1], &zones[row]) == 0) {
            zones[count - 1].timed += zones[row].timed;
        } else if (*zones[row].name) {
            zones[count++] = zones[row];
        }
    }
    qsort(zones, (size_t)count, sizeof *zones, compare_sizes);
    return count;
}

/* What is left over must be large enough too, or subtraction would give it away. */
static int zones_to_show(const zone *zones, int count, size_t *left) {
    int shown = 0;
    for (; shown < count && shown < MOST_ZONES; shown++) {
        size_t rest = *left - zones[shown].timed;
        if (zones[shown].timed < CB_FEWEST_SHOWN || (rest > 0 && rest < CB_FEWEST_SHOWN)) {
            break;
        }
        *left = rest;
    }
    return shown;
}

static void add_zones(grouping *job, const cb_history *history) {
    const cb_city *city = &job->scenario->city;
    int points = city->demand.count;
    zone *zones = CB_NEW(job->pool, zone, city->demand_rows);
    size_t left = history->timed;
    int shown = zones ? zones_to_show(zones, count_zones(city, history, zones), &left) : 0;
    bool *scores = CB_NEW_TABLE(job->pool, bool, shown + 1, points);
    if (!scores || shown == 0) {
        return;
    }
    qsort(zones, (size_t)shown, sizeof *zones, compare_names);
    for (int point = 0; point < points; point++) {
        zone own = {city->zone[point % city->demand_rows], 0};
        const zone *found = bsearch(&own, zones, (size_t)shown, sizeof own, compare_names);
        scores[(found ? found - zones : shown) * points + point] = true;
    }
    for (int k = 0; k < shown + (left > 0); k++) {
        add_points(job, CB_GROUP_ZONE, k < shown ? zones[k].name : POOLED, scores + k * points);
    }
}

cb_call_groups cb_call_groups_make(const cb_scenario *scenario, const cb_history *history,
                                   bool with_zones, cb_pool *pool) {
    int most = 2 + scenario->priority_count + scenario->standard_count + MOST_ZONES;
    grouping job = {scenario, {0, CB_NEW(pool, cb_call_group, most)}, pool};
    if (!job.groups.group) {
        return job.groups;
    }
    add_points(&job, CB_GROUP_ALL, "all", NULL);
    for (int k = 0; k < scenario->priority_count && scenario->priority_count > 1; k++) {
        add_priority(&job, k);
    }
    for (int k = 0; k < scenario->standard_count && !scenario->standards[k].assumed; k++) {
        add_group(&job, CB_GROUP_STANDARD, scenario->standards[k]);
    }
    if (with_zones && scenario->city.zone) {
        add_zones(&job, history);
    }
    return job.groups;
}

bool cb_group_scores(const cb_call_group *group, const cb_history *history, size_t call) {
    const cb_past_call *past = &history->calls[call];
    return cb_is_timed(past) && (past->has_priority || !group->by_priority) &&
           cb_standard_scores(&group->standard, history->replayed[call].point);
}

const char *cb_group_phrase(const cb_call_group *group, cb_pool *pool) {
    static const char *const kinds[CB_GROUP_KINDS] = {"", "priority", "standard", "zone"};
    return group->kind == CB_GROUP_ALL
               ? "all calls"
               : cb_pool_printf(pool, "%s %s", kinds[group->kind], group->standard.name);
}
