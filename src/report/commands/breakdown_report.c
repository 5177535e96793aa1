#include "report/commands/breakdown_report.h"

#include "base/number.h"
#include "report/shared/wording.h"

enum {
    MOST_NAMED = 3 /* bases or hospitals in a sentence */
};

typedef struct {
    cb_report *report;
    const cb_scenario *scenario;
    const cb_breakdown *breakdown;
    double calls;
    double minutes; /* that were scored, over all replications */
} describing;

static describing describing_of(cb_report *report, const cb_study_result *result, int policy) {
    const cb_policy_result *found = &result->cases[0].policies[policy];
    return (describing){report, result->study->scenario, found->breakdown,
                        (double)found->outcome.calls,
                        result->sized.run.horizon * result->sized.run.replications};
}

static json_t *count_json(uint64_t count) {
    return json_integer((json_int_t)count);
}

static json_t *mean_json(cb_exact_sum sum, uint64_t count) {
    return count > 0 ? json_real(cb_exact_sum_value(sum) / (double)count) : json_null();
}

static cb_estimate share_that_waits(const describing *job, int group) {
    return cb_totals_ratio(&job->breakdown->waits[group].waited, 0, 1);
}

static cb_estimate mean_wait(const describing *job, int group) {
    return cb_totals_ratio(&job->breakdown->waits[group].minutes, 0, CB_UNBOUNDED);
}

static json_t *value_json(cb_estimate estimate) {
    return json_pack("{sf s[ff]}", "value", estimate.value, "ci95", estimate.low, estimate.high);
}

static void put_waits(const describing *job, json_t *object, int group) {
    static const int percentiles[CB_PERCENTILE_COUNT] = CB_PERCENTILES;
    cb_report *report = job->report;
    cb_put(report, object, "share", value_json(share_that_waits(job, group)));
    cb_put(report, object, "mean_wait", value_json(mean_wait(job, group)));
    json_t *times = cb_put(report, object, "wait_percentiles", json_object());
    for (int k = 0; k < CB_PERCENTILE_COUNT; k++) {
        double wait =
            cb_histogram_quantile(&job->breakdown->all.waits[group], percentiles[k] / 100.0);
        cb_put(report, times, cb_exact(report, percentiles[k]), json_real(wait));
    }
}

static json_t *waiting_json(const describing *job) {
    int count = job->scenario->priority_count;
    json_t *waiting = json_object();
    put_waits(job, waiting, count);
    json_t *list = count > 1 ? cb_put(job->report, waiting, "priorities", json_array()) : NULL;
    for (int k = 0; list && k < count; k++) {
        json_t *entry = json_pack("{ss}", "name", job->scenario->priorities[k].name);
        put_waits(job, cb_push(job->report, list, entry), k);
    }
    return waiting;
}

static void put_scored(const describing *job, json_t *object, const cb_response_tally *tally,
                       int standard) {
    const cb_scored_tally *scored = &tally->scored[standard];
    const char *key = cb_standard_style(&job->scenario->standards[standard])->key;
    cb_put(job->report, object, "scored", count_json(scored->calls));
    cb_put(job->report, object, key, mean_json(scored->cost, scored->calls));
    cb_put(job->report, object, "mean_response", mean_json(scored->response, scored->calls));
}

static void put_responses(const describing *job, json_t *object, const cb_response_tally *tally) {
    int count = job->scenario->standard_count;
    cb_put(job->report, object, "dispatches", count_json(tally->dispatches));
    put_scored(job, object, tally, 0);
    json_t *list = count > 1 ? cb_put(job->report, object, "standards", json_array()) : NULL;
    for (int k = 0; list && k < count; k++) {
        json_t *entry = json_pack("{ss}", "name", job->scenario->standards[k].name);
        put_scored(job, cb_push(job->report, list, entry), tally, k);
    }
}

static json_t *bases_json(const describing *job) {
    const cb_places *bases = &job->scenario->city.bases;
    json_t *list = json_array();
    for (int k = 0; k <= bases->count; k++) {
        json_t *entry = json_pack("{ss?}", "base", k < bases->count ? bases->id[k] : NULL);
        put_responses(job, cb_push(job->report, list, entry), &job->breakdown->all.bases[k]);
    }
    return list;
}

static double busy_share(const describing *job, int ambulance) {
    return cb_exact_sum_value(job->breakdown->all.ambulances[ambulance].busy) / job->minutes;
}

static json_t *ambulances_json(const describing *job) {
    json_t *list = json_array();
    for (int k = 0; k < job->breakdown->ambulances; k++) {
        json_t *entry = json_pack("{si sf}", "ambulance", k + 1, "busy", busy_share(job, k));
        put_responses(job, cb_push(job->report, list, entry), &job->breakdown->all.ambulances[k]);
    }
    return list;
}

