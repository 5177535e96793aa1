#include "report/bids/annex.h"

#include "report/bids/standing.h"
#include "report/shared/joint_wording.h"
#include "report/shared/roster.h"
#include "report/shared/study_wording.h"

static void explain_bound(cb_report *report, const cb_roster_check *check) {
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "The bound estimates a figure that no dispatcher can get below, while ambulances "
                  "respond %s. It supposes that the free ambulances are always in the best places "
                  "for the next call, and that each call takes as little time as it could.",
                  cb_whence(check)));
    cb_add_text(report, CB_ITEM,
                cb_phrase(report,
                          "A standard is ruled out only if the bound is above what it allows by "
                          "more than chance%s.",
                          check->method == CB_BASES && !check->instant
                              ? ", and no simulated policy beats it by responding from the road"
                              : ""));
    if (check->scenario->standard_count > 1) {
        cb_add_text(report, CB_ITEM,
                    "The best places for one standard may be poor for another. So a joint test "
                    "bounds a weighted sum of the standards, and can rule them out together.");
    }
}

static void explain_looks(cb_report *report, const cb_roster_check *check) {
    cb_looks looks = cb_looks_of(check);
    if (looks.count > 1) {
        unsigned most = (unsigned)looks.look[looks.count - 1].replications;
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report,
                              "While chance alone leaves a verdict too close to call, its bound "
                              "goes on, up to a budget of %s. The limits allow for that.",
                              cb_counted(report, most, "run")));
    }
}

void cb_state_method(cb_report *report, const cb_roster_check *check) {
    const cb_scenario *scenario = check->scenario;
    cb_add_text(report, CB_CHAPTER, "Annex: the method");
    report->page_only = true;
    explain_bound(report, check);
    report->page_only = false;
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "A bound rests on %s of %s. 'At least' quotes its lower limit, and the "
                  "limits hold for %s with 95%% confidence.",
                  cb_counted(report, (unsigned)scenario->run.replications, "run"),
                  cb_duration(report, scenario->run.horizon),
                  scenario->standard_count > 1 ? "all the standards at once" : "the standard"));
    explain_looks(report, check);
    cb_add_text(report, CB_ITEM,
                cb_phrase(report,
                          "Policies are simulated %s. The best is chosen on some calls, and its "
                          "figures come from others. A policy that was not tried may do better.",
                          check->instant
                              ? "with instant moves between posts, which no real "
                                "ambulance can make, as the travel model allows no others"
                              : "with the drives between posts"));
}

static bool has_strict_column(const cb_bid *bid) {
    return bid->ruling.strict.count > 0 && bid->check->method == CB_BASES;
}

static void add_row(cb_report *report, cb_grid *grid, const cb_bid *bid, int standard) {
    const cb_roster_check *check = bid->check;
    const cb_standard_test *test = &bid->ruling.first.standards[standard];
    double simulated = bid->search.best->fresh[standard].late.value;
    CB_CELLS(report, grid, check->scenario->standards[standard].name,
             cb_allowance_cell(report, check, standard),
             cb_figure_cell(report, check, standard, test->queue.bases.value, CB_DOWN),
             cb_phrase(report, "%s to %s",
                       cb_figure_cell(report, check, standard, test->low, CB_DOWN),
                       cb_figure_cell(report, check, standard, test->high, CB_UP)));
    if (has_strict_column(bid)) {
        double low = bid->ruling.strict.standards[standard].low;
        CB_CELLS(report, grid, cb_figure_cell(report, check, standard, low, CB_DOWN));
    }
    if (bid->roster.from_grid) {
        double netted = bid->netted.first.standards[standard].queue.bases.value;
        CB_CELLS(report, grid, cb_figure_cell(report, check, standard, netted, CB_DOWN));
    }
    CB_CELLS(report, grid, cb_figure_cell(report, check, standard, simulated, CB_NEAREST),
             test->beaten ? "bound beaten"
                          : cb_verdict_name(cb_bid_standard_verdict(bid, standard)));
}

