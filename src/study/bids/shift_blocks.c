#include "study/bids/shift_blocks.h"

#include <math.h>

#include "base/number.h"

enum {
    STEP_HOURS = 4,
    LONGEST_HOURS = 12
};

/* Each day alone, Friday and Saturday, the weekend, the weekdays, and every day. */
static const unsigned DAY_SETS[] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x20,
                                    0x40, 0x30, 0x60, 0x1f, 0x7f};

static int day_count(cb_shift_block block) {
    return __builtin_popcount(block.days);
}

static double sum_over(const cb_hourly_gain *gain, cb_shift_block block) {
    double sum = 0;
    for (int day = 0; day < 7; day++) {
        for (int hour = 0; block.days >> day & 1 && hour < block.hours; hour++) {
            sum += gain->in[(24 * day + block.start + hour) % CB_HOURS_A_WEEK];
        }
    }
    return sum;
}

/* No block may cover an hour in which the roster is full at any moment. */
static void bar_full_hours(cb_hourly_gain *gain, const cb_roster *roster, int most) {
    const cb_staffing *staffing = &roster->staffing;
    int on_duty = staffing->initial;
    for (int minute = 0, next = 0; minute < CB_MINUTES_A_WEEK; minute++) {
        if (next < staffing->change_count && staffing->changes[next].minute == minute) {
            on_duty += staffing->changes[next].starting - staffing->changes[next].ending;
            next++;
        }
        if (on_duty >= most) {
            gain->in[minute / 60] = -INFINITY;
        }
    }
}

/* Noise in a sum grows as the root of its hours. Dividing by that root prefers a long block where
 * the gain is even, and a short one where it is truly concentrated. */
cb_shift_block cb_best_block(const cb_hourly_gain *gain, const cb_roster *roster, int most) {
    cb_hourly_gain open = *gain;
    bar_full_hours(&open, roster, most);
    cb_shift_block best = {0};
    double highest = 0;
    for (size_t set = 0; set < CB_COUNT(DAY_SETS); set++) {
        for (int hours = STEP_HOURS; hours <= LONGEST_HOURS; hours += STEP_HOURS) {
            for (int start = 0; start < 24; start++) {
                cb_shift_block block = {DAY_SETS[set], start, hours};
                double score = sum_over(&open, block) / sqrt(hours * day_count(block));
                best = score > highest ? block : best;
                highest = cb_max(highest, score);
            }
        }
    }
    return best;
}

static cb_shift_block shortened(cb_shift_block block, const cb_hourly_gain *gain) {
    block.hours -= STEP_HOURS;
    cb_shift_block best = block;
    for (int later = 0; later < STEP_HOURS; later++) {
        if (++block.start == 24) {
            block.start = 0;
            block.days = (block.days << 1 | block.days >> 6) & 0x7f;
        }
        best = sum_over(gain, block) > sum_over(gain, best) ? block : best;
    }
    return best;
}

static cb_shift_block without_a_day(cb_shift_block block, const cb_hourly_gain *gain) {
    cb_shift_block best = block;
    for (int day = 0; day < 7; day++) {
        cb_shift_block fewer = {block.days & ~(1U << day), block.start, block.hours};
        bool is_better = best.days == block.days || sum_over(gain, fewer) > sum_over(gain, best);
        best = fewer.days != block.days && is_better ? fewer : best;
    }
    return best;
}

bool cb_cut_block(cb_shift_block *block, cb_block_cut cut, const cb_hourly_gain *gain) {
    int days = day_count(*block);
    if (days > 0 && cut == CB_CUT_ALL) {
        block->days = 0;
        return true;
    }
    if (days > 0 && cut == CB_CUT_FOUR_HOURS && block->hours > STEP_HOURS) {
        *block = shortened(*block, gain);
        return true;
    }
    int dropped = 0;
    if (cut == CB_CUT_HALF_THE_DAYS && days >= 4) {
        dropped = days / 2;
    } else if (cut == CB_CUT_A_DAY && days >= 2) {
        dropped = 1;
    }
    for (int k = 0; k < dropped; k++) {
        *block = without_a_day(*block, gain);
    }
    return dropped > 0;
}

cb_roster cb_roster_with_blocks(cb_pool *pool, const cb_roster *roster,
                                const cb_shift_blocks *blocks) {
    size_t own = roster ? roster->count : 0;
    cb_shift *shifts = CB_NEW(pool, cb_shift, own + 7 * (size_t)blocks->count);
    if (!shifts) {
        return (cb_roster){0};
    }
    size_t count = 0;
    for (; count < own; count++) {
        shifts[count] = roster->shifts[count];
    }
    for (const cb_shift_block *block = blocks->at; block < blocks->at + blocks->count; block++) {
        for (int day = 0; day < 7; day++) {
            if (block->days >> day & 1) {
                int start = 60 * (24 * day + block->start);
                shifts[count++] = (cb_shift){start, 60 * block->hours, 1, CB_NO_BASE};
            }
        }
    }
    return cb_roster_of(pool, shifts, count);
}
