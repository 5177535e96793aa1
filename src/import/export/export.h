/* Streams a dispatch export, and accounts for every row. No message quotes one, since rows hold
 * patients' details. */
#ifndef CB_IMPORT_EXPORT_EXPORT_H
#define CB_IMPORT_EXPORT_EXPORT_H

#include "coverbound/options.h"
#include "import/export/clock.h"
#include "import/export/fields.h"

enum {
    CB_MOST_EXPORT_ROWS = 20000000,
    CB_MOST_LABELS = CB_MOST_PRIORITIES,
    CB_LONGEST_LABEL = 40
};

typedef struct {
    cb_input input;
    cb_fields fields;
    cb_clock clock;
    cb_recorded_calls incidents;
    long rows;
    long count[CB_ROW_STATUSES];
    long first_line[CB_ROW_STATUSES]; /* of those that the reader drops */
    long repeats;                     /* calls with the time and the place of another */
    bool order_assumed;               /* nothing showed that the latitude comes first */
    int label_count;                  /* of priorities; the first is for calls without one */
    bool too_many_labels;
    char labels[CB_MOST_LABELS][CB_LONGEST_LABEL + 1];
} cb_export;

/* The caller releases the incidents, also after a failure. */
cb_status cb_export_read(const char *path, const cb_choices *choices, cb_pool *pool,
                         const cb_options *options, cb_export *export, cb_error *error);

#endif
