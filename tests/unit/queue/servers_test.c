#include "queue/servers.h"
#include "support/check.h"

typedef struct {
    double joins;
    double busy;
    int finds;
    double starts;
} call;

static void follow(cb_staffing staffing, const call *calls, size_t count) {
    cb_pool pool = {0};
    cb_servers servers = cb_servers_new(&pool, &staffing);
    cb_servers_reset(&servers);
    for (size_t k = 0; k < count; k++) {
        assert_int_equal(cb_servers_admit(&servers, calls[k].joins), calls[k].finds);
        assert_near(servers.now, calls[k].starts, 0);
        cb_servers_occupy(&servers, calls[k].busy);
    }
    cb_pool_release(&pool);
}

TEST(calls_wait_their_turn) {
    call calls[] = {{1, 50, 2, 1}, {2, 10, 1, 2},  {3, 5, 0, 12},
                    {4, 3, 0, 17}, {20, 1, 1, 20}, {60, 1, 2, 60}};
    follow(cb_fixed_staffing(2), calls, CB_COUNT(calls));
}

/* At 100 a relief replaces the server that is busy until 500. Nobody is on duty from 200 to 300,
 * and the week then repeats. */
TEST(a_shift_end_takes_the_server_that_stays_busy_longest) {
    cb_shift_change changes[] = {{100, 1, 1}, {200, 2, 0}, {300, 0, 2}};
    double week = CB_MINUTES_A_WEEK;
    call calls[] = {
        {10, 490, 2, 10}, {20, 130, 1, 20}, {30, 90, 0, 100}, {40, 5, 0, 150},
        {210, 9, 0, 300}, {220, 9, 0, 300}, {400, 9, 2, 400}, {week + 250, 9, 0, week + 300}};
    follow((cb_staffing){2, 2, CB_COUNT(changes), changes}, calls, CB_COUNT(calls));
}

RUN_TESTS(cmocka_unit_test(calls_wait_their_turn),
          cmocka_unit_test(a_shift_end_takes_the_server_that_stays_busy_longest))
