#include "bound/variants/sites/site_gains.h"

#include "base/parallel.h"

CB_VECTORISED static void raise_in_run(const cb_site_gains *gains, const int *ticks, int run,
                                       double *best) {
    const cb_site_times *site_times = gains->site_times;
    alignas(cb_lanes) double total[CB_RUN] = {0};
    alignas(cb_lanes) double chance[CB_RUN];
    for (int place = 0; place < site_times->points; place++) {
        cb_completion_run(&gains->completion, site_times->point[place],
                          cb_tick_minutes(ticks[place]), run, CB_RUN, chance);
        for (int n = 0; n < CB_RUN; n++) {
            total[n] += site_times->weight[place] * chance[n];
        }
    }
    for (int n = 0; n < CB_RUN; n++) {
        best[run + n] = cb_max(best[run + n], total[n]);
    }
}

void cb_raise_to_gain(const cb_site_gains *gains, const int *ticks, cb_time_range times,
                      double *best) {
    for (int run = times.first / CB_RUN * CB_RUN; run < times.end; run += CB_RUN) {
        raise_in_run(gains, ticks, run, best);
    }
}

static inline uint16_t least_of(const uint16_t *ticks, int count) {
    uint16_t least = UINT16_MAX;
#pragma omp simd reduction(min : least)
    for (int k = 0; k < count; k++) {
        least = ticks[k] < least ? ticks[k] : least;
    }
    return least;
}

CB_VECTORISED static void measure_drives(const cb_site_gains *gains, int place) {
    int clusters = gains->site_times->clusters;
    const uint16_t *ticks = gains->site_times->least + cb_site_times_row(gains->site_times, place);
    uint16_t *from_strip = gains->from_strip + (size_t)place * (size_t)gains->strips;
    for (int strip = 0; strip < gains->strips; strip++) {
        int left = clusters - strip * CB_STRIP;
        from_strip[strip] = left >= CB_STRIP ? least_of(ticks + strip * CB_STRIP, CB_STRIP)
                                             : least_of(ticks + strip * CB_STRIP, left);
    }
    uint16_t most = 0;
    for (int cluster = 0; cluster < clusters; cluster++) {
        most = ticks[cluster] > most ? ticks[cluster] : most;
    }
    gains->drives[place] =
        (cb_tick_range){cb_rounded_drive(least_of(from_strip, gains->strips)), most};
}

/* Each call is taken to arise at the strip that is nearest to it. `demand` starts at 0. */
static void find_mean_drives(const cb_site_gains *gains, float *demand) {
    const cb_site_times *site_times = gains->site_times;
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = cb_from_strips(gains, place);
        int strip = 0;
        while (cb_rounded_drive(ticks[strip]) != gains->drives[place].least) {
            strip++;
        }
        demand[strip] += (float)site_times->weight[place];
    }
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = cb_from_strips(gains, place);
        float sum = 0;
        for (int strip = 0; strip < gains->strips; strip++) {
            sum += demand[strip] * (float)ticks[strip];
        }
        gains->mean_drive[place] = sum / CB_TICKS_A_MINUTE;
    }
}

cb_status cb_site_gains_build(cb_site_gains *gains, cb_pool *pool, const cb_site_times *site_times,
                              int times, cb_error *error) {
    int points = site_times->points;
    int strips = (int)cb_chunks((size_t)site_times->clusters, CB_STRIP);
    *gains = (cb_site_gains){
        .site_times = site_times,
        .workload = cb_workload_off_base(site_times->view),
        .last = (int)cb_chunks((size_t)times, CB_RUN) * CB_RUN,
        .drives = CB_NEW(pool, cb_tick_range, points),
        .mean_drive = CB_NEW(pool, float, points),
        .strips = strips,
        .from_strip = CB_NEW_TABLE(pool, uint16_t, points, strips),
    };
    gains->ideal = cb_new_time_rows(gains, pool, 1);
    float *demand = CB_NEW(pool, float, strips);
    int *nearest = CB_NEW(pool, int, points);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_completion_build(&gains->completion, pool, &gains->workload,
                               site_times->view->scenario->run.step, error));
    for (int place = 0; place < points; place++) {
        measure_drives(gains, place);
        gains->longest_drive = cb_max_int(gains->longest_drive, gains->drives[place].most);
        nearest[place] = gains->drives[place].least;
    }
    find_mean_drives(gains, demand);
    cb_raise_to_gain(gains, nearest, (cb_time_range){0, gains->last + 1}, gains->ideal);
    return CB_OK;
}
