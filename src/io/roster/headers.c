#include "io/roster/headers.h"

#include <stdio.h>

#include "base/spelling.h"
#include "io/parse/days.h"
#include "io/parse/shift_times.h"

/* `name` is the one that [columns] knows, if any. */
static const struct {
    cb_roster_role role;
    const char *name;
    const char *spellings;
} kinds[] = {
    {CB_ROSTER_DAYS, "days",
     "weekday weekdays dow dayofweek daysofweek dayoftheweek daysoftheweek daysworked workdays "
     "workingdays operatingdays daysofoperation startday startdays shiftdays"},
    {CB_ROSTER_START, "start",
     "starts shiftstart shiftstarttime startofshift starthour begins on onduty timeon timein in "
     "signon bookon logon"},
    {CB_ROSTER_END, "end",
     "ends shiftend shiftendtime endofshift endhour finishtime stop stoptime off offduty timeoff "
     "timeout out signoff bookoff logoff"},
    {CB_ROSTER_LENGTH, "hours",
     "hrs length lengthh lengthhrs lengthhours shiftlength shiftlengthh shiftlengthhrs "
     "shiftlengthhours shifthours shifthrs hourspershift duration durationh durationhrs "
     "durationhours shiftduration hoursperday"},
    {CB_ROSTER_COUNT, "ambulances", "count qty quantity unitcount vehiclecount ambulancecount"},
    {CB_ROSTER_BASE, "base", "homebase homestation startstation basestation"},
    {CB_ROSTER_LEVEL, "level",
     "type unittype vehicletype ambulancetype resourcetype crewtype unitlevel servicelevel "
     "carelevel levelofcare levelofservice skilllevel capability class category tier alsbls"},
    {CB_ROSTER_STATUS, "status", "unitstatus vehiclestatus shiftstatus active inservice staffed"},
    {CB_ROSTER_END_DAY, NULL, "endday finishday"},
    {CB_ROSTER_HOUR, NULL, "hour hourofday"},
    {CB_ROSTER_VEHICLE, NULL,
     "unit vehicle ambulance callsign medic truck resource unitid unitno unitnumber unitname "
     "vehicleid vehicleno vehiclenumber ambulanceid"},
};

static bool names_a_total(const char *header) {
    return cb_has_word("total totals sum", header) ||
           cb_name_listed(
               "unithours uh weeklyhours hoursperweek hoursaweek hoursweek hrsweek hrswk "
               "weeklyunithours unithoursperweek unithoursweek unithoursperday",
               header);
}

static bool names_a_count(const char *header) {
    return cb_has_word("ambulances units vehicles crews trucks", header) &&
           !cb_has_word("hours hrs spare reserve", header);
}

/* Such as "Mon", "Mon-Fri", "Mon 6 Jan" or "Mon start". */
static cb_roster_column as_days(const char *header) {
    cb_roster_column found = {CB_ROSTER_ONE_DAY, 0};
    int day = 0;
    char first[16];
    size_t length = strcspn(header, " _\n");
    snprintf(first, sizeof first, "%.*s", (int)length, header);
    if (cb_parse_days(header, &found.days)) {
        return found;
    }
    const char *rest = header + length;
    bool is_end = cb_name_listed("end endtime finish stop off out to", rest);
    bool is_start = cb_name_listed("start starttime begin on in from", rest);
    bool is_dated = *rest && rest[1] >= '0' && rest[1] <= '9';
    if (cb_parse_day(first, &day) && (is_start || is_end || is_dated)) {
        return (cb_roster_column){is_end ? CB_ROSTER_DAY_END : CB_ROSTER_ONE_DAY, 1U << day};
    }
    return (cb_roster_column){CB_ROSTER_UNUSED, 0};
}

/* Seven headers such as S, M, T, W, T, F, S are told by their order. */
static void find_initials(cb_roster_reading *state) {
    const cb_table *table = state->table;
    for (int start = 0; start < 7 * (table->columns - 6); start++) {
        int matched = 0;
        for (int k = 0; k < 7; k++) {
            const char *header = table->header[start / 7 + k];
            matched += (*header | 0x20) == "mtwtfss"[(start + k) % 7] && strlen(header) <= 2;
        }
        for (int k = 0; matched == 7 && k < 7; k++) {
            cb_roster_assign(state, start / 7 + k, CB_ROSTER_ONE_DAY);
            state->columns[start / 7 + k].days = 1U << (start + k) % 7;
        }
    }
}

