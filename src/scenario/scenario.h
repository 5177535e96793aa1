/* A scenario as the rest of the library sees it: validated, unchanging, and in minutes. It has a
 * city, the calls that arise there, the standards that judge them, a roster, and the settings of a
 * run. views.h pairs its periods with its standards. */
#ifndef CB_SCENARIO_SCENARIO_H
#define CB_SCENARIO_SCENARIO_H

#include <stdint.h>

#include "coverbound/scenario.h"
#include "scenario/city.h"
#include "scenario/contract/terms.h"
#include "scenario/roster.h"
#include "scenario/sources.h"
#include "scenario/workload.h"

typedef struct {
    const char *name;
    double share;
    double travel_factor; /* on the drive to the scene */
    int rank;             /* as given: 1 is the highest, and 0 is none */
    int line;             /* its rank's place among the distinct ranks, from 0; none comes last */
    int reserve; /* in simulation, its calls wait while at most so many ambulances are free */
    cb_distribution delay; /* of dispatch: its own, or else that of all calls */
    bool has_own_delay;
    const cb_distribution *scene;        /* its own, or NULL */
    const double *transport_probability; /* likewise */
} cb_priority;

/* The order in which waiting calls start. Within a rank it is always the order of arrival. */
typedef enum {
    CB_FIFO,        /* ranks are ignored */
    CB_BY_PRIORITY, /* by rank, and no call waits while an ambulance is free */
    CB_HOLDING,     /* by rank, and those below rank 1 may be held back */
    CB_DISPATCH_RULES
} cb_dispatch_rule;

/* Some hours of the week, with their own demand, speeds and durations. */
typedef struct {
    const char *name;
    const double *row_weight;        /* of each row of the demand table */
    const cb_travel *travel;         /* the city's, or a copy with another matrix */
    double travel_factor;            /* on all the times that it gives */
    cb_workload workload;            /* its sites are the bases */
    const double *measured_response; /* as the workload's, but true of closed bases too */
    double least_busy_time;          /* the mean, if the nearest base always answers */
    double median_drive;             /* from the nearest base, over calls */
} cb_period;

typedef struct {
    const char *name;
    cb_measure measure;
    bool on_mean;       /* it limits the mean response, to measure.within, and has no target */
    double target;      /* the share on time */
    const bool *scores; /* whether each point's calls count; NULL if all do */
    cb_fee fee;
    cb_origin origin;
    bool assumed; /* the scenario names no standard */
    cb_fines fines;
} cb_standard;

/* How much is simulated, and how finely the tables are solved. */
typedef struct {
    double horizon;
    int replications;
    int most_replications; /* for a run that finds its own length */
    double precision;      /* the half-width that is asked of 95% intervals, or 0 */
    bool precision_is_time;
    uint64_t seed;
    double step;
    double tolerance;
    bool relaxes_v; /* for speed, which can only lower it; no key sets this */
} cb_run_settings;

/* A short run on other calls, for making a choice that the run itself then tests. A scenario's seed
 * is below 2^53, and the tuner uses the bits just above. */
static inline cb_run_settings cb_pilot_run(cb_run_settings run, int most_replications) {
    run.seed ^= (uint64_t)1 << 63;
    run.replications = run.replications < most_replications ? run.replications : most_replications;
    return run;
}

/* The budget of a run that finds its own length, within what cb_check_rate allows. */
int cb_most_replications(const cb_run_settings *run, double calls_an_hour);

typedef struct cb_view cb_view;
typedef struct cb_city_as_read cb_city_as_read;

struct cb_scenario {
    cb_pool pool;
    const char *name;
    cb_city city;

    double calls_an_hour;  /* with those that are cancelled */
    double dispatch_delay; /* the mean over all calls, after which each joins the queue */
    double margin;         /* the share by which all drives may really be shorter */
    const cb_week *week;
    const cb_period *periods; /* there are week->periods of them */
    int priority_count;
    const cb_priority *priorities;
    int line_count; /* of distinct ranks, each with its own line of waiting calls */
    cb_dispatch_rule dispatch;

    int standard_count;
    const cb_standard *standards;
    const cb_view *views;
    cb_contract contract;

    cb_roster roster;
    cb_run_settings run;
    cb_sources sources;
    const cb_city_as_read *as_read; /* for the reader of a scenario with the same city */
    bool mapless;                   /* its reports draw no map */
    cb_notes warnings;
};

/* Refuses a scenario whose drives would be too many to hold. */
cb_status cb_check_drives(const cb_scenario *scenario, cb_error *error);

/* Whether all calls have one fixed delay, and turnout and drives are fixed too. */
bool cb_times_are_fixed(const cb_scenario *scenario);

/* For a fleet or a rate that a caller chose. A run that would take hours is refused too. */
cb_status cb_check_fleet(int ambulances, cb_error *error);
cb_status cb_check_rate(const cb_run_settings *run, double calls_an_hour, cb_error *error);

/* Refuses a rule of dispatch that the priorities' ranks give no meaning to. */
cb_status cb_check_dispatch(const cb_scenario *scenario, cb_origin origin, cb_error *error);

/* Whether a line's calls have rank 1, and so are never held back. */
bool cb_is_first_rank(const cb_scenario *scenario, int line);

/* As calls.dispatch spells it. */
const char *cb_dispatch_name(cb_dispatch_rule rule);

/* The share of all calls that wait in one line. */
double cb_line_share(const cb_scenario *scenario, int line);

/* The place in the scenario's list of a point's priority. */
static inline int cb_priority_index(const cb_scenario *scenario, int point) {
    return scenario->priority_count > 1 ? point / scenario->city.demand_rows : 0;
}

static inline const cb_priority *cb_priority_of(const cb_scenario *scenario, int point) {
    return &scenario->priorities[cb_priority_index(scenario, point)];
}

/* What the period and the priority make of the drive to a point. */
static inline double cb_response_factor(const cb_scenario *scenario, const cb_period *period,
                                        int point) {
    return period->travel_factor * cb_priority_of(scenario, point)->travel_factor;
}

/* The minutes of a drive without sirens, for each minute that the travel model gives. */
static inline double cb_routine_factor(const cb_period *period) {
    return period->travel->routine_factor * period->travel_factor;
}

/* Standards of both sorts are compared by their excess over their allowances, in units of this: all
 * the calls for a share, and the limit for a mean. */
static inline double cb_excess_unit(const cb_standard *standard) {
    return standard->on_mean ? standard->measure.within : 1;
}

static inline bool cb_standard_scores(const cb_standard *standard, int point) {
    return !standard->scores || standard->scores[point];
}

/* The first standard's, which describes the scenario wherever only one figure is given. */
static inline const cb_measure *cb_main_measure(const cb_scenario *scenario) {
    return &scenario->standards[0].measure;
}

#endif
