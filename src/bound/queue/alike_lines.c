#include "bound/queue/alike_lines.h"

#include <math.h>

/* Of a chance. Shares that were multiplied in and divided out again differ by less. */
static const double ROUNDING = 1e-13;

static bool is_same_law(const cb_distribution *one, const cb_distribution *other) {
    return one->type == other->type && one->mean == other->mean && one->a == other->a &&
           one->b == other->b && one->samples == other->samples &&
           one->sample_count == other->sample_count;
}

static bool is_same_trip(const cb_trip *one, const cb_trip *other) {
    return one->minutes == other->minutes && one->chance == other->chance &&
           one->handover_factor == other->handover_factor;
}

static bool take_as_long(const cb_scenario *scenario, const cb_workload *calls, int one,
                         int other) {
    bool same = cb_priority_of(scenario, one)->travel_factor ==
                    cb_priority_of(scenario, other)->travel_factor &&
                cb_transport_at(calls, one) == cb_transport_at(calls, other) &&
                is_same_law(cb_scene_at(calls, one), cb_scene_at(calls, other));
    for (int k = 0; k < calls->trips_per_point; k++) {
        same &= is_same_trip(&cb_trips_from(calls, one)[k], &cb_trips_from(calls, other)[k]);
    }
    return same;
}

static bool is_alike_in_row(const cb_scenario *scenario, const cb_workload *calls, int row,
                            const int lines[2]) {
    double chance[2] = {0, 0};
    int first = -1;
    for (int point = row; point < calls->points; point += scenario->city.demand_rows) {
        int line = cb_priority_of(scenario, point)->line;
        if (line != lines[0] && line != lines[1]) {
            continue;
        }
        first = first < 0 ? point : first;
        if (!take_as_long(scenario, calls, first, point)) {
            return false;
        }
        chance[line == lines[1]] += calls->weight[point] / cb_line_share(scenario, line);
    }
    return fabs(chance[0] - chance[1]) <= ROUNDING * chance[0];
}

bool cb_lines_work_alike(const cb_scenario *scenario, int one, int other) {
    const int lines[2] = {one, other};
    for (int period = 0; period < scenario->week->periods; period++) {
        for (int row = 0; row < scenario->city.demand_rows; row++) {
            if (!is_alike_in_row(scenario, &scenario->periods[period].workload, row, lines)) {
                return false;
            }
        }
    }
    return true;
}
