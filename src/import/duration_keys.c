#include "import/duration_keys.h"

#include <gsl/gsl_sf_psi.h>
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "import/key_entries.h"

/* Minutes. The last is for the drives of a call, and only sizes an assumed fleet. */
static const double USUAL_SCENE = 15;
static const double USUAL_HANDOVER = 20;
static const double USUAL_DRIVING = 15;
static const double USUAL_TRANSPORT = 0.6;

static void put_for_priority(cb_imported *made, int priority, cb_key key, const char *value,
                             const char *remark) {
    const char *name = strchr(cb_keys[key].name, '.');
    name = CB_PRINT(made, "priority.%s%s", made->priority_name[priority], name);
    cb_draft_put(&made->draft, (cb_entry){name, value, CB_DERIVED, remark});
}

static const char *why_assumed(const cb_sample *sample) {
    return sample->trusted ? "too few time stamps show it." : "no usable time stamps show it.";
}

static const char *fitted_to(cb_imported *made, cb_part part, const cb_sample *sample) {
    return CB_PRINT(made, "Fitted to %ld calls%s.", sample->used,
                    part == CB_HANDLING ? " that are unlikely to have waited" : "");
}

/* Both distributions get the sample's mean and sd. The one whose mean logarithm is nearer is taken.
 */
static const char *fit_distribution(cb_imported *made, const cb_sample *sample) {
    double spread = sample->mean > 0 ? cb_min(sample->sd / sample->mean, 9) : 0;
    if (spread < 0.02) {
        return CB_PRINT(made, "constant(value=%.4g min)", sample->mean);
    }
    double shape = 1 / (spread * spread);
    double of_gamma = gsl_sf_psi(shape) + log(sample->mean / shape);
    double of_lognormal = log(sample->mean) - log1p(spread * spread) / 2;
    bool gamma = fabs(of_gamma - sample->mean_log) < fabs(of_lognormal - sample->mean_log);
    return CB_PRINT(made, "%s(mean=%.4g min, sd=%.4g min)", gamma ? "gamma" : "lognormal",
                    sample->mean, spread * sample->mean);
}

/* No family is trusted with a tail that decides lateness. */
static const char *tabulate(cb_imported *made, const char *column, const cb_sample *sample) {
    if (sample->quantile[0] == sample->quantile[CB_QUANTILES - 1]) {
        return CB_PRINT(made, "%d s", sample->quantile[0]);
    }
    made->tabulated[made->tabulated_count++] = (cb_tabulated_law){column, sample};
    return CB_PRINT(made, "empirical(file=" CB_LAWS_FILE ", column=%s, unit=s)", column);
}

/* `priority` is -1 for all. */
static const char *law_of(cb_imported *made, cb_part part, int priority, const cb_sample *sample) {
    if (part != CB_HANDLING && part != CB_TURNOUT) {
        return fit_distribution(made, sample);
    }
    const char *name = cb_parts[part == CB_HANDLING ? CB_DELAY : part].name;
    return tabulate(made, priority < 0 ? name : CB_PRINT(made, "%s_%d", name, priority), sample);
}

static bool priorities_differ(const cb_imported *made, cb_part part) {
    const cb_sample *samples = made->durations.part_by_priority[part];
    for (int first = 0; first < CB_MOST_LABELS; first++) {
        for (int second = 0; second < first && made->priority_name[first]; second++) {
            if (made->priority_name[second] &&
                cb_samples_differ(&samples[first], &samples[second])) {
                return true;
            }
        }
    }
    return false;
}

/* Some priority's sample must suffice. */
static const cb_sample *quickest_priority(const cb_imported *made, cb_part part) {
    const cb_sample *quickest = NULL;
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        const cb_sample *sample = &made->durations.part_by_priority[part][k];
        if (cb_sample_suffices(sample) && (!quickest || sample->mean < quickest->mean)) {
            quickest = sample;
        }
    }
    return quickest;
}

