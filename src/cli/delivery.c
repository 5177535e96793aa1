#include "cli/delivery.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

static const flag outputs[] = {FLAG_OUTPUT, FLAG_PLOT};

/* NULL if there is none, or if it is "-" for standard output. */
static const char *output_path(const arguments *given, flag which) {
    const char *path = given->value[which];
    return path && (which != FLAG_OUTPUT || strcmp(path, "-") != 0) ? path : NULL;
}

static bool is_writable(const char *path) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", path);
    if (access(path, W_OK) == 0 || (errno == ENOENT && access(dirname(folder), W_OK) == 0)) {
        return true;
    }
    return complain("%s: cannot write here: %s", path, strerror(errno));
}

bool outputs_look_writable(const arguments *given) {
    for (size_t k = 0; k < sizeof outputs / sizeof *outputs; k++) {
        const char *path = output_path(given, outputs[k]);
        if (path && !is_writable(path)) {
            return false;
        }
        for (size_t earlier = 0; path && earlier < k; earlier++) {
            const char *other = output_path(given, outputs[earlier]);
            if (other && strcmp(path, other) == 0) {
                return complain("two outputs are named '%s'; expected a file for each", path);
            }
        }
    }
    return true;
}

cb_status deliver(const workspace *work) {
    for (size_t k = 0; cb_report_warning(work->report, k); k++) {
        complain("warning: %s", cb_report_warning(work->report, k));
    }
    const arguments *given = work->arguments;
    const char *plot = output_path(given, FLAG_PLOT);
    cb_status status =
        plot ? cb_report_save(work->report, CB_FORMAT_SVG, plot, work->error) : CB_OK;
    if (status != CB_OK) {
        return status;
    }
    const char *path = output_path(given, FLAG_OUTPUT);
    return path ? cb_report_save(work->report, given->format, path, work->error)
                : cb_report_write(work->report, given->format, stdout, work->error);
}
