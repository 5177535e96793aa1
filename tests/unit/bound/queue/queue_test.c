#include "bound/queue/queue.h"
#include "bound/queue/servers.h"
#include "scenario/arrivals.h"
#include "support/check.h"

/* An M/M/3 queue with a mean service of 60 minutes and 1.5 calls an hour. */
enum {
    SERVERS = 3,
    TIMES = 40000,
    RATE_PER_DAY = 36
};

static const double LOAD = RATE_PER_DAY / 24.0;

typedef struct {
    cb_pool pool;
    cb_eta_table eta_table;
    cb_busy_times busy_times;
    cb_coverage coverage;
    double v[2];
} model;

/* `published` is then the chance of waiting, and `bases` that of waiting over half an hour. */
static void make_model(model *mmc) {
    *mmc = (model){.eta_table = {1, TIMES, 0.025, NULL, 0}, .v = {1, 0}};
    mmc->eta_table.eta = CB_NEW(&mmc->pool, double, TIMES);
    for (int index = 0; index < TIMES; index++) {
        /* Mid-step values cancel the step function's deliberate bias. */
        mmc->eta_table.eta[index] = 1 - exp(-(index + 0.5) * mmc->eta_table.step / 60);
    }
    assert_ok(cb_busy_times_build(&mmc->busy_times, &mmc->pool, &mmc->eta_table, NULL));
    mmc->coverage = (cb_coverage){
        .rows = 2,
        .v = mmc->v,
        .bands_per_minute = CB_WAIT_BANDS / 30.0,
        .after_wait = CB_NEW(&mmc->pool, double, CB_WAIT_BANDS),
        .after_bands = 1,
    };
}

typedef struct {
    cb_estimate bases;
    cb_estimate published;
    uint64_t calls;
    const uint64_t *found_free;
} figures;

static figures simulate(model *mmc, cb_run_settings run) {
    cb_queue queue = {
        .busy_times = &mmc->busy_times,
        .staffing = cb_fixed_staffing(SERVERS),
        .calls_an_hour = LOAD,
        .run = run,
        .counts_waits = true,
    };
    cb_score score = {{{&mmc->coverage, 1}}};
    cb_queue_totals sums;
    assert_ok(cb_queue_run(&queue, &score, 1, &mmc->pool, &sums, CB_WHOLE_STAGE, NULL, NULL));
    figures result = {cb_totals_ratio(&sums.totals->bound, 0, 1),
                      cb_totals_ratio(&sums.totals->published, 0, 1), 0, sums.counts.found_free};
    for (int m = 0; m <= SERVERS; m++) {
        result.calls += result.found_free[m];
    }
    return result;
}

static double erlang_c(void) {
    double blocking = 1;
    for (int servers = 1; servers <= SERVERS; servers++) {
        blocking = LOAD * blocking / (servers + LOAD * blocking);
    }
    return blocking / (1 - LOAD / SERVERS * (1 - blocking));
}

TEST(reproduces_erlang_c) {
    model mmc;
    make_model(&mmc);
    figures result =
        simulate(&mmc, (cb_run_settings){.horizon = 2000 * 1440.0, .replications = 100, .seed = 1});
    double margin = result.published.high - result.published.low;
    assert_between(margin, 0, 0.002);
    assert_near(result.published.value, erlang_c(), margin);
    assert_near(result.bases.value, erlang_c() * exp(-(SERVERS - LOAD) / 2), margin);
    assert_near((double)result.calls, 200000.0 * RATE_PER_DAY, 4 * sqrt(200000.0 * RATE_PER_DAY));
    /* For this queue, the chance that all three are free is 4/19. */
    assert_near((double)result.found_free[SERVERS] / (double)result.calls, 4.0 / 19, margin);
    cb_pool_release(&mmc.pool);
}

TEST(its_intervals_cover_the_truth_95_times_in_100) {
    model mmc;
    make_model(&mmc);
    int covered = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        cb_estimate waits =
            simulate(&mmc,
                     (cb_run_settings){.horizon = 100 * 1440.0, .replications = 12, .seed = seed})
                .published;
        covered += waits.low <= erlang_c() && erlang_c() <= waits.high;
    }
    assert_in_range(covered, 380 - 13, 380 + 13);
    cb_pool_release(&mmc.pool);
}

TEST(a_draw_is_the_grid_time_before_eta_reaches_it) {
    double eta[] = {0.2, 0.2, 0.7, 0.3, 0.6, 0.9};
    cb_eta_table eta_table = {2, 3, 10, eta, 0};
    cb_pool pool = {0};
    cb_busy_times times;
    assert_ok(cb_busy_times_build(&times, &pool, &eta_table, NULL));
    assert_true(cb_busy_time(&times, 0, 0.2) == 0);
    assert_true(cb_busy_time(&times, 0, 0.21) == 20);
    assert_true(cb_busy_time(&times, 0, 0.71) == 30);
    assert_true(cb_busy_time(&times, 1, 0.5) == 10);
    assert_true(cb_busy_time(&times, 9, 0.8) == 20);
    cb_pool_release(&pool);
}

