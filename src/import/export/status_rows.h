/* Gathers an export that has a row for each change of status into a record for each crew. */
#ifndef CB_IMPORT_EXPORT_STATUS_ROWS_H
#define CB_IMPORT_EXPORT_STATUS_ROWS_H

#include "import/export/column_values.h"
#include "import/export/incidents.h"

enum {
    CB_MOST_STATUSES = 200
};

/* Starts from {0}. */
typedef struct {
    cb_recorded_calls calls; /* the earliest time of each incident, whichever vehicles went */
    cb_recorded_calls crews; /* keyed by incident and vehicle */
    cb_text links;           /* from each crew to its incident */
    cb_column_values statuses;
    int known;                                   /* how many of those have been given a meaning */
    cb_export_field stamp[CB_MOST_STATUSES + 1]; /* as cb_stamp_of_status gives it */
    bool seen[CB_FIELDS + 1];                    /* each of those meanings */
} cb_status_rows;

/* The stamp that a status stands for. The user's own lists come first. */
cb_export_field cb_status_rows_stamp(cb_status_rows *log, const cb_choices *choices,
                                     const char *status);

/* Notes a row's time and place as its incident's, even if --where drops the row. */
cb_status cb_status_rows_add_call(cb_status_rows *log, const cb_recorded_call *row,
                                  cb_error *error);

/* Adds a row, which has at most one stamp, to its crew. Its call must have been added. */
cb_status cb_status_rows_add_crew(cb_status_rows *log, const cb_recorded_call *row,
                                  cb_error *error);

/* A crew's record as one row would have held it. Sets the number of rows that it came from. */
cb_recorded_call cb_status_rows_crew(const cb_status_rows *log, size_t index, long *rows);

void cb_status_rows_release(cb_status_rows *log);

#endif
