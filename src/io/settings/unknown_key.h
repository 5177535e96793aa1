/* The message for a key that a scenario cannot have. */
#ifndef CB_IO_SETTINGS_UNKNOWN_KEY_H
#define CB_IO_SETTINGS_UNKNOWN_KEY_H

#include "base/error.h"

/* These name the likely meant one, if any, and list the others of the same section or table. */
cb_status cb_reject_unknown_key(const char *name, cb_origin origin, cb_error *error);

/* For "columns.TABLE.COLUMN", given all the "TABLE.COLUMN" that there are. */
cb_status cb_reject_unknown_column(const char *name, const char *const *known, size_t count,
                                   cb_origin origin, cb_error *error);

#endif
