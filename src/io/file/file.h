/* Reads a short text file whole. */
#ifndef CB_IO_FILE_FILE_H
#define CB_IO_FILE_FILE_H

#include "base/text.h"
#include "scenario/sources.h"

/* The text is as decoder.h describes. The checksum is of the bytes on disk. `named_at` is blamed if
 * the file cannot be opened. The caller releases the text, also after a failure. */
cb_status cb_file_read(const char *path, cb_origin named_at, cb_text *text, cb_input *input,
                       cb_error *error);

#endif