static void settle_law(cb_imported *made, cb_key key, cb_part part, const cb_sample *sample) {
    if (!cb_is_given(made, key)) {
        cb_put_derived(made, key, law_of(made, part, -1, sample), fitted_to(made, part, sample));
    }
}

/* The general key serves the priorities that have too few stamps for a law of their own. */
static void settle_law_by_priority(cb_imported *made, cb_key key, cb_part part) {
    bool differ = !cb_is_given(made, key) && priorities_differ(made, part);
    bool some_lack_stamps = false;
    for (int k = 0; k < CB_MOST_LABELS && differ; k++) {
        const cb_sample *sample = &made->durations.part_by_priority[part][k];
        if (made->priority_name[k] && cb_sample_suffices(sample)) {
            put_for_priority(made, k, key, law_of(made, part, k, sample),
                             fitted_to(made, part, sample));
        }
        some_lack_stamps |= made->priority_name[k] && !cb_sample_suffices(sample);
    }
    if (some_lack_stamps) {
        cb_put_assumed(made, key, law_of(made, part, -1, quickest_priority(made, part)),
                       "a priority with too few time stamps is like the quickest.");
    } else {
        settle_law(made, key, part, &made->durations.part[part]);
    }
}

static void settle_delay(cb_imported *made) {
    const cb_sample *sample = &made->durations.part[CB_HANDLING];
    if (!cb_sample_suffices(sample)) {
        cb_put_assumed(made, CB_KEY_DISPATCH_DELAY, "0 s", why_assumed(sample));
    } else if (sample->median >= made->threshold) {
        cb_put_assumed(made, CB_KEY_DISPATCH_DELAY, "0 s",
                       "the export's delays would make most calls late.");
    } else {
        settle_law_by_priority(made, CB_KEY_DISPATCH_DELAY, CB_HANDLING);
    }
}

/* The model has one turnout, which must not slow the quickest priority. */
static void settle_turnout(cb_imported *made) {
    const cb_sample *sample = &made->durations.part[CB_TURNOUT];
    if (!cb_sample_suffices(sample)) {
        cb_put_assumed(made, CB_KEY_TURNOUT, "0 s", why_assumed(sample));
    } else if (priorities_differ(made, CB_TURNOUT)) {
        settle_law(made, CB_KEY_TURNOUT, CB_TURNOUT, quickest_priority(made, CB_TURNOUT));
    } else {
        settle_law(made, CB_KEY_TURNOUT, CB_TURNOUT, sample);
    }
}

static void settle_cancellations(cb_imported *made) {
    const cb_observed_counts *all = &made->durations.all;
    const cb_sample *sample = &made->durations.part[CB_CANCELLED_AFTER];
    double share = (double)all->cancelled / (double)all->calls;
    if (share > 0) {
        cb_put_derived(
            made, CB_KEY_CANCELLED, CB_PRINT(made, "%.4g%%", 100 * share),
            CB_PRINT(made, "Nobody arrived at %ld of %ld calls.", all->cancelled, all->calls));
    }
    if (cb_chosen(&made->choices, CB_KEY_CANCELLED, share) == 0) {
        return;
    }
    if (cb_sample_suffices(sample)) {
        settle_law(made, CB_KEY_CANCELLED_AFTER, CB_CANCELLED_AFTER, sample);
    } else {
        cb_put_assumed(made, CB_KEY_CANCELLED_AFTER, "0 s", why_assumed(sample));
    }
}

/* Returns the law's mean: the usual one, or less if the few stamps suggest it. */
static double assume_law(cb_imported *made, cb_key key, const cb_sample *sample, double usual) {
    double mean = sample->trusted ? cb_clamp(floor(sample->mean), 1, usual) : usual;
    cb_put_assumed(made, key, CB_PRINT(made, "exponential(mean=%g min)", mean),
                   why_assumed(sample));
    return mean;
}

