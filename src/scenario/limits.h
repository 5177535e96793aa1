/* The largest problem that is taken on; docs/limits.md has the reasons. Each limit is checked
 * before the memory that it stands for is asked for, so that the answer is a refusal with a remedy.
 */
#ifndef CB_SCENARIO_LIMITS_H
#define CB_SCENARIO_LIMITS_H

enum {
    CB_MOST_PRIORITIES = 16,
    CB_MOST_NAMED_STANDARDS = 200,
    CB_MOST_POINTS = 2000000,
    CB_MOST_BASES = 2000,
    CB_MOST_HOSPITALS = 2000,
    CB_MOST_AMBULANCES = 2000,
    CB_MOST_NODES = 10000000,
    CB_MOST_COUNTED_AMBULANCES = 500, /* under base_count, whose tables grow with their square */
    CB_HIGHEST_RATE = 10000,          /* calls an hour */

    /* Demand points times priorities times periods, times the bases or times the hospitals. */
    CB_MOST_DRIVES = 200000000,
    /* Road nodes times bases, where a policy is simulated. */
    CB_MOST_ROUTE_STEPS = 500000000,
    /* The distinct sets of a point's nearest bases, as in bound/solver/set_family.h. */
    CB_MOST_SETS = 10000000
};

#endif
