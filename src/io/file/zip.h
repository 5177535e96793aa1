/* Lists a zip archive, and reads its entries a block at a time. */
#ifndef CB_IO_FILE_ZIP_H
#define CB_IO_FILE_ZIP_H

#include <stdint.h>
#include <stdio.h>

#include "base/pool.h"
#include "base/text.h"

typedef struct {
    const char *name; /* with its folders, and '/' between them */
    uint64_t size;    /* unzipped; no more than this is ever read */
    uint64_t packed_size;
    uint64_t offset; /* of its line in the archive's directory */
    uint64_t number;
    unsigned method;
    bool encrypted;
} cb_zip_entry;

typedef struct {
    const char *path;
    cb_zip_entry *entries; /* without folders, and without the resource forks that macOS adds */
    size_t count;
    cb_pool pool;
} cb_zip;

/* The path is borrowed. The caller releases the list, also after a failure. */
cb_status cb_zip_list(cb_zip *zip, const char *path, cb_error *error);
void cb_zip_release(cb_zip *zip);

/* The entry with this name, in any letter case; or NULL. */
const cb_zip_entry *cb_zip_find(const cb_zip *zip, const char *name);

/* An entry that is being read. Several may be open at once. */
typedef struct {
    const cb_zip *zip;
    const cb_zip_entry *entry;
    uint64_t given;
    bool ended;
    FILE *file;
    void *archive; /* minizip's */
} cb_zip_stream;

/* Refuses an entry that is past the limits on size and swelling. The stream must not move, and the
 * caller closes it, also after a failure. */
cb_status cb_zip_open(cb_zip_stream *stream, const cb_zip *zip, const cb_zip_entry *entry,
                      cb_error *error);
void cb_zip_close(cb_zip_stream *stream);

/* Appends the next block, or checks the entry's checksum and sets `ended`. */
cb_status cb_zip_read(cb_zip_stream *stream, cb_text *out, cb_error *error);

#endif
