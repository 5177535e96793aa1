#include "io/file/probe.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/file/bytes.h"

static bool is_regular_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

int cb_file_path_length(const char *path) {
    int length = (int)strlen(path);
    const char *mark = access(path, F_OK) == 0 ? NULL : strchr(path, '#');
    for (; mark && mark - path < PATH_MAX; mark = strchr(mark + 1, '#')) {
        char file[PATH_MAX];
        snprintf(file, sizeof file, "%.*s", (int)(mark - path), path);
        length = is_regular_file(file) ? (int)(mark - path) : length;
    }
    return length;
}

static cb_status split_path(cb_probe *probe, cb_error *error) {
    const char *whole = probe->path;
    int length = cb_file_path_length(whole);
    if (whole[length]) {
        probe->path = cb_pool_printf(&probe->pool, "%.*s", length, whole);
        probe->part = whole + length + 1;
    }
    return cb_pool_check(&probe->pool, error);
}

static cb_status read_start(cb_probe *probe, cb_bytes *file, cb_error *error) {
    CB_TRY(cb_bytes_open(file, probe->path, CB_NOWHERE, error));
    CB_TRY(cb_bytes_read(file, &probe->start, error));
    probe->is_zip = !file->zipped && cb_probe_starts_with(probe, "PK\3\4", 4);
    return probe->is_zip ? cb_zip_list(&probe->zip, probe->path, error) : CB_OK;
}

cb_status cb_probe_file(cb_probe *probe, const char *path, cb_error *error) {
    *probe = (cb_probe){.path = path};
    CB_TRY(path ? split_path(probe, error) : CB_OK);
    /* Looking into a pipe would use it up. The reader reports a file that cannot be opened. */
    if (!path || !is_regular_file(probe->path) || access(probe->path, R_OK) != 0) {
        return CB_OK;
    }
    cb_bytes file;
    cb_status status = read_start(probe, &file, error);
    cb_bytes_close(&file);
    return status;
}

void cb_probe_release(cb_probe *probe) {
    cb_zip_release(&probe->zip);
    cb_text_release(&probe->start);
    cb_pool_release(&probe->pool);
}

bool cb_probe_starts_with(const cb_probe *probe, const char *signature, size_t length) {
    return probe->start.length >= length && memcmp(probe->start.bytes, signature, length) == 0;
}
