/* The theorem, call by call. The real simulator runs unchanged. Each call's busy time is turned
 * into a uniform number through its true cdf, given where the free ambulances are, and the bounding
 * queue draws with that number. The queue must never have fewer ambulances free, nor start a call
 * later. */
#include "queue/servers.h"
#include "scenario/arrivals.h"
#include "sim/service.h"
#include "study/groundwork.h"
#include "support/city.h"

enum {
    CALLS = 3000
};

static int shuffle_everyone(void *stream, const cb_state *state, cb_orders *orders) {
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->is_free[ambulance]) {
            cb_send(orders, ambulance, pick(stream, state->scenario->bases.count));
        }
    }
    return 0;
}

static int crowd_one_base(void *context, const cb_state *state, cb_orders *orders) {
    (void)context;
    for (int k = 0; k < state->unplaced_count; k++) {
        cb_send(orders, state->unplaced[k], 0);
    }
    return 0;
}

static cb_policy policy_number(int number, cb_groundwork *ground, cb_stream *stream) {
    cb_notes warnings = {0};
    const cb_scenario *scenario = ground->scenario;
    cb_policy_context context = {scenario,
                                 scenario->calls_an_hour,
                                 scenario->ambulances,
                                 &ground->pool,
                                 &warnings,
                                 cb_groundwork_cover,
                                 ground};
    cb_policy policy =
        cb_policy_of_type(number < 3 ? cb_named_policies[number] : &cb_callback_policy, "");
    policy.function = number == 3 ? shuffle_everyone : crowd_one_base;
    policy.function_context = stream;
    assert_ok(cb_policy_prepare(&policy, &context, NULL));
    return policy;
}

static double true_cdf(cb_fleet *fleet, double busy) {
    const cb_workload *workload = &fleet->state.scenario->workload;
    double cdf = 0;
    for (int point = 0; point < workload->points; point++) {
        double left = busy - cb_fleet_nearest(fleet, point).minutes;
        double after_hospital = left - cb_trips_from(workload, point)->minutes - CITY_HANDOVER;
        cdf += workload->weight[point] *
               ((1 - CITY_TRANSPORT) * fmax(0, -expm1(-left / CITY_SCENE)) +
                CITY_TRANSPORT * fmax(0, -expm1(-after_hospital / CITY_SCENE)));
    }
    return cdf;
}

static double chance_of_lateness(cb_fleet *fleet, double wait) {
    const cb_scenario *scenario = fleet->state.scenario;
    double chance = 0;
    for (int point = 0; point < scenario->workload.points; point++) {
        double delay = wait + cb_fleet_nearest(fleet, point).minutes;
        chance +=
            scenario->workload.weight[point] * cb_is_late(delay, cb_scenario_allowance(scenario));
    }
    return chance;
}

typedef struct {
    int breaches;
    int waits;
} verdict;

static verdict couple(cb_groundwork *ground, const cb_queue_tables *ready, int number,
                      bool instant) {
    const cb_scenario *scenario = ground->scenario;
    const cb_coverage *coverage = &ready->tables.coverage;
    cb_stream whims = seeded(number);
    cb_policy policy = policy_number(number, ground, &whims);
    cb_staffing staffing = cb_fixed_staffing(scenario->ambulances);
    cb_servers servers = cb_servers_new(&ground->pool, &staffing);
    cb_call_law law = cb_call_law_new(&ground->pool, &scenario->workload);
    cb_service service;
    cb_arrivals arrivals;
    cb_calls calls;
    cb_service_init(&service, &ground->pool, &ground->terrain, &policy, scenario->ambulances,
                    instant);
    cb_arrivals_start(&arrivals, scenario->calls_an_hour / 60, scenario->run.seed, 0);
    cb_calls_start(&calls, &law, scenario->run.seed, 0);
    cb_servers_reset(&servers);
    assert_ok(cb_service_start(&service, NULL, NULL));
    verdict result = {0};
    for (int k = 0; k < CALLS; k++) {
        cb_incident call = {.arrives = cb_arrivals_next(&arrivals),
                            .details = cb_calls_next(&calls)};
        assert_ok(cb_service_admit(&service, &call, NULL));
        double joins = call.arrives + scenario->dispatch_delay;
        int found = cb_servers_admit(&servers, joins);
        double wait = servers.now - joins;
        double score =
            found > 0 ? cb_coverage_v(coverage, found) : cb_coverage_after_wait(coverage, wait);
        result.breaches += found < call.found_free || wait > call.wait + 1e-9 ||
                           score > chance_of_lateness(&service.fleet, call.wait) + 1e-9;
        result.waits += call.wait > 0;
        double uniform =
            true_cdf(&service.fleet, call.responder.minutes + cb_call_duration(&call.details));
        cb_servers_occupy(&servers,
                          cb_busy_time(&ready->busy_times, found, fmin(uniform, 1 - 1e-16)));
        assert_ok(cb_service_dispatch(&service, &call, NULL));
    }
    return result;
}

static void lay(cb_groundwork *ground, const cb_scenario *scenario, unsigned variants) {
    *ground = (cb_groundwork){.scenario = scenario,
                              .fleet = scenario->ambulances,
                              .variants = variants,
                              .simulates = true,
                              .on_road = true};
    assert_ok(cb_groundwork_lay(ground, NULL));
}

TEST(the_queue_is_never_behind_good_bad_or_random_policies) {
    for (int seed = 0; seed < 8; seed++) {
        cb_scenario *scenario = random_city(seed, NULL);
        cb_groundwork ground;
        lay(&ground, scenario, CB_ONLY(CB_BASES) | CB_ONLY(CB_ANYWHERE));
        for (int number = 0; number < 5; number++) {
            verdict instant = couple(&ground, &ground.bases, number, true);
            verdict road = couple(&ground, &ground.anywhere, number, false);
            assert_int_equal(instant.breaches, 0);
            assert_int_equal(road.breaches, 0);
            assert_true(instant.waits > CALLS / 20 && road.waits > CALLS / 20);
        }
        cb_groundwork_release(&ground);
        cb_scenario_free(scenario);
    }
}

/* One slip gives every call the busy times of a lone ambulance. The other makes them all three
 * grid steps too long. */
static void spoil(cb_queue_tables *ready, bool lone) {
    cb_staircase *staircase = &ready->tables.staircase;
    for (int m = 0; m < staircase->rows; m++) {
        for (int time = staircase->times - 1; time >= 0; time--) {
            double earlier = time < 3 ? 0 : *cb_staircase_cell(staircase, m, time - 3);
            *cb_staircase_cell(staircase, m, time) =
                lone ? *cb_staircase_cell(staircase, 0, time) : earlier;
        }
    }
    assert_ok(cb_busy_times_build(&ready->busy_times, &ready->tables.pool, staircase, NULL));
}

TEST(a_wrong_staircase_is_caught) {
    for (int seed = 0; seed < 8; seed++) {
        cb_scenario *scenario = random_city(seed, NULL);
        cb_groundwork ground;
        lay(&ground, scenario, CB_ONLY(CB_BASES));
        spoil(&ground.bases, seed < 4);
        assert_true(couple(&ground, &ground.bases, 2, true).breaches > 0);
        cb_groundwork_release(&ground);
        cb_scenario_free(scenario);
    }
}

RUN_TESTS(cmocka_unit_test(the_queue_is_never_behind_good_bad_or_random_policies),
          cmocka_unit_test(a_wrong_staircase_is_caught))