static json_t *hospitals_json(const describing *job) {
    const cb_places *hospitals = &job->scenario->city.hospitals;
    cb_report *report = job->report;
    json_t *list = json_array();
    for (int k = 0; k < hospitals->count; k++) {
        const cb_hospital_tally *tally = &job->breakdown->all.hospitals[k];
        json_t *entry = cb_push(report, list, json_pack("{ss}", "hospital", hospitals->id[k]));
        cb_put(report, entry, "patients", count_json(tally->patients));
        cb_put(report, entry, "mean_trip", mean_json(tally->trip, tally->patients));
        cb_put(report, entry, "mean_handover", mean_json(tally->handover, tally->patients));
        cb_put(report, entry, "in_handover",
               json_real(cb_exact_sum_value(tally->handover) / job->minutes));
    }
    return list;
}

void cb_put_breakdowns(cb_report *report, json_t *policies, const cb_study_result *result) {
    static const struct {
        const char *key;
        json_t *(*make)(const describing *job);
    } parts[] = {{"waiting", waiting_json},
                 {"by_base", bases_json},
                 {"by_ambulance", ambulances_json},
                 {"by_hospital", hospitals_json}};
    for (int policy = 0; policy < result->policy_count; policy++) {
        describing job = describing_of(report, result, policy);
        for (size_t k = 0; k < CB_COUNT(parts); k++) {
            json_t *part = parts[k].make(&job);
            if (policy == 0) {
                cb_put(report, report->data, parts[k].key, json_incref(part));
            }
            cb_put(report, json_array_get(policies, (size_t)policy), parts[k].key, part);
        }
    }
}

static const char *waiting_phrase(const describing *job) {
    int all = job->scenario->priority_count;
    double share = share_that_waits(job, all).value;
    if (share == 0) {
        return "no call waited for an ambulance";
    }
    return cb_phrase(job->report, "%s of calls wait for an ambulance, for a mean of %.1f min each",
                     cb_percent(job->report, share, share < 0.001 ? 3 : 1),
                     mean_wait(job, all).value / share);
}

/* "West (41%), East (30%) and Mill (12%)", or NULL if all counts are 0. It uses the counts up. */
static const char *busiest(cb_report *report, const cb_places *places, double *counts,
                           double total) {
    const char *list = NULL;
    const char *last = NULL;
    for (int named = 0; named < MOST_NAMED && places->count > 0; named++) {
        int most = 0;
        for (int k = 1; k < places->count; k++) {
            most = counts[k] > counts[most] ? k : most;
        }
        if (counts[most] == 0) {
            break;
        }
        list = list ? cb_phrase(report, "%s, %s", list, last) : last;
        last = cb_phrase(report, "%s (%s)", places->name[most],
                         cb_percent(report, counts[most] / total, 0));
        counts[most] = 0;
    }
    return list ? cb_phrase(report, "%s and %s", list, last) : last;
}

static const char *bases_sentence(const describing *job) {
    const cb_places *bases = &job->scenario->city.bases;
    double *counts = CB_NEW(&job->report->pool, double, bases->count);
    for (int k = 0; counts && k < bases->count; k++) {
        counts[k] = (double)job->breakdown->all.bases[k].dispatches;
    }
    const char *list = counts ? busiest(job->report, bases, counts, job->calls) : NULL;
    return list ? cb_phrase(job->report, " Of the bases, responses start most often at %s.", list)
                : "";
}

static const char *hospitals_sentence(const describing *job) {
    const cb_places *hospitals = &job->scenario->city.hospitals;
    double *counts = CB_NEW(&job->report->pool, double, hospitals->count);
    double patients = 0;
    for (int k = 0; counts && k < hospitals->count; k++) {
        counts[k] = (double)job->breakdown->all.hospitals[k].patients;
        patients += counts[k];
    }
    const char *list = counts ? busiest(job->report, hospitals, counts, patients) : NULL;
    return list ? cb_phrase(job->report, " Patients go most often to %s.", list) : "";
}

/* Under shifts a number passes from crew to crew, and its share of the time would mislead. */
static const char *ambulances_sentence(const describing *job, const cb_roster *roster) {
    if (roster->staffing.change_count > 0 || job->breakdown->ambulances < 2) {
        return "";
    }
    double least = 1;
    double most = 0;
    for (int k = 0; k < job->breakdown->ambulances; k++) {
        least = cb_min(least, busy_share(job, k));
        most = cb_max(most, busy_share(job, k));
    }
    return cb_phrase(job->report, " An ambulance spends from %s to %s of its time on calls.",
                     cb_percent(job->report, least, 1), cb_percent(job->report, most, 1));
}

void cb_describe_breakdown(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    describing job = describing_of(report, result, 0);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "Under %s, %s.%s%s%s The JSON form has every base, ambulance and "
                          "hospital, and the percentiles of the wait.",
                          one->policies[0].policy.label, waiting_phrase(&job), bases_sentence(&job),
                          ambulances_sentence(&job, &one->roster), hospitals_sentence(&job)));
}
