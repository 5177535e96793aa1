#include "scenario/contract/terms.h"

#include "base/number.h"

static const struct {
    const char *name;
    int a_year;
    double days;
} WINDOWS[] = {
    [CB_WEEKLY] = {"week", 52, 7},
    [CB_MONTHLY] = {"month", 12, 365.0 / 12},
    [CB_QUARTERLY] = {"quarter", 4, 365.0 / 4},
    [CB_YEARLY] = {"year", 1, 365},
};

/* A share that equals a level but for rounding is not below it. */
static const double ROUNDING = 1e-9;

const char *cb_window_name(cb_window window) {
    return WINDOWS[window].name;
}

int cb_windows_a_year(cb_window window) {
    return WINDOWS[window].a_year;
}

double cb_window_minutes(cb_window window) {
    return WINDOWS[window].days * 24 * 60;
}

double cb_fine_for(const cb_fines *fines, double share_on_time) {
    double largest = 0;
    for (int k = 0; k < fines->count; k++) {
        if (share_on_time < fines->bands[k].below - ROUNDING) {
            largest = cb_max(largest, fines->bands[k].amount);
        }
    }
    return largest;
}
