/* The terms by which a contract judges compliance, window by window. */
#ifndef CB_SCENARIO_CONTRACT_TERMS_H
#define CB_SCENARIO_CONTRACT_TERMS_H

#include <stdbool.h>

/* In the order of contract.window's choices. */
typedef enum {
    CB_WEEKLY,
    CB_MONTHLY,
    CB_QUARTERLY,
    CB_YEARLY
} cb_window;

typedef struct {
    cb_window window;
    int least_calls;      /* a window with fewer scored calls joins the next */
    bool has_windows;     /* the scenario gives one of those two, or some fines */
    const char *currency; /* of fees, fines and prices, or "" */
} cb_contract;

/* The fine for a window whose share on time is below a level. */
typedef struct {
    double below;
    double amount;
} cb_fine_band;

typedef struct {
    int count;
    const cb_fine_band *bands;
} cb_fines;

/* As contract.window spells it. */
const char *cb_window_name(cb_window window);

int cb_windows_a_year(cb_window window);

/* A month or a quarter is an equal part of 365 days. */
double cb_window_minutes(cb_window window);

/* The largest that applies, or 0. */
double cb_fine_for(const cb_fines *fines, double share_on_time);

#endif
