#include "policy/models/assignment.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/lanes.h"
#include "base/number.h"

enum {
    BLOCK = 2 * CB_LANES
};

static int whole_blocks(int size) {
    return (size + BLOCK - 1) & -BLOCK;
}

static void *new_rows(cb_pool *pool, int count, int most) {
    return cb_pool_alloc(pool, (size_t)count * (size_t)whole_blocks(most), sizeof(float),
                         sizeof(cb_lanes));
}

cb_assignment cb_assignment_new(cb_pool *pool, int most) {
    return (cb_assignment){
        .mover = CB_NEW(pool, int, most),
        .post = CB_NEW(pool, int, most),
        .drive = CB_NEW(pool, float, most),
        .cost = new_rows(pool, most, most),
        .known = CB_NEW(pool, bool, most),
        .mover_price = CB_NEW(pool, float, most),
        .post_price = new_rows(pool, 1, most),
        .label = new_rows(pool, 1, most),
        .toll = new_rows(pool, 1, most),
        .came_from = CB_NEW(pool, int, whole_blocks(most)),
        .rank = CB_NEW(pool, int, whole_blocks(most)),
        .reached = CB_NEW(pool, int, most),
        .final_label = CB_NEW(pool, float, most),
    };
}

static inline const float *row_of(cb_assignment *work, int mover) {
    float *row = work->cost + (size_t)mover * (size_t)work->width;
    if (!work->known[mover]) {
        for (int lane = 0; lane < BLOCK; lane++) {
            row[work->width - BLOCK + lane] = INFINITY;
        }
        work->costs_of(work->context, mover, row);
        work->known[mover] = true;
    }
    return row;
}

/* Floats that are not negative have the order of their bits, and compilers vectorise the search
 * for a least integer. */
static inline int32_t bits_of(float value) {
    int32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline int32_t least_bits(const float *values, int count) {
    int32_t least = INT32_MAX;
    for (int k = 0; k < count; k++) {
        least = cb_min_int(least, bits_of(values[k]));
    }
    return least;
}

/* Offers a mover to every post not yet reached, and returns the nearest of those. The length of a
 * chain of moves is first its longest drive, and later its reduced total. */
static inline int scan(cb_assignment *work, int mover, float length, int last) {
    const float *cost = row_of(work, mover);
    float *label = work->label;
    float *toll = work->toll;
    int *came_from = work->came_from;
    int width = whole_blocks(work->size);
    float start = work->by_total ? length - work->mover_price[mover] : 0;
    float limit = work->limit;
#pragma omp simd
    for (int post = 0; post < width; post++) {
        float due = post == last ? INFINITY : toll[post];
        float had = post == last ? INFINITY : label[post];
        float offer = (cost[post] <= limit ? cost[post] : INFINITY) + due + start;
        offer = offer > length ? offer : length;
        came_from[post] += offer < had ? mover - came_from[post] : 0;
        label[post] = offer < had ? offer : had;
        toll[post] = due;
    }
    int32_t least = least_bits(label, width);
    int first = INT32_MAX;
    for (int post = 0; post < width; post++) {
        first =
            cb_min_int(first, work->rank[post] | (bits_of(label[post]) == least ? 0 : INT32_MAX));
    }
    return first < width ? first : first - width;
}

static void give_post(cb_assignment *work, int mover, int post, float drive) {
    work->mover[post] = mover;
    work->rank[post] = work->width + post;
    work->post[mover] = post;
    work->drive[mover] = drive;
}

static void empty_post(cb_assignment *work, int post) {
    work->mover[post] = -1;
    work->rank[post] = post;
}

static void update_prices(cb_assignment *work, int first, int reached, float length) {
    work->mover_price[first] += length;
    for (int k = 0; k < reached; k++) {
        int post = work->reached[k];
        work->mover_price[work->mover[post]] += length - work->final_label[k];
        work->post_price[post] -= length - work->final_label[k];
    }
}

/* Finds the shortest chain from a mover to an empty post, makes its moves, and returns its length.
 */
CB_VECTORISED static float augment(cb_assignment *work, int first, float length) {
    int width = whole_blocks(work->size);
#pragma omp simd
    for (int post = 0; post < width; post++) {
        work->label[post] = INFINITY;
        work->toll[post] = -work->post_price[post];
    }
    int reached = 0;
    int end = -1;
    for (int mover = first; mover >= 0; mover = work->mover[end]) {
        end = scan(work, mover, length, end);
        length = work->label[end];
        work->reached[reached] = end;
        work->final_label[reached++] = length;
    }
    if (work->by_total) {
        update_prices(work, first, reached - 1, length);
    }
    while (end >= 0) {
        int mover = work->came_from[end];
        int left = work->post[mover];
        give_post(work, mover, end, row_of(work, mover)[end]);
        end = left;
    }
    return length;
}

static void clear(cb_assignment *work) {
    for (int k = 0; k < work->size; k++) {
        empty_post(work, k);
        work->post[k] = -1;
        work->mover_price[k] = 0;
        work->post_price[k] = 0;
    }
}

/* No chain is longer than the answer, since the drives that are still held only widen the choice.
 * So it is enough to give up those that are longer than every chain so far. */
static float least_longest_drive(cb_assignment *work, const cb_held_post *held) {
    clear(work);
    for (int mover = 0; mover < work->size; mover++) {
        if (held[mover].post >= 0) {
            give_post(work, mover, held[mover].post, held[mover].cost);
        }
    }
    float longest = 0;
    for (int mover = 0; mover < work->size; mover++) {
        longest = work->post[mover] < 0 ? augment(work, mover, longest) : longest;
    }
    for (int mover = 0; mover < work->size; mover++) {
        if (work->drive[mover] > longest) {
            empty_post(work, work->post[mover]);
            work->post[mover] = -1;
            longest = augment(work, mover, longest);
        }
    }
    return longest;
}

/* While the posts have no prices, a mover may keep its post if no other is nearer. */
CB_VECTORISED static void keep_nearest(cb_assignment *work, const cb_held_post *held) {
    for (int mover = 0; mover < work->size; mover++) {
        cb_held_post own = held[mover];
        if (own.post >= 0 &&
            (own.cost == 0 ||
             bits_of(own.cost) == least_bits(row_of(work, mover), whole_blocks(work->size)))) {
            give_post(work, mover, own.post, own.cost);
            work->mover_price[mover] = own.cost;
        }
    }
}

void cb_assign(cb_assignment *work, int size, const cb_held_post *held, cb_move_costs costs_of,
               void *context) {
    work->size = size;
    work->width = whole_blocks(size);
    work->costs_of = costs_of;
    work->context = context;
    memset(work->known, 0, (size_t)size * sizeof *work->known);
    work->by_total = false;
    work->limit = INFINITY;
    work->limit = least_longest_drive(work, held);
    work->by_total = true;
    clear(work);
    keep_nearest(work, held);
    for (int mover = 0; mover < size; mover++) {
        if (work->post[mover] < 0) {
            augment(work, mover, 0);
        }
    }
}
