/* Figures and sentences that several reports share. The report owns every string. */
#ifndef CB_REPORT_SHARED_WORDING_H
#define CB_REPORT_SHARED_WORDING_H

#include "report/shared/figure_style.h"

/* Bounds and lower limits are rounded down, upper limits up, and the rest to the nearest. */
const char *cb_percent_down(cb_report *report, double share, int decimals);
const char *cb_percent_up(cb_report *report, double share, int decimals);
const char *cb_percent(cb_report *report, double share, int decimals);

/* "40 s", "8 min", "8 min 59 s" or "14 days" */
const char *cb_duration(cb_report *report, double minutes);

/* "4,426" */
const char *cb_grouped(cb_report *report, unsigned long long count);

/* "1 base", or "4,426 bases" */
const char *cb_counted(cb_report *report, unsigned long long count, const char *noun);

/* "response", or "fines.csv, from 0 at 8 min to 500 at 15 min" */
const char *cb_penalty_phrase(cb_report *report, const cb_penalty *penalty);

/* "Late means after 8 min", or what a call scores under another penalty. */
const char *cb_scoring_phrase(cb_report *report, const cb_scenario *scenario);

/* What a clock starts from: "the call", "notification" or "assignment". */
const char *cb_clock_phrase(cb_clock_start clock);

/* A time, or the measure's limit, and its clock unless that starts at the call: "8 min from
 * assignment". */
const char *cb_on_clock(cb_report *report, const char *time, const cb_measure *measure);
const char *cb_limit_phrase(cb_report *report, const cb_measure *measure);

/* "8 calls an hour" */
const char *cb_rate_phrase(cb_report *report, double calls_an_hour);

/* "2,686,768 simulated calls in 1,000 runs of 14 days" */
const char *cb_effort_phrase(cb_report *report, const cb_run_settings *run,
                             unsigned long long calls);

/* Adds a value and its two limits to a sheet. */
void cb_add_estimate_cells(cb_report *report, cb_grid *sheet, cb_estimate estimate);

/* "16 ambulances", or "a roster of up to 19 ambulances" */
const char *cb_fleet_phrase(cb_report *report, const cb_roster *roster);

/* A standard's name, limit and target. */
json_t *cb_standard_json(const cb_standard *standard);

/* Ends a report that has described the first of several standards with a table of them all. */
void cb_add_standards_table(cb_report *report, const cb_scenario *scenario, cb_grid grid);

/* A number that reads back as itself, for sheets. */
const char *cb_exact(cb_report *report, double value);

void cb_state_assumptions(cb_report *report, const cb_scenario *scenario, bool from_bases);

/* The same in two parts, for a result with rosters of its own. */
void cb_state_call_assumptions(cb_report *report, const cb_scenario *scenario, bool from_bases);
void cb_state_shift_assumptions(cb_report *report);

void cb_state_moveup_assumptions(cb_report *report, const cb_view *view);

/* `when` says in which case there is more work than the fleet can do. */
void cb_warn_of_overload(cb_report *report, const char *when);

/* Warns if chance plays a large part in an estimate. */
void cb_warn_of_noise(cb_report *report, cb_estimate estimate, bool is_bound);

const char *cb_margin_sentence(cb_report *report, double margin);

/* "90% within 15 min" or "a mean of at most 7 min" */
const char *cb_standard_phrase(cb_report *report, const cb_standard *standard);

/* null for NAN. */
json_t *cb_known_json(double value);

#endif
