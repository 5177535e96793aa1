/* One search runs backward from each junction where demand joins the roads. */
#include "moveup/node_rewards.h"

#include <math.h>

#include "moveup/tally.h"
#include "scenario/mean_cost.h"
#include "scenario/travel/junctions.h"

typedef struct {
    const cb_view *view;
    cb_junctions junctions;
    cb_graph legs; /* from each such junction to its points, with the time off the road */
} reward_search;

/* The points of one junction, taken together. */
typedef struct {
    double fixed;      /* their part in the mean response from the junction itself */
    double per_minute; /* and what each minute of road adds to it */
    double radius;     /* from further away, none is in time */
} cluster;

static double response_by(const cb_view *view, const cb_arc *leg, double on_road) {
    return (on_road + leg->minutes) * cb_response_factor(view->scenario, view->period, leg->to) +
           view->scenario->city.travel.turnout;
}

static cluster cluster_at(const reward_search *job, int target) {
    const cb_view *view = job->view;
    cluster all = {0, 0, view->standard->measure.random ? INFINITY : -INFINITY};
    for (int k = job->legs.first[target]; k < job->legs.first[target + 1]; k++) {
        const cb_arc *leg = &job->legs.arcs[k];
        double factor = cb_response_factor(view->scenario, view->period, leg->to);
        double least = response_by(view, leg, 0);
        all.fixed += view->period->workload.weight[leg->to] * least;
        all.per_minute += view->period->workload.weight[leg->to] * factor;
        all.radius = cb_max(all.radius,
                            (cb_allowance(&view->standard->measure) + 2 * CB_TIE - least) / factor);
    }
    return all;
}

static double share_in_time(const reward_search *job, int target, double on_road) {
    const cb_measure *measure = &job->view->standard->measure;
    double share = 0;
    for (int k = job->legs.first[target]; k < job->legs.first[target + 1]; k++) {
        const cb_arc *leg = &job->legs.arcs[k];
        double late = cb_late_chance(measure, leg->to, response_by(job->view, leg, on_road));
        share += (1 - late) * job->view->scored[leg->to];
    }
    return share;
}

static void add_target(const void *context, int target, int worker, cb_paths *paths,
                       cb_answer *sums) {
    (void)worker;
    const reward_search *job = context;
    const cb_roads *roads = &job->view->scenario->city.travel.roads;
    cluster points = cluster_at(job, target);
    cb_paths_from(paths, target);
    for (int node = 0; node < roads->nodes.count; node++) {
        if (roads->connected[node]) {
            double on_road = cb_time_by_exits(&job->junctions.exits[node], paths->minutes);
            sums[node].busy += points.fixed + points.per_minute * on_road;
            sums[node].reward += on_road <= points.radius ? share_in_time(job, target, on_road) : 0;
        }
    }
}

static cb_status prepare(reward_search *job, cb_pool *pool, cb_error *error) {
    const cb_places *demand = &job->view->scenario->city.demand;
    CB_TRY(cb_junctions_build(&job->junctions, pool, &job->view->scenario->city.travel.roads,
                              demand, error));
    cb_arc *legs = CB_NEW(pool, cb_arc, demand->count);
    CB_TRY(cb_pool_check(pool, error));
    for (int point = 0; point < demand->count; point++) {
        cb_access access = demand->access[point];
        legs[point] = (cb_arc){cb_junction_of(&job->junctions, access.node), point, access.minutes};
    }
    return cb_graph_build(&job->legs, pool, job->junctions.targets, legs, demand->count, false,
                          error);
}

cb_status cb_measure_answers(const cb_view *view, cb_answer *answer, const cb_options *options,
                             cb_error *error) {
    cb_pool scratch = {0};
    reward_search job = {.view = view};
    cb_status status = prepare(&job, &scratch, error);
    if (status == CB_OK) {
        cb_tally tally = {
            .add = add_target,
            .context = &job,
            .graph = &job.junctions.backward,
            .sources = job.junctions.targets,
            .nodes = view->scenario->city.travel.roads.nodes.count,
            .stage = "Rewards of the nodes",
        };
        status = cb_tally_run(tally, answer, options, error);
    }
    cb_pool_release(&scratch);
    return status;
}
