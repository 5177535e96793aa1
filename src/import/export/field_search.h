/* Finds an export's columns, by the user's choices or else by recognising them. */
#ifndef CB_IMPORT_EXPORT_FIELD_SEARCH_H
#define CB_IMPORT_EXPORT_FIELD_SEARCH_H

#include "import/export/fields.h"

cb_status cb_fields_find(const cb_preview *preview, cb_origin header, const cb_choices *choices,
                         cb_pool *pool, cb_fields *fields, cb_error *error);

#endif
