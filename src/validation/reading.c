#include "validation/reading.h"

#include <string.h>

#include "import/export/call_zones.h"
#include "import/export/column_checks.h"
#include "import/export/screening.h"

static bool names_the_same(const char *const *list, const char *choice) {
    for (; list && *list; list++) {
        if (strncmp(*list, choice, strcspn(choice, "=") + 1) == 0) {
            return true;
        }
    }
    return false;
}

static bool chooses_days(const char *choice) {
    return names_the_same((const char *const[]){"from=", "to=", NULL}, choice);
}

/* The scenario's unit serves unless a later choice gives another. */
static cb_status list_choices(const cb_scenario *scenario, const char *const *given, cb_pool *pool,
                              cb_notes *list, cb_error *error) {
    const cb_given_key *unit = cb_sources_key(&scenario->sources, cb_keys[CB_KEY_PLACES_UNIT].name);
    if (unit) {
        cb_notes_add(list, pool, "unit=%s", unit->text);
    }
    const cb_notes *recorded = &scenario->sources.provenance.export_choices;
    for (size_t k = 0; k < recorded->count; k++) {
        if (!names_the_same(given, recorded->text[k])) {
            cb_notes_add(list, pool, "%s", recorded->text[k]);
        }
    }
    for (; given && *given; given++) {
        cb_notes_add(list, pool, "%s", *given);
    }
    CB_TRY(cb_pool_check(pool, error));
    for (size_t k = 0; k < list->count; k++) {
        if (!cb_is_reading_choice(list->text[k]) && !chooses_days(list->text[k])) {
            return CB_REJECT(error, CB_NOWHERE,
                             "found '%.80s' in [export] or among the choices; expected an option "
                             "of import that says how to read an export, such as time or where",
                             list->text[k]);
        }
    }
    return CB_OK;
}

static cb_status read_choices(const cb_scenario *scenario, const char *const *given, cb_pool *pool,
                              cb_choices *choices, cb_error *error) {
    cb_notes list = {0};
    CB_TRY(list_choices(scenario, given, pool, &list, error));
    const char **ended = CB_NEW(pool, const char *, list.count + 1);
    CB_TRY(cb_pool_check(pool, error));
    for (size_t k = 0; k < list.count; k++) {
        ended[k] = list.text[k];
    }
    return cb_choices_read(ended, pool, choices, error);
}

static const char *coordinates_name(cb_surface surface) {
    return surface == CB_ON_GLOBE ? "longitude and latitude" : "x and y";
}

cb_status cb_export_read_for(const cb_scenario *scenario, const char *path,
                             const char *const *given, cb_pool *pool, const cb_options *options,
                             cb_export *export, cb_error *error) {
    const cb_city *city = &scenario->city;
    if (!city->demand.position) {
        return CB_REJECT(error, ((cb_origin){city->demand.file, 0}),
                         "the demand points have no coordinates; expected some, to place the "
                         "recorded calls by");
    }
    cb_choices *choices = CB_NEW(pool, cb_choices, 1);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(read_choices(scenario, given, pool, choices, error));
    CB_TRY(cb_export_read(path, choices, pool, options, export, error));
    if (export->fields.surface != city->travel.surface) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "the calls are placed by %s; expected %s, as in the scenario",
                         coordinates_name(export->fields.surface),
                         coordinates_name(city->travel.surface));
    }
    cb_site_list bases = {.places = city->bases.position ? city->bases : (cb_places){0}};
    cb_area area;
    CB_TRY(cb_screen(export, &bases, &area, error));
    if (city->zone_map && !choices->header[CB_ZONE]) {
        cb_zone_calls(export, city->zone_map);
    }
    return cb_check_columns(export, error);
}
