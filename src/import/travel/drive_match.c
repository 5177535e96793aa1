#include "import/travel/drive_match.h"

#include <gsl/gsl_sort.h>
#include <math.h>

#include "base/number.h"

enum {
    DRIVES_A_BAND = 150,
    POINTS_A_BAND = 20, /* of each kind */
    MOST_POINTS = 2 * POINTS_A_BAND * CB_MOST_BANDS,
    VARIATIONS = 33, /* that are tried */
    BISECTIONS = 14
};

/* The bins run from a fifth of a second to eight hours. */
static const double LOG_OF_SHORTEST = -5.8;
static const double BIN_WIDTH = 0.025;

static const double VARIATION_STEP = 0.025;
static const double LOG_OF_WIDEST_FACTOR = 4;

/* Misfits that differ by less are as good as each other. It is the statistic's mean for
 * one sample from the true law. */
static const double MISFIT_NOISE = 1.0 / 6;

/* The weight of the points at the threshold against the others, which then decide the matter only
 * where hardly any call is late. */
static const double AT_THRESHOLD = 10;

typedef struct cb_cdf_point {
    int band;
    bool at_threshold; /* at a time that was left, and not at a quantile of the drives */
    double share;      /* of the band's drives that were recorded as this long at most */
    double weight;     /* the drives that it stands for */
    /* A stamp is cut down to its resolution, so a drive between the recorded time and the next is
     * recorded as either. These logarithms are at a quarter and three quarters of that step. */
    double log_minutes[2];
} cdf_point;

/* At the upper edge of each bin. */
typedef struct {
    double at[CB_MOST_BANDS][CB_DRIVE_BINS];
} model_cdfs;

void cb_model_drives_add(cb_model_drives *model, int band, double minutes) {
    double bin = (log(cb_max(minutes, 1e-9)) - LOG_OF_SHORTEST) / BIN_WIDTH;
    model->count[band][(int)cb_clamp(bin, 0, CB_DRIVE_BINS - 1)]++;
}

static void assign_bands(int count, const double *distance, double *sorted,
                         cb_banded_drives *banded) {
    int used = 0;
    for (int k = 0; k < count; k++) {
        if (!isnan(distance[k])) {
            sorted[used++] = distance[k];
        }
    }
    gsl_sort(sorted, 1, (size_t)used);
    banded->bands = cb_min_int(1 + used / DRIVES_A_BAND, CB_MOST_BANDS);
    for (int k = 0; k < count; k++) {
        banded->band[k] = isnan(distance[k]) ? -1 : 0;
        for (int band = 1; band < banded->bands; band++) {
            banded->band[k] += distance[k] > sorted[band * used / banded->bands];
        }
    }
}

/* The drives of one priority in one band. Each list is sorted by itself. */
typedef struct {
    int band;
    int count;
    double *minutes;
    double *time_left;
} drive_group;

static void gather(const cb_recorded_drives *list, const int *band, int priority,
                   drive_group *group) {
    group->count = 0;
    for (int k = 0; k < list->count; k++) {
        if (band[k] == group->band && list->drives[k].priority == priority) {
            group->minutes[group->count] = list->drives[k].minutes;
            group->time_left[group->count++] = list->drives[k].time_left;
        }
    }
    gsl_sort(group->minutes, 1, (size_t)group->count);
    gsl_sort(group->time_left, 1, (size_t)group->count);
}

static cdf_point point_at(const drive_group *group, double minutes, double resolution,
                          bool at_threshold) {
    double recorded = resolution * floor(cb_max(0, minutes) / resolution + 1e-6);
    /* A drive that was picked for its own time is as likely to lie on either side of it. */
    double within = at_threshold ? 0 : -0.5;
    for (int k = 0; k < group->count; k++) {
        within += group->minutes[k] < recorded + resolution / 2;
    }
    return (cdf_point){group->band,
                       at_threshold,
                       within / group->count,
                       (double)group->count / POINTS_A_BAND,
                       {log(recorded + 0.25 * resolution), log(recorded + 0.75 * resolution)}};
}

/* Returns how many it added. */
static int add_points(const drive_group *group, double resolution, cdf_point *points) {
    int added = 0;
    for (int k = 0; k < POINTS_A_BAND && group->count > 0; k++) {
        int rank = (2 * k + 1) * group->count / (2 * POINTS_A_BAND);
        points[added++] = point_at(group, group->minutes[rank], resolution, false);
        points[added++] = point_at(group, group->time_left[rank], resolution, true);
    }
    return added;
}

cb_banded_drives cb_band_drives(const cb_recorded_drives *list, const double *distance,
                                cb_pool *pool) {
    cb_banded_drives banded = {.band = CB_NEW(pool, int, list->count)};
    drive_group group = {.minutes = CB_NEW(pool, double, list->count),
                         .time_left = CB_NEW(pool, double, list->count)};
    cdf_point *points = CB_NEW_TABLE(pool, cdf_point, CB_MOST_LABELS, MOST_POINTS);
    if (pool->failed) {
        return banded;
    }
    assign_bands(list->count, distance, group.minutes, &banded);
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        banded.points[priority] = points;
        int drives = 0;
        for (group.band = 0; group.band < banded.bands; group.band++) {
            gather(list, banded.band, priority, &group);
            points += add_points(&group, list->resolution, points);
            drives += group.count;
        }
        banded.point_count[priority] = (int)(points - banded.points[priority]);
        banded.drives[priority] = drives >= CB_LEAST_DRIVES ? drives : 0;
    }
    return banded;
}

