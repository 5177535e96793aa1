/* Sums over one pass through the calls. The record and each replay fill the same kind, so that the
 * two are measured alike. */
#ifndef CB_VALIDATION_TALLY_H
#define CB_VALIDATION_TALLY_H

#include <math.h>

#include "validation/groups.h"

enum {
    CB_RESPONSE_BINS = 30,
    CB_HOURS_A_DAY = 24
};

typedef struct {
    double sum;
    double count;
} cb_mean;

static inline double cb_mean_of(cb_mean mean) {
    return mean.count > 0 ? mean.sum / mean.count : NAN;
}

typedef struct {
    cb_mean score; /* the share late, or for a standard on the mean, the whole response */
    double bins[CB_RESPONSE_BINS]; /* responses up to one bin's width, up to two, and so on */
    /* The response and its stages are cut off at the last bin, so that a few wild stamps cannot
     * decide a comparison. */
    cb_mean response;
    cb_mean stage[CB_STAGES];
    cb_mean delay; /* the part of the first stage that is no wait; only a replay knows it */
} cb_group_tally;

typedef struct {
    cb_group_tally *groups;
    double busy[CB_HOURS_A_DAY];   /* ambulance minutes */
    double spells[CB_HOURS_A_DAY]; /* that touch each hour */
} cb_call_tally;

/* Whole minutes, such that the bins reach three times the group's limit. */
double cb_bin_width(const cb_call_group *group);

/* A failed allocation is recorded in the pool. */
cb_call_tally cb_call_tally_new(const cb_call_groups *groups, cb_pool *pool);

/* The response is on the group's clock. `delay` may be NAN. */
void cb_tally_call(cb_group_tally *tally, const cb_call_group *group, const cb_call_times *times,
                   double delay);

/* Counts the part of a spell that lies within the history's days. */
void cb_tally_spell(cb_call_tally *tally, const cb_history *history, cb_busy_spell spell);

void cb_call_tally_merge(cb_call_tally *into, const cb_call_tally *other, int groups);

#endif
