/* The order and groups of spatial_order.h. The size of the grid is found by bisection. */
#include "scenario/travel/spatial_order.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum {
    FINEST_GRID = 1 << 15
};

typedef struct {
    uint64_t key;
    int index;
} keyed;

/* Scales positions into the unit square, keeping their proportions. */
static cb_position *normalise(cb_pool *pool, cb_surface surface, const cb_position *positions,
                              int count) {
    cb_position *unit = CB_NEW(pool, cb_position, count);
    cb_position low = {INFINITY, INFINITY};
    double span = 1e-12;
    for (int k = 0; unit && k < count; k++) {
        unit[k] = positions[k];
        if (surface == CB_ON_GLOBE) {
            unit[k].x =
                remainder(unit[k].x - positions[0].x, 360) * cos(positions[0].y * M_PI / 180);
        }
        low = (cb_position){cb_min(low.x, unit[k].x), cb_min(low.y, unit[k].y)};
    }
    for (int k = 0; unit && k < count; k++) {
        span = cb_max(span, 1.000001 * cb_max(unit[k].x - low.x, unit[k].y - low.y));
    }
    for (int k = 0; unit && k < count; k++) {
        unit[k] = (cb_position){(unit[k].x - low.x) / span, (unit[k].y - low.y) / span};
    }
    return unit;
}

static uint64_t hilbert_key(uint32_t x, uint32_t y) {
    uint64_t key = 0;
    for (uint32_t half = FINEST_GRID / 2; half > 0; half /= 2) {
        bool right = x & half;
        bool up = y & half;
        key = 4 * key + (right ? 3U - up : up);
        if (!up) {
            uint32_t old_x = x;
            x = right ? ~y : y;
            y = right ? ~old_x : old_x;
        }
    }
    return key;
}

static int by_key(const void *left, const void *right) {
    const keyed *a = left;
    const keyed *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->index - b->index;
}

static void sort_by_cell(keyed *list, const cb_position *unit, int count, double cells_across) {
    for (int k = 0; k < count; k++) {
        uint32_t x = (uint32_t)(unit[k].x * cells_across);
        uint32_t y = (uint32_t)(unit[k].y * cells_across);
        list[k] = (keyed){hilbert_key(x, y), k};
    }
    qsort(list, (size_t)count, sizeof *list, by_key);
}

int *cb_hilbert_order(cb_pool *pool, cb_surface surface, const cb_position *positions, int count) {
    int *order = CB_NEW(pool, int, count);
    keyed *list = CB_NEW(pool, keyed, count);
    cb_position *unit = positions ? normalise(pool, surface, positions, count) : NULL;
    if (pool->failed) {
        return NULL;
    }
    if (unit) {
        sort_by_cell(list, unit, count, FINEST_GRID);
    }
    for (int k = 0; k < count; k++) {
        order[k] = unit ? list[k].index : k;
    }
    return order;
}

static void group_by_cell(cb_groups *groups, keyed *list, const cb_position *unit, int count,
                          double cells_across) {
    sort_by_cell(list, unit, count, cells_across);
    groups->count = 0;
    for (int k = 0; k < count; k++) {
        if (k == 0 || list[k].key != list[k - 1].key) {
            groups->first[groups->count++] = list[k].index;
        }
        groups->group[list[k].index] = groups->count - 1;
    }
}

/* Counts them by hashing, into a table with at least twice as many slots as there are positions. */
static int count_cells(uint32_t *slots, int bits, const cb_position *unit, int count,
                       double cells_across) {
    int cells = 0;
    memset(slots, 0, sizeof *slots << bits);
    for (int k = 0; k < count; k++) {
        uint32_t cell = (uint32_t)(unit[k].x * cells_across) * FINEST_GRID +
                        (uint32_t)(unit[k].y * cells_across) + 1;
        uint32_t slot = cell * 2654435761U >> (32 - bits);
        while (slots[slot] != 0 && slots[slot] != cell) {
            slot = (slot + 1) % (1U << bits);
        }
        cells += slots[slot] == 0;
        slots[slot] = cell;
    }
    return cells;
}

cb_groups cb_group_positions(cb_pool *pool, cb_surface surface, const cb_position *positions,
                             int count, int most) {
    cb_groups groups = {count, CB_NEW(pool, int, count), CB_NEW(pool, int, count)};
    for (int k = 0; k < count && !pool->failed; k++) {
        groups.group[k] = k;
        groups.first[k] = k;
    }
    if (!positions || count <= most) {
        return groups;
    }
    keyed *list = CB_NEW(pool, keyed, count);
    cb_position *unit = normalise(pool, surface, positions, count);
    int bits = ilogb(count) + 2;
    uint32_t *slots = CB_NEW(pool, uint32_t, (size_t)1 << bits);
    if (pool->failed) {
        return groups;
    }
    double fits = 1;
    double too_fine = FINEST_GRID;
    while (too_fine > 1.02 * fits) {
        double cells_across = sqrt(fits * too_fine);
        int cells = count_cells(slots, bits, unit, count, cells_across);
        *(cells <= most ? &fits : &too_fine) = cells_across;
    }
    group_by_cell(&groups, list, unit, count, fits);
    return groups;
}