/* The chance that the random factor moves a drive by each number of bins, from -CB_DRIVE_BINS / 2.
 */
static void shifts_for(double variation, double chance[CB_DRIVE_BINS]) {
    double sigma = cb_max(sqrt(log1p(variation * variation)), 1e-9);
    double below = 0;
    for (int k = 0; k < CB_DRIVE_BINS; k++) {
        double edge = (k + 0.5 - CB_DRIVE_BINS / 2.0) * BIN_WIDTH;
        double cdf = 0.5 * erfc(-(edge / sigma + sigma / 2) / M_SQRT2);
        chance[k] = cdf - below;
        below = cdf;
    }
}

/* `cdf` starts from zeros. */
static void vary(const double *count, const double *chance, double *cdf) {
    for (int k = 0; k < CB_DRIVE_BINS; k++) {
        int shift = k - CB_DRIVE_BINS / 2;
        int end = chance[k] < 1e-5 ? 0 : cb_min_int(CB_DRIVE_BINS, CB_DRIVE_BINS - shift);
        for (int bin = cb_max_int(0, -shift); bin < end; bin++) {
            cdf[bin + shift] += chance[k] * count[bin];
        }
    }
    double total = 0;
    for (int bin = 0; bin < CB_DRIVE_BINS; bin++) {
        total += count[bin];
    }
    double above = 0;
    for (int bin = CB_DRIVE_BINS - 1; bin >= 0; bin--) {
        double here = cdf[bin];
        cdf[bin] = total > 0 ? 1 - above / total : NAN;
        above += here;
    }
}

static double cdf_at(const double *cdf, double log_minutes) {
    double at = cb_clamp((log_minutes - LOG_OF_SHORTEST) / BIN_WIDTH - 1, 0, CB_DRIVE_BINS - 1.001);
    int bin = (int)at;
    return cdf[bin] + (at - bin) * (cdf[bin + 1] - cdf[bin]);
}

/* Weighted sums of the model's cdf less the recorded one, and of the squares. */
typedef struct {
    double sum;
    double squares;
} differences;

static differences compare(const cb_banded_drives *recorded, int priority, const model_cdfs *cdfs,
                           double at_threshold, double log_factor) {
    differences total = {0};
    for (int k = 0; k < recorded->point_count[priority]; k++) {
        const cdf_point *point = &recorded->points[priority][k];
        double weight = point->weight * (point->at_threshold ? at_threshold : 1);
        if (weight == 0) {
            continue;
        }
        const double *cdf = cdfs->at[point->band];
        double modelled = cdf_at(cdf, point->log_minutes[0] - log_factor) / 2 +
                          cdf_at(cdf, point->log_minutes[1] - log_factor) / 2;
        double difference = isnan(modelled) ? 0 : modelled - point->share;
        total.sum += weight * difference;
        total.squares += weight * difference * difference;
    }
    return total;
}

/* The one at which a recorded drive is as likely to be longer than a modelled one as shorter. A few
 * forgotten stamps would move a mean, but hardly move this. */
static double balancing_log_factor(const cb_banded_drives *recorded, int priority,
                                   const model_cdfs *cdfs, double at_threshold) {
    double log_factor = 0;
    double step = LOG_OF_WIDEST_FACTOR;
    for (int k = 0; k < BISECTIONS; k++) {
        step /= 2;
        log_factor +=
            compare(recorded, priority, cdfs, at_threshold, log_factor).sum > 0 ? step : -step;
    }
    return log_factor;
}

static cb_drive_match match_factors(const cb_banded_drives *recorded, const cb_model_drives *model,
                                    double variation, double at_threshold) {
    double chance[CB_DRIVE_BINS];
    shifts_for(variation, chance);
    model_cdfs cdfs = {{{0}}};
    for (int band = 0; band < recorded->bands; band++) {
        vary(model->count[band], chance, cdfs.at[band]);
    }
    cb_drive_match match = {.variation = variation};
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        if (recorded->drives[priority] > 0) {
            double log_factor = balancing_log_factor(recorded, priority, &cdfs, at_threshold);
            match.factor[priority] = exp(log_factor);
            match.misfit += compare(recorded, priority, &cdfs, 0, log_factor).squares;
        }
    }
    return match;
}

cb_drive_match cb_match_at_threshold(const cb_banded_drives *recorded, const cb_model_drives *model,
                                     double variation) {
    return match_factors(recorded, model, variation, AT_THRESHOLD);
}

cb_drive_match cb_match_variation(const cb_banded_drives *recorded, const cb_model_drives *model) {
    cb_drive_match tried[VARIATIONS];
    double least = INFINITY;
    for (int k = 0; k < VARIATIONS; k++) {
        tried[k] = match_factors(recorded, model, k * VARIATION_STEP, 0);
        least = cb_min(least, tried[k].misfit);
    }
    int first = 0;
    while (tried[first].misfit > least + MISFIT_NOISE) {
        first++;
    }
    return tried[first];
}
