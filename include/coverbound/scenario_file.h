/* A scenario file as text, for a program that shows it as a form. These functions check only that
 * each line is well formed. cb_scenario_load checks the keys and their values. */
#ifndef COVERBOUND_SCENARIO_FILE_H
#define COVERBOUND_SCENARIO_FILE_H

#include "coverbound/report.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Reports the keys that the file gives, as the list "keys", and the headings of its sections, as
 * "sections". Each item has a "name" and a "line", and a key also has its "value" as text. */
cb_status cb_scenario_file_read(const char *path, cb_report **out, cb_error *error);

/* `changes` is a list that ends with NULL. "SECTION.KEY=VALUE" gives a key its value, and
 * "SECTION.KEY" takes it out, with its section if that has no other. The other lines stay as they
 * are, but are saved as UTF-8. After a failure, the file is as it was. */
cb_status cb_scenario_file_edit(const char *path, const char *const *changes, cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
