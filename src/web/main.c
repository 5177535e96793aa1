/* The worker starts this program afresh for each job. It reads the request from one file, and
 * writes the reply to another. */
#include <gsl/gsl_errno.h>
#include <stdlib.h>

#include "web/perform.h"
#include "web/platform.h"
#include "web/reply.h"

/* The page cancels a job by ending its worker, since a busy worker hears no messages. */
static int report_progress(void *context, const char *stage, double done) {
    (void)context;
    web_show_progress(stage, done);
    return 0;
}

/* Before the reply is written out, which may need their room. */
static void release(web_job *job) {
    cb_report_free(job->report);
    cb_study_free(job->study);
    cb_tables_free(job->tables);
    cb_scenario_free(job->scenario);
    cb_options_free(job->options);
    cb_error_free(job->error);
}

int main(void) {
    /* Otherwise an underflow inside GSL would stop the program. */
    gsl_set_error_handler_off();
    json_t *request = json_load_file("/request.json", 0, NULL);
    web_job job = {.request = request, .options = cb_options_new(), .error = cb_error_new()};
    cb_options_set_threadless(job.options, true);
    cb_options_set_progress(job.options, report_progress, NULL);
    json_t *reply = job.options && job.error ? web_reply(&job, web_perform(&job)) : NULL;
    release(&job);
    int failed = json_dump_file(reply, "/reply.json", JSON_COMPACT);
    json_decref(reply);
    json_decref(request);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
