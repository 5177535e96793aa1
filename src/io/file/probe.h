/* Looks into a file just far enough to tell what kind it is. */
#ifndef CB_IO_FILE_PROBE_H
#define CB_IO_FILE_PROBE_H

#include "io/file/zip.h"

typedef struct {
    const char *path; /* of the file itself */
    const char *part; /* what followed '#' in the path that was given, such as a sheet; or NULL */
    cb_text start;    /* its first block, after any gzip; empty for a pipe or a missing file */
    bool is_zip;
    cb_zip zip; /* has no entries unless the file is a zip archive */
    cb_pool pool;
} cb_probe;

/* How much of a path names the file. A '#' starts the name of a part only if no file has the whole
 * path, and one has what comes before. */
int cb_file_path_length(const char *path);

/* The path is borrowed. The caller releases the probe, also after a failure. */
cb_status cb_probe_file(cb_probe *probe, const char *path, cb_error *error);
void cb_probe_release(cb_probe *probe);

bool cb_probe_starts_with(const cb_probe *probe, const char *signature, size_t length);

#endif
