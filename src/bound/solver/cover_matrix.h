/* The constraint matrix of max-coverage with thousands of sites: which points each site covers.
 *
 * Rows are run-length encoded, so a sum over a site's points is a few differences of prefix
 * sums. Only dominated sites are dropped, which leaves the optimum as it is. */
#ifndef CB_BOUND_SOLVER_COVER_MATRIX_H
#define CB_BOUND_SOLVER_COVER_MATRIX_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    int first;
    int end;
} cb_point_run;

/* Rows below `bases` are bases, and the rest are other sites. */
typedef struct {
    int points;
    const double *weight;
    int bases;
    int rows;
    int *first; /* row i has the runs from first[i] up to first[i + 1] */
    cb_point_run *runs;
} cb_cover_matrix;

/* A row of bits for each base or site. */
typedef struct {
    const uint64_t *bits;
    int rows;
} cb_bit_rows;

/* Keeps every base, but drops a site if another covers all its points. */
cb_status cb_cover_matrix_build(cb_cover_matrix *matrix, cb_pool *pool, int points,
                                const double *weight, cb_bit_rows bases, cb_bit_rows sites,
                                cb_error *error);

/* How many ambulances may stand at bases, and how many more at any site. */
typedef struct {
    int at_bases;
    int elsewhere;
} cb_budget;

/* Some rows in order, among which are all the bases. */
typedef struct {
    int *row;
    int count;
} cb_row_list;

/* The demand that a good placement on some rows covers, found by greedy choice and exchanges. */
cb_status cb_cover_heuristic(const cb_cover_matrix *matrix, cb_row_list rows, cb_budget budget,
                             double *covered, cb_error *error);

/* How many of some rows the greedy choice needs to cover every point, or `most` + 1 if that is
 * less. */
cb_status cb_cover_greedy_count(const cb_cover_matrix *matrix, cb_row_list rows, int most,
                                int *count, cb_error *error);

#endif
