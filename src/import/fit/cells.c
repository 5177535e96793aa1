#include "import/fit/cells.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

static const double KM_A_DEGREE = 111.195;

/* A key is (row * ROW + column) * ZONES + zone. */
static const int64_t ROW = (int64_t)1 << 26;
static const int64_t ZONES = CB_MOST_ZONES + 1;

static int64_t index_of(double coordinate, double step) {
    return (int64_t)cb_clamp(floor(coordinate / step), -1e7, 1e7) + ROW / 4;
}

static int64_t key_of(const cb_demand_cells *cells, const cb_recorded_call *call) {
    int64_t square = index_of(call->y, cells->step.y) * ROW + index_of(call->x, cells->step.x);
    return square * ZONES + call->zone;
}

int cb_cell_zone(const cb_demand_cells *cells, int cell) {
    return (int)(cells->key[cell] % ZONES);
}

cb_position cb_cell_centre(const cb_demand_cells *cells, int cell) {
    int64_t column = cells->key[cell] / ZONES % ROW - ROW / 4;
    int64_t row = cells->key[cell] / ZONES / ROW - ROW / 4;
    return (cb_position){((double)column + 0.5) * cells->step.x,
                         ((double)row + 0.5) * cells->step.y};
}

static int compare_keys(const void *first, const void *second) {
    int64_t a = *(const int64_t *)first;
    int64_t b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

int cb_cell_of(const cb_demand_cells *cells, const cb_recorded_call *call) {
    int64_t key = key_of(cells, call);
    const int64_t *found =
        bsearch(&key, cells->key, (size_t)cells->count, sizeof key, compare_keys);
    return (int)(found - cells->key);
}

static cb_position step_for(const cb_area *area, double size) {
    if (area->surface == CB_ON_PLANE) {
        return (cb_position){size, size};
    }
    /* The latitude is rounded, as the median is some caller's own. */
    double narrowing = cb_max(0.05, cos(round(area->centre.y) * M_PI / 180));
    return (cb_position){size / KM_A_DEGREE / narrowing, size / KM_A_DEGREE};
}

static cb_status describe(const cb_recorded_calls *list, cb_pool *pool, cb_demand_cells *cells,
                          cb_error *error) {
    cells->cancelled = CB_NEW(pool, long, cells->count);
    cells->point = CB_NEW(pool, cb_position, cells->count);
    CB_TRY(cb_pool_check(pool, error));
    for (int cell = 0; cell < cells->count; cell++) {
        cells->point[cell] = cb_cell_centre(cells, cell);
    }
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL && call->cancelled) {
            cells->cancelled[cb_cell_of(cells, call)]++;
        }
    }
    return CB_OK;
}

cb_status cb_cells_bin(const cb_recorded_calls *list, const cb_area *area, double size,
                       cb_pool *pool, cb_demand_cells *cells, cb_error *error) {
    *cells = (cb_demand_cells){.surface = area->surface,
                               .step = step_for(area, size),
                               .key = CB_NEW(pool, int64_t, list->count),
                               .calls = CB_NEW(pool, long, list->count)};
    CB_TRY(cb_pool_check(pool, error));
    size_t calls = 0;
    for (size_t k = 0; k < list->count; k++) {
        if (cb_recorded_call_at(list, k)->row_status == CB_IS_CALL) {
            cells->key[calls++] = key_of(cells, cb_recorded_call_at(list, k));
        }
    }
    qsort(cells->key, calls, sizeof *cells->key, compare_keys);
    for (size_t k = 0; k < calls; k++) {
        if (cells->count == 0 || cells->key[k] != cells->key[cells->count - 1]) {
            cells->key[cells->count++] = cells->key[k];
        }
        cells->calls[cells->count - 1]++;
    }
    return describe(list, pool, cells, error);
}

int cb_cells_spread(const cb_demand_cells *cells, const cb_area *area, int wanted, cb_pool *pool,
                    int **chosen) {
    int count = cb_min_int(wanted, cells->count);
    double *distance = CB_NEW(pool, double, cells->count); /* from the nearest that is chosen */
    *chosen = CB_NEW(pool, int, count);
    for (int k = 0; k < count && !pool->failed; k++) {
        cb_position last = k > 0 ? cb_cell_centre(cells, (*chosen)[k - 1]) : area->centre;
        double best = -INFINITY;
        for (int cell = 0; cell < cells->count; cell++) {
            double km = cb_straight_distance(area->surface, last, cb_cell_centre(cells, cell));
            distance[cell] = k > 1 ? cb_min(distance[cell], km) : km;
            double need =
                k > 0 ? (double)cells->calls[cell] * distance[cell] * distance[cell] : -km;
            if (need > best) {
                best = need;
                (*chosen)[k] = cell;
            }
        }
    }
    return pool->failed ? 0 : count;
}
