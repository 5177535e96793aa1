/* The shifts that a search may add to a roster, and the ways of cutting them back. */
#ifndef CB_STUDY_BIDS_SHIFT_BLOCKS_H
#define CB_STUDY_BIDS_SHIFT_BLOCKS_H

#include "scenario/roster.h"
#include "scenario/week.h"

enum {
    CB_MOST_BLOCKS = 64
};

/* One ambulance, at the same hours on some days. One without days or hours adds nothing. */
typedef struct {
    unsigned days; /* on which it starts; Monday is the lowest bit */
    int start;     /* the hour of the day */
    int hours;
} cb_shift_block;

typedef struct {
    int count;
    cb_shift_block at[CB_MOST_BLOCKS];
} cb_shift_blocks;

/* For each hour of the week, what more ambulances could gain in it. */
typedef struct {
    double in[CB_HOURS_A_WEEK];
} cb_hourly_gain;

/* The block of 4, 8 or 12 hours in which the gain stands out most, among those that keep the roster
 * within `most` on duty. It has no days if none would gain. */
cb_shift_block cb_best_block(const cb_hourly_gain *gain, const cb_roster *roster, int most);

/* From the largest to the smallest. */
typedef enum {
    CB_CUT_ALL,
    CB_CUT_FOUR_HOURS,
    CB_CUT_HALF_THE_DAYS,
    CB_CUT_A_DAY,
    CB_CUTS
} cb_block_cut;

/* Takes off the hours or days that gain least. False if the block is too small for that cut. */
bool cb_cut_block(cb_shift_block *block, cb_block_cut cut, const cb_hourly_gain *gain);

/* `roster` may be NULL. A failed allocation is recorded in the pool. */
cb_roster cb_roster_with_blocks(cb_pool *pool, const cb_roster *roster,
                                const cb_shift_blocks *blocks);

#endif
