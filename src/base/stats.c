#include "base/stats.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/number.h"

cb_totals cb_totals_new(cb_pool *pool, size_t replications) {
    return (cb_totals){replications, CB_NEW(pool, double, replications),
                       CB_NEW(pool, double, replications)};
}

void cb_totals_copy(const cb_totals *to, const cb_totals *from) {
    for (size_t k = 0; k < to->count; k++) {
        cb_totals_put(to, k, from->part[k], from->whole[k]);
    }
}

cb_totals cb_totals_clone(cb_pool *pool, const cb_totals *totals) {
    cb_totals copy = cb_totals_new(pool, totals->count);
    if (pool->failed) {
        return (cb_totals){0};
    }
    cb_totals_copy(&copy, totals);
    return copy;
}

/* `squares` is the sum of the squared shares that `count` replications have in the error. */
static cb_estimate with_interval(double value, double squares, size_t count, double least,
                                 double most) {
    double n = (double)count;
    double standard_error = sqrt(squares * n / (n - 1));
    double margin = gsl_cdf_tdist_Pinv(0.975, n - 1) * standard_error;
    return (cb_estimate){value, cb_max(least, value - margin), cb_min(most, value + margin),
                         standard_error};
}

cb_estimate cb_totals_ratio(const cb_totals *totals, double least, double most) {
    const double *part = totals->part;
    const double *whole = totals->whole;
    size_t count = totals->count;
    double parts = 0;
    double wholes = 0;
    size_t informative = 0;
    for (size_t k = 0; k < count; k++) {
        parts += part[k];
        wholes += whole[k];
        informative += whole[k] > 0;
    }
    double ratio = informative > 0 ? parts / wholes : least;
    double value = cb_clamp(ratio, least, most);
    if (informative < 2) {
        return (cb_estimate){value, least, most, INFINITY};
    }
    double squares = 0;
    for (size_t k = 0; k < count; k++) {
        double residual = part[k] - ratio * whole[k];
        squares += residual * residual;
    }
    return with_interval(value, squares / (wholes * wholes), count, least, most);
}

static double mean_whole(const cb_totals *totals) {
    return cb_max(1e-300, gsl_stats_mean(totals->whole, 1, totals->count));
}

/* A replication's share in the error of a ratio. */
static double share_of_error(const cb_totals *totals, size_t k, double ratio, double mean) {
    return k < totals->count
               ? (totals->part[k] - ratio * totals->whole[k]) / mean / (double)totals->count
               : 0;
}

/* Each ratio is replaced by its linear part, since the two may count different calls. */
cb_estimate cb_totals_difference(const cb_totals *first, const cb_totals *second, double most) {
    double ratios[] = {cb_totals_ratio(first, 0, most).value,
                       cb_totals_ratio(second, 0, most).value};
    double means[] = {mean_whole(first), mean_whole(second)};
    double squares = 0;
    size_t informative = 0;
    size_t pairs = first->count < second->count ? first->count : second->count;
    for (size_t k = 0; k < first->count || k < second->count; k++) {
        double off = share_of_error(first, k, ratios[0], means[0]) -
                     share_of_error(second, k, ratios[1], means[1]);
        squares += off * off;
        informative += k < pairs && first->whole[k] + second->whole[k] > 0;
    }
    double value = ratios[0] - ratios[1];
    return informative < 2 ? (cb_estimate){value, -most, most, INFINITY}
                           : with_interval(value, squares, pairs, -most, most);
}

cb_estimate cb_wilson(double share, double count) {
    double pull = 1.96 * 1.96 / count;
    double reach = sqrt(pull * share * (1 - share) + pull * pull / 4);
    return (cb_estimate){share, cb_clamp((share + pull / 2 - reach) / (1 + pull), 0, share),
                         cb_clamp((share + pull / 2 + reach) / (1 + pull), share, 1),
                         sqrt(share * (1 - share) / count)};
}
