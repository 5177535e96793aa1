/* What the tables hand to the bounding queue. Each has a row for m = 0 up to `rows` - 1 free
 * ambulances, and the last row also serves every larger m. Row 0 repeats row 1. */
#ifndef CB_SCENARIO_BOUND_TABLES_H
#define CB_SCENARIO_BOUND_TABLES_H

#include <stddef.h>

/* Upper bounds on the chance that a call is over by the times step, 2 * step, ... They do not fall
 * as the time or m grows. */
typedef struct {
    int rows;
    int times;
    double step;
    double *eta;
    double gap; /* the most by which one can exceed the optimum of its relaxation */
} cb_eta_table;

static inline const double *cb_eta_row(const cb_eta_table *eta_table, int m) {
    int row = m < eta_table->rows ? m : eta_table->rows - 1;
    return eta_table->eta + (size_t)row * (size_t)eta_table->times;
}

/* For those who build one. */
static inline double *cb_eta_entry(cb_eta_table *eta_table, int m, int time) {
    return &eta_table->eta[(size_t)m * (size_t)eta_table->times + (size_t)time];
}

/* Given upper bounds in the rows from 1 on, makes them monotone and fills in row 0. */
void cb_eta_make_monotone(cb_eta_table *eta_table);

/* The mean of the busy times that the bounding queue draws from a row. */
double cb_eta_mean_busy_time(const cb_eta_table *eta_table, int m);

enum {
    CB_WAIT_BANDS = 1 << 14
};

/* Lower bounds on the share of calls that are late, or on their mean penalty. */
typedef struct {
    int rows;
    double *v;
    int *sites;         /* row m starts at m * rows, and holds the m best sites that were found */
    double gap;         /* the most by which v can be below the integer optimum */
    double unreachable; /* what is left with an ambulance at every site */
    double bands_per_minute;
    double *after_wait; /* for a wait in each of CB_WAIT_BANDS bands */
    double after_bands; /* at their end */
    double slope;       /* and for each minute more */
} cb_coverage;

static inline double cb_coverage_v(const cb_coverage *coverage, int m) {
    return coverage->v[m < coverage->rows ? m : coverage->rows - 1];
}

static inline const int *cb_coverage_sites(const cb_coverage *coverage, int row) {
    return coverage->sites + (size_t)row * (size_t)coverage->rows;
}

static inline double cb_coverage_after_wait(const cb_coverage *coverage, double wait) {
    double band = wait * coverage->bands_per_minute;
    return band < CB_WAIT_BANDS ? coverage->after_wait[(int)band]
                                : coverage->after_bands + coverage->slope * (band - CB_WAIT_BANDS) /
                                                              coverage->bands_per_minute;
}

#endif
