/* One job of the web page: a request in JSON, and the library's objects that answer it. The worker
 * has put the user's files in the working directory. messages.d.ts describes both messages. */
#ifndef CB_WEB_JOB_H
#define CB_WEB_JOB_H

#include <jansson.h>
#include <stdbool.h>

#include "coverbound/coverbound.h"

enum {
    WEB_LONGEST_LIST = 2000
};

typedef struct {
    const json_t *request;
    cb_options *options;
    cb_error *error;
    const char *refusal; /* a problem that is not the library's, or NULL */
    cb_scenario *scenario;
    cb_tables *tables;
    cb_study *study;
    cb_report *report;
    cb_format formats[2]; /* besides JSON and HTML, or CB_FORMAT_TEXT for none */
} web_job;

/* Returns from the calling function if a step fails. */
#define WEB_TRY(step)                                                                              \
    do {                                                                                           \
        cb_status step_status = (step);                                                            \
        if (step_status != CB_OK) {                                                                \
            return step_status;                                                                    \
        }                                                                                          \
    } while (0)

/* NULL if the object has no such string. */
static inline const char *web_text(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static inline cb_status web_refuse(web_job *job, const char *refusal) {
    job->refusal = refusal;
    return CB_BAD_INPUT;
}

#endif
