#include <glpk.h>
#include <string.h>

#include "bound/solver/glpk_guard.h"
#include "support/check.h"

static void misuse_glpk(void *context) {
    (void)context;
    glp_add_rows(glp_create_prob(), 0);
}

static void add_three_rows(void *context) {
    glp_prob *program = glp_create_prob();
    glp_add_rows(program, 3);
    *(int *)context = glp_get_num_rows(program);
}

TEST(an_abort_inside_glpk_becomes_an_error) {
    cb_error error = {0};
    int rows = 0;
    assert_int_equal(cb_with_glpk(misuse_glpk, NULL, &error), CB_FAILED);
    assert_non_null(strstr(cb_error_message(&error, 0), "glp_add_rows"));
    assert_ok(cb_with_glpk(add_three_rows, &rows, NULL));
    assert_int_equal(rows, 3);
}

TEST(the_objects_of_a_host_are_left_alone) {
    glp_prob *own = glp_create_prob();
    glp_add_rows(own, 7);
    cb_error error = {0};
    int rows = 0;
    assert_int_equal(cb_with_glpk(add_three_rows, &rows, &error), CB_FAILED);
    assert_non_null(strstr(cb_error_message(&error, 0), "glp_free_env"));
    assert_int_equal(glp_get_num_rows(own), 7);
    glp_free_env();
    assert_ok(cb_with_glpk(add_three_rows, &rows, NULL));
    assert_int_equal(rows, 3);
}

RUN_TESTS(cmocka_unit_test(the_objects_of_a_host_are_left_alone),
          cmocka_unit_test(an_abort_inside_glpk_becomes_an_error))
