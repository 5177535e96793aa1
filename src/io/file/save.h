/* Writes files so that nobody ever finds half of one. */
#ifndef CB_IO_FILE_SAVE_H
#define CB_IO_FILE_SAVE_H

#include "base/text.h"

/* Replaces the file whole, or leaves it as it was. A device or a pipe is written in place. */
cb_status cb_save(const char *path, const cb_text *text, cb_error *error);

/* Catches a wrong path before long work. */
cb_status cb_check_writable(const char *path, cb_error *error);

/* Whether two paths lead to one ordinary file. */
bool cb_same_file(const char *first, const char *second);

/* Makes a folder and its parents, where they do not exist. */
cb_status cb_make_folder(const char *path, cb_error *error);

#endif
