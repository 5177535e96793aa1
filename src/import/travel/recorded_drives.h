/* The drives that an export's stamps show: to the scene, and from there to hospital. */
#ifndef CB_IMPORT_TRAVEL_RECORDED_DRIVES_H
#define CB_IMPORT_TRAVEL_RECORDED_DRIVES_H

#include "import/fit/cells.h"

enum {
    CB_LEAST_DRIVES = 50, /* from which a mean is fitted */
    CB_LEAST_DRIVES_FOR_VARIATION = 200
};

typedef struct {
    double minutes;
    double time_left; /* before the threshold, when it began */
    int priority;     /* its label's number */
    int cell;
    int origin; /* the number of the station's name, or 0 */
    cb_position place;
} cb_recorded_drive;

typedef struct {
    int count; /* of a long export, only an even sample is kept */
    cb_recorded_drive *drives;
    int of_priority[CB_MOST_LABELS];
    double resolution;  /* of the stamps, in minutes */
    bool from_dispatch; /* no stamp shows when a crew set out, so a drive includes its turnout */
    bool trusted;       /* few are absurd, or take no time */

    long hospital_legs;
    double mean_hospital_leg;
} cb_recorded_drives;

/* `threshold` is in minutes. A failed allocation is recorded in the pool. */
cb_recorded_drives cb_recorded_drives_of(const cb_export *export, const cb_demand_cells *cells,
                                         double threshold, cb_pool *pool);

#endif
