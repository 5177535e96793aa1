#include "report/bids/fleet_wording.h"

#include "report/bids/cautions.h"
#include "report/bids/standing.h"
#include "report/shared/joint_wording.h"
#include "report/shared/past_validation.h"
#include "report/shared/study_wording.h"

static const char *ruled_out_scope(const cb_fleet_size *sizing) {
    return cb_ruled_out_anywhere(&sizing->below_fewest) ? cb_strict_scope(sizing->check.scenario)
                                                        : cb_whence(&sizing->check);
}

static const char *fewest_sentence(cb_report *report, const cb_fleet_size *sizing) {
    const cb_roster_check *check = &sizing->check;
    const char *standards = check->scenario->standard_count > 1 ? "standards" : "standard";
    if (sizing->fewest == 0) {
        return cb_too_many_out_of_reach(check)
                   ? cb_phrase(
                         report,
                         "no fleet can meet the %s from these bases, as %s even from the nearest",
                         standards,
                         cb_all_count_late(check->scenario) ? "too many calls are late"
                                                            : "responses take too long")
                   : cb_phrase(report, "every fleet that was tried is ruled out for responses %s",
                               cb_whence(check));
    }
    if (sizing->fewest == 1) {
        return "not even a single ambulance is ruled out";
    }
    return cb_phrase(
        report, "with fewer than %d ambulances round the clock, no dispatcher can meet the %s %s",
        sizing->fewest, standards, ruled_out_scope(sizing));
}

static const char *conditions_sentence(cb_report *report, const cb_roster_check *check) {
    return cb_phrase(
        report, "That holds if %s, and crews are %s%s.", cb_rule_clause(check->scenario->dispatch),
        cb_relief_phrase(report, check->study),
        check->study->relief == CB_ENDLESS ? ""
                                           : ", either all together or at evenly staggered times");
}

static const char *policy_sentence(cb_report *report, const cb_fleet_size *sizing) {
    if (sizing->fewest == 0) {
        return "";
    }
    if (sizing->tried < sizing->fewest) {
        return cb_phrase(report, " The bases have room for only %d.", sizing->tried);
    }
    return sizing->practical > 0
               ? cb_phrase(report, " In simulation, a simple policy succeeds with %d%s.",
                           sizing->practical,
                           sizing->check.instant ? ", if ambulances move between posts in no time"
                                                 : "")
               : cb_phrase(report,
                           " In simulation, a simple policy is not shown to succeed with up to %d.",
                           sizing->tried);
}

/* "6", "6 to 8", or "up to 5" from 0. */
static const char *range_phrase(cb_report *report, int first, int last) {
    if (first == last) {
        return cb_grouped(report, (unsigned)last);
    }
    const char *start = first == 0 ? "up" : cb_grouped(report, (unsigned)first);
    return cb_phrase(report, "%s to %s", start, cb_grouped(report, (unsigned)last));
}

static void add_range(cb_report *report, cb_grid *grid, int first, int last) {
    CB_CELLS(report, grid, range_phrase(report, first, last),
             range_phrase(report, first * CB_HOURS_A_WEEK, last * CB_HOURS_A_WEEK));
}

static void add_ranges(cb_report *report, const cb_fleet_size *sizing) {
    cb_grid grid = {.columns = 3, .has_header = true, .alignment = "l"};
    int unproven = sizing->practical > 0 ? sizing->practical - 1 : sizing->tried;
    CB_CELLS(report, &grid, "Ambulances round the clock", "Unit hours a week", "Outcome");
    if (sizing->fewest > 1) {
        add_range(report, &grid, 0, sizing->fewest - 1);
        cb_add_marked_cell(report, &grid, CB_MARK_FAILS, "ruled out", ruled_out_scope(sizing));
    }
    if (unproven >= sizing->fewest) {
        add_range(report, &grid, sizing->fewest, unproven);
        cb_add_marked_cell(report, &grid, CB_MARK_UNSURE, "in doubt", "not shown to be enough");
    }
    if (sizing->practical > 0) {
        add_range(report, &grid, sizing->practical, sizing->practical);
        cb_add_marked_cell(report, &grid, CB_MARK_MEETS, "shown possible", "in simulation");
    }
    if (grid.cells.count > grid.columns) {
        cb_add_table(report, grid);
    }
}

void cb_add_fleet_overview(cb_report *report, const cb_fleet_size *sizing) {
    const cb_roster_check *check = &sizing->check;
    cb_lead_with_failed_validation(report, check->scenario, false);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: %s. %s%s", check->scenario->name,
                          fewest_sentence(report, sizing), conditions_sentence(report, check),
                          policy_sentence(report, sizing)));
    if (sizing->fewest > 0) {
        add_ranges(report, sizing);
    }
    cb_explain_margin(report, check);
    cb_add_common_cautions(report, check);
}

