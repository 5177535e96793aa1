#include "report/bids/overview.h"

#include <math.h>

#include "report/bids/bid_outcome.h"
#include "report/bids/cautions.h"
#include "report/bids/money.h"
#include "report/bids/standing.h"
#include "report/shared/past_validation.h"

/* Those that are shown possible. */
static const char *possible_names(cb_report *report, const cb_bid_results *results, int *count) {
    const char *names = "";
    *count = 0;
    for (int k = results->study->bid_count - 1; k >= 0; k--) {
        if (results->bids[k].outcome == CB_SHOWN_POSSIBLE) {
            const char *last_joint = *count == 1 ? " and " : "";
            names = cb_phrase(report, "%s%s%s", results->bids[k].request->name,
                              *count > 1 ? ", " : last_joint, names);
            ++*count;
        }
    }
    return names;
}

static const char *finding(cb_report *report, const cb_bid_results *results) {
    int bids = results->study->bid_count;
    int possible = 0;
    const char *names = possible_names(report, results, &possible);
    const char *goal =
        results->checks->scenario->standard_count > 1 ? "every standard" : "the standard";
    if (bids == 1) {
        return cb_phrase(report, "The bid is %sshown able to meet %s.", possible ? "" : "not ",
                         goal);
    }
    if (possible == 0) {
        return cb_phrase(report, "None of the %d bids is shown able to meet %s.", bids, goal);
    }
    return cb_phrase(report, "Of the %d bids, %s%s %s shown able to meet %s.", bids,
                     possible < bids ? "only " : "", names, possible > 1 ? "are" : "is", goal);
}

static void add_outcome_cell(cb_report *report, cb_grid *grid, const cb_bid *bid) {
    cb_mark mark = cb_bid_mark(bid);
    const char *name = cb_outcome_name(bid->outcome);
    if (mark == CB_MARK_FAILS) {
        cb_add_marked_cell(report, grid, mark, "ruled out",
                           bid->outcome == CB_RULED_OUT_ANYWHERE ? "anywhere" : "from its posts");
    } else if (mark == CB_MARK_MISSES) {
        cb_add_marked_cell(report, grid, mark, name, "missed in simulation");
    } else {
        cb_add_marked_cell(report, grid, mark, name,
                           mark == CB_MARK_MEETS ? "in simulation" : "not shown to be met");
    }
}

/* Beside "anywhere", a standard that is ruled out only from the posts would claim too much. */
static int count_like_deciding(const cb_bid *bid, cb_mark mark) {
    if (bid->outcome != CB_RULED_OUT_ANYWHERE) {
        return cb_count_marked(bid, mark);
    }
    int count = 0;
    for (int k = 0; k < bid->ruling.strict.count; k++) {
        count += bid->ruling.strict.standards[k].verdict == CB_RULED_OUT;
    }
    return count;
}

static void add_deciding_cell(cb_report *report, cb_grid *grid, const cb_bid *bid) {
    if (cb_fails_only_jointly(bid)) {
        CB_CELLS(report, grid, "several together");
        return;
    }
    cb_mark mark = cb_bid_mark(bid);
    int others = count_like_deciding(bid, mark) - 1;
    const char *note = others > 0 ? cb_phrase(report, "and %d more", others) : NULL;
    cb_add_marked_cell(report, grid, CB_UNMARKED,
                       bid->check->scenario->standards[cb_deciding_standard(bid)].name,
                       mark == CB_MARK_MEETS ? "met, with least to spare" : note);
}

/* Which columns of money the table has. */
typedef struct {
    bool prices;
    bool damages;
} money_columns;

static money_columns money_columns_of(const cb_bid_results *results) {
    money_columns columns = {.damages = cb_has_damages(results->checks->scenario)};
    for (int k = 0; k < results->study->bid_count; k++) {
        columns.prices |= cb_has_price(&results->bids[k]);
    }
    return columns;
}

static cb_grid open_comparison(cb_report *report, money_columns money) {
    cb_grid grid = {.has_header = true};
    CB_CELLS(report, &grid, "Bid", "Outcome");
    cb_add_marked_cell(report, &grid, CB_UNMARKED, "Unit hours", "a week");
    cb_add_marked_cell(report, &grid, CB_UNMARKED, "Utilisation", "simulated");
    if (money.prices) {
        cb_add_marked_cell(report, &grid, CB_UNMARKED, "Price", "a year");
    }
    if (money.damages) {
        cb_add_marked_cell(report, &grid, CB_UNMARKED, "Damages", "simulated");
    }
    if (money.prices && money.damages) {
        cb_add_marked_cell(report, &grid, CB_UNMARKED, "Together", "simulated");
    }
    grid.alignment = cb_phrase(report, "ll%.*sl", (int)grid.cells.count - 2, "rrrrr");
    CB_CELLS(report, &grid, "Deciding standard");
    grid.columns = grid.cells.count;
    return grid;
}

