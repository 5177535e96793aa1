/* Writes files so that nobody ever finds half of one. */
#ifndef CB_IO_SAVE_H
#define CB_IO_SAVE_H

#include "base/text.h"

/* Replaces the file whole, or leaves it as it was. A device or a pipe is written in place. */
cb_status cb_save(const char *path, const cb_text *text, cb_error *error);

/* Makes a folder and its parents, where they do not exist. */
cb_status cb_make_folder(const char *path, cb_error *error);

#endif
