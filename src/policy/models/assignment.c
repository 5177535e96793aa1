#include "policy/models/assignment.h"

#include <math.h>

#include "base/number.h"

cb_assignment cb_assignment_new(cb_pool *pool, int most) {
    return (cb_assignment){
        .mover = CB_NEW(pool, int, most),
        .post = CB_NEW(pool, int, most),
        .cost = CB_NEW_TABLE(pool, double, most, most),
        .known = CB_NEW(pool, bool, most),
        .label = CB_NEW(pool, double, most),
        .came_from = CB_NEW(pool, int, most),
        .reached = CB_NEW(pool, bool, most),
        .mover_price = CB_NEW(pool, double, most),
        .post_price = CB_NEW(pool, double, most),
    };
}

static const double *costs_of(cb_assignment *work, int mover) {
    double *row = work->cost + (size_t)mover * (size_t)work->size;
    for (int post = 0; post < work->size && !work->known[mover]; post++) {
        row[post] = work->cost_of(work->context, mover, post);
    }
    work->known[mover] = true;
    return row;
}

/* The length of a chain of moves is first its longest drive, and later its reduced total. */
static double extended(const cb_assignment *work, double length, int mover, int post, double cost) {
    if (work->limit < 0) {
        return cb_max(length, cost);
    }
    double reduced = cost - work->mover_price[mover] - work->post_price[post];
    return cost <= work->limit ? length + reduced : INFINITY;
}

/* Offers a mover to every post not yet reached, and returns the nearest of those. */
static int scan(cb_assignment *work, int mover, double length) {
    const double *cost = costs_of(work, mover);
    int nearest = -1;
    for (int post = 0; post < work->size; post++) {
        if (work->reached[post]) {
            continue;
        }
        double label = extended(work, length, mover, post, cost[post]);
        if (label < work->label[post]) {
            work->label[post] = label;
            work->came_from[post] = mover;
        }
        if (nearest < 0 || work->label[post] < work->label[nearest] ||
            (work->label[post] == work->label[nearest] && work->mover[post] < 0)) {
            nearest = post;
        }
    }
    return nearest;
}

/* Finds the shortest chain from a mover to an empty post, makes its moves, and returns its length.
 */
static double augment(cb_assignment *work, int first, double length) {
    for (int post = 0; post < work->size; post++) {
        work->label[post] = INFINITY;
        work->reached[post] = false;
    }
    int end = scan(work, first, length);
    while (work->mover[end] >= 0) {
        work->reached[end] = true;
        end = scan(work, work->mover[end], work->label[end]);
    }
    length = work->label[end];
    work->mover_price[first] += length;
    for (int post = 0; post < work->size; post++) {
        if (work->reached[post]) {
            work->mover_price[work->mover[post]] += length - work->label[post];
            work->post_price[post] -= length - work->label[post];
        }
    }
    while (end >= 0) {
        int mover = work->came_from[end];
        int left = work->post[mover];
        work->mover[end] = mover;
        work->post[mover] = end;
        end = left;
    }
    return length;
}

/* Returns the length of the last chain. */
static double match_all(cb_assignment *work, const int *resting) {
    for (int k = 0; k < work->size; k++) {
        work->mover[k] = -1;
        work->mover_price[k] = 0;
        work->post_price[k] = 0;
    }
    for (int mover = 0; mover < work->size; mover++) {
        work->post[mover] = resting[mover];
        if (resting[mover] >= 0) {
            work->mover[resting[mover]] = mover;
        }
    }
    double length = 0;
    for (int mover = 0; mover < work->size; mover++) {
        if (work->post[mover] < 0) {
            length = augment(work, mover, work->limit < 0 ? length : 0);
        }
    }
    return length;
}

void cb_assign(cb_assignment *work, int size, const int *resting, cb_move_cost cost_of,
               void *context) {
    work->size = size;
    work->cost_of = cost_of;
    work->context = context;
    for (int mover = 0; mover < size; mover++) {
        work->known[mover] = false;
    }
    work->limit = -1;
    work->limit = match_all(work, resting);
    match_all(work, resting);
}
