/* Both optima against every policy of a tiny network, each followed step by step. */
#include "moveup/course.h"
#include "support/check.h"
#include "support/network.h"

enum {
    NODES = 5,
    CHOICES = 5, /* four arcs, or to stay */
    POLICIES = 3125,
    STEPS = 150
};

/* The policy has a digit for each node. One that goes round and round is followed for long enough.
 */
static cb_answer mean_answer(const cb_moveup_model *model, int policy) {
    const cb_arc *step[NODES];
    double arrives[NODES];
    for (int node = 0; node < NODES; node++, policy /= CHOICES) {
        int choice = policy % CHOICES;
        step[node] = choice ? &model->forward.arcs[model->forward.first[node] + choice - 1] : NULL;
        arrives[node] = choice ? exp(-model->rate * step[node]->minutes) : 0;
    }
    cb_answer mean = {0, 0};
    for (int start = 0; start < NODES; start++) {
        double left = model->release[start];
        int node = start;
        for (int k = 0; k < STEPS && step[node]; k++) {
            cb_answer_add(&mean, left * (1 - arrives[node]), model->answer[node]);
            left *= arrives[node];
            node = step[node]->to;
        }
        cb_answer_add(&mean, left, model->answer[node]);
    }
    return mean;
}

static cb_moveup_model random_model(cb_pool *pool, int seed) {
    network roads;
    assert_ok(random_network(&roads, pool, TANGLE, NODES, seed));
    cb_stream stream = seeded(seed);
    cb_moveup_model model = {roads.forward, roads.backward, 0.2 + 2 * cb_stream_next(&stream),
                             CB_NEW(pool, cb_answer, NODES), CB_NEW(pool, double, NODES)};
    assert_ok(cb_pool_check(pool, NULL));
    for (int node = 0; node < NODES; node++) {
        model.answer[node] = (cb_answer){roads.reward[node], 1 + pick(&stream, 9)};
        model.release[pick(&stream, NODES)] += 1.0 / NODES;
    }
    return model;
}

TEST(no_policy_beats_either_optimum) {
    int differences = 0;
    for (int seed = 0; seed < 30; seed++) {
        cb_pool pool = {0};
        cb_moveup_model model = random_model(&pool, seed);
        double best[CB_HORIZONS] = {0};
        for (int policy = 0; policy < POLICIES; policy++) {
            cb_answer mean = mean_answer(&model, policy);
            double a_minute = model.rate * mean.reward / (1 + model.rate * mean.busy);
            best[CB_NEXT_CALL] = fmax(best[CB_NEXT_CALL], mean.reward);
            best[CB_INFINITE_HORIZON] = fmax(best[CB_INFINITE_HORIZON], a_minute);
        }
        cb_course course[CB_HORIZONS];
        for (cb_horizon horizon = 0; horizon < CB_HORIZONS; horizon++) {
            assert_ok(cb_course_solve(&course[horizon], &pool, &model, horizon, NULL, NULL));
            assert_near(cb_earnings(&model, horizon, course[horizon].mean), best[horizon], 1e-12);
        }
        differences += course[0].mean.reward > course[1].mean.reward + 1e-3;
        cb_pool_release(&pool);
    }
    assert_true(differences > 5);
}

/* As in the paper's second example, a shorter drive to calls outweighs a little reward. */
TEST(in_the_long_run_a_standby_place_need_not_be_a_local_maximum) {
    const cb_arc arcs[] = {{0, 1, 1}, {1, 0, 1}};
    cb_pool pool = {0};
    cb_moveup_model model = {
        .rate = 0.1, .answer = (cb_answer[]){{0.5, 20}, {0.55, 30}}, .release = (double[]){1, 0}};
    assert_ok(cb_graph_build(&model.backward, &pool, 2, arcs, 2, true, NULL));
    cb_course course;
    assert_ok(cb_course_solve(&course, &pool, &model, CB_NEXT_CALL, NULL, NULL));
    assert_int_equal(course.standby[0], 1);
    assert_ok(cb_course_solve(&course, &pool, &model, CB_INFINITE_HORIZON, NULL, NULL));
    assert_int_equal(course.standby[1], 0);
    assert_near(cb_reward_rate(&model, course.mean), 0.5 / 30, 1e-15);
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(no_policy_beats_either_optimum),
          cmocka_unit_test(in_the_long_run_a_standby_place_need_not_be_a_local_maximum))