static const char *amount_cell(cb_report *report, const cb_bid *bid, double amount) {
    return isnan(amount) ? "–" : cb_money(report, bid->check->scenario, amount);
}

/* The total adds the damages as they are shown, so that the row adds up. */
static void add_money_cells(cb_report *report, cb_grid *grid, const cb_bid *bid,
                            money_columns money) {
    double damages = money.damages ? round(cb_bid_damages(bid).value) : 0;
    if (money.prices) {
        CB_CELLS(report, grid, amount_cell(report, bid, bid->request->price));
    }
    if (money.damages) {
        double least = bid->fees.total.low;
        const char *note =
            cb_phrase(report, "at least %s", cb_money_down(report, bid->check->scenario, least));
        cb_add_marked_cell(report, grid, CB_UNMARKED, amount_cell(report, bid, damages),
                           least >= 1 ? note : NULL);
    }
    if (money.prices && money.damages) {
        CB_CELLS(report, grid, amount_cell(report, bid, bid->request->price + damages));
    }
}

static void add_comparison(cb_report *report, const cb_bid_results *results) {
    money_columns money = money_columns_of(results);
    cb_grid grid = open_comparison(report, money);
    for (int k = 0; k < results->study->bid_count; k++) {
        const cb_bid *bid = &results->bids[k];
        CB_CELLS(report, &grid, bid->request->name);
        add_outcome_cell(report, &grid, bid);
        CB_CELLS(report, &grid, cb_grouped(report, (unsigned long long)round(cb_unit_hours(bid))),
                 cb_percent(report, bid->search.candidates->fresh->utilisation, 0));
        add_money_cells(report, &grid, bid, money);
        add_deciding_cell(report, &grid, bid);
    }
    cb_add_table(report, grid);
    if (money.damages) {
        cb_add_text(
            report, CB_NOTE,
            "Damages are a year's fees and fines, as simulated under the best policy found.");
    }
}

static void add_key(cb_report *report, const cb_roster_check *check) {
    report->page_only = true;
    cb_add_text(report, CB_SUBHEADING, "How to read this");
    cb_add_labelled(report, CB_NOTE, "Ruled out",
                    "means that no dispatcher could meet the standards with these ambulances, "
                    "with 95% confidence and on this report's assumptions. 'From its posts' "
                    "covers crews who set out from the listed bases, and 'anywhere' also those "
                    "who set out from the road.");
    cb_add_labelled(report, CB_NOTE, "Shown possible",
                    "means that a policy, which is a set of rules for where free ambulances wait, "
                    "met every standard over a long simulation. It does not promise that the "
                    "bidder will, or that every month is met.");
    cb_add_labelled(report, CB_NOTE, "In doubt",
                    "means that neither was shown. It is no reason to accept a bid.");
    cb_add_labelled(report, CB_NOTE, "A unit hour",
                    "is one ambulance on duty for an hour. Utilisation is the share of those hours "
                    "that crews spend on calls.");
    if (cb_has_fees(check->scenario)) {
        cb_add_labelled(
            report, CB_NOTE, "At least",
            cb_phrase(
                report,
                "marks the least that any dispatcher would pay in fees, on average, responding %s.",
                cb_whence(check)));
    }
    report->page_only = false;
}

void cb_add_overview(cb_report *report, const cb_bid_results *results) {
    const cb_scenario *scenario = results->study->scenario;
    cb_lead_with_failed_validation(report, scenario, false);
    cb_add_text(report, CB_PARAGRAPH, finding(report, results));
    add_comparison(report, results);
    for (int k = 0; k < results->study->bid_count; k++) {
        const cb_bid *bid = &results->bids[k];
        const char *label = cb_phrase(
            report, "%s %s%s%s.", bid->request->name, bid->outcome == CB_NEEDS_SHIFTS ? "" : "is ",
            cb_outcome_name(bid->outcome), cb_outcome_condition(report, bid));
        cb_add_labelled(report, CB_PARAGRAPH, label, cb_outcome_sentence(report, bid));
        const char *low_price = cb_low_price_sentence(report, results, bid);
        if (*low_price) {
            cb_add_labelled(report, CB_CAUTION, "Price:", low_price);
        }
        cb_add_bid_cautions(report, bid);
    }
    cb_add_text(report, CB_SUBHEADING, "What this rests on");
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "This is for %s, with %s, and a service in which %s.",
                          scenario->name, cb_rate_phrase(report, scenario->calls_an_hour),
                          cb_rule_clause(results->checks->scenario->dispatch)));
    cb_explain_margin(report, results->checks);
    cb_add_common_cautions(report, results->checks);
    add_key(report, results->checks);
}
