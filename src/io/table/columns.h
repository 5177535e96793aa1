/* Finds the columns of a table by their usual spellings, or by a [columns] entry. */
#ifndef CB_IO_TABLE_COLUMNS_H
#define CB_IO_TABLE_COLUMNS_H

#include "io/table/source.h"

/* Sets *index to -1 if the column is absent. Two candidates are an error, and so is a [columns]
 * entry that matches no header. */
cb_status cb_column_find(const cb_source *source, const char *column, int *index, cb_error *error);

/* The same, but an absent column is an error. */
cb_status cb_column_need(const cb_source *source, const char *column, int *index, cb_error *error);

/* Whether a [columns] entry or any usual spelling offers the column. */
bool cb_column_exists(const cb_source *source, const char *column);

/* Warns if an optional column is absent, and some header looks like a slip for it. */
void cb_column_warn_if_misspelt(const cb_source *source, const char *column, cb_scenario *scenario);

/* The column with this header, however it is cased or spaced. `named_at` is blamed if it is absent.
 */
cb_status cb_column_headed(const cb_table *table, const char *header, cb_origin named_at,
                           int *index, cb_error *error);

#endif
