/* Named tables in memory, which stand in for a scenario's CSV files: see cb_scenario_build.
 *
 * A table has the same columns as the file would, and meets the same checks when a scenario is made
 * from it. A problem gives the table's name as its file, and the row, from 1, as its line. Every
 * function here copies what it is given. */
#ifndef COVERBOUND_DATASET_H
#define COVERBOUND_DATASET_H

#include "coverbound/error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_dataset cb_dataset;

cb_status cb_dataset_new(cb_dataset **out, cb_error *error);
void cb_dataset_free(cb_dataset *dataset);

/* Each adds a column to a table, and starts the table if its name is new. A table's columns must be
 * equally long. Text is UTF-8. A NULL string or a NAN is an empty cell. */
cb_status cb_dataset_add_text(cb_dataset *dataset, const char *table, const char *header,
                              const char *const *cells, size_t count, cb_error *error);
cb_status cb_dataset_add_numbers(cb_dataset *dataset, const char *table, const char *header,
                                 const double *values, size_t count, cb_error *error);

/* Adds a whole table of driving times, in the unit of travel.unit. The time from the place with the
 * id from[i] to that with the id to[j] is times[i * to_count + j], or NAN if it is not known. */
cb_status cb_dataset_add_matrix(cb_dataset *dataset, const char *table, const char *const *from,
                                size_t from_count, const char *const *to, size_t to_count,
                                const double *times, cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
