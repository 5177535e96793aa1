/* Tells from its name and its header whether a sheet could hold the table of a role, such as
 * "bases". A role that is NULL or unknown has no name, and takes any header. */
#ifndef CB_IO_TABLE_SHEET_ROLES_H
#define CB_IO_TABLE_SHEET_ROLES_H

#include "io/table/row.h"

bool cb_sheet_is_named_for(const char *role, const char *sheet);

/* This errs towards fitting: if two sheets fit the user is asked, but if the right one does not, a
 * wrong one could be read. */
bool cb_sheet_fits(const char *role, const char *sheet, const cb_row *header);

#endif
