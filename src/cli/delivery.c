#include "cli/delivery.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/plot.h"

/* The flags that name files. The first takes the format that was asked for. */
static const struct {
    flag which;
    cb_format format;
} outputs[] = {
    {FLAG_OUTPUT, CB_FORMAT_TEXT},   {FLAG_WRITE_POLICY, CB_FORMAT_POLICY},
    {FLAG_PLOT, CB_FORMAT_SVG},      {FLAG_TRACE, CB_FORMAT_TRACE},
    {FLAG_REPORT, CB_FORMAT_HTML},   {FLAG_STEPS, CB_FORMAT_STEPS},
    {FLAG_TOTALS, CB_FORMAT_TOTALS}, {FLAG_WRITE_TIMES, CB_FORMAT_TIMES},
    {FLAG_REACH, CB_FORMAT_REACH},
};

static const size_t OUTPUTS = sizeof outputs / sizeof *outputs;

/* NULL if there is none, or if the result goes to standard output. */
static const char *named_path(const arguments *given, flag which) {
    const char *path = given->value[which];
    return path && which == FLAG_OUTPUT && strcmp(path, "-") == 0 ? NULL : path;
}

/* Also NULL for a file or folder that the command makes itself. */
static const char *output_path(const arguments *given, flag which) {
    return which == FLAG_OUTPUT && given->output_is_made ? NULL : named_path(given, which);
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
    for (size_t k = 0; k < OUTPUTS; k++) {
        const char *path = output_path(given, outputs[k].which);
        if (path && !is_writable(path)) {
            return false;
        }
        for (size_t earlier = 0; path && earlier < k; earlier++) {
            const char *other = named_path(given, outputs[earlier].which);
            if (other && strcmp(path, other) == 0) {
                return complain("two outputs are named '%s'; expected a file for each", path);
            }
        }
    }
    return true;
}

static void write_for_shell(FILE *stream, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=/.,:%";
    const char *quote = *word && word[strspn(word, plain)] == '\0' ? "" : "'";
    fprintf(stream, " %s", quote);
    for (; *word; word++) {
        fprintf(stream, *word == '\'' ? "'\\'%c" : "%c", *word);
    }
    fputs(quote, stream);
}

/* The thread count is left out, as it changes nothing else on the page. */
static cb_status note_command(const workspace *work) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream) {
        return CB_NO_MEMORY;
    }
    fputs("coverbound", stream);
    for (char **word = work->arguments->words; *word; word++) {
        if (strncmp(*word, "--threads", strlen("--threads")) == 0) {
            word += !strchr(*word, '=') && word[1];
        } else {
            write_for_shell(stream, *word);
        }
    }
    cb_status status = fclose(stream) == 0 && text
                           ? cb_report_set_command(work->report, text, work->error)
                           : CB_NO_MEMORY;
    free(text);
    return status;
}

cb_status deliver(const workspace *work) {
    for (size_t k = 0; cb_report_warning(work->report, k); k++) {
        complain("warning: %s", cb_report_warning(work->report, k));
    }
    const arguments *given = work->arguments;
    cb_status noted = note_command(work);
    if (noted == CB_OK) {
        noted = complete_plot(work);
    }
    if (noted != CB_OK) {
        return noted;
    }
    for (size_t k = 1; k < OUTPUTS; k++) {
        const char *extra = output_path(given, outputs[k].which);
        cb_format format = outputs[k].which == FLAG_PLOT ? plot_format(given) : outputs[k].format;
        cb_status status = extra ? cb_report_save(work->report, format, extra, work->error) : CB_OK;
        if (status != CB_OK) {
            return status;
        }
    }
    const char *path = output_path(given, FLAG_OUTPUT);
    return path ? cb_report_save(work->report, given->format, path, work->error)
                : cb_report_write(work->report, given->format, stdout, work->error);
}
