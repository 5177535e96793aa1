/* The theorem, call by call. The real simulator runs unchanged. Each call's busy time is turned
 * into a uniform number through its true cdf, given where the free ambulances are, and the bounding
 * queue draws with that number. The queue must never have fewer ambulances free, nor start a call
 * later. With ranks, the n-th real call to start lends its number to the queue's n-th arrival. */
#include <stdlib.h>

#include "bound/queue/servers.h"
#include "scenario/arrivals.h"
#include "sim/service.h"
#include "study/precomputed.h"
#include "support/city.h"

enum {
    CALLS = 3000
};

static const double QUADRATURE_ERROR = 1e-4;

static int shuffle_everyone(void *stream, const cb_state *state, cb_orders *orders) {
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->is_free[ambulance]) {
            cb_send(orders, ambulance, pick(stream, state->scenario->city.bases.count));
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

static cb_policy policy_number(int number, cb_precomputed *precomputed, cb_stream *stream) {
    cb_notes warnings = {0};
    const cb_scenario *scenario = precomputed->tables.scenario;
    cb_policy_context context = {
        .scenario = scenario,
        .calls_an_hour = scenario->calls_an_hour,
        .ambulances = scenario->roster.staffing.peak,
        .mean_on_duty = scenario->roster.mean_on_duty,
        .pool = &precomputed->pool,
        .warnings = &warnings,
        .cover = cb_precomputed_cover,
        .host = precomputed,
    };
    cb_policy policy =
        cb_policy_of_type(number < 3 ? cb_named_policies[number] : &cb_callback_policy, "");
    policy.function = number == 3 ? shuffle_everyone : crowd_one_base;
    policy.function_context = stream;
    assert_ok(cb_policy_prepare(&policy, &context, NULL));
    return policy;
}

static cb_responder next_in_line(cb_fleet *fleet, int point) {
    int first = 0;
    while (!fleet->state.is_free[first]) {
        first++;
    }
    return cb_fleet_response(fleet, first, point);
}

static cb_responder responder_for(cb_fleet *fleet, int point, bool in_line) {
    return in_line ? next_in_line(fleet, point) : cb_fleet_nearest(fleet, point);
}

/* P(E + U <= time), where E is exponential and U is uniform on (-spread, spread). */
static double exponential_cdf(double time, double mean, double spread) {
    if (spread == 0) {
        return fmax(0, -expm1(-time / mean));
    }
    double late = fmax(0, time + spread);
    double early = fmax(0, time - spread);
    return (late - early + mean * (exp(-late / mean) - exp(-early / mean))) / (2 * spread);
}

/* The chance that the response and an exponential time take at most `time`. A random turnout is
 * uniform in these cities, and a random drive is integrated by the midpoint rule. */
static double chance_within(const cb_workload *workload, cb_responder responder, double mean,
                            double time, int nodes) {
    bool is_spread = responder.turnout > 0 && !cb_distribution_is_constant(&workload->turnout);
    double spread = is_spread ? workload->turnout.b - workload->turnout.mean : 0;
    if (workload->variation == 0) {
        return exponential_cdf(time - responder.minutes, mean, spread);
    }
    double sigma = sqrt(log1p(workload->variation * workload->variation));
    double sum = 0;
    double total = 0;
    for (int k = 0; k < nodes; k++) {
        double z = 9 * (k + 0.5) / nodes - 4.5;
        double density = exp(-z * z / 2);
        double drive = exp(sigma * (z - sigma / 2)) * (responder.minutes - responder.turnout);
        sum += density * exponential_cdf(time - responder.turnout - drive, mean, spread);
        total += density;
    }
    return sum / total;
}

static double chance_over(const cb_workload *workload, int point, cb_responder responder,
                          double busy) {
    double scene = cb_scene_at(workload, point)->mean;
    double transport = cb_transport_at(workload, point);
    double chance = (1 - transport) * chance_within(workload, responder, scene, busy, 18);
    for (int k = 0; k < workload->trips_per_point; k++) {
        cb_trip trip = cb_trips_from(workload, point)[k];
        double left = busy - trip.minutes - trip.handover_factor * CITY_HANDOVER;
        chance += transport * trip.chance * chance_within(workload, responder, scene, left, 18);
    }
    double cancelled = workload->cancelled;
    return cancelled == 0
               ? chance
               : (1 - cancelled) * chance +
                     cancelled * exponential_cdf(busy, workload->cancelled_after.mean, 0);
}

/* Cities with random times count late calls, and their delays are exponential. */
static double penalty_at(const cb_view *view, int point, cb_responder responder, double wait) {
    const cb_measure *measure = &view->standard->measure;
    if (cb_times_are_fixed(view->scenario)) {
        return cb_response_cost(measure, view->scenario->dispatch_delay + wait + responder.minutes);
    }
    double delay = cb_priority_of(view->scenario, point)->delay.mean;
    return 1 + QUADRATURE_ERROR -
           chance_within(&view->period->workload, responder, delay, measure->within - wait, 54);
}

static int line_of(const cb_scenario *scenario, int point) {
    return scenario->dispatch == CB_FIFO ? 0 : cb_priority_of(scenario, point)->line;
}

/* The order of starts reveals a call's line, so this and the next are conditional on it. */
static double true_cdf(cb_fleet *fleet, int line, bool in_line, double busy) {
    const cb_workload *workload = &fleet->view->period->workload;
    double cdf = 0;
    double total = 0;
    for (int point = 0; point < workload->points; point++) {
        if (line_of(fleet->view->scenario, point) == line) {
            cb_responder responder = responder_for(fleet, point, in_line);
            cdf += workload->weight[point] * chance_over(workload, point, responder, busy);
            total += workload->weight[point];
        }
    }
    return cdf / total;
}

static double expected_penalty(cb_fleet *fleet, int line, double wait, bool in_line) {
    const cb_view *view = fleet->view;
    double chance = 0;
    double total = 0;
    for (int point = 0; point < view->period->workload.points; point++) {
        if (line_of(view->scenario, point) == line) {
            cb_responder responder = responder_for(fleet, point, in_line);
            chance += view->scored[point] * penalty_at(view, point, responder, wait);
            total += view->scored[point];
        }
    }
    return chance / total;
}

typedef struct {
    int breaches;
    int waits;
    int overtaken; /* calls that started after one that arrived later */
    int held;      /* calls that waited, and started with several free */
} verdict;

/* What became of a call in the real system. */
typedef struct {
    int line;
    int period;
    double joins;
    double wait;
    int found_free;
    double penalty; /* expected, over the places that it could have had */
    double uniform;
} real_call;

typedef struct {
    cb_service service;
    bool exploits;          /* gives every call that it can to the crew that leaves soonest */
    real_call calls[CALLS]; /* in order of arrival */
    long starts[CALLS];     /* their numbers, in the order in which they start */
    int started;
    verdict result;
} coupling;

/* The choice depends on the roster and the time, and not on the call. */
static void hide_all_but_the_next_to_leave(cb_service *service, cb_fleet *seen, cb_unit *units,
                                           bool *is_free) {
    const cb_fleet *fleet = &service->fleet;
    int chosen = -1;
    int soonest = 2 * CB_MINUTES_A_WEEK;
    for (int ambulance = 0; ambulance < fleet->state.ambulances; ambulance++) {
        is_free[ambulance] = false;
        units[ambulance] = fleet->units[ambulance];
        if (fleet->state.is_free[ambulance]) {
            const cb_shift *shift = &service->roster->shifts[units[ambulance].shift];
            int left = (shift->start + shift->minutes - cb_minute_of_week(fleet->state.time) +
                        CB_MINUTES_A_WEEK) %
                       CB_MINUTES_A_WEEK;
            chosen = left < soonest ? ambulance : chosen;
            soonest = cb_min_int(left, soonest);
        }
    }
    is_free[cb_max_int(chosen, 0)] = true;
    seen->units = units;
    seen->state.is_free = is_free;
}

static void take_call(coupling *pair, cb_incident *call) {
    cb_fleet seen = pair->service.fleet;
    cb_unit units[64];
    bool is_free[64];
    int line = line_of(call->view->scenario, call->details.point);
    bool in_line = call->wait > 0 && pair->service.waiting.lines[line].reserve == 0;
    pair->result.waits += call->wait > 0;
    pair->result.overtaken += call->number < pair->started;
    pair->result.held += call->wait > 0 && !in_line && seen.state.free_count > 1;
    if (pair->exploits) {
        hide_all_but_the_next_to_leave(&pair->service, &seen, units, is_free);
        call->responder = next_in_line(&seen, call->details.point);
        in_line = true;
    }
    double busy = cb_incident_on_the_way(call) + cb_call_duration(&call->details);
    pair->calls[call->number] = (real_call){
        .line = line,
        .period = cb_view_period(call->view),
        .joins = cb_incident_joins(call),
        .wait = call->wait,
        .found_free = call->found_free,
        .penalty = expected_penalty(&seen, line, call->wait, in_line),
        .uniform = fmin(true_cdf(&seen, line, in_line, busy), 1 - 1e-16),
    };
    /* The copy shares the cache's arrays, so the fleet must know which call they now describe. */
    pair->service.fleet.search_cache = seen.search_cache;
    pair->starts[pair->started++] = call->number;
    assert_ok(cb_service_dispatch(&pair->service, call, NULL));
}

static void take_waiting_calls(coupling *pair, double next_joins) {
    for (bool started = true; started;) {
        cb_incident call;
        assert_ok(cb_service_next(&pair->service, next_joins, &call, &started, NULL));
        if (started) {
            take_call(pair, &call);
        }
    }
}

/* Now and then the dispatcher changes the reserves, to anything from none to the whole fleet. */
static void hold_perversely(cb_waiting_calls *waiting, cb_stream *stream) {
    for (int line = 1; line < waiting->line_count && pick(stream, 4) == 0; line++) {
        waiting->lines[line].reserve = pick(stream, 2) * pick(stream, 7);
    }
}

static void run_real_system(coupling *pair, cb_pool *pool, cb_stream *stream) {
    const cb_scenario *scenario = pair->service.fleet.state.scenario;
    cb_call_sampler distributions[CB_MOST_PERIODS];
    for (int period = 0; period < scenario->week->periods; period++) {
        distributions[period] = cb_call_sampler_new(pool, &scenario->periods[period].workload);
    }
    cb_arrivals arrivals;
    cb_calls calls;
    cb_arrivals_start(&arrivals, scenario->calls_an_hour / 60, scenario->week, scenario->run.seed,
                      0);
    cb_calls_start(&calls, scenario->run.seed, 0);
    assert_ok(cb_service_start(&pair->service, NULL, NULL));
    for (int k = 0; k < CALLS; k++) {
        int period = cb_period_at(scenario->week, cb_arrivals_next(&arrivals));
        cb_incident call = {.number = k,
                            .arrives = arrivals.time,
                            .view = cb_view_of(scenario, period, 0),
                            .details = cb_calls_next(&calls, &distributions[period])};
        take_waiting_calls(pair, cb_incident_joins(&call));
        assert_ok(cb_service_join(&pair->service, &call, NULL));
        if (scenario->dispatch == CB_HOLDING) {
            hold_perversely(&pair->service.waiting, stream);
        }
    }
    take_waiting_calls(pair, INFINITY);
    assert_int_equal(pair->started, CALLS);
}

/* Whether the queue promises too much for one of the calls that it bounds. */
static bool overstates(const cb_line_queue *queue, const real_call *call, int found, double wait) {
    const cb_coverage *coverage = &cb_tables_part(queue->tables, call->period, 0)->coverage;
    bool waited = found == 0 && queue->counts_waits;
    double score = waited ? cb_coverage_after_wait(coverage, wait) : cb_coverage_v(coverage, found);
    return (waited && wait > call->wait + 1e-9) || score > call->penalty + 1e-9;
}

/* Runs one bounding queue on the calls that join it. */
static int count_breaches(const coupling *pair, const cb_line_queue *queue, cb_pool *pool) {
    int last_line = queue->queue_share == 1 ? CB_MOST_PRIORITIES : queue->line;
    cb_servers servers = cb_servers_new(pool, &pair->service.roster->staffing);
    cb_servers_reset(&servers);
    const long *start = pair->starts;
    int breaches = 0;
    for (const real_call *call = pair->calls; call < pair->calls + CALLS; call++) {
        if (call->line > last_line) {
            continue;
        }
        while (pair->calls[*start].line > last_line) {
            start++;
        }
        const real_call *nth = &pair->calls[*start++];
        int found = cb_servers_admit(&servers, call->joins);
        breaches += servers.now > nth->joins + nth->wait + 1e-9 ||
                    (!queue->has_every_site && found < call->found_free) ||
                    (call->line == queue->line &&
                     overstates(queue, call, found, servers.now - call->joins));
        cb_servers_occupy(&servers,
                          cb_busy_time(&queue->busy_times[call->period], found, nth->uniform));
    }
    return breaches;
}

/* Policy number 5 is maxcover with a dispatcher who exploits the ends of shifts. */
static verdict couple(cb_precomputed *precomputed, cb_method_id method, int number, bool instant) {
    const cb_scenario *scenario = precomputed->tables.scenario;
    cb_stream stream = seeded(number);
    cb_policy policy = policy_number(number == 5 ? 2 : number, precomputed, &stream);
    coupling *pair = CB_NEW(&precomputed->pool, coupling, 1);
    pair->exploits = number == 5;
    cb_service_init(&pair->service, &precomputed->pool, &precomputed->router, &policy,
                    &scenario->roster, NULL, instant);
    run_real_system(pair, &precomputed->pool, &stream);
    const cb_rule_queues *rule = cb_own_queues(cb_queue_tables_of(&precomputed->tables, method));
    for (int k = 0; k < rule->count; k++) {
        pair->result.breaches += count_breaches(pair, &rule->queues[k], &precomputed->pool);
    }
    return pair->result;
}

static void precompute(cb_precomputed *precomputed, const cb_scenario *scenario,
                       unsigned variants) {
    *precomputed =
        (cb_precomputed){.tables = {.scenario = scenario, .fleet = scenario->roster.staffing.peak},
                         .methods = variants,
                         .simulated = scenario,
                         .on_road = true};
    assert_ok(cb_precomputed_build(precomputed, NULL));
}

TEST(the_queue_is_never_behind_good_bad_or_random_policies) {
    for (int seed = 0; seed < 8; seed++) {
        cb_scenario *scenario = random_city(seed, NULL);
        cb_precomputed precomputed;
        precompute(&precomputed, scenario, CB_ONLY(CB_BASES) | CB_ONLY(CB_ANYWHERE));
        for (int number = 0; number < 5; number++) {
            verdict instant = couple(&precomputed, CB_BASES, number, true);
            verdict road = couple(&precomputed, CB_ANYWHERE, number, false);
            assert_int_equal(instant.breaches, 0);
            assert_int_equal(road.breaches, 0);
            assert_true(instant.waits > CALLS / 20 && road.waits > CALLS / 20);
        }
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

/* These matrices are asymmetric and break the triangle inequality, so most routes pass places. */
TEST(turning_on_the_way_in_a_matrix_never_beats_anywhere) {
    for (int seed = 9; seed < 25; seed += 4) {
        cb_scenario *scenario = random_city(seed, (const char *[]){"travel.turnout=3 min", NULL});
        cb_precomputed precomputed;
        precompute(&precomputed, scenario, CB_ONLY(CB_BASES) | CB_ONLY(CB_ANYWHERE));
        for (int number = 0; number < 5; number++) {
            assert_int_equal(couple(&precomputed, CB_ANYWHERE, number, false).breaches, 0);
        }
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

TEST(each_call_of_the_queue_costs_less_under_every_penalty) {
    static const char *const penalties[] = {"calls.penalty=response", "calls.penalty=logistic",
                                            "calls.penalty=lateness", "calls.penalty=mixed"};
    for (int seed = 0; seed < 8; seed++) {
        cb_scenario *scenario = random_city(seed, (const char *[]){penalties[seed / 2], NULL});
        cb_precomputed precomputed;
        precompute(&precomputed, scenario, CB_ONLY(CB_BASES));
        for (int number = 0; number < 4; number++) {
            verdict instant = couple(&precomputed, CB_BASES, number, true);
            assert_true(instant.breaches == 0 && instant.waits > CALLS / 20);
        }
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

/* Short shifts that overlap, with hours in which nobody is on duty. */
static void give_random_roster(cb_scenario *scenario, int seed) {
    enum {
        SHIFTS = 130
    };
    cb_stream stream = seeded(seed + 500);
    cb_shift *shifts = CB_NEW(&scenario->pool, cb_shift, SHIFTS);
    for (int k = 0; k < SHIFTS; k++) {
        shifts[k].start = 60 * pick(&stream, CB_HOURS_A_WEEK);
        shifts[k].minutes = 60 * (1 + pick(&stream, 4));
        shifts[k].ambulances = 1 + pick(&stream, 3);
        shifts[k].base = pick(&stream, 6) - 1;
    }
    scenario->roster = cb_roster_of(&scenario->pool, shifts, SHIFTS);

    int unstaffed = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        unstaffed += cb_roster_on_duty(&scenario->roster, 60 * hour) == 0;
    }
    assert_true(unstaffed > 5);
}

TEST(nor_with_rosters_periods_and_priorities) {
    const char *settings[] = {"period.rush.hours=07:00-10:30, Sat",
                              "period.rush.travel_factor=1.5",
                              "period.night.hours=Mon-Thu 22:00-05:00",
                              "period.night.travel_factor=0.7",
                              "priority.red.share=30%",
                              "priority.red.travel_factor=0.8",
                              "priority.green.share=70%",
                              "priority.green.travel_factor=1.3",
                              "standard.red.within=7 min",
                              "standard.red.target=90%",
                              "standard.red.priorities=red",
                              NULL};
    for (int seed = 0; seed < 6; seed++) {
        cb_scenario *scenario = random_city(seed / 2 * 4 + seed % 2, settings);
        give_random_roster(scenario, seed);
        cb_precomputed precomputed;
        precompute(&precomputed, scenario, CB_ONLY(CB_BASES) | CB_ONLY(CB_ANYWHERE));
        for (int number = 0; number < 6; number++) {
            assert_int_equal(couple(&precomputed, CB_BASES, number, true).breaches, 0);
            assert_int_equal(couple(&precomputed, CB_ANYWHERE, number, false).breaches, 0);
        }
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

/* One slip gives every call the busy times of a lone ambulance. The other makes them all three
 * grid steps too long. */
static void spoil(cb_precomputed *precomputed, bool lone) {
    cb_queue_tables *ready = (cb_queue_tables *)cb_queue_tables_of(&precomputed->tables, CB_BASES);
    cb_eta_table *eta_table = &ready->tables->parts->eta_table;
    for (int m = 0; m < eta_table->rows; m++) {
        for (int time = eta_table->times - 1; time >= 0; time--) {
            double earlier = time < 3 ? 0 : *cb_eta_entry(eta_table, m, time - 3);
            *cb_eta_entry(eta_table, m, time) = lone ? *cb_eta_entry(eta_table, 0, time) : earlier;
        }
    }
    assert_ok(cb_busy_times_build(ready->rules[CB_FIFO].queues->busy_times, &precomputed->pool,
                                  eta_table, NULL));
}

TEST(a_wrong_eta_table_is_caught) {
    for (int seed = 0; seed < 8; seed++) {
        cb_scenario *scenario = random_city(seed, NULL);
        cb_precomputed precomputed;
        precompute(&precomputed, scenario, CB_ONLY(CB_BASES));
        spoil(&precomputed, seed < 4);
        assert_true(couple(&precomputed, CB_BASES, 2, true).breaches > 0);
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

/* Three ranks, of which the highest is the quickest. Two priorities share the second. */
static cb_scenario *city_with_ranks(int seed, const char *dispatch) {
    const char *settings[] = {dispatch,
                              "period.rush.hours=07:00-10:30, Sat",
                              "period.rush.travel_factor=1.5",
                              "priority.red.share=25%",
                              "priority.red.rank=1",
                              "priority.red.travel_factor=0.5",
                              "priority.amber.share=20%",
                              "priority.amber.rank=2",
                              "priority.yellow.share=20%",
                              "priority.yellow.rank=2",
                              "priority.yellow.travel_factor=1.2",
                              "bound.step=1 min",
                              "priority.green.share=35%",
                              "priority.green.travel_factor=1.6",
                              NULL};
    return random_city(seed, settings);
}

TEST(nor_when_calls_go_by_rank_or_are_held_back) {
    bool thorough = getenv("SLOW_TESTS") != NULL;
    for (int seed = 0; seed < (thorough ? 8 : 2); seed++) {
        bool holds = seed % 2 == 1;
        bool on_road = thorough || holds;
        cb_scenario *scenario =
            city_with_ranks(seed / 2, holds ? "calls.dispatch=holding" : "calls.dispatch=priority");
        give_random_roster(scenario, seed);
        cb_precomputed precomputed;
        precompute(&precomputed, scenario,
                   CB_ONLY(CB_BASES) | (on_road ? CB_ONLY(CB_ANYWHERE) : 0));
        for (int number = 2; number < 6; number++) {
            verdict instant = couple(&precomputed, CB_BASES, number, true);
            assert_int_equal(instant.breaches, 0);
            assert_true(!on_road || couple(&precomputed, CB_ANYWHERE, number, false).breaches == 0);
            assert_true(instant.overtaken > CALLS / 50);
            assert_true(holds ? instant.held > CALLS / 50 : instant.held == 0);
        }
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

/* The queue under fifo draws from the mixture of all ranks. */
TEST(the_mixture_in_place_of_the_largest_cdf_is_caught) {
    cb_scenario *by_rank = city_with_ranks(2, "calls.dispatch=priority");
    cb_scenario *in_turn = city_with_ranks(2, "calls.dispatch=fifo");
    cb_precomputed largest;
    cb_precomputed mixture;
    precompute(&largest, by_rank, CB_ONLY(CB_BASES));
    precompute(&mixture, in_turn, CB_ONLY(CB_BASES));
    assert_int_equal(couple(&largest, CB_BASES, 2, true).breaches, 0);
    assert_int_equal(couple(&mixture, CB_BASES, 2, true).breaches, 0);

    const cb_rule_queues *rule = cb_own_queues(cb_queue_tables_of(&largest.tables, CB_BASES));
    const cb_line_queue *mixed =
        cb_own_queues(cb_queue_tables_of(&mixture.tables, CB_BASES))->queues;
    for (int period = 0; period < by_rank->week->periods; period++) {
        rule->queues[rule->count - 1].busy_times[period] = mixed->busy_times[period];
    }
    assert_true(couple(&largest, CB_BASES, 2, true).breaches > 0);
    cb_precomputed_release(&largest);
    cb_precomputed_release(&mixture);
    cb_scenario_free(by_rank);
    cb_scenario_free(in_turn);
}

/* Each point gets its own chance of transport and its own shares of two hospitals, one of which
 * has a slow handover. */
static void give_random_hospitals(cb_scenario *scenario, int seed) {
    cb_stream stream = seeded(seed + 900);
    cb_workload *workload = (cb_workload *)&scenario->periods[0].workload;
    double *transport = CB_NEW(&scenario->pool, double, workload->points);
    cb_trip *trips = CB_NEW_TABLE(&scenario->pool, cb_trip, workload->points, 2);
    workload->transport = transport;
    workload->trips = trips;
    workload->trips_per_point = 2;
    for (int point = 0; point < workload->points; point++) {
        double share = pick(&stream, 3) / 2.0;
        transport[point] = pick(&stream, 4) / 3.0;
        *trips++ = (cb_trip){0, 15 * cb_stream_next(&stream), share, 0.5};
        *trips++ = (cb_trip){1, 15 * cb_stream_next(&stream), 1 - share, 2};
    }
}

/* The higher rank has the shorter delay, and the longer time on scene. */
static cb_scenario *city_with_random_times(int seed) {
    static const char *const rules[] = {"calls.dispatch=fifo", "calls.dispatch=priority",
                                        "calls.dispatch=holding"};
    const char *settings[] = {rules[seed % 3],
                              "travel.variation=30%",
                              "travel.turnout=uniform(min=10 s, max=110 s)",
                              "calls.dispatch_delay=exponential(mean=1.5 min)",
                              "calls.cancelled=15%",
                              "service.cancelled_after=exponential(mean=6 min)",
                              "priority.red.share=40%",
                              "priority.red.rank=1",
                              "priority.red.dispatch_delay=exponential(mean=45 s)",
                              "priority.red.scene=exponential(mean=20 min)",
                              "priority.green.share=60%",
                              "bound.step=1 min",
                              NULL};
    cb_scenario *scenario = random_city(seed, settings);
    give_random_hospitals(scenario, seed);
    return scenario;
}

TEST(nor_with_random_times_cancelling_and_hospitals_by_place) {
    bool thorough = getenv("SLOW_TESTS") != NULL;
    for (int seed = 0; seed < (thorough ? 12 : 3); seed++) {
        cb_scenario *scenario = city_with_random_times(seed);
        cb_precomputed precomputed;
        precompute(&precomputed, scenario,
                   CB_ONLY(CB_BASES) | (thorough ? CB_ONLY(CB_ANYWHERE) : 0));
        for (int number = 2; number < (thorough ? 5 : 3); number++) {
            verdict instant = couple(&precomputed, CB_BASES, number, true);
            assert_int_equal(instant.breaches, 0);
            assert_true(instant.waits > CALLS / 20);
            assert_true(!thorough ||
                        couple(&precomputed, CB_ANYWHERE, number, false).breaches == 0);
        }
        if (seed == 0) {
            spoil(&precomputed, false);
            assert_true(couple(&precomputed, CB_BASES, 2, true).breaches > 0);
        }
        cb_precomputed_release(&precomputed);
        cb_scenario_free(scenario);
    }
}

RUN_TESTS(cmocka_unit_test(nor_with_random_times_cancelling_and_hospitals_by_place),
          cmocka_unit_test(nor_when_calls_go_by_rank_or_are_held_back),
          cmocka_unit_test(the_mixture_in_place_of_the_largest_cdf_is_caught),
          cmocka_unit_test(turning_on_the_way_in_a_matrix_never_beats_anywhere),
          cmocka_unit_test(each_call_of_the_queue_costs_less_under_every_penalty),
          cmocka_unit_test(the_queue_is_never_behind_good_bad_or_random_policies),
          cmocka_unit_test(nor_with_rosters_periods_and_priorities),
          cmocka_unit_test(a_wrong_eta_table_is_caught))
