/* Late calls come in runs, as in a busy evening, so a share varies more than a binomial one. Its
 * variance is taken from batches of consecutive calls, and is never less than the binomial's. */
#include "validation/observed.h"

#include <gsl/gsl_cdf.h>

#include "base/number.h"

enum {
    FEWEST_BATCHES = 7,
    MOST_BATCHES = 30
};

static const double RISK = 0.01;

/* A batch is a day long where that gives enough of them, and not too many. */
static int batch_count(const cb_history *history) {
    double days = (history->ends - history->starts) / CB_MINUTES_A_DAY;
    return (int)cb_clamp(days, FEWEST_BATCHES, MOST_BATCHES);
}

static size_t batch_of(const cb_history *history, size_t call) {
    double part =
        (history->replayed[call].arrives - history->starts) / (history->ends - history->starts);
    return (size_t)(part * batch_count(history));
}

/* The share of a group's calls whose response, plus `shift`, is late. */
static cb_estimate late_by_batches(const cb_history *history, const cb_call_group *group,
                                   double shift, int *batches) {
    double late[MOST_BATCHES] = {0};
    double calls[MOST_BATCHES] = {0};
    for (size_t k = 0; k < history->count; k++) {
        if (cb_group_scores(group, history, k)) {
            double response = history->calls[k].times.response + shift;
            late[batch_of(history, k)] += cb_exceeds(response, group->standard.measure.within);
            calls[batch_of(history, k)]++;
        }
    }
    *batches = 0;
    for (int batch = 0; batch < MOST_BATCHES; batch++) {
        *batches += calls[batch] > 0;
    }
    return cb_totals_ratio(&(cb_totals){(size_t)batch_count(history), late, calls}, 0, 1);
}

static void observe_group(const cb_history *history, const cb_call_group *group,
                          const cb_group_tally *tally, cb_comparison *comparison) {
    double calls = tally->late.count;
    double doubt = history->whole_minutes ? 59.0 / 60 : 0;
    cb_estimate least = late_by_batches(history, group, -doubt, &comparison->batches);
    cb_estimate most = late_by_batches(history, group, doubt, &comparison->batches);
    double share = cb_mean_of(tally->late);
    comparison->most_observed = most.value;
    comparison->batch_variance =
        comparison->batches > 1 ? most.standard_error * most.standard_error : 0;
    comparison->observed = (cb_estimate){
        .value = share,
        .low = cb_min(least.low, cb_wilson(least.value, calls).low),
        .high = cb_max(most.high, cb_wilson(most.value, calls).high),
        .standard_error = sqrt(cb_max(comparison->batch_variance, share * (1 - share) / calls)),
    };
}

cb_status cb_observe(cb_findings *found, cb_error *error) {
    const cb_history *history = &found->history;
    found->observed = cb_call_tally_new(&found->groups, &found->pool);
    found->comparisons = CB_NEW(&found->pool, cb_comparison, found->groups.count);
    CB_TRY(cb_pool_check(&found->pool, error));
    for (int index = 0; index < found->groups.count; index++) {
        const cb_call_group *group = &found->groups.group[index];
        cb_group_tally *tally = &found->observed.groups[index];
        for (size_t k = 0; k < history->count; k++) {
            if (cb_group_scores(group, history, k)) {
                cb_tally_call(tally, group, &history->calls[k].times, NAN);
            }
        }
        found->comparisons[index].calls = (size_t)tally->late.count;
        if (cb_is_compared(&found->comparisons[index])) {
            observe_group(history, group, tally, &found->comparisons[index]);
        }
    }
    for (size_t k = 0; k < history->spell_count; k++) {
        cb_tally_spell(&found->observed, history, history->spells[k]);
    }
    return CB_OK;
}

/* The noise is the larger of what the record shows and what the model would give. The second
 * matters where hardly a call was late, as then no batch differs from another. */
double cb_excess_over_observed(const cb_comparison *comparison, cb_estimate modelled, int tests) {
    if (!cb_is_compared(comparison)) {
        return -INFINITY;
    }
    double calls = (double)comparison->calls;
    double share = comparison->most_observed;
    double binomial = cb_max(share * (1 - share), modelled.value * (1 - modelled.value)) / calls;
    double own = modelled.standard_error * modelled.standard_error;
    double freedom = cb_max(1, comparison->batches - 1);
    double in_model =
        gsl_cdf_ugaussian_Qinv(RISK / tests) * sqrt(binomial + comparison->run_variance + own);
    double in_record =
        gsl_cdf_tdist_Qinv(RISK / tests, freedom) * sqrt(comparison->batch_variance + own);
    return (modelled.value - share) / (cb_max(in_model, in_record) + 0.5 / calls);
}
