/* Tells which column is which, by the words of its header and by what its first rows hold. */
#ifndef CB_IMPORT_EXPORT_RECOGNITION_H
#define CB_IMPORT_EXPORT_RECOGNITION_H

#include "import/export/fields.h"

/* Gives a column to each field that the user left open, where there is one that fits. */
void cb_recognise_columns(const cb_preview *preview, const cb_choices *choices, cb_fields *fields);

/* The stamp that a status such as "On scene" or "ENR" stands for, CB_CALL_TIME for the call itself,
 * or else CB_FIELDS. */
cb_export_field cb_stamp_of_status(const char *status);

#endif
