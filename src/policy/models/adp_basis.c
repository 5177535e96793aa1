#include "policy/models/adp_basis.h"

#include <string.h>

#include "policy/models/erlang_loss.h"
#include "scenario/views.h"

static int *regions_from(const cb_footprints *prints, int site) {
    return prints->nearest + (size_t)site * (size_t)prints->regions->count;
}

static void trace_site(cb_footprints *prints, int site) {
    const cb_regions *regions = prints->regions;
    const float *minutes = cb_region_minutes(regions, prints->period, site);
    int *list = regions_from(prints, site);
    for (int region = 0; region < regions->count; region++) {
        if (minutes[region] > (float)prints->allowance) {
            continue;
        }
        int at = prints->covered[site]++;
        for (; at > 0 && minutes[list[at - 1]] > minutes[region]; at--) {
            list[at] = list[at - 1];
        }
        list[at] = region;
        prints->near_calls[site] += regions->period[prints->period].calls[region];
    }
}

cb_footprints cb_footprints_new(const cb_regions *regions, int period, cb_pool *pool) {
    const cb_scenario *view = cb_view(regions->scenario, period, 0);
    cb_footprints prints = {
        .regions = regions,
        .period = period,
        .allowance = cb_scenario_allowance(view) + CB_TIE,
        .busy_time = view->least_busy_time,
        .nearest = CB_NEW_TABLE(pool, int, regions->sites, regions->count),
        .covered = CB_NEW(pool, int, regions->sites),
        .near_calls = CB_NEW(pool, double, regions->sites),
    };
    for (int site = 0; site < regions->sites && !pool->failed; site++) {
        trace_site(&prints, site);
    }
    return prints;
}

typedef struct {
    const int *region;
    int count;
    double calls;
} footprint;

static footprint footprint_of(const cb_footprints *prints, cb_stand stand) {
    footprint print = {regions_from(prints, stand.site), prints->covered[stand.site],
                       prints->near_calls[stand.site]};
    const float *minutes = cb_region_minutes(prints->regions, prints->period, stand.site);
    while (stand.lead > 0 && print.count > 0 &&
           stand.lead + minutes[print.region[print.count - 1]] > prints->allowance) {
        print.calls -= prints->regions->period[prints->period].calls[print.region[--print.count]];
    }
    return print;
}

cb_line_up cb_line_up_new(int regions, cb_pool *pool) {
    return (cb_line_up){.servers = CB_NEW(pool, int, regions),
                        .load = CB_NEW(pool, double, regions),
                        .loss = CB_NEW(pool, double, regions)};
}

void cb_line_up_set(cb_line_up *line, const cb_footprints *prints, double rate,
                    const cb_stand *stands, int count, int absent) {
    int regions = prints->regions->count;
    const double *scored = prints->regions->period[prints->period].scored;
    line->prints = prints;
    line->load_of_all = rate * prints->busy_time;
    memset(line->servers, 0, (size_t)regions * sizeof *line->servers);
    memset(line->load, 0, (size_t)regions * sizeof *line->load);
    for (int k = 0; k < count; k++) {
        footprint print = k == absent ? (footprint){0} : footprint_of(prints, stands[k]);
        for (int place = 0; place < print.count; place++) {
            line->servers[print.region[place]]++;
            line->load[print.region[place]] += line->load_of_all * print.calls;
        }
    }
    cb_exposure total = {0, 0};
    for (int region = 0; region < regions; region++) {
        line->loss[region] = cb_erlang_loss(line->servers[region], line->load[region]);
        total.uncovered += scored[region] * (line->servers[region] == 0);
        total.missed += scored[region] * line->loss[region];
    }
    line->total = total;
}

cb_exposure cb_line_up_with(const cb_line_up *line, cb_stand extra) {
    const double *scored = line->prints->regions->period[line->prints->period].scored;
    footprint print = footprint_of(line->prints, extra);
    double load = line->load_of_all * print.calls;
    cb_exposure total = line->total;
    for (int place = 0; place < print.count; place++) {
        int region = print.region[place];
        double loss = cb_erlang_loss(line->servers[region] + 1, line->load[region] + load);
        total.uncovered -= scored[region] * (line->servers[region] == 0);
        total.missed += scored[region] * (loss - line->loss[region]);
    }
    return total;
}
