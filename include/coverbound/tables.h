/* The coverage and busy-time tables, from which bounds are made. They do not depend on the call
 * rate, and those for a large fleet serve every smaller one. Times are in minutes. With several
 * periods or standards, a function that does not ask which one describes the first. */
#ifndef COVERBOUND_TABLES_H
#define COVERBOUND_TABLES_H

#include "coverbound/scenario.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_tables cb_tables;

/* Builds the tables for up to `fleet` free ambulances, or with 0, for the scenario's own fleet. The
 * scenario must outlive them. */
cb_status cb_tables_build(const cb_scenario *scenario, int fleet, const cb_options *options,
                          cb_tables **out, cb_error *error);
void cb_tables_free(cb_tables *tables);

/* For NULL tables, or an argument that is out of range, the functions below give NAN, NULL or 0. */

/* The least share of calls that m ambulances, at the best bases, cannot reach in time. Under
 * another calls.penalty, it is their least mean penalty. */
double cb_tables_v(const cb_tables *tables, int m);

/* The id of one of the bases that attain v(m), which the scenario owns, or NULL past the last. */
const char *cb_tables_site(const cb_tables *tables, int m, size_t index);

/* The share of calls that no base reaches in time. */
double cb_tables_unreachable(const cb_tables *tables);

size_t cb_tables_grid_size(const cb_tables *tables);
double cb_tables_grid(const cb_tables *tables, size_t index);

/* An upper bound on the chance that a call which finds m free is over by a time of the grid. */
double cb_tables_eta(const cb_tables *tables, int m, size_t index);

/* The names of the periods and of the standards, which are numbered from 0, or NULL past the last.
 * The scenario owns them. */
const char *cb_tables_period(const cb_tables *tables, int period);
const char *cb_tables_standard(const cb_tables *tables, int standard);

/* As cb_tables_site and cb_tables_unreachable, for any period and standard. */
const char *cb_tables_site_for(const cb_tables *tables, int period, int standard, int m,
                               size_t index);
double cb_tables_unreachable_for(const cb_tables *tables, int period, int standard);

/* Each of these copies at most `capacity` values, and returns how many there are in all. A NULL
 * array asks only for that number. v has a value for each m from 0 to the fleet. eta has a row for
 * each such m, with a value for each time of the period's grid, and serves all the standards. */
size_t cb_tables_copy_v(const cb_tables *tables, int period, int standard, double *v,
                        size_t capacity);
size_t cb_tables_copy_eta(const cb_tables *tables, int period, double *eta, size_t capacity);
size_t cb_tables_copy_grid(const cb_tables *tables, int period, double *grid, size_t capacity);

/* The largest proven distance from an entry to the optimum of its program, in any period and for
 * any standard. */
double cb_tables_proven_gap(const cb_tables *tables);

/* Says where the tables are weaker than was asked, or returns NULL past the last such note. */
const char *cb_tables_warning(const cb_tables *tables, size_t index);

#ifdef __cplusplus
}
#endif

#endif
