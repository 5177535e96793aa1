/* The long-run rewards against a simulation of the model, call by call, from the scenario itself.
 */
#include <string.h>

#include "moveup/optimum.h"
#include "support/city.h"

enum {
    MOST_NODES = 40,
    CALLS = 600000
};

typedef struct {
    const cb_scenario *scenario;
    double drive[MOST_NODES][MOST_NODES]; /* with sirens */
    int towards[MOST_NODES][MOST_NODES];  /* by goal, and then by node */
    cb_stream stream;
} reference;

static void find_routes(reference *model) {
    cb_pool pool = {0};
    const cb_graph *backward = &model->scenario->city.travel.roads.backward;
    assert_int_equal(backward->nodes, MOST_NODES);
    cb_paths paths = cb_paths_new(&pool, backward);
    for (int goal = 0; goal < MOST_NODES; goal++) {
        cb_paths_from(&paths, goal);
        for (int node = 0; node < MOST_NODES; node++) {
            model->drive[node][goal] = paths.minutes[node];
            model->towards[goal][node] = paths.previous[node];
        }
    }
    cb_pool_release(&pool);
}

static double exponential(reference *model, double mean) {
    return -mean * log(cb_stream_next(&model->stream));
}

static int draw_point(reference *model) {
    const cb_workload *calls = &model->scenario->periods[0].workload;
    double left = cb_stream_next(&model->stream);
    int point = 0;
    while (point < calls->points - 1 && left > calls->weight[point]) {
        left -= calls->weight[point++];
    }
    return point;
}

/* The last node that the ambulance has reached after some minutes of following the steps. */
static int node_after(const reference *model, const int *next, int node, double minutes) {
    const cb_travel *travel = &model->scenario->city.travel;
    for (; next[node] != node; node = next[node]) {
        const cb_graph *graph = &travel->roads.forward;
        double arc = INFINITY;
        for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
            arc = graph->arcs[k].to == next[node] ? fmin(arc, graph->arcs[k].minutes) : arc;
        }
        minutes -= arc * travel->routine_factor;
        if (minutes < 0) {
            break;
        }
    }
    return node;
}

/* Returns the time from reaching the scene to being free, at *node. */
static double serve(reference *model, int point, int *node) {
    const cb_scenario *scenario = model->scenario;
    double minutes = exponential(model, CITY_SCENE);
    cb_access end = scenario->city.demand.access[point];
    if (cb_stream_next(&model->stream) < CITY_TRANSPORT) {
        const cb_trip *trip = cb_trips_from(&scenario->periods[0].workload, point);
        minutes += trip->minutes + exponential(model, CITY_HANDOVER);
        end = scenario->city.hospitals.access[trip->hospital];
    }
    *node = end.node;
    return minutes + end.minutes * scenario->city.travel.routine_factor;
}

static void check_policy(reference *model, const int *next, double reward_a_minute) {
    const cb_scenario *scenario = model->scenario;
    int node = scenario->city.bases.access[0].node;
    double now = 0;
    double free_from = 0;
    int in_time = 0;
    for (int call = 0; call < CALLS; call++) {
        now += exponential(model, 60 / scenario->calls_an_hour);
        if (now < free_from) {
            continue;
        }
        int point = draw_point(model);
        cb_access scene = scenario->city.demand.access[point];
        node = node_after(model, next, node, now - free_from);
        double drive = model->drive[node][scene.node] + scene.minutes;
        double response = scenario->city.travel.turnout +
                          drive * cb_response_factor(scenario, scenario->periods, point);
        in_time +=
            scenario->dispatch_delay + response <= cb_main_measure(scenario)->within + CB_TIE;
        free_from = now + response + serve(model, point, &node);
    }
    assert_true(in_time > CALLS / 50);
    assert_near(in_time / now, reward_a_minute, 4 * sqrt(in_time) / now);
}

static void check_city(int seed, const char *const *settings) {
    cb_scenario *scenario = random_city(seed, settings);
    reference model = {.scenario = scenario, .stream = seeded(seed)};
    find_routes(&model);
    cb_optimum optimum = {0};
    assert_ok(cb_optimum_find(&optimum, scenario, NULL, NULL));
    const cb_solution *solution = &optimum.under[CB_INFINITE_HORIZON];
    int next[MOST_NODES];
    double best = cb_reward_rate(&optimum.model, solution->course.mean);
    for (int node = 0; node < MOST_NODES; node++) {
        next[node] = solution->course.labels.at[node].next;
        assert_true(cb_reward_rate(&optimum.model, optimum.homing[node]) <= best + 1e-14);
    }
    check_policy(&model, next, best);
    int homes[] = {solution->best_home, scenario->city.bases.access[solution->best_base].node};
    for (size_t k = 0; k < CB_COUNT(homes); k++) {
        check_policy(&model, model.towards[homes[k]],
                     cb_reward_rate(&optimum.model, optimum.homing[homes[k]]));
    }
    cb_pool_release(&optimum.pool);
    cb_scenario_free(scenario);
}

/* Every fourth seed gives a scenario with roads. */
TEST(the_rewards_agree_with_a_simulation) {
    for (int seed = 0; seed < 16; seed += 4) {
        check_city(seed, NULL);
        check_city(seed, (const char *[]){"calls.rate=1/h", "priority.red.share=30%",
                                          "priority.red.travel_factor=0.7",
                                          "priority.green.share=70%", NULL});
    }
}

static int cancel_in(void *wanted, const char *stage, double done) {
    (void)done;
    return strcmp(stage, wanted) == 0;
}

TEST(each_stage_can_be_cancelled) {
    cb_scenario *scenario = random_city(0, NULL);
    char *stages[] = {"Rewards of the nodes", "Returns to base", "The long run"};
    for (size_t k = 0; k < CB_COUNT(stages); k++) {
        cb_options options = {.progress = cancel_in, .context = stages[k]};
        cb_optimum optimum = {0};
        assert_int_equal(cb_optimum_find(&optimum, scenario, &options, NULL), CB_CANCELLED);
        cb_pool_release(&optimum.pool);
    }
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(the_rewards_agree_with_a_simulation),
          cmocka_unit_test(each_stage_can_be_cancelled))
