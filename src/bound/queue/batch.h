/* The queue runs a batch of replications side by side, one in each lane. Each call's work waits on
 * that for the call before, so a batch is two vectors wide, and the processor overlaps them. */
#ifndef CB_BOUND_QUEUE_BATCH_H
#define CB_BOUND_QUEUE_BATCH_H

#include "base/lanes.h"

enum {
    CB_BATCH = 2 * CB_LANES
};

typedef struct {
    alignas(cb_lanes) double at[CB_BATCH];
} cb_batch;

/* As CB_EACH_LANE. */
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is declared
#define CB_EACH_IN_BATCH(lane) _Pragma("omp simd") for (int lane = 0; (lane) < CB_BATCH; (lane)++)

#endif
