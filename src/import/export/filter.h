/* One --where: the rows to keep, by the value of a column. */
#ifndef CB_IMPORT_EXPORT_FILTER_H
#define CB_IMPORT_EXPORT_FILTER_H

#include "base/notes.h"
#include "io/table/table.h"

typedef struct {
    int column;
    bool excludes;
    const char *whole; /* the list as it was given, which may be one value with a comma in it */
    cb_notes values;
    bool *met; /* whether any row has had each */
} cb_filter;

/* `text` is "COLUMN=A,B" or "COLUMN!=A,B". In a value, * stands for any text. */
cb_status cb_filter_read(const cb_table *head, const char *text, cb_pool *pool, cb_filter *filter,
                         cb_error *error);

bool cb_filter_passes(cb_filter *filter, const char *cell);

#endif
