#include "io/gis/member.h"

#include <string.h>
#include <sys/stat.h>

cb_status cb_member_open(cb_member_stream *stream, cb_member member, cb_error *error) {
    *stream = (cb_member_stream){.in_zip = member.zip != NULL};
    if (member.zip) {
        return cb_zip_open(&stream->entry, member.zip, cb_zip_find(member.zip, member.name), error);
    }
    return cb_bytes_open(&stream->file, member.name, CB_NOWHERE, error);
}

void cb_member_close(cb_member_stream *stream) {
    if (stream->in_zip) {
        cb_zip_close(&stream->entry);
    } else {
        cb_bytes_close(&stream->file);
    }
}

cb_status cb_member_read(cb_member_stream *stream, cb_text *out, cb_error *error) {
    CB_TRY(stream->in_zip ? cb_zip_read(&stream->entry, out, error)
                          : cb_bytes_read(&stream->file, out, error));
    stream->ended = stream->in_zip ? stream->entry.ended : stream->file.ended;
    return CB_OK;
}

static bool exists(cb_member member) {
    struct stat facts;
    return member.zip ? cb_zip_find(member.zip, member.name) != NULL
                      : stat(member.name, &facts) == 0 && S_ISREG(facts.st_mode);
}

cb_member cb_member_beside(cb_member member, const char *extension, cb_pool *pool) {
    const char *dot = strrchr(member.name, '.');
    size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - member.name) : strlen(member.name);
    char *name = cb_pool_printf(pool, "%.*s.%s", (int)stem, member.name, extension);
    cb_member other = {name, member.zip};
    if (!name || exists(other)) {
        return other;
    }
    for (char *letter = name + stem + 1; *letter; letter++) {
        *letter = (char)(*letter - 'a' + 'A');
    }
    return exists(other) ? other : (cb_member){NULL, NULL};
}
