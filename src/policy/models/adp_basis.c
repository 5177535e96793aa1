#include "policy/models/adp_basis.h"

#include <string.h>

#include "policy/models/erlang_loss.h"
#include "scenario/views.h"

static int *regions_from(const cb_covered_regions *covered_regions, int site) {
    return covered_regions->nearest + (size_t)site * (size_t)covered_regions->regions->count;
}

/* Under equal allowances, the nearer region has more. */
static bool has_more_to_spare(const double *allowance, const float *minutes, int one, int other) {
    return allowance[one] - allowance[other] > (double)minutes[one] - minutes[other];
}

static void trace_site(cb_covered_regions *covered_regions, int site) {
    const cb_regions *regions = covered_regions->regions;
    const float *minutes = cb_region_minutes(regions, covered_regions->period, site);
    int *list = regions_from(covered_regions, site);
    for (int region = 0; region < regions->count; region++) {
        if (minutes[region] > (float)covered_regions->allowance[region]) {
            continue;
        }
        int at = covered_regions->covered[site]++;
        for (;
             at > 0 && has_more_to_spare(covered_regions->allowance, minutes, region, list[at - 1]);
             at--) {
            list[at] = list[at - 1];
        }
        list[at] = region;
        covered_regions->near_calls[site] += regions->period[covered_regions->period].calls[region];
    }
}

static void choose_allowances(const cb_covered_regions *covered_regions, cb_pool *pool) {
    const cb_regions *regions = covered_regions->regions;
    cb_region_tiers tiers = cb_region_tiers_new(regions, covered_regions->period, pool);
    double *most = CB_NEW(pool, double, regions->count);
    for (int k = 0; k < tiers.count && !pool->failed; k++) {
        const cb_region_tier *calls = &tiers.list[k];
        if (calls->scored >= most[calls->region]) {
            most[calls->region] = calls->scored;
            const cb_measure *measure = &calls->tier->measure;
            double delay = cb_priority_of(regions->scenario, calls->point)->delay.mean;
            covered_regions->allowance[calls->region] =
                measure->within - cb_delay_on_clock(measure, delay) + CB_TIE;
        }
    }
}

cb_covered_regions cb_covered_regions_new(const cb_regions *regions, int period, cb_pool *pool) {
    cb_covered_regions covered_regions = {
        .regions = regions,
        .period = period,
        .allowance = CB_NEW(pool, double, regions->count),
        .busy_time = regions->scenario->periods[period].least_busy_time,
        .nearest = CB_NEW_TABLE(pool, int, regions->sites, regions->count),
        .covered = CB_NEW(pool, int, regions->sites),
        .near_calls = CB_NEW(pool, double, regions->sites),
    };
    choose_allowances(&covered_regions, pool);
    for (int site = 0; site < regions->sites && !pool->failed; site++) {
        trace_site(&covered_regions, site);
    }
    return covered_regions;
}

typedef struct {
    const int *region;
    int count;
    double calls;
} region_list;

static region_list regions_covered(const cb_covered_regions *covered_regions,
                                   cb_site_position position) {
    region_list covered = {regions_from(covered_regions, position.site),
                           covered_regions->covered[position.site],
                           covered_regions->near_calls[position.site]};
    const float *minutes =
        cb_region_minutes(covered_regions->regions, covered_regions->period, position.site);
    while (position.lead > 0 && covered.count > 0 &&
           position.lead + minutes[covered.region[covered.count - 1]] >
               covered_regions->allowance[covered.region[covered.count - 1]]) {
        covered.calls -= covered_regions->regions->period[covered_regions->period]
                             .calls[covered.region[--covered.count]];
    }
    return covered;
}

cb_deployment cb_deployment_new(int regions, cb_pool *pool) {
    return (cb_deployment){.servers = CB_NEW(pool, int, regions),
                           .load = CB_NEW(pool, double, regions),
                           .loss = CB_NEW(pool, double, regions)};
}

void cb_deployment_set(cb_deployment *line, const cb_covered_regions *covered_regions, double rate,
                       const cb_site_position *positions, int count, int absent) {
    int regions = covered_regions->regions->count;
    const double *scored = covered_regions->regions->period[covered_regions->period].scored;
    line->covered_regions = covered_regions;
    line->load_of_all = rate * covered_regions->busy_time;
    memset(line->servers, 0, (size_t)regions * sizeof *line->servers);
    memset(line->load, 0, (size_t)regions * sizeof *line->load);
    for (int k = 0; k < count; k++) {
        region_list covered =
            k == absent ? (region_list){0} : regions_covered(covered_regions, positions[k]);
        for (int place = 0; place < covered.count; place++) {
            line->servers[covered.region[place]]++;
            line->load[covered.region[place]] += line->load_of_all * covered.calls;
        }
    }
    cb_miss_shares total = {0, 0};
    for (int region = 0; region < regions; region++) {
        line->loss[region] = cb_erlang_loss(line->servers[region], line->load[region]);
        total.uncovered += scored[region] * (line->servers[region] == 0);
        total.missed += scored[region] * line->loss[region];
    }
    line->total = total;
}

cb_miss_shares cb_deployment_with(const cb_deployment *line, cb_site_position extra) {
    const double *scored =
        line->covered_regions->regions->period[line->covered_regions->period].scored;
    region_list covered = regions_covered(line->covered_regions, extra);
    double load = line->load_of_all * covered.calls;
    cb_miss_shares total = line->total;
    for (int place = 0; place < covered.count; place++) {
        int region = covered.region[place];
        double loss = cb_erlang_loss(line->servers[region] + 1, line->load[region] + load);
        total.uncovered -= scored[region] * (line->servers[region] == 0);
        total.missed += scored[region] * (loss - line->loss[region]);
    }
    return total;
}
