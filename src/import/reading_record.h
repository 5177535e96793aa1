/* The section [export] of a scenario, from which `validate` reads an export in the same way. */
#ifndef CB_IMPORT_READING_RECORD_H
#define CB_IMPORT_READING_RECORD_H

#include "import/export/export.h"

/* Columns that were recognised are left out: they will be again, and a column that is named is
 * read with fewer doubts. */
void cb_reading_record_write(const cb_export *export, cb_text *out);

#endif
