/* How a standard scores one response: late or not, by equations 7 to 11 of van Barneveld, Bhulai
 * and van der Mei, or by a curve. No cost is negative, or falls as the time grows. */
#ifndef CB_SCENARIO_MEASURE_H
#define CB_SCENARIO_MEASURE_H

#include <stdbool.h>

/* Times this close count as equal, so that rounding cannot make an exact tie late. */
#define CB_TIE 1e-9

/* More than any run could reach, but a number that JSON can hold. */
#define CB_UNBOUNDED 1e12

typedef enum {
    CB_PENALTY_LATE,
    CB_PENALTY_RESPONSE,
    CB_PENALTY_LOGISTIC,
    CB_PENALTY_LATENESS,
    CB_PENALTY_MIXED,
    CB_PENALTY_CURVE,
    CB_PENALTY_FEES /* only in the scenario of cb_scenario_of_fees */
} cb_penalty_kind;

/* The shape of the cost. {0} counts late calls. */
typedef struct {
    cb_penalty_kind kind;
    const char *label; /* as the user wrote it */
    double unit;       /* the minutes in one of the equations' units of time */
    double beta;
    double gamma; /* NAN for ten times the least that is allowed */
    int points;   /* of a curve, in order of time */
    const double *minutes;
    const double *cost;
    double by_minute; /* of fees: the share of the first late minute's that recurs each minute */
} cb_penalty;

/* When a response starts to be timed. */
typedef enum {
    CB_FROM_CALL,
    CB_FROM_NOTIFICATION, /* which leaves out the dispatch delay */
    CB_FROM_ASSIGNMENT,   /* and also the wait for an ambulance */
    CB_CLOCK_STARTS
} cb_clock_start;

typedef struct cb_mean_costs cb_mean_costs;

typedef struct {
    double within; /* a response that takes longer is late */
    double delay;  /* the mean dispatch delay of all calls, or 0 if the clock leaves it out */
    cb_penalty penalty;
    /* NULL if every call has that delay, and turnout and drives are fixed. See mean_cost.h. */
    const cb_mean_costs *random;
    cb_clock_start clock;
} cb_measure;

static inline bool cb_counts_late_calls(const cb_measure *measure) {
    return measure->penalty.kind == CB_PENALTY_LATE;
}

static inline bool cb_counts_delay(const cb_measure *measure) {
    return measure->clock == CB_FROM_CALL;
}

static inline bool cb_counts_wait(const cb_measure *measure) {
    return measure->clock != CB_FROM_ASSIGNMENT;
}

/* The parts of a dispatch delay and of a wait that are on the measure's clock. */
static inline double cb_delay_on_clock(const cb_measure *measure, double delay) {
    return cb_counts_delay(measure) ? delay : 0;
}

static inline double cb_wait_on_clock(const cb_measure *measure, double wait) {
    return cb_counts_wait(measure) ? wait : 0;
}

/* A call's response time on the measure's clock. `drive` includes turnout. */
static inline double cb_time_on_clock(const cb_measure *measure, double delay, double wait,
                                      double drive) {
    return cb_delay_on_clock(measure, delay) + (cb_wait_on_clock(measure, wait) + drive);
}

/* Whether two measures count late calls, and count the same ones. */
static inline bool cb_count_late_alike(const cb_measure *a, const cb_measure *b) {
    return cb_counts_late_calls(a) && cb_counts_late_calls(b) && a->within == b->within &&
           a->clock == b->clock && a->delay == b->delay && a->random == b->random;
}

static inline bool cb_exceeds(double minutes, double limit) {
    return minutes > limit + CB_TIE;
}

/* The time that the limit leaves for waiting, turnout and driving. */
static inline double cb_allowance(const cb_measure *measure) {
    return measure->within - measure->delay;
}

/* Whether a call is late if waiting, turnout and driving take so long, whatever the penalty. */
static inline bool cb_is_late(const cb_measure *measure, double minutes) {
    return cb_exceeds(minutes, cb_allowance(measure));
}

/* The cost of a whole response time, on the measure's clock. At a jump it has the lower value. */
double cb_response_cost(const cb_measure *measure, double response);

/* The cost of a call that waits for an ambulance, which then takes `drive` to turn out and get
 * there, if times are fixed. cb_mean_cost is the same where they are, and holds where they are not.
 */
static inline double cb_drive_cost(const cb_measure *measure, double wait, double drive) {
    wait = cb_wait_on_clock(measure, wait);
    if (cb_counts_late_calls(measure)) {
        return cb_is_late(measure, wait + drive);
    }
    return cb_response_cost(measure, measure->delay + wait + drive);
}

/* What a contract charges for a late call. */
typedef struct {
    double flat;
    double per_minute; /* for each minute, or part of one, that it is late */
} cb_fee;

/* The least that any late call pays. It is 0 if there is no fee. */
static inline double cb_least_fee(cb_fee fee) {
    return fee.flat + fee.per_minute;
}

/* For a response that takes so long on the clock of a standard with that limit. */
double cb_fee_for(cb_fee fee, double within, double response);

/* From a response of `minutes` on, the cost rises by at least `slope` a minute, and by little more.
 */
typedef struct {
    double minutes;
    double slope;
} cb_cost_tail;

cb_cost_tail cb_cost_tail_of(const cb_measure *measure);

/* What each further minute of a long wait adds to the cost. */
static inline double cb_wait_slope(const cb_measure *measure) {
    return cb_counts_wait(measure) ? cb_cost_tail_of(measure).slope : 0;
}

/* As standard.NAME.clock spells it. */
const char *cb_clock_name(cb_clock_start clock);

/* The most that a mean cost can be, or CB_UNBOUNDED. */
double cb_highest_cost(const cb_measure *measure);

#endif
