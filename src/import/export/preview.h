/* The first rows of an export, which are held back to show what each column contains. */
#ifndef CB_IMPORT_EXPORT_PREVIEW_H
#define CB_IMPORT_EXPORT_PREVIEW_H

#include "import/export/words.h"
#include "io/table/rows.h"

enum {
    CB_PREVIEW_ROWS = 500
};

/* A column's header, and how many of its cells could be each thing. */
typedef struct {
    const char *header;
    cb_words words;
    int filled;
    int numbers;
    int coordinates;
    int fractions; /* of those, with decimals */
    int points;
    int dates;
    int times;        /* with or without a date */
    int not_midnight; /* of those */
    int bare_times;   /* such as 2353 */
    int durations;
    int fires; /* that speak of one */
} cb_column_contents;

/* Starts from {0}. */
typedef struct {
    int columns;
    cb_column_contents *column;
    int count;
    cb_row *rows;
    long *lines;
} cb_preview;

/* `rows` is at its header, and ends at the first row that is not held. The caller releases the
 * preview, also after a failure. */
cb_status cb_preview_read(cb_rows *rows, cb_pool *pool, cb_preview *preview, cb_error *error);
void cb_preview_release(cb_preview *preview);

/* "" if the cell means nothing, or its row is malformed. */
const char *cb_preview_cell(const cb_preview *preview, int row, int column);

/* Whether `count` is most of the column's cells that are not empty. */
static inline bool cb_is_most(const cb_column_contents *column, int count) {
    return 2 * count > column->filled;
}

/* Plain numbers pass for stamps only under a header that speaks of a time or an event. */
bool cb_holds_times(const cb_column_contents *column);

/* How the times of two columns compare, over the rows that have both. */
typedef struct {
    int rows;
    int before;     /* in which the second is earlier */
    int soon_after; /* in which it is not, and is at most some hours later */
} cb_time_order;

cb_time_order cb_preview_order(const cb_preview *preview, int first, int second);

/* Of the numbers other than 0 that `parse` finds in a column; 0 if there are none. */
double cb_preview_quantile(const cb_preview *preview, int column,
                           bool (*parse)(const char *text, double *value), double share);

int cb_preview_distinct(const cb_preview *preview, int column);

#endif