static void add_figures(cb_report *report, const cb_bid *bid) {
    cb_grid grid = {.has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Standard", "Allowed", "Bound", "Its limits");
    if (has_strict_column(bid)) {
        CB_CELLS(report, &grid, "Strict, at least");
    }
    if (bid->roster.from_grid) {
        CB_CELLS(report, &grid, "Net changes");
    }
    CB_CELLS(report, &grid, "Best policy", "Verdict");
    grid.columns = grid.cells.count;
    for (int k = 0; k < bid->check->scenario->standard_count; k++) {
        add_row(report, &grid, bid, k);
    }
    cb_add_table(report, grid);
    if (has_strict_column(bid)) {
        cb_add_text(report, CB_NOTE,
                    cb_phrase(report, "The strict bound holds for responses %s.",
                              cb_strict_scope(bid->check->scenario)));
    }
    if (bid->roster.from_grid) {
        cb_add_text(report, CB_NOTE,
                    "'Net changes' is the bound if crews start or stop only when the number on "
                    "duty changes. It is a heuristic, as the real shifts may differ.");
    }
}

static void add_joint(cb_report *report, const cb_bid *bid) {
    const cb_joint_verdict *joint = bid->ruling.first.joint;
    /* That it finds nothing would seem to undo a verdict that one standard gave. */
    if (!joint || (cb_bid_verdict(bid) == CB_RULED_OUT && joint->verdict != CB_RULED_OUT)) {
        return;
    }
    const char *conditions = cb_phrase(report, "responding %s", cb_whence(bid->check));
    cb_add_text(report, CB_ITEM,
                joint->beaten ? "A simulated policy beats the joint test's bound by responding "
                                "from the road, so that test rules nothing out."
                              : cb_joint_sentence(report, bid->check->scenario, &joint->found,
                                                  joint->low, conditions));
}

static void add_further_looks(cb_report *report, const cb_bid *bid, const cb_bound_test *test,
                              const char *bound) {
    int first = bid->check->scenario->run.replications;
    if (test->count == 0 || cb_test_replications(test) == first) {
        return;
    }
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report, "The %s was too close to call after %s, so it went on to %s%s.", bound,
                  cb_counted(report, (unsigned)first, "run"),
                  cb_grouped(report, (unsigned)cb_test_replications(test)),
                  cb_test_verdict(test) == CB_TOO_CLOSE ? ", where the budget ran out" : ""));
}

/* Of several standards, it names the one that would be settled soonest. */
static void add_replications(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    const char *name = NULL;
    double fewest = 0;
    int count = 0;
    for (int k = 0; k < scenario->standard_count; k++) {
        if (cb_bid_standard_verdict(bid, k) != CB_TOO_CLOSE) {
            continue;
        }
        double wanted = cb_replications_to_settle(bid->check, &bid->ruling.first, k);
        if (count++ == 0 || wanted < fewest) {
            fewest = wanted;
            name = scenario->standards[k].name;
        }
    }
    if (count > 0) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report,
                              "The bound is too close to call for %s. About %.0f replications "
                              "(--reps) would probably settle it for '%s'.",
                              cb_counted(report, (unsigned)count, "standard"), fewest, name));
    }
}

void cb_add_bid_annex(cb_report *report, const cb_bid *bid) {
    const cb_candidate *best = bid->search.best;
    cb_add_text(report, CB_SUBHEADING, cb_phrase(report, "%s in detail", bid->request->name));
    cb_add_text(report, CB_ITEM,
                cb_phrase(report, "The best of %d policies tried is %s.", bid->search.count,
                          best->policy.type->name));
    add_further_looks(report, bid, &bid->ruling.first, "bound");
    if (has_strict_column(bid)) {
        add_further_looks(report, bid, &bid->ruling.strict, "strict bound");
    }
    add_replications(report, bid);
    report->page_only = true;
    add_joint(report, bid);
    add_figures(report, bid);
    report->page_only = false;
    cb_add_roster(report, &bid->roster, &bid->check->scenario->city.bases);
}
