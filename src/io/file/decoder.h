/* Reads a text file a block at a time, however it was saved. What comes out is UTF-8 without a
 * byte-order mark, in which every line ends with one '\n'. */
#ifndef CB_IO_FILE_DECODER_H
#define CB_IO_FILE_DECODER_H

#include <iconv.h>

#include "io/file/bytes.h"

typedef struct {
    cb_bytes file;
    cb_text raw;     /* read, and not yet decoded */
    bool takes_json; /* if the caller sets it, JSON is not refused */
    bool started;
    bool is_utf16;
    iconv_t converter; /* from UTF-16, or else from Windows-1252; NULL until it is needed */
    char last;         /* the byte before this block, as it was in the file */
} cb_decoder;

/* As cb_bytes_open. */
cb_status cb_decoder_open(cb_decoder *decoder, const char *path, cb_origin named_at,
                          cb_error *error);
void cb_decoder_close(cb_decoder *decoder);

/* Appends the next block. After the last, decoder->file.ended is set. */
cb_status cb_decoder_read(cb_decoder *decoder, cb_text *out, cb_error *error);

#endif
