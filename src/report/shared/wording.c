#include "report/shared/wording.h"

#include <math.h>

#include "base/text.h"

const char *cb_percent_down(cb_report *report, double share, int decimals) {
    return cb_phrase(report, "%.*f%%", decimals, cb_percent_floor(share, decimals));
}

const char *cb_percent_up(cb_report *report, double share, int decimals) {
    return cb_phrase(report, "%.*f%%", decimals, cb_percent_ceiling(share, decimals));
}

const char *cb_percent(cb_report *report, double share, int decimals) {
    return cb_phrase(report, "%.*f%%", decimals, 100 * share);
}

const char *cb_duration(cb_report *report, double minutes) {
    double seconds = round(minutes * 600) / 10;
    if (minutes >= 2 * 1440) {
        return cb_phrase(report, "%.5g days", minutes / 1440);
    }
    if (minutes > 180) {
        return cb_phrase(report, "%.4g hours", minutes / 60);
    }
    if (seconds < 60) {
        return cb_phrase(report, "%g s", seconds);
    }
    if (fmod(seconds, 60) == 0) {
        return cb_phrase(report, "%g min", seconds / 60);
    }
    return cb_phrase(report, "%g min %g s", floor(seconds / 60), fmod(seconds, 60));
}

const char *cb_grouped(cb_report *report, unsigned long long count) {
    if (count < 1000) {
        return cb_phrase(report, "%llu", count);
    }
    return cb_phrase(report, "%s,%03llu", cb_grouped(report, count / 1000), count % 1000);
}

const char *cb_counted(cb_report *report, unsigned long long count, const char *noun) {
    return cb_phrase(report, "%s %s%s", cb_grouped(report, count), noun, count == 1 ? "" : "s");
}

/* A curve's ends show whether its units and columns were read as they were meant. */
const char *cb_penalty_phrase(cb_report *report, const cb_penalty *penalty) {
    if (penalty->kind != CB_PENALTY_CURVE) {
        return penalty->label;
    }
    int last = penalty->points - 1;
    return cb_phrase(report, "%s, from %g at %s to %g at %s", penalty->label, penalty->cost[0],
                     cb_duration(report, penalty->minutes[0]), penalty->cost[last],
                     cb_duration(report, penalty->minutes[last]));
}

const char *cb_clock_phrase(cb_clock_start clock) {
    static const char *const phrases[CB_CLOCK_STARTS] = {"the call", "notification", "assignment"};
    return phrases[clock];
}

const char *cb_on_clock(cb_report *report, const char *time, const cb_measure *measure) {
    return measure->clock == CB_FROM_CALL
               ? time
               : cb_phrase(report, "%s from %s", time, cb_clock_phrase(measure->clock));
}

const char *cb_limit_phrase(cb_report *report, const cb_measure *measure) {
    return cb_on_clock(report, cb_duration(report, measure->within), measure);
}

const char *cb_scoring_phrase(cb_report *report, const cb_scenario *scenario) {
    const cb_penalty *penalty = &cb_main_measure(scenario)->penalty;
    const char *limit = cb_limit_phrase(report, cb_main_measure(scenario));
    switch (penalty->kind) {
    case CB_PENALTY_LATE:
        return cb_phrase(report, "Late means after %s", limit);
    case CB_PENALTY_RESPONSE:
        return cb_on_clock(report, "Each call scores its response time", cb_main_measure(scenario));
    case CB_PENALTY_LATENESS:
        return cb_phrase(report, "Each call scores its minutes past %s, or else 0", limit);
    case CB_PENALTY_CURVE:
        return cb_phrase(report, "Each call scores by the curve %s",
                         cb_penalty_phrase(report, penalty));
    default:
        return cb_phrase(report, "Each call scores the penalty '%s', which rises at %s",
                         penalty->label, limit);
    }
}

const char *cb_rate_phrase(cb_report *report, double calls_an_hour) {
    return cb_phrase(report, "%.4g call%s an hour", calls_an_hour, calls_an_hour == 1 ? "" : "s");
}

const char *cb_effort_phrase(cb_report *report, const cb_run_settings *run,
                             unsigned long long calls) {
    return cb_phrase(report, "%s in %s of %s", cb_counted(report, calls, "simulated call"),
                     cb_counted(report, (unsigned)run->replications, "run"),
                     cb_duration(report, run->horizon));
}

void cb_add_estimate_cells(cb_report *report, cb_grid *sheet, cb_estimate estimate) {
    CB_CELLS(report, sheet, cb_exact(report, estimate.value), cb_exact(report, estimate.low),
             cb_exact(report, estimate.high));
}

const char *cb_fleet_phrase(cb_report *report, const cb_roster *roster) {
    const char *ambulances = cb_counted(report, (unsigned)roster->staffing.peak, "ambulance");
    return roster->staffing.change_count > 0 ? cb_phrase(report, "a roster of up to %s", ambulances)
                                             : ambulances;
}

const char *cb_standard_phrase(cb_report *report, const cb_standard *standard) {
    const char *limit = cb_limit_phrase(report, &standard->measure);
    return standard->on_mean ? cb_phrase(report, "a mean of at most %s", limit)
                             : cb_phrase(report, "%g%% within %s", 100 * standard->target, limit);
}

json_t *cb_standard_json(const cb_standard *standard) {
    const char *clock = cb_clock_name(standard->measure.clock);
    if (standard->on_mean) {
        return json_pack("{ss sf ss}", "name", standard->name, "mean", standard->measure.within,
                         "clock", clock);
    }
    return json_pack("{ss sf sf ss}", "name", standard->name, "within", standard->measure.within,
                     "target", standard->target, "clock", clock);
}

void cb_add_standards_table(cb_report *report, const cb_scenario *scenario, cb_grid grid) {
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "All of the above is for the standard '%s'. Under each standard:",
                          scenario->standards[0].name));
    cb_add_table(report, grid);
}

const char *cb_exact(cb_report *report, double value) {
    cb_text text = {0};
    cb_text_number(&text, value);
    report->pool.failed |= text.failed;
    const char *copy = cb_phrase(report, "%s", cb_text_string(&text));
    cb_text_release(&text);
    return copy;
}

void cb_warn_of_overload(cb_report *report, const char *when) {
    cb_warn(report, cb_phrase(report,
                              "%s, there is more work than the fleet can do. The queue grows "
                              "without limit, so the figure depends on run.horizon.",
                              when));
}

void cb_warn_of_noise(cb_report *report, cb_estimate estimate, bool is_bound) {
    if (cb_is_wider_than(report, estimate, 2)) {
        cb_warn(report,
                cb_phrase(report, "A %s's interval is as wide as %s. %s more calls with --reps.",
                          is_bound ? "bound" : "policy", cb_interval_phrase(report, estimate),
                          is_bound ? "Rely on its lower limit, or simulate" : "Simulate"));
    }
}

json_t *cb_known_json(double value) {
    return isnan(value) ? json_null() : json_real(value);
}
