#include "base/random.h"
#include "bound/queue/servers.h"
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

/* The roster is overloaded for part of the week, and has nobody on duty for another part. */
TEST(a_heap_serves_calls_exactly_as_a_sorted_list_does) {
    cb_shift_change changes[] = {{900, 7, 7}, {3000, 15, 0}, {4000, 5, 0}, {4100, 0, 20}};
    cb_staffing small = {20, 20, CB_COUNT(changes), changes};
    cb_staffing large = {20, 2000, CB_COUNT(changes), changes};
    cb_pool pool = {0};
    cb_servers list = cb_servers_new(&pool, &small);
    cb_servers heap = cb_servers_new(&pool, &large);
    assert_true(heap.heaped && !list.heaped);
    cb_stream stream;
    cb_stream_start(&stream, 1, 0, CB_FOR_ARRIVALS);
    for (int replication = 0; replication < 3; replication++) {
        cb_servers_reset(&list);
        cb_servers_reset(&heap);
        double time = 0;
        for (int k = 0; k < 20000; k++) {
            /* Whole minutes make many ties. */
            time += floor(4 * cb_stream_next_exponential(&stream));
            double busy = floor(45 * cb_stream_next_exponential(&stream));
            assert_int_equal(cb_servers_admit(&heap, time), cb_servers_admit(&list, time));
            assert_near(heap.now, list.now, 0);
            cb_servers_occupy(&list, busy);
            cb_servers_occupy(&heap, busy);
        }
    }
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(calls_wait_their_turn),
          cmocka_unit_test(a_shift_end_takes_the_server_that_stays_busy_longest),
          cmocka_unit_test(a_heap_serves_calls_exactly_as_a_sorted_list_does))
