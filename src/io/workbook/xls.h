/* The workbooks of Excel 97 to 2003 ([MS-XLS]), which are a series of binary records.
 *
 * FreeXL is not used, because it passes over formulas, and they would be read as empty cells. */
#ifndef CB_IO_WORKBOOK_XLS_H
#define CB_IO_WORKBOOK_XLS_H

#include "io/workbook/cells.h"

/* Reads all but the sheets' cells. */
cb_status cb_xls_read(cb_workbook *book, cb_error *error);

/* Adds all the cells and merged ranges of a sheet. */
cb_status cb_xls_read_sheet(cb_cells *cells, cb_error *error);

#endif
