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
    cb_error error = {0};
    cb_job job = {fail_from_forty, NULL, 100, "", CB_WHOLE_STAGE};
    assert_int_equal(cb_parallel(job, &(cb_options){.threads = 7}, &error), CB_FAILED);
    assert_int_equal(cb_error_count(&error), 1);
    assert_string_equal(cb_error_message(&error, 0), "task 40");
}

RUN_TESTS(cmocka_unit_test(runs_each_task_once), cmocka_unit_test(reports_the_first_failure_only))
