/* Finds an export's columns, by the user's choices or by their usual names. */
#ifndef CB_IMPORT_EXPORT_FIELDS_H
#define CB_IMPORT_EXPORT_FIELDS_H

#include "import/export/choices.h"
#include "import/export/filter.h"
#include "scenario/scenario.h"

typedef struct {
    int column[CB_FIELDS]; /* -1 if there is none */
    const char *header[CB_FIELDS];
    cb_surface surface;
    double unit; /* km in one of x or y */
    size_t filter_count;
    cb_filter *filters;
    int columns;
    const char **every_header;
    bool *holds_stamps; /* of each column, for the reader to set */
} cb_fields;

/* Whether a column serves for any field but the incident's number, which a call's time may be. */
bool cb_fields_use(const cb_fields *fields, int column);

/* `head` is a table without rows. */
cb_status cb_fields_find(const cb_table *head, const cb_choices *choices, cb_pool *pool,
                         cb_fields *fields, cb_error *error);

#endif
