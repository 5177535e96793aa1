/* Walks through JSON a block at a time. A tree of a large file would take twenty times its size,
 * before any limit could be checked. */
#ifndef CB_IO_GIS_JSON_STREAM_H
#define CB_IO_GIS_JSON_STREAM_H

#include "io/gis/member.h"

typedef struct {
    cb_member_stream file;
    cb_origin *origin; /* its line follows the reading */
    cb_text block;
    size_t used;
    cb_text word; /* the last scalar or key, as text; null gives "" */
    int depth;
} cb_json_stream;

/* The caller closes the stream, also after a failure. */
cb_status cb_json_open(cb_json_stream *json, cb_member member, cb_origin *origin, cb_error *error);
void cb_json_close(cb_json_stream *json);

/* The first character of the next value, or 0 at the end of the file. */
cb_status cb_json_peek(cb_json_stream *json, char *next, cb_error *error);

/* Reads any value. An object or an array is skipped, and leaves the word empty. */
cb_status cb_json_scalar(cb_json_stream *json, cb_error *error);

/* Must read one value. Within an object, its key is the stream's word. */
typedef cb_status (*cb_json_visitor)(void *context, cb_error *error);

/* Visits each member of an object, or each item of an array. A null has none. */
cb_status cb_json_object(cb_json_stream *json, cb_json_visitor visit, void *context,
                         cb_error *error);
cb_status cb_json_array(cb_json_stream *json, cb_json_visitor visit, void *context,
                        cb_error *error);

#endif
