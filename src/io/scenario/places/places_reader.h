/* Turns tables into places. Their strings stay in the table's pool. */
#ifndef CB_IO_SCENARIO_PLACES_PLACES_READER_H
#define CB_IO_SCENARIO_PLACES_PLACES_READER_H

#include "io/table/columns.h"

/* How the tables of one scenario give positions. */
typedef struct {
    bool needed;
    cb_surface surface;
    double unit; /* km in one of x or y */
} cb_frame;

/* Longitude and latitude if all the tables have them, or else x and y. The scenario gets a note of
 * any table whose coordinates took a guess. */
cb_status cb_frame_choose(const cb_source *const *sources, size_t count, cb_scenario *scenario,
                          cb_frame *frame, cb_error *error);

/* The most rows that a table in this role may have. */
int cb_most_rows(const char *role);

/* Reads ids, names and positions. `ids` receives an index of the ids. */
cb_status cb_places_read(const cb_source *source, cb_frame frame, cb_pool *pool, cb_places *places,
                         cb_names *ids, cb_error *error);

/* With a matrix, coordinates only serve maps. These take those that can be read, the demand's
 * first. A base or hospital without any gets the position of the demand point of the same id. */
void cb_demand_locate_for_maps(const cb_source *demand, cb_scenario *scenario);
void cb_sites_locate_for_maps(const cb_source *source, cb_scenario *scenario, cb_places *sites);

/* The frame in which those two read. */
cb_frame cb_frame_for_maps(const cb_source *source, cb_surface surface);

/* A one-column list without a header would silently lose its first place. */
cb_status cb_places_check_header(const cb_table *table, const cb_names *known, cb_error *error);

/* Reads a column of weights, and scales them to add up to 1. */
cb_status cb_weights_read(const cb_source *source, const char *column, cb_pool *pool,
                          double **weights, double *total, cb_error *error);

cb_status cb_weights_in_column(const cb_table *table, int index, cb_pool *pool, double **weights,
                               double *total, cb_error *error);

/* As cb_cell_number, but the number may be a percentage. */
cb_status cb_cell_share(const cb_table *table, int row, int column, cb_range range, double *value,
                        cb_error *error);

/* Reads an optional column of whole numbers. An empty or absent cell counts as `otherwise`. */
cb_status cb_counts_read(const cb_source *source, const char *column, int otherwise, cb_pool *pool,
                         int **counts, cb_error *error);

#endif
