/* Makes a scenario from a dispatch system's export of calls. */
#ifndef COVERBOUND_IMPORT_H
#define COVERBOUND_IMPORT_H

#include "coverbound/report.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Writes scenario.ini and its tables into a folder, and reports what became of every row. After a
 * failure, the files in the folder are as they were. It replaces only files that it wrote itself,
 * and that nobody has edited since.
 *
 * `choices` is NULL, or a list that ends with NULL. Each is an option of `coverbound import`
 * without its dashes, such as "time=Received" or "where=Unit Type=MEDIC". Later versions keep
 * these as they keep the options. */
cb_status cb_import(const char *path, const char *const *choices, const char *folder,
                    const cb_options *options, cb_report **out, cb_error *error);

/* Reads only the first rows, and reports the list "headers", and as "columns" those that cb_import
 * would take, each under the name of its option. It succeeds where a column that is needed cannot
 * be told, so that a program can offer the headers. The report then has the reason as a warning. */
cb_status cb_import_columns(const char *path, const char *const *choices, cb_report **out,
                            cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
