/* Reads a service's own list of bases or hospitals, which needs nothing but coordinates. */
#ifndef CB_IMPORT_EXPORT_SITE_LIST_H
#define CB_IMPORT_EXPORT_SITE_LIST_H

#include "import/export/fields.h"

/* Optional columns that are carried over as they are. */
enum {
    CB_SITE_AMBULANCES,
    CB_SITE_CAPACITY,
    CB_SITE_SHARE,
    CB_SITE_EXTRAS
};

extern const char *const cb_site_extras[CB_SITE_EXTRAS];

typedef struct {
    cb_places places; /* none, if no file was given */
    cb_table table;
    int extra[CB_SITE_EXTRAS]; /* columns of the table, or -1 */
    bool order_assumed;        /* nothing showed that the latitude comes first */
    int ambulances;            /* the sum of that column */
    cb_notes notes;            /* on rows that were left out, and on what is in doubt */
} cb_site_list;

typedef struct {
    const char *path; /* may be NULL */
    const char *role;
    const cb_settings *settings; /* for [columns] */
    cb_notes filters;            /* "COLUMN=A,B" or "COLUMN!=A,B" */
} cb_site_request;

/* The coordinates must be of the export's kind. Rows are numbered if they lack distinct ids. */
cb_status cb_site_list_read(cb_site_request request, const cb_fields *export, cb_pool *pool,
                            cb_site_list *sites, cb_error *error);

#endif
