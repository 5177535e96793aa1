#include "validation/findings.h"

static double mean_in(const double *by_hour, int hour) {
    if (hour != CB_ALL_HOURS) {
        return by_hour[hour];
    }
    double mean = 0;
    for (int k = 0; k < CB_HOURS_A_DAY; k++) {
        mean += by_hour[k] / CB_HOURS_A_DAY;
    }
    return mean;
}

static double mean_busy(const cb_findings *found, const cb_call_tally *tally, int hour) {
    double days = found->history.arrivals.hours / CB_HOURS_A_DAY;
    return mean_in(tally->busy, hour) / (60 * days);
}

/* The replay has the recorded times of the calls, so it is held back with the record. */
static bool is_too_quiet(const cb_call_tally *tally, int passes, int hour) {
    return hour != CB_ALL_HOURS && tally->spells[hour] < CB_FEWEST_SHOWN * passes;
}

double cb_busy_observed(const cb_findings *found, int hour) {
    bool unknown = found->history.spell_count == 0 || is_too_quiet(&found->observed, 1, hour);
    return unknown ? NAN : mean_busy(found, &found->observed, hour);
}

double cb_busy_simulated(const cb_findings *found, int hour) {
    return is_too_quiet(&found->simulated, found->replays, hour)
               ? NAN
               : mean_busy(found, &found->simulated, hour) / found->replays;
}
