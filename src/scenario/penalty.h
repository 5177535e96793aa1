/* What a response time costs: equations 7 to 11 of van Barneveld, Bhulai and van der Mei, or a
 * curve. No penalty is negative, or falls as the time grows. */
#ifndef CB_SCENARIO_PENALTY_H
#define CB_SCENARIO_PENALTY_H

#include <stdbool.h>

typedef enum {
    CB_PENALTY_LATE,
    CB_PENALTY_RESPONSE,
    CB_PENALTY_LOGISTIC,
    CB_PENALTY_LATENESS,
    CB_PENALTY_MIXED,
    CB_PENALTY_CURVE
} cb_penalty_kind;

/* {0} is the share of late calls. */
typedef struct {
    cb_penalty_kind kind;
    const char *label; /* as the user wrote it */
    double threshold;  /* of the view */
    double unit;       /* the minutes in one of the equations' units of time */
    double beta;
    double gamma; /* NAN for ten times the least that is allowed */
    int points;   /* of a curve, in order of time */
    const double *minutes;
    const double *cost;
} cb_penalty;

/* Of a response time in minutes, counted from the call. At a jump it has the lower value. */
double cb_penalty_at(const cb_penalty *penalty, double response);

/* From `minutes` on, the penalty rises by at least `slope` a minute, and by little more. */
typedef struct {
    double minutes;
    double slope;
} cb_penalty_tail;

cb_penalty_tail cb_penalty_tail_of(const cb_penalty *penalty);

/* More than any run could reach, but a number that JSON can hold. */
#define CB_UNBOUNDED 1e12

/* The most that a mean can be, or CB_UNBOUNDED. */
double cb_penalty_maximum(const cb_penalty *penalty);

static inline bool cb_counts_late_calls(const cb_penalty *penalty) {
    return penalty->kind == CB_PENALTY_LATE;
}

#endif
