#include "report/bids/standards_grid.h"

#include "report/bids/standing.h"

static const char *const WORDS[] = {
    [CB_MARK_FAILS] = "ruled out",
    [CB_MARK_MISSES] = "missed",
    [CB_MARK_UNSURE] = "unclear",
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
                  "best policy did in simulation, and 'unclear' means that the simulation cannot "
                  "tell. Where there are two figures, the first is the bound: no such dispatcher "
                  "can get below it. The second is simulated. Lower is better.",
                  cb_whence(check)));
}

static cb_grid open_grid(cb_report *report, const cb_bid_results *results, const char *second) {
    cb_grid grid = {.has_header = true, .alignment = "l"};
    CB_CELLS(report, &grid, "Standard");
    if (second) {
        CB_CELLS(report, &grid, second);
    }
    for (int k = 0; k < results->study->bid_count; k++) {
        CB_CELLS(report, &grid, results->bids[k].request->name);
    }
    grid.columns = grid.cells.count;
    return grid;
}

static void add_long_run(cb_report *report, const cb_bid_results *results) {
    const cb_roster_check *check = results->checks;
    cb_grid grid = open_grid(report, results, "Allowed");
    for (int row = 0; row < check->scenario->standard_count; row++) {
        const cb_standard *standard = &check->scenario->standards[row];
        cb_add_marked_cell(report, &grid, CB_UNMARKED, standard->name,
                           cb_standard_phrase(report, standard));
        CB_CELLS(report, &grid, cb_allowance_cell(report, check, row));
        for (int k = 0; k < results->study->bid_count; k++) {
            add_cell(report, &grid, &results->bids[k], row);
        }
    }
    if (check->scenario->standard_count > 1) {
        add_joint_row(report, &grid, results);
    }
    add_key(report, check);
    cb_add_table(report, grid);
}

static const char *missed_cell(cb_report *report, const cb_windows *windows, int standard) {
    if (windows->years == 0 || windows->standards[standard].judged == 0) {
        return "–";
    }
    const cb_standard_windows *found = &windows->standards[standard];
    double missed = found->figures.missed.value;
    const char *count = missed < 0.1 ? "under 0.1" : cb_phrase(report, "%.1f", missed);
    return missed == 0 ? "0" : cb_phrase(report, "%s%s", count, found->by_chance ? "*" : "");
}

static void add_missed_windows(cb_report *report, const cb_bid_results *results) {
    const cb_scenario *scenario = results->checks->scenario;
    cb_grid grid = open_grid(report, results, NULL);
    grid.alignment = "lr";
    for (int row = 0; row < scenario->standard_count; row++) {
        CB_CELLS(report, &grid, scenario->standards[row].name);
        for (int k = 0; k < results->study->bid_count; k++) {
            CB_CELLS(report, &grid, missed_cell(report, &results->bids[k].windows, row));
        }
    }
    const char *window = cb_window_name(scenario->contract.window);
    cb_add_text(report, CB_HEADING, cb_phrase(report, "Missed %ss a year, in simulation", window));
    cb_add_text(
        report, CB_NOTE,
        cb_phrase(report,
                  "These are averages under each bid's best policy, and prove nothing about "
                  "other policies. A star marks a standard that is met in the long run, and "
                  "missed in some %ss by chance. A dash marks one that was not judged.",
                  window));
    cb_add_table(report, grid);
}

static bool has_windows(const cb_bid_results *results) {
    bool any = false;
    for (int k = 0; k < results->study->bid_count; k++) {
        any |= results->bids[k].windows.years > 0;
    }
    return any;
}

void cb_add_standards_grid(cb_report *report, const cb_bid_results *results) {
    /* A single row is not worth a page of its own. */
    bool several = results->checks->scenario->standard_count > 1;
    cb_add_text(report, several ? CB_CHAPTER : CB_HEADING,
                several ? "The standards, bid by bid" : "The standard, bid by bid");
    add_long_run(report, results);
    if (several && has_windows(results)) {
        report->page_only = true;
        add_missed_windows(report, results);
        report->page_only = false;
    }
}
