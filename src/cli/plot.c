#include "cli/plot.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* With its dot, or "". */
static const char *plot_ending(const arguments *given) {
    const char *dot = given->value[FLAG_PLOT] ? strrchr(given->value[FLAG_PLOT], '.') : NULL;
    return dot && !strchr(dot, '/') ? dot : "";
}

cb_format plot_format(const arguments *given) {
    if (strcasecmp(plot_ending(given), ".pdf") == 0) {
        return CB_FORMAT_PDF;
    }
    return strcasecmp(plot_ending(given), ".png") == 0 ? CB_FORMAT_PNG : CB_FORMAT_SVG;
}

static bool check_curve(const char *text) {
    const char *sign = strchr(text, '=');
    if (!sign || sign == text || !sign[1]) {
        return complain("--curve is '%s'; expected NAME=FILE, such as mine=curve.csv", text);
    }
    return access(sign + 1, R_OK) == 0 ||
           complain("%s: cannot read the curve: %s", sign + 1, strerror(errno));
}

cb_status check_plot(const workspace *work) {
    const arguments *given = work->arguments;
    const char *const *value = given->value;
    if ((value[FLAG_TITLE] || value[FLAG_CURVE]) && !value[FLAG_PLOT] && !value[FLAG_REPORT]) {
        complain("--title and --curve shape a plot; expected --plot or --report too");
        return CB_BAD_INPUT;
    }
    for (int k = 0; k < given->flag_count; k++) {
        if (given->flags[k].which == FLAG_CURVE && !check_curve(given->flags[k].value)) {
            return CB_BAD_INPUT;
        }
    }
    /* Released versions write SVG under any name, so other endings cannot be refused. */
    const char *ending = plot_ending(given);
    if (plot_format(given) == CB_FORMAT_SVG && *ending && strcasecmp(ending, ".svg") != 0) {
        complain("warning: %s will hold SVG; the endings known are .svg, .pdf and .png",
                 value[FLAG_PLOT]);
    }
    return cb_format_check(plot_format(given), work->error);
}

static cb_status add_curve(const workspace *work, const char *text) {
    char name[LONGEST_SETTING];
    size_t length = strcspn(text, "=");
    snprintf(name, sizeof name, "%.*s", (int)length, text);
    return cb_report_add_curve(work->report, name, text + length + 1, work->error);
}

cb_status complete_plot(const workspace *work) {
    const arguments *given = work->arguments;
    const char *title = given->value[FLAG_TITLE];
    cb_status status = title ? cb_report_set_title(work->report, title, work->error) : CB_OK;
    for (int k = 0; k < given->flag_count && status == CB_OK; k++) {
        if (given->flags[k].which == FLAG_CURVE) {
            status = add_curve(work, given->flags[k].value);
        }
    }
    return status;
}
