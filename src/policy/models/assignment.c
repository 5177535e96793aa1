#include "policy/models/assignment.h"

#include <float.h>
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
        .mover_price = CB_NEW(pool, float, most),
        .post_price = new_rows(pool, 1, most),
        .label = new_rows(pool, 1, most),
        .toll = new_rows(pool, 1, most),
        .came_from = CB_NEW(pool, int, whole_blocks(most)),
        .rank = CB_NEW(pool, int, whole_blocks(most)),
        .scanned = CB_NEW(pool, int, most),
        .length_to = CB_NEW(pool, float, most),
    };
}

static inline float *row_of(const cb_assignment *work, int mover) {
    return work->cost + (size_t)mover * (size_t)work->width;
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
static inline int scan(cb_assignment *work, int step, float length) {
    int mover = work->scanned[step];
    int last = work->post[mover];
    const float *cost = row_of(work, mover);
    float *label = work->label;
    float *toll = work->toll;
    int *came_from = work->came_from;
    int width = whole_blocks(work->size);
    float start = work->by_total ? length - work->mover_price[mover] : 0;
    float limit = work->limit;
    int32_t least = INT32_MAX;
#pragma omp simd reduction(min : least)
    for (int post = 0; post < width; post++) {
        float due = post == last ? INFINITY : toll[post];
        float had = post == last ? INFINITY : label[post];
        float offer = (cost[post] <= limit ? cost[post] : INFINITY) + due + start;
        offer = offer > length ? offer : length;
        float shorter = offer < had ? offer : had;
        /* Steps only rise. A plain choice here would compile to a branch. */
        came_from[post] = cb_max_int(came_from[post], step & -(offer < had));
        label[post] = shorter;
        toll[post] = due;
        least = cb_min_int(least, bits_of(shorter));
    }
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

static void update_prices(cb_assignment *work, int steps, float length) {
    work->mover_price[work->scanned[0]] += length;
    for (int step = 1; step < steps; step++) {
        int mover = work->scanned[step];
        work->mover_price[mover] += length - work->length_to[step];
        work->post_price[work->post[mover]] -= length - work->length_to[step];
    }
}

/* Finds the shortest chain from a mover to an empty post, makes its moves, and returns its length.
 */
CB_VECTORISED static float augment(cb_assignment *work, int first, float length) {
    int width = whole_blocks(work->size);
#pragma omp simd
    for (int post = 0; post < width; post++) {
        work->label[post] = INFINITY;
        work->toll[post] = work->by_total ? -work->post_price[post] : 0;
        work->came_from[post] = 0;
    }
    int steps = 0;
    int end = -1;
    for (int mover = first; mover >= 0; mover = work->mover[end]) {
        work->scanned[steps] = mover;
        work->length_to[steps] = length;
        end = scan(work, steps++, length);
        length = work->label[end];
    }
    if (work->by_total) {
        update_prices(work, steps, length);
    }
    while (end >= 0) {
        int mover = work->scanned[work->came_from[end]];
        int left = work->post[mover];
        give_post(work, mover, end, row_of(work, mover)[end]);
        end = left;
    }
    return length;
}

/* Raises each post's price as far as the movers' prices allow. A remote post then seems near, and
 * the search for it ends sooner. */
CB_VECTORISED static void price_posts(cb_assignment *work) {
    float *price = work->post_price;
    int width = whole_blocks(work->size);
    for (int post = 0; post < width; post++) {
        price[post] = FLT_MAX;
    }
    for (int mover = 0; mover < work->size; mover++) {
        const float *cost = row_of(work, mover);
        float own_price = work->mover_price[mover];
#pragma omp simd
        for (int post = 0; post < width; post++) {
            float spare = cost[post] - own_price;
            price[post] = price[post] < spare ? price[post] : spare;
        }
    }
}

static void clear(cb_assignment *work) {
    for (int k = 0; k < work->size; k++) {
        empty_post(work, k);
        work->post[k] = -1;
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

/* A mover's price is its shortest drive, and it keeps its post if that is the drive to it. */
CB_VECTORISED static void keep_nearest(cb_assignment *work, const cb_held_post *held) {
    for (int mover = 0; mover < work->size; mover++) {
        cb_held_post own = held[mover];
        int32_t least = least_bits(row_of(work, mover), whole_blocks(work->size));
        memcpy(&work->mover_price[mover], &least, sizeof least);
        if (own.post >= 0 && bits_of(own.cost) == least) {
            give_post(work, mover, own.post, own.cost);
        }
    }
}

void cb_assign(cb_assignment *work, int size, const cb_held_post *held, cb_move_costs costs_of,
               void *context) {
    work->size = size;
    work->width = whole_blocks(size);
    for (int mover = 0; mover < size; mover++) {
        float *row = row_of(work, mover);
        for (int lane = 0; lane < BLOCK; lane++) {
            row[work->width - BLOCK + lane] = INFINITY;
        }
        costs_of(context, mover, row);
    }
    work->by_total = false;
    work->limit = INFINITY;
    work->limit = least_longest_drive(work, held);
    work->by_total = true;
    clear(work);
    keep_nearest(work, held);
    price_posts(work);
    for (int mover = 0; mover < size; mover++) {
        if (work->post[mover] < 0) {
            augment(work, mover, 0);
        }
    }
}
