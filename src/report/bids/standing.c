#include "report/bids/standing.h"

#include <string.h>

cb_mark cb_standard_mark(const cb_bid *bid, int standard) {
    const cb_candidate *best = bid->search.best;
    cb_verdict verdict = cb_bid_standard_verdict(bid, standard);
    if (verdict == CB_RULED_OUT) {
        return CB_MARK_FAILS;
    }
    if (cb_exceeds_allowance(bid->check, standard, best->fresh[standard].late.low)) {
        return CB_MARK_MISSES;
    }
    double highest = cb_candidate_limit(bid->check, best, standard);
    return cb_exceeds_allowance(bid->check, standard, highest) ? CB_MARK_UNSURE : CB_MARK_MEETS;
}

int cb_count_marked(const cb_bid *bid, cb_mark mark) {
    int count = 0;
    for (int k = 0; k < bid->check->scenario->standard_count; k++) {
        count += cb_standard_mark(bid, k) == mark;
    }
    return count;
}

cb_mark cb_bid_mark(const cb_bid *bid) {
    if (cb_bid_verdict(bid) == CB_RULED_OUT) {
        return CB_MARK_FAILS;
    }
    if (bid->outcome == CB_SHOWN_POSSIBLE) {
        return CB_MARK_MEETS;
    }
    return cb_count_marked(bid, CB_MARK_MISSES) > 0 ? CB_MARK_MISSES : CB_MARK_UNSURE;
}

const cb_bound_test *cb_deciding_test(const cb_bid *bid) {
    return bid->outcome == CB_RULED_OUT_ANYWHERE ? &bid->ruling.strict : &bid->ruling.first;
}

bool cb_fails_only_jointly(const cb_bid *bid) {
    const cb_bound_test *test = cb_deciding_test(bid);
    return cb_bid_verdict(bid) == CB_RULED_OUT &&
           test->standards[cb_hardest_standard(bid->check, test)].verdict != CB_RULED_OUT;
}

int cb_deciding_standard(const cb_bid *bid) {
    if (cb_bid_verdict(bid) == CB_RULED_OUT) {
        return cb_hardest_standard(bid->check, cb_fails_only_jointly(bid) ? &bid->ruling.first
                                                                          : cb_deciding_test(bid));
    }
    int most = cb_most_missed(bid->check, bid->search.best->fresh);
    /* A noisy standard may have the worst estimate while another is surely missed. */
    for (int k = 0; k < bid->check->scenario->standard_count; k++) {
        most = cb_standard_mark(bid, k) < cb_standard_mark(bid, most) ? k : most;
    }
    return most;
}

const char *cb_allowance_cell(cb_report *report, const cb_roster_check *check, int standard) {
    const char *allowance = cb_allowance_for(report, check, standard);
    bool is_share =
        !check->scenario->standards[standard].on_mean && !cb_is_told_in_calls(check, standard);
    return is_share ? cb_phrase(report, "%s late", allowance) : allowance;
}

const char *cb_figure_cell(cb_report *report, const cb_roster_check *check, int standard,
                           double value, cb_rounding rounding) {
    const char *phrase = cb_figure_for(report, check, standard, value, rounding);
    return cb_phrase(report, "%.*s", (int)strcspn(phrase, " "), phrase);
}
