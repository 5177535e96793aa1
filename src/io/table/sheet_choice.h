/* Finds the sheet of a workbook that holds a table, and where on it the table lies. */
#ifndef CB_IO_TABLE_SHEET_CHOICE_H
#define CB_IO_TABLE_SHEET_CHOICE_H

#include "io/table/sheet_reader.h"

typedef struct {
    const cb_sheet *sheet;
    cb_table_extent extent;
} cb_sheet_choice;

/* Takes the sheet with this name. If the name is NULL, takes the only visible sheet that has a
 * table, or else the only one that fits the role, which may be NULL too. */
cb_status cb_choose_sheet(const cb_workbook *book, const char *name, const char *role,
                          cb_sheet_choice *choice, cb_error *error);

#endif
