#include "report/commands/bid_section.h"

#include <math.h>

#include "report/shared/figures.h"

enum {
    WORST_STRETCH = 4 /* hours */
};

/* The standard whose bound is furthest above its allowance. */
static int hardest_standard(const cb_bid *bid) {
    int hardest = 0;
    for (int k = 1; k < bid->check->standard_count; k++) {
        const cb_standard_result *best = &bid->results[hardest];
        hardest =
            bid->results[k].low - bid->results[k].allowed > best->low - best->allowed ? k : hardest;
    }
    return hardest;
}

static void add_standard(cb_report *report, const cb_bid *bid, int index) {
    const cb_standard_result *result = &bid->results[index];
    const cb_standard *standard = cb_judged_standard(bid->check, index);
    double geography = cb_percent_floor(cb_roster_check_unreachable(bid->check, index), 1);
    double total = cb_percent_floor(result->queue.bases.value, 1);
    const char *parts = bid->check->study->strict
                            ? ""
                            : cb_phrase(report,
                                        " Of that, %.1f points are geography, and %.1f come from "
                                        "ambulances being too few or busy.",
                                        geography, cb_max(0, total - geography));
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(
            report,
            "Standard '%s', %s: %s. At least %.1f%% of calls are late (limits %s), and %s may "
            "be.%s A practical policy has %s late.",
            standard->name, cb_standard_phrase(report, standard), cb_verdict_name(result->verdict),
            total, cb_interval_phrase(report, (cb_estimate){0, result->low, result->high, 0}),
            cb_percent(report, result->allowed, 1), parts,
            cb_percent(report, bid->policy[index].late.value, 1)));
    if (result->verdict == CB_TOO_CLOSE) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report, "About %.0f replications (--reps) would probably settle it.",
                              cb_replications_to_settle(bid->check, result)));
    }
    if (result->verdict != CB_NOT_RULED_OUT && bid->policy[index].late.high < result->low &&
        !bid->check->instant) {
        const char *note =
            cb_phrase(report,
                      "With the bid %s, the practical policy beats the bound by responding from "
                      "the road. Where that is allowed, do not rely on this verdict: use --strict.",
                      bid->request->name);
        cb_add_text(report, CB_ITEM, note);
        cb_warn(report, note);
    }
    if (bid->netted) {
        cb_add_text(
            report, CB_ITEM,
            cb_phrase(report,
                      "Counting only net changes of staffing gives %s. That is a heuristic, and "
                      "decides nothing.",
                      cb_percent_down(report, bid->netted[index].queue.bases.value, 1)));
    }
}

/* The share of all scored calls, and of those that are late, in some hours of every day. */
static void sum_stretch(const cb_queue_result *queue, int first, double *calls, double *late) {
    *calls = 0;
    *late = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        double share = (hour + 24 - first) % 24 < WORST_STRETCH ? queue->hour_share[hour] : 0;
        *calls += share;
        *late += share * queue->hour_late[hour];
    }
}

static void add_worst_hours(cb_report *report, const cb_standard_result *result) {
    const cb_queue_result *queue = &result->queue;
    int over = 0;
    int worst_hour = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        over += queue->hour_late[hour] > result->allowed;
        worst_hour = queue->hour_late[hour] > queue->hour_late[worst_hour] ? hour : worst_hour;
    }
    int worst = 0;
    double most_late = 0;
    double its_calls = 1;
    for (int first = 0; first < 24; first++) {
        double calls = 0;
        double late = 0;
        sum_stretch(queue, first, &calls, &late);
        if (late > most_late) {
            worst = first;
            most_late = late;
            its_calls = calls;
        }
    }
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "The bound is above the allowance in %d of the week's 168 hours. Late calls "
                  "are most numerous from %02d:00 to %02d:00, when at least %s are late. The "
                  "worst hour is %s %02d:00.",
                  over, worst, (worst + WORST_STRETCH) % 24,
                  cb_percent_down(report, most_late / its_calls, 0), cb_day_name(worst_hour / 24),
                  worst_hour % 24));
}

static const char *flip_sentence(cb_report *report, const char *what, double factor) {
    if (isnan(factor)) {
        return cb_phrase(report,
                         "No change in %s alone, up to sixteenfold, would flip the verdict.", what);
    }
    return cb_phrase(report, "The verdict would flip if %s %s by about %.0f%%.", what,
                     factor > 1 ? "grew" : "fell", 100 * fabs(factor - 1));
}

static void add_what_if(cb_report *report, const cb_bid *bid) {
    const cb_study *study = bid->check->study;
    if (cb_geography_forbids(bid->check)) {
        cb_add_text(
            report, CB_ITEM,
            "Geography alone rules it out. No number of ambulances would help at these bases, "
            "and neither would fewer calls.");
        return;
    }
    if (bid->verdict == CB_RULED_OUT && bid->to_add > 0) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report,
                              "It would no longer be ruled out with %s round the clock, %s.",
                              cb_counted(report, (unsigned)bid->to_add, "more ambulance"),
                              cb_relief_phrase(report, study)));
    } else if (bid->verdict == CB_RULED_OUT) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report, "It stays ruled out with up to %d on duty.",
                              bid->check->most_ambulances));
    }
    const char *handover = study->strict
                               ? "Handover times are not varied for the strict bound."
                               : flip_sentence(report, "handover times", bid->handover_flip);
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report, "%s %s", flip_sentence(report, "calls", bid->calls_flip), handover));
}

void cb_add_bid_section(cb_report *report, const cb_bid *bid) {
    int hardest = hardest_standard(bid);
    cb_add_text(report, CB_HEADING,
                cb_phrase(report, "%s: %s", bid->request->name, cb_verdict_name(bid->verdict)));
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "%g unit hours a week, from %s. That is %.3f calls per unit hour, and crews "
                  "are busy for %s of their hours. The trade calls both of these UHU.",
                  cb_unit_hours(bid),
                  cb_counted(report, (unsigned)bid->check->scenario->city.bases.count, "base"),
                  cb_calls_per_unit_hour(bid), cb_percent(report, bid->policy[0].utilisation, 0)));
    for (int k = 0; k < bid->check->standard_count; k++) {
        add_standard(report, bid, k);
    }
    add_worst_hours(report, &bid->results[hardest]);
    add_what_if(report, bid);
    cb_draw_against_target(report, bid);
    cb_draw_staffing(report, bid->check->scenario, &bid->roster);
    cb_draw_week(report, &bid->results[hardest], cb_judged_standard(bid->check, hardest));
}
