#include "report/bids/bid_section.h"

#include <math.h>

#include "report/bids/added_hours.h"
#include "report/bids/bid_outcome.h"
#include "report/bids/cautions.h"
#include "report/bids/money.h"
#include "report/bids/standing.h"
#include "report/bids/window_wording.h"
#include "report/shared/figures.h"
#include "report/shared/study_wording.h"

enum {
    MOST_OTHERS = 2 /* standards that get a sentence, beside the deciding one */
};

static const char BEATEN[] = " But a simulated policy beats that by responding from the road, so "
                             "it rules nothing out.";

/* What follows a standard's lower limit. */
static const char *remark_on_bound(cb_report *report, const cb_bid *bid, int standard) {
    double beyond = cb_check_unreachable(bid->check, standard);
    if (bid->ruling.first.standards[standard].beaten) {
        return BEATEN;
    }
    return beyond < 0.001
               ? ""
               : cb_phrase(report, " Even from the nearest base, with no wait, it would have %s.",
                           cb_result_phrase(report, bid->check, standard, beyond, CB_DOWN));
}

static const char *strict_sentence(cb_report *report, const cb_bid *bid, int standard) {
    if (bid->ruling.strict.count == 0 || bid->check->method != CB_BASES ||
        cb_standard_mark(bid, standard) != CB_MARK_FAILS) {
        return "";
    }
    double low = bid->ruling.strict.standards[standard].low;
    return cb_phrase(report, " Responding %s, it would at best have %s.",
                     cb_strict_scope(bid->check->scenario),
                     cb_result_phrase(report, bid->check, standard, low, CB_DOWN));
}

static void add_standard(cb_report *report, const cb_bid *bid, int index) {
    const cb_roster_check *check = bid->check;
    const cb_standard *standard = &check->scenario->standards[index];
    double best = bid->search.best->fresh[index].late.value;
    cb_add_labelled(
        report, CB_ITEM,
        cb_phrase(report, "'%s', %s.", standard->name, cb_standard_phrase(report, standard)),
        cb_phrase(report, "Responding %s, %s.%s%s In simulation, the best policy has %s.",
                  cb_whence(check),
                  cb_at_least_clause(report, check, index, bid->ruling.first.standards[index].low),
                  remark_on_bound(report, bid, index), strict_sentence(report, bid, index),
                  cb_result_phrase(report, check, index, best, CB_NEAREST)));
}

/* The deciding standard, and then the first of the others that are ruled out or missed. */
static void add_standards(cb_report *report, const cb_bid *bid) {
    int deciding = cb_deciding_standard(bid);
    int unmet = 0;
    add_standard(report, bid, deciding);
    for (cb_mark mark = CB_MARK_FAILS; mark <= CB_MARK_MISSES; mark++) {
        for (int k = 0; k < bid->check->scenario->standard_count; k++) {
            if (k != deciding && cb_standard_mark(bid, k) == mark && ++unmet <= MOST_OTHERS) {
                add_standard(report, bid, k);
            }
        }
    }
    if (unmet > MOST_OTHERS) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report, "The table of standards has %d more that it misses.",
                              unmet - MOST_OTHERS));
    }
}

static void add_worst_hours(cb_report *report, const cb_bid *bid) {
    const cb_worst_hours *worst = &bid->worst;
    bool none = worst->hours_over == 0 && worst->stretch == CB_NO_HOUR && worst->hour == CB_NO_HOUR;
    if (none || bid->ruling.first.standards[bid->hardest].beaten) {
        return;
    }
    const char *text =
        cb_phrase(report,
                  "For '%s', the bound is above what is allowed, by more than chance, "
                  "in %d of the week's 168 hours.",
                  bid->check->scenario->standards[bid->hardest].name, worst->hours_over);
    if (worst->stretch != CB_NO_HOUR) {
        text = cb_phrase(report, "%s It is highest from %02d:00 to %02d:00, at %s or more.", text,
                         worst->stretch, (worst->stretch + CB_STRETCH_HOURS) % 24,
                         cb_standard_figure(report, &bid->check->scenario->standards[bid->hardest],
                                            worst->stretch_late, worst->stretch_late < 0.01 ? 3 : 1,
                                            CB_DOWN));
    }
    if (worst->hour != CB_NO_HOUR) {
        text = cb_phrase(report, "%s The worst hour is %s %02d:00.", text,
                         cb_day_name(worst->hour / 24), worst->hour % 24);
    }
    cb_add_text(report, CB_ITEM, text);
}

/* "grew by about 12%" */
static const char *change_phrase(cb_report *report, double factor) {
    const char *verb = factor > 1 ? "grew" : "fell";
    double percent = 100 * fabs(factor - 1);
    return percent < 1 ? cb_phrase(report, "%s by less than 1%%", verb)
                       : cb_phrase(report, "%s by about %.0f%%", verb, percent);
}

static const char *flip_sentence(cb_report *report, const char *what, double factor) {
    if (isnan(factor)) {
        return cb_phrase(report,
                         "No change in %s alone, up to sixteenfold, would bring the bound to what "
                         "is allowed.",
                         what);
    }
    return cb_phrase(report, "The bound would equal what is allowed if %s %s.", what,
                     change_phrase(report, factor));
}

