#include "scenario/roster.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

enum {
    FIRST_RELIEF = 7 * 60
};

bool cb_shift_covers(const cb_shift *shift, int minute) {
    int since_start = (minute - shift->start + CB_MINUTES_A_WEEK) % CB_MINUTES_A_WEEK;
    return shift->minutes == CB_ENDLESS || since_start < shift->minutes;
}

int cb_roster_on_duty(const cb_roster *roster, int minute) {
    int on_duty = 0;
    for (size_t k = 0; k < roster->count; k++) {
        on_duty += cb_shift_covers(&roster->shifts[k], minute) ? roster->shifts[k].ambulances : 0;
    }
    return on_duty;
}

double cb_roster_minutes(const cb_roster *roster, double horizon) {
    const cb_staffing *staffing = &roster->staffing;
    double weeks = floor(horizon / CB_MINUTES_A_WEEK);
    double rest = horizon - weeks * CB_MINUTES_A_WEEK;
    double minutes = staffing->initial * horizon;
    for (int k = 0; k < staffing->change_count; k++) {
        cb_shift_change change = staffing->changes[k];
        double after =
            weeks * (CB_MINUTES_A_WEEK - change.minute) + cb_max(0, rest - change.minute);
        minutes += (change.starting - change.ending) * after;
    }
    return minutes;
}

/* A change on Monday at 00:00 belongs to the end of the week, since a run starts after it. */
static cb_shift_change *change_at(cb_shift_change *by_minute, int minute) {
    return &by_minute[(minute + CB_MINUTES_A_WEEK - 1) % CB_MINUTES_A_WEEK];
}

cb_roster cb_roster_of(cb_pool *pool, const cb_shift *shifts, size_t count) {
    cb_roster roster = {.count = count, .shifts = shifts};
    cb_shift_change *changes = CB_NEW(pool, cb_shift_change, CB_MINUTES_A_WEEK);
    if (pool->failed) {
        return (cb_roster){0};
    }
    for (const cb_shift *shift = shifts; shift < shifts + count; shift++) {
        if (shift->minutes != CB_ENDLESS) {
            change_at(changes, shift->start)->starting += shift->ambulances;
            change_at(changes, shift->start + shift->minutes)->ending += shift->ambulances;
        }
    }
    int on_duty = cb_roster_on_duty(&roster, 0);
    roster.staffing = (cb_staffing){on_duty, on_duty, 0, changes};
    for (int minute = 1; minute <= CB_MINUTES_A_WEEK; minute++) {
        cb_shift_change change = {minute, changes[minute - 1].ending, changes[minute - 1].starting};
        if (change.ending + change.starting > 0) {
            changes[roster.staffing.change_count++] = change;
            on_duty += change.starting - change.ending;
            roster.staffing.peak = cb_max_int(roster.staffing.peak, on_duty);
        }
    }
    roster.mean_on_duty = cb_roster_minutes(&roster, CB_MINUTES_A_WEEK) / CB_MINUTES_A_WEEK;
    return roster;
}

cb_roster cb_fixed_roster(cb_pool *pool, int ambulances) {
    cb_shift *shift = CB_NEW(pool, cb_shift, 1);
    if (shift) {
        *shift = (cb_shift){0, CB_ENDLESS, ambulances, CB_NO_BASE};
    }
    return (cb_roster){shift != NULL, shift, cb_fixed_staffing(ambulances),
                       ambulances,    false, NULL};
}

/* Room for the shifts of one line of crews. */
static size_t most_shifts(int relief) {
    return 2 + (size_t)(CB_MINUTES_A_WEEK / cb_max_int(relief, 60));
}

/* Writes the shifts of crews who are first relieved at a minute of the week. Returns how many. */
static size_t round_the_clock(cb_shift *shifts, int ambulances, int first, int relief) {
    size_t count = 0;
    if (relief == CB_ENDLESS) {
        shifts[count++] = (cb_shift){0, CB_ENDLESS, ambulances, CB_NO_BASE};
    }
    for (int done = 0; relief != CB_ENDLESS && done < CB_MINUTES_A_WEEK; done += relief) {
        int minutes = cb_min_int(relief, CB_MINUTES_A_WEEK - done);
        shifts[count++] =
            (cb_shift){(first + done) % CB_MINUTES_A_WEEK, minutes, ambulances, CB_NO_BASE};
    }
    return count;
}

cb_roster cb_roster_plus(cb_pool *pool, const cb_roster *roster, int ambulances, int relief) {
    size_t count = roster ? roster->count : 0;
    cb_shift *shifts = CB_NEW(pool, cb_shift, count + most_shifts(relief));
    if (!shifts) {
        return (cb_roster){0};
    }
    if (count > 0) {
        memcpy(shifts, roster->shifts, count * sizeof *shifts);
    }
    count += round_the_clock(shifts + count, ambulances, FIRST_RELIEF, relief);
    cb_roster larger = cb_roster_of(pool, shifts, count);
    larger.from_grid = roster && roster->from_grid;
    return larger;
}

cb_roster cb_staggered_roster(cb_pool *pool, int ambulances, int relief) {
    cb_shift *shifts = CB_NEW_TABLE(pool, cb_shift, ambulances, most_shifts(relief));
    if (!shifts) {
        return (cb_roster){0};
    }
    size_t count = 0;
    for (int k = 0; k < ambulances; k++) {
        count += round_the_clock(shifts + count, 1, FIRST_RELIEF + k * relief / ambulances, relief);
    }
    return cb_roster_of(pool, shifts, count);
}

/* The k-th ambulance works each unbroken stretch of hours in which at least k are on duty. */
cb_roster cb_roster_netted(cb_pool *pool, const cb_roster *roster) {
    int on_duty[2 * CB_HOURS_A_WEEK];
    int always = roster->staffing.peak;
    for (int hour = 0; hour < 2 * CB_HOURS_A_WEEK; hour++) {
        on_duty[hour] = cb_roster_on_duty(roster, hour % CB_HOURS_A_WEEK * 60);
        always = cb_min_int(always, on_duty[hour]);
    }
    cb_shift *shifts =
        CB_NEW(pool, cb_shift, 1 + (roster->staffing.peak - always) * CB_HOURS_A_WEEK);
    if (!shifts) {
        return (cb_roster){0};
    }
    size_t count = 0;
    shifts[count++] = (cb_shift){0, CB_ENDLESS, always, CB_NO_BASE};
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        for (int k = on_duty[hour + CB_HOURS_A_WEEK - 1] + 1; k <= on_duty[hour]; k++) {
            int end = hour;
            while (on_duty[end] >= k) {
                end++;
            }
            shifts[count++] = (cb_shift){60 * hour, 60 * (end - hour), 1, CB_NO_BASE};
        }
    }
    return cb_roster_of(pool, shifts, count);
}

size_t cb_shifts_with_a_base(const cb_roster *roster) {
    size_t count = 0;
    for (size_t k = 0; k < roster->count; k++) {
        count += roster->shifts[k].base != CB_NO_BASE;
    }
    return count;
}
