/* A scenario as the rest of the library sees it: validated, unchanging, and in minutes. */
#ifndef CB_SCENARIO_SCENARIO_H
#define CB_SCENARIO_SCENARIO_H

#include <stdint.h>

#include "base/notes.h"
#include "coverbound/scenario.h"
#include "scenario/limits.h"
#include "scenario/penalty.h"
#include "scenario/roster.h"
#include "scenario/travel/travel.h"
#include "scenario/workload.h"

typedef enum {
    CB_NEAREST_HOSPITAL,
    CB_HOSPITAL_BY_SHARES
} cb_hospital_rule;

/* A file that was read. */
typedef struct {
    const char *path;
    char sha256[65];
} cb_input;

/* How much is simulated. */
typedef struct {
    double horizon;
    int replications;
    uint64_t seed;
} cb_run_settings;

typedef struct {
    const char *name;
    double share;
    double travel_factor; /* on the drive to the scene */
    int rank;             /* 1 is the highest, and 0 is none */
} cb_priority;

typedef struct {
    const char *name;
    double within;
    double target;      /* the share on time */
    const bool *scores; /* whether each point's calls count; NULL if all do */
    cb_origin origin;
    bool assumed; /* the scenario names no standard */
} cb_standard_spec;

struct cb_scenario {
    cb_pool pool;
    const char *name;
    cb_places demand;
    cb_places bases;
    cb_places hospitals;
    double total_weight;    /* of the demand table, in the user's unit */
    double *hospital_share; /* NULL under the nearest rule */
    int *homes;             /* ambulances at each base under the static policy, or all 0 */
    int *capacity;          /* of each base; CB_MOST_AMBULANCES where there is no limit */
    cb_hospital_rule hospital_rule;
    cb_travel travel;

    int demand_rows; /* in the table; `demand` has them once for each priority */
    int priority_count;
    const cb_priority *priorities;
    int standard_count;
    const cb_standard_spec *standards;
    const cb_week *week;
    cb_roster roster;
    const cb_scenario *views; /* see views.h */

    /* These differ between views, as do `travel` and `threshold`. */
    int period;
    const char *period_name;
    const cb_standard_spec *standard;
    cb_workload workload;   /* its sites are the bases */
    const double *scored;   /* the chance of each point, among the calls that the standard scores */
    double least_busy_time; /* the mean, if the nearest base always answers */
    double scored_share;    /* of all calls */

    double calls_an_hour;
    double threshold;
    cb_penalty penalty; /* with that threshold */
    double dispatch_delay;
    int ambulances; /* the most on duty */
    double step;
    double tolerance;
    cb_run_settings run;

    bool knows_every_drive; /* every period has a time from each place to every other */
    double median_drive;    /* from the nearest base, over calls */
    cb_input *inputs;
    size_t input_count;
    size_t input_capacity;
    cb_notes warnings;
    const char *path; /* and the settings, with which it can be loaded again */
    cb_notes overrides;
    const struct cb_settings *settings; /* for the readers of further tables */
};

/* Works out the workload's responses and trips from the places and the travel model. */
cb_status cb_scenario_measure(cb_scenario *scenario, const cb_options *options, cb_error *error);

/* The ambulances that all the bases together have room for. */
long cb_total_capacity(const cb_scenario *scenario);

/* Refuse a scenario whose drives, or whose routes to the bases, would be too many to hold. */
cb_status cb_check_drives(const cb_scenario *scenario, cb_error *error);
cb_status cb_check_routes(const cb_scenario *scenario, cb_error *error);

/* For a fleet or a rate that a caller chose. A run that would take hours is refused too. */
cb_status cb_check_fleet(int ambulances, cb_error *error);
cb_status cb_check_rate(const cb_run_settings *run, double calls_an_hour, cb_error *error);

static inline const cb_priority *cb_priority_of(const cb_scenario *scenario, int point) {
    return &scenario->priorities[scenario->priority_count > 1 ? point / scenario->demand_rows : 0];
}

/* What the period and the priority make of the drive to a point. */
static inline double cb_response_factor(const cb_scenario *scenario, int point) {
    return scenario->travel.factor * cb_priority_of(scenario, point)->travel_factor;
}

/* The time that the threshold leaves for waiting, turnout and driving. */
static inline double cb_scenario_allowance(const cb_scenario *scenario) {
    return scenario->threshold - scenario->dispatch_delay;
}

#endif
