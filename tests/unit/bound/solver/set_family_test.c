#include "bound/solver/set_family.h"

#include <string.h>

#include "scenario/limits.h"
#include "support/check.h"

enum {
    SITES = 100,
    POINTS = CB_MOST_SETS / 80
};

/* Rankings that follow no map share hardly any sets. */
TEST(too_many_sets_are_refused) {
    cb_pool pool = {0};
    cb_stream stream = seeded(1);
    int *order = CB_NEW_TABLE(&pool, int, POINTS, SITES);
    int *set = CB_NEW_TABLE(&pool, int, POINTS, SITES);
    assert_ok(cb_pool_check(&pool, NULL));
    for (size_t point = 0; point < POINTS; point++) {
        int *row = order + point * SITES;
        for (int site = 0; site < SITES; site++) {
            int other = pick(&stream, site + 1);
            row[site] = row[other];
            row[other] = site;
        }
    }
    cb_family family;
    cb_error error = {0};
    assert_int_not_equal(cb_family_build(&family, &pool, SITES, POINTS, order, set, NULL, &error),
                         CB_OK);
    assert_non_null(
        strstr(cb_error_message(&error, 0), "sets of nearest bases; the limit is 10000000"));
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(too_many_sets_are_refused))
