#include "policy/models/site_coverage.h"

#include "base/lanes.h"
#include "base/number.h"
#include "scenario/views.h"

enum {
    BLOCK = 4 * CB_LANES
};

/* Away from the bases, only the drives between the regions' centres are known. The share in time
 * then falls from 1 to 0 over so many of the region's standard deviations, as both ends are rough.
 */
static const double BLUR = 4;

static void fill_bases(const cb_coverage_rows *map, const cb_regions *regions,
                       const cb_view *view) {
    const cb_workload *workload = &view->period->workload;
    for (int point = 0; point < workload->points; point++) {
        map->demand[regions->of_point[point]] += (float)view->scored[point];
    }
    for (int point = 0; point < workload->points; point++) {
        int region = regions->of_point[point];
        for (int base = 0; base < workload->sites && map->demand[region] > 0; base++) {
            float *share = &map->rows[base * map->width + region];
            if (!cb_is_late(&view->standard->measure, cb_responses_to(workload, point)[base])) {
                *share = (float)cb_min(1, *share + view->scored[point] / map->demand[region]);
            }
        }
    }
}

static void fill_others(const cb_coverage_rows *map, const cb_regions *regions, const cb_view *view,
                        const double *spread) {
    double allowance = cb_allowance(&view->standard->measure);
    for (int site = view->scenario->city.bases.count; site < regions->sites; site++) {
        const float *minutes = cb_region_minutes(regions, cb_view_period(view), site);
        for (int region = 0; region < regions->count; region++) {
            double spare = (allowance - minutes[region]) / (BLUR * spread[region] + CB_TIE);
            map->rows[site * map->width + region] = (float)cb_clamp(0.5 + spare, 0, 1);
        }
    }
}

float *cb_new_rows(int count, int width, cb_pool *pool) {
    return cb_pool_alloc(pool, (size_t)count * (size_t)width, sizeof(float), sizeof(cb_lanes));
}

cb_coverage_rows cb_coverage_rows_new(const cb_regions *regions, int period, cb_pool *pool) {
    const cb_view *view = cb_view_of(regions->scenario, period, 0);
    int width = (regions->count + BLOCK - 1) / BLOCK * BLOCK;
    cb_coverage_rows map = {width, cb_new_rows(1, width, pool),
                            cb_new_rows(regions->sites, width, pool), cb_new_rows(1, width, pool)};
    double *spread = CB_NEW(pool, double, regions->count);
    if (!pool->failed) {
        cb_regions_spread(regions, view, spread);
        fill_bases(&map, regions, view);
        fill_others(&map, regions, view, spread);
    }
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

CB_VECTORISED float cb_shortfall_within(int width, const float *shortfall, const float *coverage) {
    float sums[BLOCK] = {0};
    for (int start = 0; start < width; start += BLOCK) {
#pragma omp simd
        for (int lane = 0; lane < BLOCK; lane++) {
            sums[lane] += shortfall[start + lane] * coverage[start + lane];
        }
    }
    float total = 0;
    CB_EACH_LANE (lane) {
        sums[lane] = (sums[lane] + sums[lane + CB_LANES]) +
                     (sums[lane + 2 * CB_LANES] + sums[lane + 3 * CB_LANES]);
    }
    for (int lane = 0; lane < CB_LANES; lane++) {
        total += sums[lane];
    }
    return total;
}
