#include "report/bids/standards_grid.h"

#include "report/bids/standing.h"

static const char *const WORDS[] = {
    [CB_MARK_FAILS] = "ruled out",
    [CB_MARK_MISSES] = "missed",
    [CB_MARK_UNSURE] = "too close",
    [CB_MARK_MEETS] = "met",
};

static void add_cell(cb_report *report, cb_grid *grid, const cb_bid *bid, int standard) {
    const cb_standard_test *test = &bid->ruling.first.standards[standard];
    double simulated = bid->search.best->fresh[standard].late.value;
    const char *least =
        test->beaten ? "–" : cb_figure_cell(report, bid->check, standard, test->low, CB_DOWN);
    cb_mark mark = cb_standard_mark(bid, standard);
    cb_add_marked_cell(
        report, grid, mark, WORDS[mark],
        cb_phrase(report, "%s | %s", least,
                  cb_figure_cell(report, bid->check, standard, simulated, CB_NEAREST)));
}

static void add_joint_row(cb_report *report, cb_grid *grid, const cb_bid_results *results) {
    CB_CELLS(report, grid, "All together", "");
    for (int k = 0; k < results->study->bid_count; k++) {
        cb_mark mark = cb_bid_mark(&results->bids[k]);
        cb_add_marked_cell(report, grid, mark, WORDS[mark], NULL);
    }
}

static void add_key(cb_report *report, const cb_roster_check *check) {
    cb_add_text(
        report, CB_NOTE,
        cb_phrase(report,
                  "'Ruled out' is proven for crews who respond %s. 'Met' and 'missed' are what the "
                  "best policy did in simulation, and 'too close' is within chance of what is "
                  "allowed. Of two figures, the first is the bound, which no such dispatcher "
                  "can get below, and the second is simulated. Lower is better.",
                  cb_whence(check)));
}

void cb_add_standards_grid(cb_report *report, const cb_bid_results *results) {
    const cb_roster_check *check = results->checks;
    int bids = results->study->bid_count;
    cb_grid grid = {.columns = 2 + (size_t)bids, .has_header = true, .alignment = "l"};
    CB_CELLS(report, &grid, "Standard", "Allowed");
    for (int k = 0; k < bids; k++) {
        CB_CELLS(report, &grid, results->bids[k].request->name);
    }
    for (int row = 0; row < check->scenario->standard_count; row++) {
        const cb_standard *standard = &check->scenario->standards[row];
        cb_add_marked_cell(report, &grid, CB_UNMARKED, standard->name,
                           cb_standard_phrase(report, standard));
        CB_CELLS(report, &grid, cb_allowance_cell(report, check, row));
        for (int k = 0; k < bids; k++) {
            add_cell(report, &grid, &results->bids[k], row);
        }
    }
    if (check->scenario->standard_count > 1) {
        add_joint_row(report, &grid, results);
    }
    cb_add_text(report, CB_CHAPTER, "The standards, bid by bid");
    add_key(report, check);
    cb_add_table(report, grid);
}
