/* Times the label algorithm and two forms of value iteration, for scripts/bench.py: on two random
 * networks, and on the roads of a scenario if one is named. Prints a line for each and for each
 * rate, with its name, its nodes, the calls an hour and the three processor times in seconds. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/number.h"
#include "moveup/labels.h"
#include "moveup/model.h"
#include "support/network.h"

enum {
    NODES = 20000,
    REPEATS = 15
};

/* The paper's examples of this model have from 0.5 to 6 calls an hour, and steps of a minute. */
static const double CALLS_AN_HOUR[] = {0.5, 6};
static const double WAIT = 1;
static const double TOLERANCE = 1e-9;

typedef struct {
    const network *roads;
    double rate;
    cb_labels labels;
    double *arrives;
    double *value;
    double *earlier;
} race;

static void by_labels(const race *job) {
    cb_labels_solve(&job->labels, job->roads->reward, job->rate);
}

static void in_place(const race *job) {
    iterate_values(job->roads, job->rate, TOLERANCE, job->arrives, job->value);
}

/* The paper's equation 1 as it stands: from zero, all nodes at once, and waiting is a step too. */
static void standard(const race *job) {
    const cb_graph *graph = &job->roads->forward;
    size_t bytes = (size_t)graph->nodes * sizeof *job->value;
    double waits = exp(-job->rate * WAIT);
    for (int k = 0; k < graph->first[graph->nodes]; k++) {
        job->arrives[k] = exp(-job->rate * graph->arcs[k].minutes);
    }
    memset(job->value, 0, bytes);
    double change = INFINITY;
    while (change > TOLERANCE) {
        memcpy(job->earlier, job->value, bytes);
        change = 0;
        for (int node = 0; node < graph->nodes; node++) {
            double reward = job->roads->reward[node];
            double best = waits * (job->earlier[node] - reward);
            for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
                best = cb_max(best, job->arrives[k] * (job->earlier[graph->arcs[k].to] - reward));
            }
            job->value[node] = reward + best;
            change = cb_max(change, job->value[node] - job->earlier[node]);
        }
    }
}

static double mean_seconds(void (*solve)(const race *), const race *job) {
    clock_t start = clock();
    for (int k = 0; k < REPEATS; k++) {
        solve(job);
    }
    return (double)(clock() - start) / CLOCKS_PER_SEC / REPEATS;
}

static cb_status check_agreement(const race *job) {
    for (int node = 0; node < job->roads->forward.nodes; node++) {
        if (fabs(job->value[node] - job->labels.at[node].value) > 1e-6) {
            fprintf(stderr, "the methods disagree at node %d\n", node);
            return CB_FAILED;
        }
    }
    return CB_OK;
}

static cb_status compare(cb_pool *pool, const network *roads, const char *name) {
    int nodes = roads->forward.nodes;
    race job = {
        .roads = roads,
        .labels = cb_labels_new(pool, &roads->backward),
        .arrives = CB_NEW(pool, double, roads->forward.first[nodes]),
        .value = CB_NEW(pool, double, nodes),
        .earlier = CB_NEW(pool, double, nodes),
    };
    CB_TRY(cb_pool_check(pool, NULL));
    for (size_t k = 0; k < CB_COUNT(CALLS_AN_HOUR); k++) {
        job.rate = CALLS_AN_HOUR[k] / 60;
        double labels_time = mean_seconds(by_labels, &job);
        double standard_time = mean_seconds(standard, &job);
        CB_TRY(check_agreement(&job));
        double in_place_time = mean_seconds(in_place, &job);
        CB_TRY(check_agreement(&job));
        printf("%s %d %g %g %g %g\n", name, nodes, CALLS_AN_HOUR[k], labels_time, standard_time,
               in_place_time);
    }
    return CB_OK;
}

static cb_status compare_at_random(cb_pool *pool, network_shape shape, const char *name) {
    network roads;
    CB_TRY(random_network(&roads, pool, shape, NODES, 1));
    return compare(pool, &roads, name);
}

static cb_status compare_in_city(cb_pool *pool, const cb_scenario *city) {
    cb_moveup_model model;
    CB_TRY(cb_moveup_model_build(&model, pool, city->views, NULL, NULL));
    network roads = {model.forward, model.backward, CB_NEW(pool, double, model.forward.nodes)};
    CB_TRY(cb_pool_check(pool, NULL));
    for (int node = 0; node < model.forward.nodes; node++) {
        roads.reward[node] = model.answer[node].reward;
    }
    return compare(pool, &roads, city->name);
}

int main(int count, char **words) {
    cb_pool pool = {0};
    cb_scenario *city = NULL;
    cb_status status = compare_at_random(&pool, STREETS, "Grid");
    cb_keep_first(&status, compare_at_random(&pool, TANGLE, "Random"));
    if (count > 1) {
        cb_keep_first(&status, cb_scenario_load(words[1], NULL, NULL, &city, NULL));
    }
    if (city) {
        cb_keep_first(&status, compare_in_city(&pool, city));
    }
    cb_scenario_free(city);
    cb_pool_release(&pool);
    return status != CB_OK;
}
