#include "base/random.h"
#include "bound/queue/server_lanes.h"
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

static void serve_alike(cb_server_lanes *lanes, cb_servers *alone, cb_stream *stream) {
    cb_batch time = {{0}};
    for (int k = 0; k < 6000; k++) {
        cb_batch busy;
        int found[CB_BATCH];
        for (int lane = 0; lane < CB_BATCH; lane++) {
            /* Whole minutes make many ties. */
            time.at[lane] += floor(4 * cb_stream_next_exponential(stream));
            busy.at[lane] = floor(45 * cb_stream_next_exponential(stream));
        }
        cb_server_lanes_admit(lanes, &time, found);
        for (int lane = 0; lane < CB_BATCH; lane++) {
            assert_int_equal(found[lane], cb_servers_admit(&alone[lane], time.at[lane]));
            assert_near(lanes->now.at[lane], alone[lane].now, 0);
            cb_servers_occupy(&alone[lane], busy.at[lane]);
        }
        cb_server_lanes_occupy(lanes, &busy);
    }
}

/* The roster is overloaded for part of the week, and has nobody on duty for another part. */
TEST(each_lane_serves_calls_exactly_as_a_heap_does) {
    cb_shift_change changes[] = {{900, 7, 7}, {3000, 15, 0}, {4000, 5, 0}, {4100, 0, 20}};
    cb_staffing rosters[] = {{20, 20, CB_COUNT(changes), changes},
                             {20, 2000, CB_COUNT(changes), changes}};
    cb_pool pool = {0};
    cb_stream stream;
    cb_stream_start(&stream, 1, 0, CB_FOR_ARRIVALS);
    for (size_t k = 0; k < CB_COUNT(rosters); k++) {
        cb_server_lanes lanes = cb_server_lanes_new(&pool, &rosters[k]);
        assert_int_equal(lanes.heaps != NULL, k);
        for (int replication = 0; replication < 2; replication++) {
            cb_servers alone[CB_BATCH];
            for (int lane = 0; lane < CB_BATCH; lane++) {
                alone[lane] = cb_servers_new(&pool, &rosters[0]);
                cb_servers_reset(&alone[lane]);
            }
            cb_server_lanes_reset(&lanes);
            serve_alike(&lanes, alone, &stream);
        }
    }
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(calls_wait_their_turn),
          cmocka_unit_test(a_shift_end_takes_the_server_that_stays_busy_longest),
          cmocka_unit_test(each_lane_serves_calls_exactly_as_a_heap_does))