/* Values of eta lie on the edge of a band, alone within one, together in one, and at 1. */
TEST(the_guide_agrees_with_a_plain_search_beside_every_value) {
    double eta[] = {0, 0.1, 0.25, 0.3, 0.3001, 0.5 - 0x1p-30, 0.7, 0.7, 0.9, 1};
    cb_eta_table eta_table = {.rows = 1, .times = CB_COUNT(eta), .step = 1, .eta = eta};
    cb_pool pool = {0};
    cb_busy_times times;
    assert_ok(cb_busy_times_build(&times, &pool, &eta_table, NULL));
    int guided = 0;
    for (size_t k = 1; k + 1 < CB_COUNT(eta); k++) {
        for (int offset = -20000; offset <= 20000; offset++) {
            double uniform = eta[k] + offset * 0x1p-25;
            int plain = 0;
            while (eta[plain] < uniform) {
                plain++;
            }
            int tick = cb_tick_of(uniform);
            int index = cb_guided_index(cb_guide_row(&times, 0)[tick / CB_BAND_TICKS], tick);
            assert_true(index < 0 || index == plain);
            assert_true(cb_busy_time(&times, 0, uniform) == plain);
            guided += index >= 0;
        }
    }
    assert_true(guided > 200000);
    cb_pool_release(&pool);
}

/* One replication, a call at a time. */
static void check_replication(const cb_queue *queue, const cb_coverage *coverage,
                              const cb_totals *totals, size_t replication, cb_pool *pool) {
    cb_servers servers = cb_servers_new(pool, &queue->staffing);
    cb_arrivals arrivals;
    cb_stream service;
    cb_servers_reset(&servers);
    cb_arrivals_start(&arrivals, queue->calls_an_hour / 60, queue->week, queue->run.seed,
                      replication);
    cb_stream_start(&service, queue->run.seed, replication, CB_FOR_BOUNDING_SERVICE);
    double calls = 0;
    double late = 0;
    while (cb_arrivals_next(&arrivals) < queue->run.horizon) {
        double joins = arrivals.time + queue->dispatch_delay;
        int found = cb_servers_admit(&servers, joins);
        const cb_busy_times *times = &queue->busy_times[cb_period_at(queue->week, arrivals.time)];
        calls++;
        late += found > 0 ? 0 : cb_coverage_after_wait(coverage, servers.now - joins);
        cb_servers_occupy(&servers, cb_busy_time(times, found, cb_stream_next(&service)));
    }
    assert_near(totals->whole[replication], calls, 0);
    assert_near(totals->part[replication], late, 0);
}

/* The numbers are kept for too few calls, too few replications and only one of the seeds. */
TEST(batches_and_kept_numbers_change_no_replication) {
    model mmc;
    make_model(&mmc);
    double eta[] = {0.1, 0.3, 0.8, 0.2, 0.6, 0.9};
    cb_eta_table coarse = {.rows = 2, .times = 3, .step = 40, .eta = eta};
    cb_busy_times busy_times[2] = {mmc.busy_times};
    assert_ok(cb_busy_times_build(&busy_times[1], &mmc.pool, &coarse, NULL));
    cb_week week = {.has_profile = true, .periods = 2};
    for (int minute = 0; minute < CB_MINUTES_A_WEEK; minute++) {
        week.profile[minute / 60] = minute / 60 % 3;
        week.period[minute] = minute % 700 < 200;
    }
    cb_shift_change changes[] = {{900, 2, 1}, {3000, 2, 0}, {3100, 0, 3}};
    cb_run_settings run = {.horizon = 10 * 1440.0, .replications = 20, .seed = 5};
    cb_queue queue = {
        .week = &week,
        .busy_times = busy_times,
        .staffing = {3, 3, CB_COUNT(changes), changes},
        .dispatch_delay = 0.5,
        .run = run,
        .draws = cb_kept_draws_new(&mmc.pool, run, 1),
        .counts_waits = true,
    };
    cb_score score = {{{&mmc.coverage, 1}, {&mmc.coverage, 1}}};
    for (int round = 0; round < 4; round++) {
        queue.calls_an_hour = 0.5 + 0.5 * round;
        queue.run.replications = 3 + 12 * round;
        queue.run.seed = round == 2 ? 6 : 5;
        cb_queue_totals sums;
        assert_ok(cb_queue_run(&queue, &score, 1, &mmc.pool, &sums, CB_WHOLE_STAGE, NULL, NULL));
        for (size_t k = 0; k < sums.totals->bound.count; k++) {
            check_replication(&queue, &mmc.coverage, &sums.totals->bound, k, &mmc.pool);
        }
    }
    cb_pool_release(&mmc.pool);
}

RUN_TESTS(cmocka_unit_test(the_guide_agrees_with_a_plain_search_beside_every_value),
          cmocka_unit_test(batches_and_kept_numbers_change_no_replication),
          cmocka_unit_test(reproduces_erlang_c),
          cmocka_unit_test(its_intervals_cover_the_truth_95_times_in_100),
          cmocka_unit_test(a_draw_is_the_grid_time_before_eta_reaches_it))
