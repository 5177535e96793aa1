#include "scenario/travel/kd_tree.h"

#include <math.h>

#include "base/number.h"

/* The tree is implicit: the middle of a range splits the rest along its axis. */
enum {
    LEAF_SIZE = 16,
    AXIS_SAMPLE = 16
};

static int widest_axis(const cb_kd_point *kd_points, int count) {
    int widest = 0;
    double widest_span = -1;
    for (int axis = 0; axis < 3; axis++) {
        double least = INFINITY;
        double most = -INFINITY;
        for (int k = 0; k < count; k += 1 + count / AXIS_SAMPLE) {
            least = cb_min(least, kd_points[k].vector.at[axis]);
            most = cb_max(most, kd_points[k].vector.at[axis]);
        }
        if (most - least > widest_span) {
            widest = axis;
            widest_span = most - least;
        }
    }
    return widest;
}

/* Moves those below the limit to the front, and counts them. It swaps even where that is needless,
 * since a branch would be mispredicted half of the time. */
static int partition(cb_kd_point *kd_points, int count, int axis, double limit) {
    int below = 0;
    for (int k = 0; k < count; k++) {
        bool is_below = kd_points[k].vector.at[axis] < limit;
        cb_kd_point held = kd_points[k];
        kd_points[k] = kd_points[below];
        kd_points[below] = held;
        below += is_below;
    }
    return below;
}

static double median_of_three(const cb_kd_point *kd_points, int count, int axis) {
    double a = kd_points[count / 4].vector.at[axis];
    double b = kd_points[count / 2].vector.at[axis];
    double c = kd_points[count - 1 - count / 4].vector.at[axis];
    return cb_clamp(c, cb_min(a, b), cb_max(a, b));
}

/* Quickselect: afterwards nothing before `middle` is above it, and nothing after is below. */
static void split_at(cb_kd_point *kd_points, int count, int middle, int axis) {
    while (count > 1) {
        double pivot = median_of_three(kd_points, count, axis);
        int below = partition(kd_points, count, axis, pivot);
        if (below == 0) {
            below = partition(kd_points, count, axis, nextafter(pivot, INFINITY));
            if (middle < below || below == 0) {
                return;
            }
        }
        if (middle < below) {
            count = below;
        } else {
            kd_points += below;
            count -= below;
            middle -= below;
        }
    }
}

/* Returns the middle. */
static int split(cb_kd_point *kd_points, int count) {
    int middle = count / 2;
    int axis = widest_axis(kd_points, count);
    split_at(kd_points, count, middle, axis);
    kd_points[middle].axis = axis;
    return middle;
}

void cb_kd_tree_build(cb_kd_point *kd_points, int count) {
    if (count > LEAF_SIZE) {
        int middle = split(kd_points, count);
        cb_kd_tree_build(kd_points, middle);
        cb_kd_tree_build(kd_points + middle + 1, count - middle - 1);
    }
}

typedef struct {
    cb_vector target;
    double squared;
    int number;
} search;

static void consider(search *best, const cb_kd_point *kd_point) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
        double apart = kd_point->vector.at[axis] - best->target.at[axis];
        squared += apart * apart;
    }
    if (squared < best->squared || (squared == best->squared && kd_point->number < best->number)) {
        best->squared = squared;
        best->number = kd_point->number;
    }
}

static void descend(search *best, const cb_kd_point *kd_points, int count) {
    if (count <= LEAF_SIZE) {
        for (int k = 0; k < count; k++) {
            consider(best, &kd_points[k]);
        }
        return;
    }
    int middle = count / 2;
    const cb_kd_point *root = &kd_points[middle];
    const cb_kd_point *half[] = {kd_points, root + 1};
    int size[] = {middle, count - middle - 1};
    double beyond = best->target.at[root->axis] - root->vector.at[root->axis];
    int near = beyond > 0;
    descend(best, half[near], size[near]);
    if (beyond * beyond <= best->squared) {
        consider(best, root);
        descend(best, half[!near], size[!near]);
    }
}

int cb_kd_tree_nearest(const cb_kd_point *kd_points, int count, cb_vector target) {
    search best = {target, INFINITY, -1};
    descend(&best, kd_points, count);
    return best.number;
}
