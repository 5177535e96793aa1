/* Columns that give the duration of a stage of a call, in place of the stamp at its end. */
#ifndef CB_IMPORT_EXPORT_STAGES_H
#define CB_IMPORT_EXPORT_STAGES_H

#include "import/export/fields.h"
#include "import/export/incidents.h"

/* Whether the user named a duration that ends at this stamp. */
bool cb_stage_is_named_for(const cb_choices *choices, cb_export_field stamp);

/* Sets the unit of each duration that lacks one, and the source of each stamp. */
cb_status cb_stages_settle(const cb_preview *preview, cb_origin header, cb_fields *fields,
                           cb_error *error);

/* Fills in the stamps that a call lacks from the durations in its row. */
void cb_stages_apply(const cb_fields *fields, const cb_row *row, cb_recorded_call *call);

#endif
