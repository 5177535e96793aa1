#include "report/shared/roster.h"

#include <stdlib.h>
#include <string.h>

#include "report/shared/wording.h"

static const char *const DAYS[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

static const unsigned EVERY_DAY = 0x7f;

/* Shifts that differ only in their day. The start is a minute of the day. */
typedef struct {
    cb_shift shift;
    unsigned days;
} pattern;

typedef struct {
    pattern *at;
    size_t count;
} patterns;

static int by_times(const void *left, const void *right) {
    const cb_shift *a = left;
    const cb_shift *b = right;
    int later = a->start % CB_MINUTES_A_DAY - b->start % CB_MINUTES_A_DAY;
    if (later != 0) {
        return later;
    }
    return a->minutes != b->minutes ? a->minutes - b->minutes : a->base - b->base;
}

/* Adds a pattern for each number of ambulances that some day has. */
static void add_patterns(patterns *list, cb_shift shift, const int *on_day) {
    unsigned listed = 0;
    shift.start %= CB_MINUTES_A_DAY;
    for (int first = 0; first < 7; first++) {
        unsigned days = 0;
        for (int day = first; day < 7; day++) {
            days |= (unsigned)(on_day[day] == on_day[first]) << day;
        }
        shift.ambulances = on_day[first];
        if (shift.ambulances > 0 && !(listed & days)) {
            list->at[list->count++] = (pattern){shift, days};
        }
        listed |= days;
    }
}

static patterns patterns_of(cb_report *report, const cb_roster *roster) {
    patterns list = {CB_NEW(&report->pool, pattern, roster->count), 0};
    cb_shift *sorted = CB_NEW(&report->pool, cb_shift, roster->count);
    if (!sorted || !list.at) {
        return list;
    }
    memcpy(sorted, roster->shifts, roster->count * sizeof *sorted);
    qsort(sorted, roster->count, sizeof *sorted, by_times);
    for (size_t first = 0, next = 0; first < roster->count; first = next) {
        int on_day[7] = {0};
        for (; next < roster->count && by_times(&sorted[first], &sorted[next]) == 0; next++) {
            on_day[sorted[next].start / CB_MINUTES_A_DAY] += sorted[next].ambulances;
        }
        add_patterns(&list, sorted[first], on_day);
    }
    return list;
}

static const char *days_phrase(cb_report *report, unsigned days) {
    const char *text = "";
    for (int first = 0; first < 7; first++) {
        int last = first;
        if (!(days >> first & 1)) {
            continue;
        }
        while (last < 6 && days >> (last + 1) & 1) {
            last++;
        }
        text = cb_phrase(report, "%s%s%s%s%s", text, *text ? "," : "", DAYS[first],
                         last > first ? "-" : "", last > first ? DAYS[last] : "");
        first = last;
    }
    return text;
}

static const char *clock_phrase(cb_report *report, int minute) {
    return cb_phrase(report, "%02d:%02d", minute / 60 % 24, minute % 60);
}

void cb_put_shifts(cb_report *report, json_t *entry, const cb_roster *roster,
                   const cb_places *bases) {
    json_t *shifts = cb_put(report, entry, "shifts", json_array());
    patterns list = patterns_of(report, roster);
    for (size_t k = 0; k < list.count; k++) {
        cb_shift shift = list.at[k].shift;
        cb_push(report, shifts,
                json_pack("{ss ss ss si si ss?}", "days", days_phrase(report, list.at[k].days),
                          "start", clock_phrase(report, shift.start), "end",
                          clock_phrase(report, shift.start + shift.minutes), "minutes",
                          shift.minutes, "ambulances", shift.ambulances, "base",
                          shift.base == CB_NO_BASE ? NULL : bases->id[shift.base]));
    }
}

const char *cb_shifts_phrase(cb_report *report, const cb_roster *roster) {
    patterns list = patterns_of(report, roster);
    const char *text = "";
    for (size_t k = 0; k < list.count; k++) {
        cb_shift shift = list.at[k].shift;
        const char *days = days_phrase(report, list.at[k].days);
        text = cb_phrase(report, "%s%s%s from %s to %s %s%s", text, k > 0 ? "; " : "",
                         cb_counted(report, (unsigned)shift.ambulances, "ambulance"),
                         clock_phrase(report, shift.start),
                         clock_phrase(report, shift.start + shift.minutes),
                         list.at[k].days == EVERY_DAY ? "every day" : "on ",
                         list.at[k].days == EVERY_DAY ? "" : days);
    }
    return text;
}

void cb_put_roster(cb_report *report, json_t *object, const cb_roster *roster,
                   const cb_places *bases) {
    const cb_roster_account *account = roster->account;
    if (!account) {
        return;
    }
    json_t *entry = cb_put(report, object, "roster", json_object());
    cb_put(report, entry, "layout", json_string(roster->from_grid ? "grid" : "shifts"));
    cb_put_shifts(report, entry, roster, bases);
    json_t *levels = cb_put(report, entry, "levels", json_array());
    for (int k = 0; k < account->level_count; k++) {
        const cb_care_level *level = &account->levels[k];
        cb_push(report, levels,
                json_pack("{ss sf sb}", "name", level->name, "unit_hours_per_week",
                          level->unit_hours, "counted", level->is_counted));
    }
    json_t *notes = cb_put(report, entry, "notes", json_array());
    for (size_t k = 0; k < account->notes.count; k++) {
        cb_push(report, notes, json_string(account->notes.text[k]));
    }
}

static cb_grid table_of_shifts(cb_report *report, const cb_roster *roster, const cb_places *bases) {
    bool has_bases = cb_shifts_with_a_base(roster) > 0;
    cb_grid grid = {.columns = 6U + has_bases, .has_header = true, .alignment = "lllrrrl"};
    const char *header[] = {"Days", "Start", "End", "Hours", "Ambulances", "Unit hours", "Base"};
    cb_add_cells(report, &grid, header, grid.columns);
    patterns list = patterns_of(report, roster);
    for (size_t k = 0; k < list.count; k++) {
        cb_shift shift = list.at[k].shift;
        double hours = shift.minutes / 60.0;
        const char *cells[] = {
            days_phrase(report, list.at[k].days),
            clock_phrase(report, shift.start),
            clock_phrase(report, shift.start + shift.minutes),
            cb_phrase(report, "%.4g", hours),
            cb_phrase(report, "%d", shift.ambulances),
            cb_phrase(report, "%g", hours * shift.ambulances * __builtin_popcount(list.at[k].days)),
            shift.base == CB_NO_BASE ? "" : bases->name[shift.base],
        };
        cb_add_cells(report, &grid, cells, grid.columns);
    }
    return grid;
}

static cb_grid table_of_hours(cb_report *report, const cb_roster *roster) {
    cb_grid grid = {.columns = 8, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "From");
    cb_add_cells(report, &grid, DAYS, 7);
    for (int minute = 0; minute < CB_MINUTES_A_DAY; minute += 60) {
        CB_CELLS(report, &grid, clock_phrase(report, minute));
        for (int day = 0; day < 7; day++) {
            int on_duty = cb_roster_on_duty(roster, day * CB_MINUTES_A_DAY + minute);
            CB_CELLS(report, &grid, cb_phrase(report, "%d", on_duty));
        }
    }
    return grid;
}

void cb_add_roster(cb_report *report, const cb_roster *roster, const cb_places *bases) {
    if (!roster->account) {
        return;
    }
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "The roster was read as %s. Its author should confirm them.",
                          roster->from_grid ? "these numbers on duty"
                                            : "these shifts, by the days on which they start"));
    cb_add_table(report, roster->from_grid ? table_of_hours(report, roster)
                                           : table_of_shifts(report, roster, bases));
    for (size_t k = 0; k < roster->account->notes.count; k++) {
        cb_add_text(report, CB_ITEM, cb_phrase(report, "%s", roster->account->notes.text[k]));
    }
}
