#include "policy/models/site_coverage.h"

#include <stddef.h>

#include "base/lanes.h"
#include "base/number.h"
#include "scenario/mean_cost.h"
#include "scenario/views.h"

enum {
    BLOCK = 2 * CB_LANES
};

_Static_assert(CB_MOMENTS == 3 && CB_LANES == 8, "the sums below are written out");

/* Away from the bases, only the drives between the regions' centres are known. The share in time
 * then falls from 1 to 0 over so many of the region's standard deviations, as both ends are rough.
 */
static const double BLUR = 4;

static void fill_bases(const cb_coverage_rows *map, const cb_regions *regions, const cb_goal *goal,
                       const cb_tier *tier, const int *column_of) {
    const cb_workload *workload = &goal->period->workload;
    for (int point = 0; point < workload->points; point++) {
        if (cb_tier_has(goal, tier, point)) {
            map->demand[column_of[regions->of_point[point]]] += (float)tier->weight[point];
        }
    }
    for (int point = 0; point < workload->points; point++) {
        int column = column_of[regions->of_point[point]];
        if (column < 0 || map->demand[column] == 0) {
            continue;
        }
        for (int base = 0; base < workload->sites; base++) {
            float *share = &map->rows[base * map->width + column];
            double late =
                cb_late_chance(&tier->measure, point, cb_responses_to(workload, point)[base]);
            *share =
                (float)cb_min(1, *share + (1 - late) * tier->weight[point] / map->demand[column]);
        }
    }
}

static double share_in_time(const cb_region_tier *calls, double minutes) {
    static const double offsets[] = {-0.4, -0.2, 0, 0.2, 0.4};
    const cb_measure *measure = &calls->tier->measure;
    if (!measure->random) {
        return cb_clamp(0.5 + (cb_allowance(measure) - minutes) / (BLUR * calls->spread + CB_TIE),
                        0, 1);
    }
    double late = 0;
    for (size_t k = 0; k < CB_COUNT(offsets); k++) {
        late += cb_random_cost_at(cb_costs_at(measure, calls->point)->late_without_turnout, 0,
                                  minutes + offsets[k] * BLUR * calls->spread) /
                5;
    }
    return cb_max(0, 1 - late);
}

static void fill_others(const cb_coverage_rows *map, const cb_regions *regions, int period,
                        const cb_region_tiers *columns) {
    for (int site = regions->scenario->city.bases.count; site < regions->sites; site++) {
        for (int column = 0; column < columns->count; column++) {
            const cb_region_tier *calls = &columns->list[column];
            double minutes = cb_region_tier_minutes(regions, period, site, calls);
            map->rows[site * map->width + column] = (float)share_in_time(calls, minutes);
        }
    }
}

float *cb_new_rows(int count, int width, cb_pool *pool) {
    return cb_pool_alloc(pool, (size_t)count * (size_t)width, sizeof(float), sizeof(cb_lanes));
}

cb_coverage_rows cb_coverage_rows_new(const cb_regions *regions, int period, cb_pool *pool) {
    const cb_goal *goal = &regions->period[period].goal;
    cb_region_tiers columns = cb_region_tiers_new(regions, period, pool);
    int width = (cb_max_int(1, columns.count) + BLOCK - 1) / BLOCK * BLOCK;
    cb_coverage_rows map = {width, cb_new_rows(1, width, pool),
                            cb_new_rows(regions->sites, width, pool), cb_new_rows(1, width, pool)};
    if (pool->failed) {
        return map;
    }
    for (int tier = 0; tier < goal->tier_count; tier++) {
        fill_bases(&map, regions, goal, &goal->tiers[tier],
                   columns.index + (size_t)tier * (size_t)regions->count);
    }
    fill_others(&map, regions, period, &columns);
    return map;
}

CB_VECTORISED void cb_shortfall_add(int width, float *result, const float *shortfall,
                                    const float *coverage, float chance) {
#pragma omp simd
    for (int region = 0; region < width; region++) {
        result[region] = shortfall[region] * (1 - chance * coverage[region]);
    }
}

CB_VECTORISED void cb_shortfall_remove(int width, float *result, const float *shortfall,
                                       const float *coverage, float chance) {
#pragma omp simd
    for (int region = 0; region < width; region++) {
        result[region] = shortfall[region] / (1 - chance * coverage[region]);
    }
}

/* In pairs, which is quicker than in turn, and the same on every instruction set. */
static inline float total_of(const float *sums) {
    float halves[CB_LANES];
    float quarters[CB_LANES / 2];
    CB_EACH_LANE (lane) {
        halves[lane] = sums[lane] + sums[lane + CB_LANES];
    }
#pragma omp simd
    for (int lane = 0; lane < CB_LANES / 2; lane++) {
        quarters[lane] = halves[lane] + halves[lane + CB_LANES / 2];
    }
    return (quarters[0] + quarters[2]) + (quarters[1] + quarters[3]);
}

CB_VECTORISED float cb_shortfall_within(int width, const float *shortfall, const float *coverage) {
    float sums[BLOCK] = {0};
    for (int start = 0; start < width; start += BLOCK) {
#pragma omp simd
        for (int lane = 0; lane < BLOCK; lane++) {
            sums[lane] += shortfall[start + lane] * coverage[start + lane];
        }
    }
    return total_of(sums);
}

CB_VECTORISED float cb_shortfalls_within(int width, float *const *shortfall,
                                         const float *const *coverage, const float *weight) {
    float sums[CB_MOMENTS][BLOCK] = {{0}};
    for (ptrdiff_t start = 0; start < width; start += BLOCK) {
#pragma omp simd
        for (int lane = 0; lane < BLOCK; lane++) {
            sums[0][lane] += shortfall[0][start + lane] * coverage[0][start + lane];
            sums[1][lane] += shortfall[1][start + lane] * coverage[1][start + lane];
            sums[2][lane] += shortfall[2][start + lane] * coverage[2][start + lane];
        }
    }
#pragma omp simd
    for (int lane = 0; lane < BLOCK; lane++) {
        sums[0][lane] =
            weight[0] * sums[0][lane] + weight[1] * sums[1][lane] + weight[2] * sums[2][lane];
    }
    return total_of(sums[0]);
}
