#include "io/file/probe.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/file/bytes.h"

static bool is_regular_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static cb_status split_path(cb_probe *probe, cb_error *error) {
    const char *whole = probe->path;
    for (const char *mark = strchr(whole, '#'); mark; mark = strchr(mark + 1, '#')) {
        const char *file = cb_pool_printf(&probe->pool, "%.*s", (int)(mark - whole), whole);
        CB_TRY(cb_pool_check(&probe->pool, error));
        if (is_regular_file(file)) {
            probe->path = file;
            probe->part = mark + 1;
        }
    }
    return CB_OK;
}

static cb_status read_start(cb_probe *probe, cb_bytes *file, cb_error *error) {
    CB_TRY(cb_bytes_open(file, probe->path, CB_NOWHERE, error));
    CB_TRY(cb_bytes_read(file, &probe->start, error));
    probe->is_zip = !file->zipped && cb_probe_starts_with(probe, "PK\3\4", 4);
    return probe->is_zip ? cb_zip_list(&probe->zip, probe->path, error) : CB_OK;
}

cb_status cb_probe_file(cb_probe *probe, const char *path, cb_error *error) {
    *probe = (cb_probe){.path = path};
    CB_TRY(path && access(path, F_OK) != 0 ? split_path(probe, error) : CB_OK);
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
