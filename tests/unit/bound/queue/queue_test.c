#include "bound/queue/queue.h"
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

RUN_TESTS(cmocka_unit_test(reproduces_erlang_c),
          cmocka_unit_test(its_intervals_cover_the_truth_95_times_in_100),
          cmocka_unit_test(a_draw_is_the_grid_time_before_eta_reaches_it))