static const char *addition_sentence(cb_report *report, const cb_bid *bid) {
    if (bid->what_if.to_add == 0) {
        return cb_phrase(report, "The bound is still too high with %d on duty.",
                         bid->check->most_ambulances);
    }
    return cb_phrase(report, "It would no longer be ruled out with %s round the clock, %s.",
                     cb_counted(report, (unsigned)bid->what_if.to_add, "more ambulance"),
                     cb_relief_phrase(report, bid->check->study));
}

static void add_what_if(cb_report *report, const cb_bid *bid) {
    if (cb_geography_rules_out(bid->check, &bid->ruling.first)) {
        cb_add_text(report, CB_ITEM,
                    "Geography alone rules it out from its posts. While every response starts at "
                    "one of them, neither more ambulances nor fewer calls would be enough.");
    }
    if (!bid->what_if.is_asked) {
        return;
    }
    if (cb_bid_verdict(bid) == CB_RULED_OUT) {
        cb_add_text(report, CB_ITEM, addition_sentence(report, bid));
    }
    const char *handover =
        bid->check->study->strict
            ? "Handover times and speeds are not varied for the strict bound."
            : flip_sentence(report, "handover times", bid->what_if.handover_flip);
    cb_add_text(report, CB_ITEM,
                cb_phrase(report, "%s %s", flip_sentence(report, "calls", bid->what_if.calls_flip),
                          handover));
}

/* Coverage changes in steps, so the bound may never equal the allowance. */
static void add_speed_flip(cb_report *report, const cb_bid *bid) {
    double factor = bid->what_if.speed_flip;
    if (!bid->what_if.speed_is_asked) {
        return;
    }
    cb_add_text(report, CB_ITEM,
                isnan(factor)
                    ? flip_sentence(report, "speed", factor)
                    : cb_phrase(report, "The bound would cross what is allowed if all speeds %s%s.",
                                change_phrase(report, factor),
                                bid->check->stated == bid->check ? "" : ", with the same margin"));
}

static void add_workload(cb_report *report, const cb_bid *bid) {
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "It offers %g unit hours a week, from %s. That is %.3f calls per unit hour, and "
                  "in simulation its crews are busy for %s of their hours. The trade calls both "
                  "figures unit hour utilisation (UHU).",
                  cb_unit_hours(bid),
                  cb_counted(report, (unsigned)bid->check->scenario->city.bases.count, "base"),
                  cb_calls_per_unit_hour(bid),
                  cb_percent(report, bid->search.candidates->fresh->utilisation, 0)));
}

static void add_best_policy(cb_report *report, const cb_bid *bid) {
    cb_add_text(report, CB_ITEM,
                cb_phrase(report, "The best of %d policies tried is %s.", bid->search.count,
                          cb_candidate_phrase(report, bid->search.best)));
}

/* On paper a bid has pages of its own, so they repeat what page one says of it. */
static void open_section(cb_report *report, const cb_bid *bid) {
    cb_add_text(report, CB_CHAPTER,
                cb_phrase(report, "%s: %s%s", bid->request->name, cb_outcome_name(bid->outcome),
                          cb_outcome_condition(report, bid)));
    report->page_only = true;
    cb_add_text(report, CB_PARAGRAPH, cb_outcome_sentence(report, bid));
    cb_add_bid_cautions(report, bid);
    report->page_only = false;
}

/* The items that follow it run on in plain text. */
static void add_subheading(cb_report *report, const char *text) {
    report->page_only = true;
    cb_add_text(report, CB_SUBHEADING, text);
    report->page_only = false;
}

void cb_add_bid_section(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    open_section(report, bid);
    add_subheading(report, "Why");
    if (cb_fails_only_jointly(bid)) {
        cb_add_text(report, CB_ITEM, cb_conflict_sentence(report, bid));
    }
    add_standards(report, bid);
    cb_explain_outcome(report, bid);
    add_worst_hours(report, bid);
    add_best_policy(report, bid);
    add_workload(report, bid);
    if (bid->windows.years > 0) {
        const char *window = cb_window_name(scenario->contract.window);
        add_subheading(report, cb_phrase(report, "Judged %s by %s, in simulation", window, window));
        cb_add_windows(report, scenario, &bid->windows);
    }
    if (cb_has_damages(scenario) || cb_has_price(bid)) {
        add_subheading(report, "What it costs");
        cb_add_bid_money(report, bid);
    }
    if (bid->what_if.is_asked || bid->what_if.speed_is_asked ||
        bid->added.result != CB_HOURS_NOT_SOUGHT ||
        cb_geography_rules_out(bid->check, &bid->ruling.first)) {
        add_subheading(report, "What would change this");
    }
    if (bid->added.result != CB_HOURS_NOT_SOUGHT) {
        cb_add_text(report, CB_ITEM, cb_added_hours_sentences(report, bid));
    }
    add_what_if(report, bid);
    add_speed_flip(report, bid);
    cb_draw_against_target(report, bid);
    cb_draw_staffing(report, scenario, &bid->roster);
    cb_draw_week(report, bid);
}
