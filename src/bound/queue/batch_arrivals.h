/* The arrival times of scenario/arrivals.h, for a batch of replications. */
#ifndef CB_BOUND_QUEUE_BATCH_ARRIVALS_H
#define CB_BOUND_QUEUE_BATCH_ARRIVALS_H

#include "base/number.h"
#include "bound/queue/batch.h"
#include "scenario/week.h"

/* As cb_stretch_gap, in each lane. */
void cb_stretch_gaps(const double *profile, const cb_batch *gap, cb_batch *time);

/* Moves each time on to the next call, or to the horizon if that comes first. The draws are
 * exponential with mean 1, and the week may be NULL. */
static inline void cb_batch_arrive(const cb_week *week, double mean_gap, double horizon,
                                   const cb_batch *draws, cb_batch *time) {
    if (week && week->has_profile) {
        cb_batch gap;
        CB_EACH_IN_BATCH (lane) {
            gap.at[lane] = mean_gap * draws->at[lane];
        }
        cb_stretch_gaps(week->profile, &gap, time);
        CB_EACH_IN_BATCH (lane) {
            time->at[lane] = cb_min(time->at[lane], horizon);
        }
        return;
    }
    CB_EACH_IN_BATCH (lane) {
        time->at[lane] = cb_min(time->at[lane] + mean_gap * draws->at[lane], horizon);
    }
}

#endif
