/* Writes an imported scenario and its tables. They go to a folder of drafts first, so that the
 * user's folder changes only when all of them are written and known to load. */
#ifndef CB_IMPORT_FOLDER_H
#define CB_IMPORT_FOLDER_H

#include "import/imported.h"

/* The drafts' folder, inside the user's. */
#define CB_DRAFTS ".drafts/"

/* `folder` ends with '/' in all of these. */

/* Refuses a folder in which an input, or a file that the user edited, would be replaced. */
cb_status cb_folder_check(const char *folder, const char *const *inputs, size_t count,
                          cb_error *error);

cb_status cb_folder_write_drafts(const cb_imported *made, const char *folder, cb_error *error);
cb_status cb_folder_accept_drafts(const char *folder, cb_error *error);

/* Removes whatever drafts are left. */
void cb_folder_tidy(const char *folder);

#endif
