#include "policy/models/clusters.h"

#include <math.h>

enum {
    AXES = 8
};

/* So that a point without calls in the first period still belongs somewhere sensible. */
static const double LEAST_WEIGHT = 1e-12;

/* A stretch of the points, in the order that the splits have given them. */
typedef struct {
    int first;
    int end;
    double mean[AXES];
    int widest;    /* axis */
    double spread; /* along it, weighted by calls */
} group;

typedef struct {
    const cb_scenario *scenario;
    const double *weight; /* of each point in the goal */
    float (*at)[AXES];
    int *order;
    group *groups;
} splitting;

/* With a matrix, the times from some bases stand in for coordinates. */
static void place_point(const cb_scenario *scenario, int point, float *at) {
    if (scenario->city.travel.model == CB_BY_MATRIX) {
        for (int axis = 0; axis < AXES; axis++) {
            at[axis] = (float)cb_responses_to(&scenario->periods[0].workload,
                                              point)[axis * scenario->city.bases.count / AXES];
        }
        return;
    }
    cb_vector vector =
        cb_vector_of(scenario->city.travel.surface, scenario->city.demand.position[point]);
    for (int axis = 0; axis < 3; axis++) {
        at[axis] = (float)vector.at[axis];
    }
}

/* Among several standards, that of a small zone needs as fine a map as any other. */
static double weight_of(const splitting *work, int point) {
    double calls = work->scenario->periods[0].workload.weight[point] + LEAST_WEIGHT;
    return work->scenario->standard_count > 1 ? calls + work->weight[point] : calls;
}

static group measure(const splitting *work, int first, int end) {
    group found = {.first = first, .end = end};
    for (int axis = 0; axis < AXES; axis++) {
        /* From the first point, so that equal coordinates have a spread of exactly 0. */
        double origin = work->at[work->order[first]][axis];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int k = first; k < end; k++) {
            double weight = weight_of(work, work->order[k]);
            double offset = work->at[work->order[k]][axis] - origin;
            total += weight;
            sum += weight * offset;
            squares += weight * offset * offset;
        }
        found.mean[axis] = origin + sum / total;
        if (squares - sum * sum / total > found.spread) {
            found.spread = squares - sum * sum / total;
            found.widest = axis;
        }
    }
    return found;
}

/* Returns false if nothing lies on one side of the mean. */
static bool split(const splitting *work, group *whole, group *added) {
    int middle = whole->first;
    for (int k = whole->first; k < whole->end; k++) {
        int point = work->order[k];
        if (work->at[point][whole->widest] < whole->mean[whole->widest]) {
            work->order[k] = work->order[middle];
            work->order[middle++] = point;
        }
    }
    if (middle == whole->first || middle == whole->end) {
        whole->spread = 0;
        return false;
    }
    *added = measure(work, middle, whole->end);
    *whole = measure(work, whole->first, middle);
    return true;
}

/* Of the copies of a point for each priority, one that is scored is preferred. */
static int centre_of(const splitting *work, const group *one) {
    int centre = 0;
    double least = INFINITY;
    for (int k = one->first; k < one->end; k++) {
        int point = work->order[k];
        double distance = 0;
        for (int axis = 0; axis < AXES; axis++) {
            distance += pow(work->at[point][axis] - one->mean[axis], 2);
        }
        if (distance < least || (distance == least && work->weight[point] > work->weight[centre])) {
            least = distance;
            centre = point;
        }
    }
    return centre;
}

static void find(const splitting *work, int wanted, cb_clusters *clusters) {
    int points = work->scenario->periods[0].workload.points;
    for (int point = 0; point < points; point++) {
        work->order[point] = point;
        place_point(work->scenario, point, work->at[point]);
    }
    work->groups[clusters->count++] = measure(work, 0, points);
    for (group *widest = work->groups; clusters->count < wanted && widest->spread > 0;) {
        clusters->count += split(work, widest, &work->groups[clusters->count]);
        for (int k = 0; k < clusters->count; k++) {
            widest = work->groups[k].spread > widest->spread ? &work->groups[k] : widest;
        }
    }
    for (int cluster = 0; cluster < clusters->count; cluster++) {
        clusters->centre[cluster] = centre_of(work, &work->groups[cluster]);
        for (int k = work->groups[cluster].first; k < work->groups[cluster].end; k++) {
            clusters->of_point[work->order[k]] = cluster;
        }
    }
}

cb_status cb_clusters_find(cb_clusters *clusters, const cb_goal *goal, int wanted, cb_pool *pool,
                           cb_error *error) {
    const cb_scenario *scenario = goal->scenario;
    int points = scenario->periods[0].workload.points;
    *clusters = (cb_clusters){0, CB_NEW(pool, int, points), CB_NEW(pool, int, wanted)};
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    splitting work = {scenario, goal->weight,
                      (float(*)[AXES])CB_NEW_TABLE(&scratch, float, points, AXES),
                      CB_NEW(&scratch, int, points), CB_NEW(&scratch, group, wanted)};
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        find(&work, wanted, clusters);
    }
    cb_pool_release(&scratch);
    return status;
}
