#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/controls.h"

cb_error *cb_error_new(void) {
    return calloc(1, sizeof(cb_error));
}

void cb_error_free(cb_error *error) {
    free(error);
}

void cb_error_clear(cb_error *error) {
    if (error) {
        error->total = 0;
    }
}

size_t cb_error_count(const cb_error *error) {
    if (!error) {
        return 0;
    }
    return error->total < CB_MOST_PROBLEMS ? error->total : CB_MOST_PROBLEMS;
}

size_t cb_error_omitted(const cb_error *error) {
    return error ? error->total - cb_error_count(error) : 0;
}

const char *cb_error_file(const cb_error *error, size_t index) {
    return index < cb_error_count(error) ? error->problems[index].file : "";
}

long cb_error_line(const cb_error *error, size_t index) {
    return index < cb_error_count(error) ? error->problems[index].line : 0;
}

const char *cb_error_message(const cb_error *error, size_t index) {
    return index < cb_error_count(error) ? error->problems[index].message : "";
}

void cb_error_add(cb_error *error, cb_origin origin, const char *format, ...) {
    if (!error || error->total++ >= CB_MOST_PROBLEMS) {
        return;
    }
    cb_problem *problem = &error->problems[error->total - 1];
    snprintf(problem->file, sizeof problem->file, "%s", origin.file ? origin.file : "");
    problem->line = origin.line;
    va_list values;
    va_start(values, format);
    vsnprintf(problem->message, sizeof problem->message, format, values);
    va_end(values);
    /* Messages quote the user's files, whose control characters could garble a terminal. */
    cb_blank_controls(problem->message, "");
}

void cb_error_append(cb_error *error, const cb_error *more) {
    if (!error) {
        return;
    }
    for (size_t k = 0; k < cb_error_count(more); k++) {
        const cb_problem *problem = &more->problems[k];
        cb_error_add(error, (cb_origin){problem->file, problem->line}, "%s", problem->message);
    }
    error->total += cb_error_omitted(more);
}

size_t cb_error_mark(const cb_error *error) {
    return error ? error->total : 0;
}

void cb_error_rewind(cb_error *error, size_t mark) {
    if (error) {
        error->total = mark;
    }
}
