/* The times at which calls arrive in one replication. Every call rate stretches the same random
 * numbers, so results for different rates and fleets are paired. */
#ifndef CB_SCENARIO_ARRIVALS_H
#define CB_SCENARIO_ARRIVALS_H

#include "base/random.h"

typedef struct {
    cb_stream stream;
    double mean_gap;
    double time;
} cb_arrivals;

/* The rate is in calls a minute. */
static inline void cb_arrivals_start(cb_arrivals *arrivals, double rate, uint64_t seed,
                                     uint64_t replication) {
    cb_stream_start(&arrivals->stream, seed, replication, CB_FOR_ARRIVALS);
    arrivals->mean_gap = 1 / rate;
    arrivals->time = 0;
}

static inline double cb_arrivals_next(cb_arrivals *arrivals) {
    arrivals->time += arrivals->mean_gap * cb_stream_next_exponential(&arrivals->stream);
    return arrivals->time;
}

#endif
