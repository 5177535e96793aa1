/* Streams a dispatch export, and accounts for every row. No message quotes one, since rows hold
 * patients' details. */
#ifndef CB_IMPORT_EXPORT_EXPORT_H
#define CB_IMPORT_EXPORT_EXPORT_H

#include "coverbound/options.h"
#include "import/export/clock.h"
#include "import/export/column_values.h"
#include "import/export/fields.h"
#include "import/export/status_rows.h"
#include "scenario/travel/zone_map.h"

enum {
    CB_MOST_EXPORT_ROWS = 20000000,
    CB_MOST_LABELS = CB_MOST_PRIORITIES,
    CB_LONGEST_LABEL = 40,
    CB_MOST_VEHICLES = 20000,
    CB_MOST_KINDS = 200,
    CB_MOST_ORIGINS = 2000
};

/* One vehicle's part in an incident. Its times are on the local clock. */
typedef struct {
    cb_instant from;  /* its dispatch, or else the call */
    cb_instant until; /* its last stamp */
    uint16_t vehicle;
} cb_recorded_dispatch;

typedef struct {
    cb_input input;
    cb_fields fields;
    cb_clock clock;
    cb_recorded_calls incidents;
    cb_text dispatches;        /* of every row that names a vehicle, merged ones too */
    long unnamed_vehicles;     /* rows in which a vehicle arrived, but is not named */
    cb_column_values vehicles; /* their names reach no output */
    cb_column_values zones;
    cb_column_values origins;
    cb_column_values kinds; /* of vehicle */
    cb_status_rows status_rows;
    long instant_arrivals;
    long rows;
    long count[CB_ROW_STATUSES];
    long first_line[CB_ROW_STATUSES]; /* of those that the reader drops */
    long repeats;                     /* calls with the time and the place of another */
    bool order_assumed;               /* nothing showed that the latitude comes first */
    int label_count;                  /* of priorities; the first is for calls without one */
    bool too_many_labels;
    char labels[CB_MOST_LABELS][CB_LONGEST_LABEL + 1];
} cb_export;

/* The caller releases the export, also after a failure. */
cb_status cb_export_read(const char *path, const cb_choices *choices, cb_pool *pool,
                         const cb_options *options, cb_export *export, cb_error *error);
void cb_export_release(cb_export *export);

/* Finds the fields from the first rows alone. What keeps them from being complete goes to `doubts`,
 * and is no failure. The pool owns the result. */
cb_status cb_export_preview(const char *path, const cb_choices *choices, cb_pool *pool,
                            cb_fields *fields, cb_error *doubts, cb_error *error);

/* A priority's label as the name of a section can hold it. NULL if memory is short. */
const char *cb_label_name(const cb_export *export, int number, cb_pool *pool);

static inline size_t cb_dispatch_count(const cb_export *export) {
    return export->dispatches.length / sizeof(cb_recorded_dispatch);
}

static inline cb_recorded_dispatch *cb_dispatch_at(const cb_export *export, size_t index) {
    return (cb_recorded_dispatch *)(void *)export->dispatches.bytes + index;
}

#endif
