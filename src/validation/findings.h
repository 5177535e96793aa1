/* All that a validation finds. */
#ifndef CB_VALIDATION_FINDINGS_H
#define CB_VALIDATION_FINDINGS_H

#include "base/stats.h"
#include "validation/tally.h"

/* The shares of one group's calls that are late, or their mean responses. */
typedef struct {
    size_t calls;
    cb_estimate observed; /* this and the next are known if there are CB_FEWEST_SHOWN calls */
    cb_estimate simulated;
    cb_estimate bound;
    bool on_mean;
    double most_observed;  /* with every response as long as its stamps allow */
    double call_variance;  /* of those responses' scores */
    double batch_variance; /* of that figure, from how it differs between batches of calls */
    int batches;
    double run_variance; /* of the bound's own figure, over as long a time as was recorded */
    double geography;    /* the bound if every base always had an ambulance */
    double excess;       /* of the bound over what was observed, in multiples of the noise */
} cb_comparison;

static inline bool cb_is_compared(const cb_comparison *comparison) {
    return comparison->calls >= CB_FEWEST_SHOWN;
}

static inline bool cb_is_contradicted(const cb_comparison *comparison) {
    return comparison->excess > 1;
}

typedef enum {
    CB_SUSPECT_DELAY,
    CB_SUSPECT_TURNOUT,
    CB_SUSPECT_DRIVES,
    CB_SUSPECT_SCENE,
    CB_SUSPECT_HOSPITAL,
    CB_SUSPECT_FLEET,
    CB_SUSPECT_RULE,
    CB_SUSPECT_SPREAD,
    CB_SUSPECTS
} cb_suspect;

typedef struct {
    cb_suspect suspect;
    const char *key; /* of the scenario */
    double modelled; /* the mean minutes that point to it */
    double observed; /* or NAN if no stamps show them */
} cb_diagnosis;

typedef struct {
    cb_pool pool;
    const cb_scenario *scenario;
    const cb_export *export;
    cb_history history;
    cb_call_groups groups;

    const cb_scenario *of_the_days; /* with their rate, profile and fleet */
    bool fleet_from_vehicles;
    const char *policy;
    bool instant;
    int replays;
    bool strict; /* the bounds allow for responses from anywhere */

    cb_call_tally observed;
    cb_call_tally simulated;    /* over all replays */
    cb_comparison *comparisons; /* for each group */
    bool consistent;
    int worst;              /* the group with the largest excess */
    cb_diagnosis diagnosis; /* for that group, unless all is consistent */
} cb_findings;

/* The mean number of busy ambulances in one hour of the day, or over all of them for CB_ALL_HOURS.
 * It is NAN where the record does not show it, or too few calls do. */
enum {
    CB_ALL_HOURS = -1
};

double cb_busy_observed(const cb_findings *found, int hour);
double cb_busy_simulated(const cb_findings *found, int hour);

#endif