static void find_days_and_hours(cb_roster_reading *state) {
    const cb_table *table = state->table;
    int days = 0;
    int hours = 0;
    int ignored = 0;
    find_initials(state);
    for (int k = 0; k < table->columns; k++) {
        days += as_days(table->header[k]).days != 0 && !names_a_total(table->header[k]);
        hours += cb_parse_hour_band(table->header[k], &ignored, &ignored);
    }
    for (int k = 0; k < table->columns; k++) {
        cb_roster_column found = as_days(table->header[k]);
        if (state->columns[k].role != CB_ROSTER_UNUSED) {
            continue;
        }
        if (names_a_total(table->header[k]) || (days > 1 && found.days == CB_EVERY_DAY)) {
            bool is_count = days < 2 && hours < 2 && names_a_count(table->header[k]);
            cb_roster_assign(state, k, is_count ? CB_ROSTER_UNUSED : CB_ROSTER_TOTAL);
        } else if (hours > 1 && cb_parse_hour_band(table->header[k], &ignored, &ignored)) {
            cb_roster_assign(state, k, CB_ROSTER_ONE_HOUR);
        } else if (hours < 2 && days > 1 && found.days) {
            cb_roster_assign(state, k, found.role);
            state->columns[k].days = found.days;
        }
    }
}

static cb_status find_by_spelling(cb_roster_reading *state, size_t kind) {
    const cb_table *table = state->table;
    cb_roster_role role = kinds[kind].role;
    for (int k = 0; k < table->columns; k++) {
        bool fits = cb_name_listed(kinds[kind].spellings, table->header[k]) ||
                    (role == CB_ROSTER_COUNT && names_a_count(table->header[k]));
        if (!fits || state->columns[k].role != CB_ROSTER_UNUSED) {
            continue;
        }
        if (state->column_of[role] >= 0 && kinds[kind].name) {
            return CB_REJECT(state->error, cb_header_origin(table),
                             "both '%.60s' and '%.60s' could be the column '%s'; expected one. "
                             "Write 'shifts.%s = NAME' under [columns]",
                             table->header[state->column_of[role]], table->header[k],
                             kinds[kind].name, kinds[kind].name);
        }
        cb_roster_assign(state, k, role);
    }
    return CB_OK;
}

cb_status cb_roster_read_headers(cb_roster_reading *state) {
    for (int role = 0; role < CB_ROSTER_ROLES; role++) {
        state->column_of[role] = -1;
    }
    find_days_and_hours(state);
    bool has_week_across =
        state->column_of[CB_ROSTER_ONE_DAY] >= 0 || state->column_of[CB_ROSTER_ONE_HOUR] >= 0;
    for (size_t kind = 0; kind < CB_COUNT(kinds) && kinds[kind].name; kind++) {
        int column = -1;
        size_t mark = cb_error_mark(state->error);
        cb_status status = cb_column_find(state->source, kinds[kind].name, &column, state->error);
        /* [columns] serves all bids, and may be meant for those that are lists. */
        if (status != CB_OK && has_week_across && column < 0) {
            cb_error_rewind(state->error, mark);
            continue;
        }
        CB_TRY(status);
        if (column >= 0) {
            cb_roster_assign(state, column, kinds[kind].role);
        }
    }
    for (size_t kind = 0; kind < CB_COUNT(kinds); kind++) {
        CB_TRY(state->column_of[kinds[kind].role] < 0 ? find_by_spelling(state, kind) : CB_OK);
    }
    return CB_OK;
}

static bool could_matter(const char *header) {
    return cb_has_word("hours hrs length duration level status type week weeks rotation cycle "
                       "pattern frequency season month months date dates break breaks share zone "
                       "number spare reserve start end days units ambulances vehicles crews",
                       header);
}

void cb_roster_note_unused(cb_roster_reading *state) {
    const cb_table *table = state->table;
    for (int k = 0; k < table->columns; k++) {
        if (state->columns[k].role != CB_ROSTER_UNUSED || *table->header[k] == '\0') {
            continue;
        }
        cb_notes_add(&state->account->notes, state->pool, "The column '%.60s' is not used.",
                     table->header[k]);
        if (could_matter(table->header[k])) {
            cb_notes_add(&state->account->warnings, state->pool,
                         "%s: the column '%.60s' is not used, so every shift counts in full, in "
                         "every week.",
                         table->input.path, table->header[k]);
        }
    }
}
