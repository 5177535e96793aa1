#include "import/fit/sample.h"

#include <math.h>

#include "base/number.h"

/* More than this left out suggests that a column is not what it seemed. */
static const double MOST_LEFT_OUT = 0.3;

static void find_moments(cb_sample *sample, const int *count, int longest) {
    double used = (double)sample->used;
    double squares = 0;
    long below = 0;
    for (int second = 0; second <= longest; second++) {
        double minutes = second / 60.0;
        double share = count[second] / used;
        sample->mean += share * minutes;
        squares += share * minutes * minutes;
        sample->mean_log +=
            second > 0 && share > 0 ? count[second] * log(minutes) / (used - count[0]) : 0;
        sample->median = 2 * below < sample->used ? minutes : sample->median;
        below += count[second];
    }
    sample->sd = sqrt(cb_max(0, squares - sample->mean * sample->mean));
}

/* Each duration is first spread evenly over `width` seconds around it. */
static void find_quantiles(const int *count, long used, double width, double *quantile) {
    int second = 0;
    double below = 0;
    for (int k = 0; k < CB_QUANTILES; k++) {
        double rank = (double)used * k / CB_QUANTILES;
        while (below + count[second] <= rank) {
            below += count[second++];
        }
        quantile[k] = second + width * ((rank - below) / count[second] - 0.5);
    }
}

/* Draws the quantiles together so that they have this mean and at most this variance. */
static void match_moments(double *quantile, double mean, double variance) {
    double centre = 0;
    double squares = 0;
    for (int k = 0; k < CB_QUANTILES; k++) {
        centre += quantile[k] / CB_QUANTILES;
        squares += quantile[k] * quantile[k] / CB_QUANTILES;
    }
    double found = squares - centre * centre;
    double factor = variance > 0 && found > 0 ? sqrt(cb_min(1, variance / found)) : 0;
    double reached = 0;
    for (int k = 0; k < CB_QUANTILES; k++) {
        quantile[k] = cb_max(0, mean + factor * (quantile[k] - centre));
        reached += quantile[k] / CB_QUANTILES;
    }
    /* Cutting off at zero has raised the mean. */
    for (int k = 0; k < CB_QUANTILES && reached > 0; k++) {
        quantile[k] *= cb_max(0, mean) / reached;
    }
}

/* Dropping the seconds of both stamps keeps the mean, and adds up to 30² to the variance. Dropping
 * those of the first adds 30 to the mean and 60²/12 to the variance. Durations that never vary were
 * not changed by either. */
static void find_law(cb_sample *sample, const int *count) {
    double mean = 60 * sample->mean;
    double variance = 3600 * sample->sd * sample->sd;
    bool varies = count[(int)round(mean)] < sample->used;
    cb_resolution resolution = varies ? sample->resolution : CB_TO_THE_SECOND;
    double quantile[CB_QUANTILES];
    find_quantiles(count, sample->used, resolution == CB_TO_THE_MINUTE ? 60 : 0, quantile);
    if (resolution == CB_TO_THE_MINUTE) {
        match_moments(quantile, mean - CB_MINUTE_ALLOWANCE, variance - 900);
    } else if (resolution == CB_START_TO_THE_MINUTE) {
        match_moments(quantile, mean - 30 - CB_MINUTE_ALLOWANCE, variance - 300);
    }
    for (int k = 0; k < CB_QUANTILES; k++) {
        sample->quantile[k] = (uint16_t)cb_min(quantile[k], UINT16_MAX);
    }
}

void cb_sample_summarise(cb_sample *sample, const int *count, int longest) {
    if (sample->used > 0) {
        find_moments(sample, count, longest);
        find_law(sample, count);
        sample->trusted =
            (double)sample->left_out <= MOST_LEFT_OUT * (double)(sample->used + sample->left_out);
    }
}

static double share_up_to(const cb_sample *sample, int seconds) {
    int count = 0;
    while (count < CB_QUANTILES && sample->quantile[count] <= seconds) {
        count++;
    }
    return (double)count / CB_QUANTILES;
}

/* Kolmogorov and Smirnov's test, at a risk of 1%, with room for the steps between quantiles. */
static bool shapes_differ(const cb_sample *first, const cb_sample *second) {
    double noise = sqrt(1 / (double)first->used + 1 / (double)second->used);
    for (int k = 0; k < 2 * CB_QUANTILES; k++) {
        int seconds = (k % 2 ? first : second)->quantile[k / 2];
        double apart = fabs(share_up_to(first, seconds) - share_up_to(second, seconds));
        if (apart > 1.63 * noise + 1.0 / CB_QUANTILES) {
            return true;
        }
    }
    return false;
}

bool cb_samples_differ(const cb_sample *first, const cb_sample *second) {
    if (!cb_sample_suffices(first) || !cb_sample_suffices(second)) {
        return false;
    }
    double noise = sqrt(first->sd * first->sd / (double)first->used +
                        second->sd * second->sd / (double)second->used);
    bool shows_shape =
        first->resolution == CB_TO_THE_SECOND && second->resolution == CB_TO_THE_SECOND;
    return fabs(first->mean - second->mean) > CB_BEYOND_NOISE * noise + 1e-6 ||
           (shows_shape && shapes_differ(first, second));
}
