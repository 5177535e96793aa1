/* Reads one of the files that make up a layer, from the disk or from a zip archive. */
#ifndef CB_IO_GIS_MEMBER_H
#define CB_IO_GIS_MEMBER_H

#include "io/file/bytes.h"
#include "io/file/zip.h"

typedef struct {
    const char *name;  /* a path, or that of an entry */
    const cb_zip *zip; /* NULL on the disk */
} cb_member;

typedef struct {
    bool ended;
    bool in_zip;
    cb_bytes file;
    cb_zip_stream entry;
} cb_member_stream;

/* The member must exist. The caller closes the stream, also after a failure. */
cb_status cb_member_open(cb_member_stream *stream, cb_member member, cb_error *error);
void cb_member_close(cb_member_stream *stream);

/* Appends the next block, which may be empty, or sets `ended`. */
cb_status cb_member_read(cb_member_stream *stream, cb_text *out, cb_error *error);

/* The member of the same name but for its extension. Its name is NULL if there is none. */
cb_member cb_member_beside(cb_member member, const char *extension, cb_pool *pool);

#endif
