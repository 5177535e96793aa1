#include <sched.h>

#include "base/parallel.h"
#include "support/check.h"

static cb_status count_visit(void *context, cb_task task) {
    ((int *)context)[task.index]++;
    return CB_OK;
}

TEST(runs_each_task_once) {
    int visits[500] = {0};
    cb_job job = {count_visit, visits, CB_COUNT(visits), "", CB_WHOLE_STAGE};
    assert_ok(cb_parallel(job, &(cb_options){.threads = 7}, NULL));
    for (size_t k = 0; k < CB_COUNT(visits); k++) {
        assert_int_equal(visits[k], 1);
    }
}

static cb_status fail_from_forty(void *context, cb_task task) {
    (void)context;
    return task.index < 40 ? CB_OK : CB_FAIL(task.error, "task %zu", task.index);
}

TEST(reports_the_first_failure_only) {
    for (int threadless = 0; threadless <= 1; threadless++) {
        cb_options options = {.threads = 7, .threadless = threadless};
        cb_error error = {0};
        cb_job job = {fail_from_forty, NULL, 100, "", CB_WHOLE_STAGE};
        assert_int_equal(cb_parallel(job, &options, &error), CB_FAILED);
        assert_int_equal(cb_error_count(&error), 1);
        assert_string_equal(cb_error_message(&error, 0), "task 40");
    }
}

static cb_status work_until_cancelled(void *context, cb_task task) {
    *(atomic_bool *)context = true;
    while (!cb_is_cancelled(task.cancelled)) {
        sched_yield();
    }
    return CB_FAIL(task.error, "broke off");
}

static int cancel_once_begun(void *context, const char *stage, double done) {
    (void)stage;
    (void)done;
    return *(atomic_bool *)context;
}

TEST(a_task_that_is_under_way_learns_of_a_cancellation) {
    for (int threadless = 0; threadless <= 1; threadless++) {
        atomic_bool begun = false;
        cb_options options = {.threads = 2,
                              .progress = cancel_once_begun,
                              .context = &begun,
                              .threadless = threadless};
        cb_job job = {work_until_cancelled, &begun, 5, "", CB_WHOLE_STAGE};
        cb_error error = {0};
        assert_int_equal(cb_parallel(job, &options, &error), CB_CANCELLED);
        assert_int_equal(cb_error_count(&error), 1);
        assert_string_equal(cb_error_message(&error, 0), "cancelled");
    }
}

RUN_TESTS(cmocka_unit_test(a_task_that_is_under_way_learns_of_a_cancellation),
          cmocka_unit_test(runs_each_task_once), cmocka_unit_test(reports_the_first_failure_only))
