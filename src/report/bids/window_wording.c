#include "report/bids/window_wording.h"

#include <math.h>

#include "report/bids/money.h"
#include "report/shared/wording.h"

/* A rare miss must not read as none. */
static int decimals_for(double windows) {
    return windows > 0 && windows < 0.1 ? (int)ceil(-log10(windows)) : 1;
}

const char *cb_windows_missed_phrase(cb_report *report, const cb_contract *contract,
                                     const cb_window_figures *figures) {
    unsigned a_year = (unsigned)cb_windows_a_year(contract->window);
    return cb_phrase(report, "%.*f of %s", decimals_for(figures->missed.value),
                     figures->missed.value,
                     cb_counted(report, a_year, cb_window_name(contract->window)));
}

static const char *chance_phrase(cb_report *report, const cb_windows *windows, cb_estimate chance) {
    return cb_phrase(report,
                     "%.0f of the %d simulated years had a miss, which puts the chance of one in a "
                     "year at %s to %s.",
                     chance.value * windows->years, windows->years,
                     cb_percent_down(report, chance.low, 0), cb_percent_up(report, chance.high, 0));
}

/* Follows "is missed". */
static const char *misses_phrase(cb_report *report, const cb_contract *contract,
                                 const cb_windows *windows, const cb_window_figures *figures) {
    cb_estimate missed = figures->missed;
    const char *count = cb_phrase(report, "in %s on average (probably %.1f to %.1f).",
                                  cb_windows_missed_phrase(report, contract, figures),
                                  floor(missed.low * 10) / 10, ceil(missed.high * 10 - 1e-9) / 10);
    return windows->years == 1 ? count
                               : cb_phrase(report, "%s %s", count,
                                           chance_phrase(report, windows, figures->miss_chance));
}

static const char *fines_sentence(cb_report *report, const cb_scenario *scenario,
                                  cb_estimate fines) {
    if (fines.high == 0) {
        return "";
    }
    return cb_phrase(report, " Simulated fines come to %s a year (probably %s to %s).",
                     cb_money_roughly(report, scenario, fines.value),
                     cb_money_roughly(report, scenario, fines.low),
                     cb_money_roughly(report, scenario, fines.high));
}

static const char *cause_sentence(cb_report *report, const cb_contract *contract,
                                  const cb_standard_windows *found) {
    if (!found->by_chance) {
        return "";
    }
    const char *window = cb_window_name(contract->window);
    bool joined = found->judged < cb_windows_a_year(contract->window);
    return cb_phrase(report,
                     " The cause is chance: the policy meets the standard in the long run, but "
                     "each %s is judged on about %s.",
                     joined ? cb_phrase(report, "%s, or run of quiet %ss,", window, window)
                            : window,
                     cb_counted(report, (unsigned long long)round(found->calls), "call"));
}

static bool any_is_judged(const cb_scenario *scenario, const cb_windows *windows) {
    bool any = false;
    for (int k = 0; k < scenario->standard_count; k++) {
        any |= windows->standards[k].judged > 0;
    }
    return any;
}

const char *cb_windows_sentence(cb_report *report, const cb_scenario *scenario,
                                const cb_windows *windows) {
    if (windows->years == 0) {
        return "";
    }
    const cb_contract *contract = &scenario->contract;
    const char *window = cb_window_name(contract->window);
    const char *years = cb_counted(report, (unsigned)windows->years, "year");
    if (!any_is_judged(scenario, windows)) {
        return cb_phrase(report,
                         "In a simulation of %s, there were too few calls for any %s to be judged.",
                         years, window);
    }
    bool several = scenario->standard_count > 1;
    return cb_phrase(
        report, "Judged %s by %s in a simulation of %s, %s is missed %s%s%s %s", window, window,
        years, several ? "at least one standard" : "the standard",
        misses_phrase(report, contract, windows, &windows->any),
        several ? "" : cause_sentence(report, contract, windows->standards),
        fines_sentence(report, scenario, windows->any.fines),
        "These figures are for one policy. They are not bounds, and another policy may do better.");
}

const char *cb_standard_windows_sentence(cb_report *report, const cb_scenario *scenario,
                                         const cb_windows *windows, int standard) {
    if (windows->years == 0 || scenario->standard_count == 1) {
        return "";
    }
    const cb_contract *contract = &scenario->contract;
    const cb_standard_windows *found = &windows->standards[standard];
    const char *name = scenario->standards[standard].name;
    if (found->judged == 0) {
        return cb_phrase(report, "In simulation, %s never had enough calls to be judged.", name);
    }
    if (found->figures.missed.value == 0 && found->figures.fines.value == 0) {
        return "";
    }
    return cb_phrase(report, "In simulation, %s is missed %s%s%s", name,
                     misses_phrase(report, contract, windows, &found->figures),
                     cause_sentence(report, contract, found),
                     fines_sentence(report, scenario, found->figures.fines));
}

static void add_item(cb_report *report, const char *sentence) {
    if (*sentence) {
        cb_add_text(report, CB_ITEM, sentence);
    }
}

enum {
    MOST_SENTENCES = 3 /* on single standards */
};

static bool is_among_most_missed(const cb_scenario *scenario, const cb_windows *windows,
                                 int standard) {
    double own = windows->standards[standard].figures.missed.value;
    int ahead = 0;
    for (int k = 0; k < scenario->standard_count; k++) {
        double other = windows->standards[k].figures.missed.value;
        ahead += other > own || (other == own && k < standard);
    }
    return ahead < MOST_SENTENCES;
}

void cb_add_windows(cb_report *report, const cb_scenario *scenario, const cb_windows *windows) {
    add_item(report, cb_windows_sentence(report, scenario, windows));
    for (int k = 0; k < scenario->standard_count && windows->years > 0; k++) {
        if (is_among_most_missed(scenario, windows, k)) {
            add_item(report, cb_standard_windows_sentence(report, scenario, windows, k));
        }
    }
}
