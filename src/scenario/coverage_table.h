/* v, as the tables hand it to the bounding queue, and its placements, which policies use. It has a
 * row for m = 0 up to `rows` - 1 free ambulances, and the last row also serves every larger m. A
 * call that finds none free is taken by one ambulance, so the row for 0 is that for 1. */
#ifndef CB_SCENARIO_COVERAGE_TABLE_H
#define CB_SCENARIO_COVERAGE_TABLE_H

#include <stddef.h>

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
