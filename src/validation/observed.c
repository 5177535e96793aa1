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

/* The scores of a group's calls, if every response is at one end of what its stamps allow. */
typedef struct {
    cb_estimate mean; /* by batches */
    double call_variance;
    int batches;
} batched_scores;

static batched_scores score_by_batches(const cb_history *history, const cb_call_group *group,
                                       bool longest) {
    const cb_measure *measure = &group->standard.measure;
    double scores[MOST_BATCHES] = {0};
    double calls[MOST_BATCHES] = {0};
    cb_mean square = {0, 0};
    for (size_t k = 0; k < history->count; k++) {
        if (cb_group_scores(group, history, k)) {
            cb_observed_time time = cb_observed_time_of(history, k, measure);
            double score = cb_response_cost(measure, longest ? time.most : time.least);
            scores[batch_of(history, k)] += score;
            calls[batch_of(history, k)]++;
            square = (cb_mean){square.sum + score * score, square.count + 1};
        }
    }
    cb_totals totals = {(size_t)batch_count(history), scores, calls};
    batched_scores result = {.mean = cb_totals_ratio(&totals, 0, cb_highest_cost(measure))};
    result.call_variance = cb_max(0, cb_mean_of(square) - result.mean.value * result.mean.value);
    for (int batch = 0; batch < MOST_BATCHES; batch++) {
        result.batches += calls[batch] > 0;
    }
    return result;
}

/* The 95% interval that the figure would have if calls were independent. */
static cb_estimate if_independent(const cb_comparison *comparison, batched_scores scores) {
    double calls = (double)comparison->calls;
    double mean = scores.mean.value;
    if (!comparison->on_mean) {
        return cb_wilson(mean, calls);
    }
    double margin = gsl_cdf_tdist_Qinv(0.025, calls - 1) * sqrt(scores.call_variance / (calls - 1));
    return (cb_estimate){.value = mean, .low = cb_max(0, mean - margin), .high = mean + margin};
}

/* Of one call's score, where the group's figure is `mean`. */
static double call_variance_at(const cb_comparison *comparison, double mean) {
    return comparison->on_mean ? comparison->call_variance : mean * (1 - mean);
}

static void observe_group(const cb_history *history, const cb_call_group *group,
                          const cb_group_tally *tally, cb_comparison *comparison) {
    batched_scores least = score_by_batches(history, group, false);
    batched_scores most = score_by_batches(history, group, true);
    double value = cb_mean_of(tally->score);
    comparison->most_observed = most.mean.value;
    comparison->call_variance = most.call_variance;
    comparison->batches = most.batches;
    comparison->batch_variance = most.batches > 1 ? pow(most.mean.standard_error, 2) : 0;
    double independent = call_variance_at(comparison, value) / tally->score.count;
    comparison->observed = (cb_estimate){
        .value = value,
        .low = cb_min(least.mean.low, if_independent(comparison, least).low),
        .high = cb_max(most.mean.high, if_independent(comparison, most).high),
        .standard_error = sqrt(cb_max(comparison->batch_variance, independent)),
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
                cb_call_times times = history->calls[k].times;
                times.response = cb_observed_time_of(history, k, &group->standard.measure).stamped;
                cb_tally_call(tally, group, &times, NAN);
            }
        }
        found->comparisons[index].on_mean = group->standard.on_mean;
        found->comparisons[index].calls = (size_t)tally->score.count;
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
    double observed = comparison->most_observed;
    double independent = cb_max(call_variance_at(comparison, observed),
                                call_variance_at(comparison, modelled.value)) /
                         calls;
    double own = modelled.standard_error * modelled.standard_error;
    double freedom = cb_max(1, comparison->batches - 1);
    double in_model =
        gsl_cdf_ugaussian_Qinv(RISK / tests) * sqrt(independent + comparison->run_variance + own);
    double in_record =
        gsl_cdf_tdist_Qinv(RISK / tests, freedom) * sqrt(comparison->batch_variance + own);
    return (modelled.value - observed) / (cb_max(in_model, in_record) + 0.5 / calls);
}
