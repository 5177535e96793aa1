/* The queue discipline: the order in which waiting calls start, and which are held back. */
#ifndef CB_SIM_DISCIPLINE_H
#define CB_SIM_DISCIPLINE_H

#include "scenario/scenario.h"

typedef struct {
    cb_dispatch_rule rule;
    /* For each of the scenario's lines, or NULL for none: its calls and those of all lower ranks
     * wait while at most so many ambulances are free. Reserves count only under CB_HOLDING, and
     * never for the first line. */
    const int *reserves;
} cb_discipline;

#endif
