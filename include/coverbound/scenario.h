/* A city, its calls and its fleet. A scenario never changes once it is loaded, so several threads
 * may use it at once. */
#ifndef COVERBOUND_SCENARIO_H
#define COVERBOUND_SCENARIO_H

#include "coverbound/dataset.h"
#include "coverbound/error.h"
#include "coverbound/options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_scenario cb_scenario;

/* Reads an INI file and the tables that it names, checks them, and works out the driving times.
 *
 * `settings` is NULL, or a list that ends with NULL. Each entry has the form "SECTION.KEY=VALUE"
 * and overrides the file. A path in a setting is relative to the working directory. */
cb_status cb_scenario_load(const char *path, const char *const *settings, const cb_options *options,
                           cb_scenario **out, cb_error *error);

/* The same without a scenario file: the settings give every key. Wherever a key takes the path of a
 * CSV file, it may name a table of the dataset, as in "places.bases=stations". The dataset may be
 * NULL. The scenario keeps a copy of it. */
cb_status cb_scenario_build(const char *const *settings, const cb_dataset *dataset,
                            const cb_options *options, cb_scenario **out, cb_error *error);

/* Makes a scenario as the original was made, but with further settings, which override its own, and
 * further tables, which replace those of the same name. Either may be NULL. The original's files
 * are read again, and it is an error if one has changed. The two may be freed in any order. */
cb_status cb_scenario_derive(const cb_scenario *original, const char *const *settings,
                             const cb_dataset *dataset, const cb_options *options,
                             cb_scenario **out, cb_error *error);

void cb_scenario_free(cb_scenario *scenario);

/* Given a NULL scenario, the functions below return 0, NULL or NAN. */

/* The most ambulances that are ever on duty. */
int cb_scenario_ambulances(const cb_scenario *scenario);

/* Bases and demand points are numbered from 0, in the order of their tables. With several
 * priorities, the whole table of points comes once for each. Out of range, an id is NULL and a
 * figure is NAN. The scenario owns the ids. */
int cb_scenario_bases(const cb_scenario *scenario);
int cb_scenario_points(const cb_scenario *scenario);
const char *cb_scenario_base_id(const cb_scenario *scenario, int base);

/* The share of calls that arise at a point. This and the next describe the first period. */
double cb_scenario_demand(const cb_scenario *scenario, int point);

/* The minutes that an ambulance at a base needs to turn out and reach a point. */
double cb_scenario_response(const cb_scenario *scenario, int base, int point);

/* A warning about the input, which the scenario owns, or NULL past the last one. */
const char *cb_scenario_warning(const cb_scenario *scenario, size_t index);

/* The keys of a scenario file, for help texts: the name as "SECTION.KEY", its meaning, and its
 * default or "". Each returns a constant string, or NULL past the last key. */
const char *cb_key_name(size_t index);
const char *cb_key_meaning(size_t index);
const char *cb_key_default(size_t index);

/* The words that a key may have, with a space between each two, or "" if it is not such a key. */
const char *cb_key_choices(size_t index);

/* Non-zero if a key's value is the path of a file. */
int cb_key_is_path(size_t index);

#ifdef __cplusplus
}
#endif

#endif
