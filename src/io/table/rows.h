/* Reads a table a row at a time, from its header on, whatever holds it. Blank rows are skipped.
 *
 * Each kind of source is a cb_rows_type. A new kind is a file that defines one, a declaration
 * below, and an entry in the list in rows.c. */
#ifndef CB_IO_TABLE_ROWS_H
#define CB_IO_TABLE_ROWS_H

#include "io/file/probe.h"
#include "io/table/row.h"
#include "scenario/sources.h"

/* Where to find a table. Everything is borrowed. */
typedef struct {
    const char *path;
    cb_origin named_at;        /* is blamed if the table cannot be opened */
    const cb_dataset *dataset; /* may be NULL; a table of that name in it comes before any file */
    const char *role;          /* such as "bases", to tell a workbook's sheets apart; or NULL */
    const char *sheet;         /* to take if the path names none; or NULL */
} cb_table_location;

typedef struct cb_rows_type cb_rows_type;

typedef struct {
    cb_row row;
    cb_origin origin; /* where that row starts */
    bool ended;       /* there was no further row */
    bool forgiving;   /* if the caller sets it, a malformed row is a row of no cells */
    bool single_pass; /* the source cannot be opened again, as with a pipe */
    char separator;   /* of cells, which hints at the decimal mark; ',' unless the source sets it */
    cb_input input;   /* its checksum is set on closing, if every row was read */
    cb_probe file;    /* empty for a table in memory */
    const char *sheet; /* NULL unless the rows are a workbook's */
    int first_column;  /* of the table on that sheet */
    const cb_rows_type *type;
    void *state; /* the type's own */
} cb_rows;

struct cb_rows_type {
    size_t state_size; /* the state starts as so many zero bytes */
    /* Whether a file's content is of this kind. CSV, which is the default, has no such test. */
    bool (*accepts)(const cb_probe *file);
    /* Stops just before the header. */
    cb_status (*open)(cb_rows *rows, const cb_table_location *location, cb_error *error);
    /* Sets the row and its line, past any blank rows; or else sets `ended`. */
    cb_status (*next)(cb_rows *rows, cb_error *error);
    double (*share_read)(const cb_rows *rows);
    /* Sets the checksum and releases what the state holds. It also follows a failed `open`. */
    void (*close)(cb_rows *rows);
};

extern const cb_rows_type cb_csv_rows;
extern const cb_rows_type cb_dataset_rows;
extern const cb_rows_type cb_gis_rows;
extern const cb_rows_type cb_workbook_rows;

/* Afterwards the row is the header, unless the table is empty. The caller closes the rows, also
 * after a failure. */
cb_status cb_rows_open(cb_rows *rows, cb_table_location location, cb_error *error);
void cb_rows_close(cb_rows *rows);

static inline cb_status cb_rows_next(cb_rows *rows, cb_error *error) {
    return rows->type->next(rows, error);
}

/* From 0 to 1, or 0 if the size is unknown. */
static inline double cb_rows_share_read(const cb_rows *rows) {
    return rows->type->share_read(rows);
}

#endif
