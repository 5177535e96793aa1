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

/* Quickselect: afterwards nothing before `middle` is above it, and nothing after is below. */
static void split_at(cb_kd_point *kd_points, int count, int middle, int axis) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
        double pivot = kd_points[middle].vector.at[axis];
        int left = low;
        int right = high;
        while (left <= right) {
            while (kd_points[left].vector.at[axis] < pivot) {
                left++;
            }
            while (kd_points[right].vector.at[axis] > pivot) {
                right--;
            }
            if (left <= right) {
                cb_kd_point held = kd_points[left];
                kd_points[left++] = kd_points[right];
                kd_points[right--] = held;
            }
        }
        low = right < middle ? left : low;
        high = middle < left ? right : high;
    }
}

void cb_kd_tree_build(cb_kd_point *kd_points, int count) {
    if (count <= LEAF_SIZE) {
        return;
    }
    int middle = count / 2;
    int axis = widest_axis(kd_points, count);
    split_at(kd_points, count, middle, axis);
    kd_points[middle].axis = axis;
    cb_kd_tree_build(kd_points, middle);
    cb_kd_tree_build(kd_points + middle + 1, count - middle - 1);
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
    const cb_kd_point *split = &kd_points[middle];
    const cb_kd_point *half[] = {kd_points, split + 1};
    int size[] = {middle, count - middle - 1};
    double beyond = best->target.at[split->axis] - split->vector.at[split->axis];
    int near = beyond > 0;
    descend(best, half[near], size[near]);
    if (beyond * beyond <= best->squared) {
        consider(best, split);
        descend(best, half[!near], size[!near]);
    }
}

int cb_kd_tree_nearest(const cb_kd_point *kd_points, int count, cb_vector target) {
    search best = {target, INFINITY, -1};
    descend(&best, kd_points, count);
    return best.number;
}
