/* Fits speed, variation, the priorities' factors and the margin to the recorded drives. How far an
 * ambulance drives depends on how many are busy, and so on the speed. The fit therefore takes
 * rounds, each on the scenario that the one before gave. */
#ifndef CB_IMPORT_TRAVEL_TRAVEL_FIT_H
#define CB_IMPORT_TRAVEL_TRAVEL_FIT_H

#include "import/travel/recorded_drives.h"
#include "scenario/scenario.h"

typedef enum {
    CB_TRAVEL_UNTRIED,
    CB_TRAVEL_BY_ORIGINS,
    CB_TRAVEL_BY_SIMULATION,
    /* The reasons for which there is no fit. */
    CB_TRAVEL_LACKS_STAMPS,
    CB_TRAVEL_LACKS_SERVICE, /* the demand is not the export's, or the bases or fleet are assumed */
    CB_TRAVEL_TOO_FEW_DRIVES,
    CB_TRAVEL_FAULTY_STAMPS,
    CB_TRAVEL_NOT_SIMULATED, /* the simulator refuses the scenario */
    CB_TRAVEL_IMPLAUSIBLE
} cb_travel_outcome;

/* What the fit must leave alone, and what it may rely on. */
typedef struct {
    bool keeps_speed;                    /* the user gave it, or gave the times themselves */
    double given_factor[CB_MOST_LABELS]; /* of each priority, or 0 */
    bool knows_places;                   /* the demand is the cells, and the bases are real */
    bool knows_fleet;
    bool knows_hospitals;
} cb_travel_premises;

/* Starts from {0}. */
typedef struct {
    cb_travel_outcome outcome;
    int rounds;
    bool settled;
    cb_recorded_drives recorded;
    int drives;              /* that the fit rests on */
    bool origins_distrusted; /* a column gave them, but they did not explain the drives */

    double quickening; /* the speed over that of the first draft */
    double variation;
    double factor[CB_MOST_LABELS]; /* 0 for a priority with too few drives */
    double routine_factor;         /* 0 if there are too few legs to hospital */
    double margin;
    double shown_quickening; /* as the drives show it, even if the speed is kept */
} cb_travel_fit;

static inline bool cb_travel_is_fitted(const cb_travel_fit *fit) {
    return fit->outcome == CB_TRAVEL_BY_ORIGINS || fit->outcome == CB_TRAVEL_BY_SIMULATION;
}

/* Takes one round. `scenario` has the fit's present values, and `fit->recorded` is set. */
cb_status cb_travel_fit_improve(cb_travel_fit *fit, const cb_scenario *scenario,
                                const cb_export *export, const cb_travel_premises *premises,
                                const cb_options *options, cb_error *error);

#endif
