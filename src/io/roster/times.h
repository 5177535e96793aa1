/* Reads when a shift starts and how long it lasts, in the light of the rest of its table. */
#ifndef CB_IO_ROSTER_TIMES_H
#define CB_IO_ROSTER_TIMES_H

#include "io/roster/reading.h"

/* A part of a shift, and the column to blame for it. The text is empty if the part is absent. */
typedef struct {
    const char *text;
    int column;
} cb_shift_part;

typedef struct {
    cb_shift_part start;
    cb_shift_part end;
    cb_shift_part length;
    unsigned days;
} cb_shift_cells;

/* How the table writes its times. */
typedef struct {
    bool has_24_hours;   /* some time is such as 19:00 or 07:00 */
    bool has_compact;    /* such as 1900 */
    bool keeps_zeros;    /* such as 0700 */
    bool warned_of_half; /* each kind of warning is given once */
    bool warned_of_length;
} cb_clock_style;

cb_clock_style cb_roster_clock_style(const cb_roster_reading *state);

/* Sets the start and the minutes of a shift that has its ambulances. */
cb_status cb_roster_read_times(cb_roster_reading *state, cb_clock_style *style, int row,
                               cb_shift_cells cells, cb_shift *shift);

#endif
