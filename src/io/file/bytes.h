/* Reads a file a block at a time, and unzips it if it is gzipped. */
#ifndef CB_IO_FILE_BYTES_H
#define CB_IO_FILE_BYTES_H

#include <nettle/sha2.h>
#include <stdio.h>
#include <zlib.h>

#include "base/text.h"
#include "scenario/sources.h"

enum {
    /* Real tables shrink by 3 to 30 times, and Deflate's utmost is about 1,000. */
    CB_MOST_SWELLING = 250,
    CB_HARMLESS_SIZE = 32 << 20
};

static inline bool cb_swells_too_much(double size, double packed_size) {
    return size > CB_HARMLESS_SIZE && size > CB_MOST_SWELLING * packed_size;
}

typedef struct {
    cb_input input; /* its checksum is set at the end */
    bool ended;
    FILE *stream;
    unsigned char *block;
    z_stream zip; /* its input is the unread part of the block, gzipped or not */
    bool zipped;
    bool inside_zip; /* a gzip member has started and not ended */
    struct sha256_ctx checksum;
    double size; /* on disk, or 0 for a pipe */
    double taken;
    double given;
} cb_bytes;

/* The path is borrowed. `named_at` is blamed if the file cannot be opened. The caller closes the
 * file, also after a failure. */
cb_status cb_bytes_open(cb_bytes *file, const char *path, cb_origin named_at, cb_error *error);
void cb_bytes_close(cb_bytes *file);

/* Appends the next block, which may be empty, or sets `ended`. */
cb_status cb_bytes_read(cb_bytes *file, cb_text *out, cb_error *error);

/* Fills in `input` for a file that a library reads. It borrows the path. */
cb_status cb_bytes_checksum(const char *path, cb_input *input, cb_error *error);

/* Writes the digest into the input, in hexadecimal. */
void cb_checksum_finish(struct sha256_ctx *checksum, cb_input *input);

#endif
