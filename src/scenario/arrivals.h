/* The times at which calls arrive in one replication. Every call rate and profile stretches the
 * same random numbers, so results for different rates and fleets are paired. */
#ifndef CB_SCENARIO_ARRIVALS_H
#define CB_SCENARIO_ARRIVALS_H

#include "base/random.h"
#include "scenario/week.h"

typedef struct {
    cb_stream stream;
    const double *profile; /* NULL if the rate is steady */
    double mean_gap;
    double time;
} cb_arrivals;

/* The rate is the week's mean, in calls a minute. The week may be NULL. */
static inline void cb_arrivals_start(cb_arrivals *arrivals, double rate, const cb_week *week,
                                     uint64_t seed, uint64_t replication) {
    cb_stream_start(&arrivals->stream, seed, replication, CB_FOR_ARRIVALS);
    arrivals->profile = week && week->has_profile ? week->profile : NULL;
    arrivals->mean_gap = 1 / rate;
    arrivals->time = 0;
}

/* The time by which a profile has brought as many calls as `gap` minutes at the mean rate. */
double cb_stretch_gap(const double *profile, double time, double gap);

static inline double cb_arrivals_next(cb_arrivals *arrivals) {
    double gap = arrivals->mean_gap * cb_stream_next_exponential(&arrivals->stream);
    arrivals->time = arrivals->profile ? cb_stretch_gap(arrivals->profile, arrivals->time, gap)
                                       : arrivals->time + gap;
    return arrivals->time;
}

#endif