/* Otherwise the table would seem to rule out the smallest fleet that it allows. */
static void explain_floor(cb_report *report, const cb_fleet_size *sizing) {
    const cb_bound_test *test = &sizing->at_fewest.first;
    bool above = false;
    for (int k = 0; k < test->count; k++) {
        above |= cb_exceeds_allowance(&sizing->check, k, test->standards[k].queue.bases.value);
    }
    if (cb_was_beaten(test)) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "With %d, the bound for bases is above what is allowed. But a "
                              "simulated policy beats it by responding from the road, so it does "
                              "not rule that fleet out.",
                              sizing->fewest));
    } else if (above) {
        cb_add_text(
            report, CB_PARAGRAPH,
            cb_phrase(report,
                      "With %d, the bound is above what is allowed, but by so little that "
                      "it could be chance. A longer run (--reps) may rule that fleet out too.",
                      sizing->fewest));
    }
}

/* Otherwise the table would seem to allow the largest fleet that is ruled out. */
static void explain_conflict(cb_report *report, const cb_fleet_size *sizing) {
    const cb_roster_check *check = &sizing->check;
    const cb_bound_test *test = &sizing->below_fewest.first;
    if (sizing->fewest < 2 || !test->joint || test->joint->verdict != CB_RULED_OUT ||
        test->standards[cb_hardest_standard(check, test)].verdict == CB_RULED_OUT) {
        return;
    }
    const char *conditions =
        cb_phrase(report, "with %d, responding %s", sizing->fewest - 1, cb_whence(check));
    cb_add_text(report, CB_PARAGRAPH,
                cb_joint_sentence(report, check->scenario, &test->joint->found, test->joint->low,
                                  conditions));
}

static void add_bound(cb_report *report, cb_grid *grid, const cb_roster_check *check,
                      const cb_ruling *ruling, int standard) {
    const cb_standard_test *test = &ruling->first.standards[standard];
    const char *figure = cb_figure_for(report, check, standard, test->queue.bases.value, CB_DOWN);
    bool fails = test->verdict == CB_RULED_OUT;
    cb_add_marked_cell(report, grid, fails ? CB_MARK_FAILS : CB_UNMARKED, figure,
                       fails ? "ruled out" : NULL);
}

static void add_row(cb_report *report, cb_grid *grid, const cb_fleet_size *sizing, int index) {
    const cb_roster_check *check = &sizing->check;
    const cb_standard *standard = &check->scenario->standards[index];
    cb_add_marked_cell(report, grid, CB_UNMARKED, standard->name,
                       cb_standard_phrase(report, standard));
    CB_CELLS(report, grid, cb_allowance_cell(report, check, index),
             cb_figure_for(report, check, index, cb_check_unreachable(check, index), CB_DOWN));
    if (sizing->fewest > 1) {
        add_bound(report, grid, check, &sizing->below_fewest, index);
    }
    if (sizing->fewest > 0) {
        add_bound(report, grid, check, &sizing->at_fewest, index);
    }
    if (sizing->practical > 0) {
        CB_CELLS(
            report, grid,
            cb_figure_for(report, check, index, sizing->achieved[index].late.value, CB_NEAREST));
    }
}

static void add_heading(cb_report *report, cb_grid *grid, const char *what, int ambulances) {
    if (ambulances > 0) {
        CB_CELLS(report, grid, cb_phrase(report, "%s with %d", what, ambulances));
    }
}

void cb_add_fleet_standards(cb_report *report, const cb_fleet_size *sizing) {
    cb_grid grid = {.has_header = true, .alignment = "l"};
    CB_CELLS(report, &grid, "Standard", "Allowed", "With no wait");
    add_heading(report, &grid, "Bound", sizing->fewest - 1);
    add_heading(report, &grid, "Bound", sizing->fewest);
    add_heading(report, &grid, "Simulated", sizing->practical);
    grid.columns = grid.cells.count;
    for (int k = 0; k < sizing->check.scenario->standard_count; k++) {
        add_row(report, &grid, sizing, k);
    }
    cb_add_text(report, CB_HEADING, "The standards, fleet by fleet");
    cb_add_text(
        report, CB_NOTE,
        cb_phrase(report,
                  "The bound is a figure that no dispatcher can get below, responding %s. "
                  "'With no wait' is that figure if the nearest ambulance is always free. "
                  "The simple policy sends each freed ambulance to the post that needs it most.",
                  cb_whence(&sizing->check)));
    cb_add_table(report, grid);
    explain_conflict(report, sizing);
    explain_floor(report, sizing);
}
