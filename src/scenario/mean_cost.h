/* The mean cost of a call, over its dispatch delay, its turnout and the factor on its drive. The
 * tables and the policies all score a drive by these functions.
 *
 * They do not fall as the drive grows, and err low, as random_cost.h says. With fixed times they
 * are exact. With no wait, a penalty that has a ceiling takes one look-up. Otherwise varying drives
 * take about a microsecond. */
#ifndef CB_SCENARIO_MEAN_COST_H
#define CB_SCENARIO_MEAN_COST_H

#include "scenario/limits.h"
#include "scenario/random_cost.h"

/* What calls of one priority cost. Priorities with the same delay share the pointers. */
typedef struct {
    const cb_random_cost *from_base;
    const cb_random_cost *without_turnout;
    const cb_random_cost *late_from_base; /* these two count late calls, whatever the penalty */
    const cb_random_cost *late_without_turnout;
} cb_priority_costs;

/* Standards share one if they have the same limit, and both count the delay or neither does. */
struct cb_mean_costs {
    int rows;       /* the points of each priority */
    double turnout; /* the mean */
    cb_priority_costs priority[CB_MOST_PRIORITIES];
};

static inline const cb_priority_costs *cb_costs_at(const cb_measure *measure, int point) {
    return &measure->random->priority[point / measure->random->rows];
}

/* For an ambulance at a base, whose `response` is the mean turnout plus the mean drive. */
static inline double cb_mean_cost(const cb_measure *measure, int point, double wait,
                                  double response) {
    if (!measure->random) {
        return cb_drive_cost(measure, wait, response);
    }
    return cb_random_cost_at(cb_costs_at(measure, point)->from_base,
                             cb_wait_on_clock(measure, wait), response - measure->random->turnout);
}

/* For an ambulance that pays no turnout, whose mean drive is `drive`. */
static inline double cb_mean_cost_without_turnout(const cb_measure *measure, int point, double wait,
                                                  double drive) {
    if (!measure->random) {
        return cb_drive_cost(measure, wait, drive);
    }
    return cb_random_cost_at(cb_costs_at(measure, point)->without_turnout,
                             cb_wait_on_clock(measure, wait), drive);
}

/* Whatever the penalty, the chance that a call is late if an ambulance at a base goes at once. */
static inline double cb_late_chance(const cb_measure *measure, int point, double response) {
    if (!measure->random) {
        return cb_is_late(measure, response);
    }
    return cb_random_cost_at(cb_costs_at(measure, point)->late_from_base, 0,
                             response - measure->random->turnout);
}

#endif
