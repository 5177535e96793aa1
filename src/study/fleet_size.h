/* How many ambulances round the clock the standards need. */
#ifndef CB_STUDY_FLEET_SIZE_H
#define CB_STUDY_FLEET_SIZE_H

#include "study/roster_check.h"

typedef struct {
    cb_roster_check check;
    int fewest;    /* the fewest that are not ruled out, or 0 if every fleet is */
    int practical; /* the fewest with which dmexclp meets every standard, or 0 */
    int tried;     /* the most that dmexclp was given */
    cb_standard_result at_fewest[CB_MOST_STANDARDS];
    cb_standard_result below_fewest[CB_MOST_STANDARDS]; /* if the fewest is above 1 */
    cb_simulation_result achieved[CB_MOST_STANDARDS];   /* with the practical fleet */
} cb_fleet_size;

/* The caller releases its check, also after a failure. */
cb_status cb_size_fleet(cb_fleet_size *sizing, const cb_study *study, const cb_options *options,
                        cb_error *error);

#endif