/* This and the next return the law's mean. */
static double settle_scene(cb_imported *made) {
    const cb_sample *sample = &made->durations.part[CB_SCENE];
    if (!cb_sample_suffices(sample)) {
        return assume_law(made, CB_KEY_SCENE, sample, USUAL_SCENE);
    }
    if (made->durations.all.transported > 0 && !made->export.fields.source[CB_DEPARTED]) {
        cb_put_assumed(
            made, CB_KEY_SCENE, fit_distribution(made, sample),
            "no time stamp shows when a transport left, so this is from the other calls.");
    } else {
        settle_law_by_priority(made, CB_KEY_SCENE, CB_SCENE);
    }
    return sample->mean;
}

static double settle_handover(cb_imported *made) {
    const cb_sample *sample = &made->durations.part[CB_HANDOVER];
    if (!cb_sample_suffices(sample)) {
        return assume_law(made, CB_KEY_HANDOVER, sample, USUAL_HANDOVER);
    }
    settle_law(made, CB_KEY_HANDOVER, CB_HANDOVER, sample);
    return sample->mean;
}

static double transport_share(const cb_observed_counts *counts) {
    return (double)counts->transported / (double)cb_attended(counts);
}

static const char *transport_counts(cb_imported *made, const cb_observed_counts *counts) {
    return CB_PRINT(made, "%ld of %ld calls.", counts->transported, cb_attended(counts));
}

static bool transport_differs(const cb_observed_counts *some, const cb_observed_counts *all) {
    double share = transport_share(all);
    double calls = (double)cb_attended(some);
    double variance = share * (1 - share) * (1 / calls - 1 / (double)cb_attended(all));
    return fabs(transport_share(some) - share) > CB_BEYOND_NOISE * sqrt(variance);
}

static void settle_transport_by_priority(cb_imported *made) {
    const cb_observed_counts *counts = made->durations.priority;
    bool suffices[CB_MOST_LABELS];
    bool differ = false;
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        suffices[k] = made->priority_name[k] && cb_attended(&counts[k]) >= CB_FEWEST_TO_FIT;
        differ |= suffices[k] && transport_differs(&counts[k], &made->durations.all);
    }
    for (int k = 0; k < CB_MOST_LABELS && differ; k++) {
        if (suffices[k]) {
            put_for_priority(made, k, CB_KEY_TRANSPORT_PROBABILITY,
                             CB_PRINT(made, "%.4g%%", 100 * transport_share(&counts[k])),
                             transport_counts(made, &counts[k]));
        }
    }
}

/* Returns the share. */
static double settle_transport(cb_imported *made) {
    const cb_key key = CB_KEY_TRANSPORT_PROBABILITY;
    const cb_observed_counts *all = &made->durations.all;
    double share = transport_share(all);
    if (cb_is_given(made, key)) {
        return cb_chosen(&made->choices, key, share);
    }
    if (share > 0) {
        cb_put_derived(made, key, CB_PRINT(made, "%.4g%%", 100 * share),
                       transport_counts(made, all));
        settle_transport_by_priority(made);
    } else if (made->durations.part[CB_SCENE].trusted) {
        cb_put_assumed(
            made, key, "0",
            "no time stamp shows a transport, so any trip to hospital is part of the scene time.");
    } else {
        share = USUAL_TRANSPORT;
        cb_put_assumed(made, key, CB_PRINT(made, "%g%%", 100 * share),
                       "no usable time stamps show it.");
    }
    return share;
}

double cb_settle_durations(cb_imported *made) {
    made->tabulated_count = 0;
    settle_turnout(made);
    settle_delay(made);
    settle_cancellations(made);
    double busy = USUAL_DRIVING + settle_scene(made);
    double share = settle_transport(made);
    made->transports = share > 0;
    return busy + (made->transports ? share * settle_handover(made) : 0);
}
