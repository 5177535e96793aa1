#include "import/importer.h"

#include <string.h>

#include "import/derived_keys.h"
#include "import/export/column_checks.h"
#include "import/fit/border_cells.h"
#include "import/fit/demand_points.h"
#include "import/folder.h"
#include "import/travel_keys.h"
#include "io/scenario/places/zone_map_reader.h"

/* Dates such as 20-04-07 pass for the 20th of April, and then scatter over the years. */
static cb_status check_years(const cb_imported *made, cb_error *error) {
    const cb_arrival_profile *arrivals = &made->arrivals;
    bool guessed = made->export.clock.short_years && made->choices.order == CB_ORDER_UNKNOWN;
    if (guessed && arrivals->empty_days > 0.9 * (arrivals->last_day - arrivals->first_day + 1)) {
        return CB_REJECT(error, ((cb_origin){made->export.input.path, 0}),
                         "the dates have years of two digits, and make little sense as they were "
                         "read; give their order with --dates ymd, dmy or mdy");
    }
    return CB_OK;
}

static cb_status zone_calls(cb_imported *made, cb_error *error) {
    made->zoning = cb_zone_calls(&made->export, &made->zones);
    if (made->zoning.outside == made->export.count[CB_IS_CALL]) {
        return CB_REJECT(error, ((cb_origin){made->zones.file, 0}),
                         "no call is in any zone; expected polygons of the same area, in the same "
                         "coordinates as the calls");
    }
    made->zoning.hidden = cb_hide_small_zones(&made->export, &made->zones, made->choices.cell);
    const cb_recorded_calls *calls = &made->export.incidents;
    CB_TRY(cb_cells_bin(calls, &made->area, made->choices.cell, &made->pool, &made->cells, error));
    return cb_empty_slivers(&made->cells, &made->zones, calls, error);
}

static cb_status draft(cb_imported *made, const char *folder, cb_error *error) {
    const cb_recorded_calls *calls = &made->export.incidents;
    CB_TRY(cb_arrival_profile_measure(calls, &made->arrivals, error));
    CB_TRY(check_years(made, error));
    CB_TRY(cb_on_duty_count(&made->export, made->arrivals.first_day, made->arrivals.last_day,
                            &made->pool, &made->duty, error));
    CB_TRY(cb_durations_measure(&made->export, made->threshold, &made->durations, error));
    CB_TRY(made->choices.zones ? zone_calls(made, error) : CB_OK);
    CB_TRY(cb_cells_bin(calls, &made->area, made->choices.cell, &made->pool, &made->cells, error));
    if (made->choices.bases) {
        CB_TRY(cb_move_demand_points(&made->cells, calls, &made->bases.places, error));
    }
    if (made->choices.zones) {
        cb_keep_points_in_zones(&made->cells, &made->zones);
    }
    CB_TRY(cb_derive_keys(made, error));
    return cb_folder_write_drafts(made, folder, error);
}

static cb_status load(cb_imported *made, const char *folder, const char *setting,
                      const cb_options *options, cb_error *error) {
    const char *settings[] = {setting, NULL};
    const char *path = cb_pool_printf(&made->pool, "%s" CB_DRAFTS "scenario.ini", folder);
    CB_TRY(cb_pool_check(&made->pool, error));
    cb_scenario_free(made->checked);
    return cb_scenario_load(path, settings, options, &made->checked, error);
}

static bool any_off_the_map(const cb_scenario *scenario, double limit) {
    const cb_places *lists[] = {&scenario->city.demand, &scenario->city.bases,
                                &scenario->city.hospitals};
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        for (int k = 0; lists[list]->access && k < lists[list]->count; k++) {
            if (lists[list]->access[k].km > limit) {
                return true;
            }
        }
    }
    return false;
}

/* Only a loaded map shows which cells are too far from its roads. If some are, their calls are
 * dropped and all is drafted again. */
static cb_status load_with_map(cb_imported *made, const char *folder, const cb_options *options,
                               cb_error *error) {
    double limit = 0;
    cb_key_parse(CB_KEY_MAX_OFFROAD, cb_keys[CB_KEY_MAX_OFFROAD].fallback, &limit);
    limit = cb_chosen(&made->choices, CB_KEY_MAX_OFFROAD, limit);
    CB_TRY(load(made, folder, "travel.max_offroad=1e9 km", options, error));
    if (!any_off_the_map(made->checked, limit)) {
        return CB_OK;
    }
    const cb_access *access = made->checked->city.demand.access;
    for (size_t k = 0; k < made->export.incidents.count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(&made->export.incidents, k);
        if (call->row_status == CB_IS_CALL && access[cb_cell_of(&made->cells, call)].km > limit) {
            call->row_status = CB_FAR_PLACE;
        }
    }
    CB_TRY(cb_recount(&made->export, error));
    CB_TRY(draft(made, folder, error));
    return load(made, folder, NULL, options, error);
}

/* Each round of the fit is tried on the scenario as it loads. */
static cb_status fit_travel(cb_imported *made, const char *folder, const cb_options *options,
                            cb_error *error) {
    cb_travel_fit *fit = &made->travel;
    cb_travel_premises premises = cb_travel_premises_of(made);
    fit->recorded =
        cb_recorded_drives_of(&made->export, &made->cells, made->threshold, &made->pool);
    CB_TRY(cb_pool_check(&made->pool, error));
    while (!fit->settled) {
        CB_TRY(cb_travel_fit_improve(fit, made->checked, &made->export, &premises, options, error));
        if (fit->outcome == CB_TRAVEL_LACKS_STAMPS || fit->outcome == CB_TRAVEL_LACKS_SERVICE) {
            break;
        }
        CB_TRY(cb_derive_keys(made, error));
        CB_TRY(cb_folder_write_drafts(made, folder, error));
        CB_TRY(load(made, folder, NULL, options, error));
    }
    return CB_OK;
}

static cb_status make_scenario(cb_imported *made, const char *folder, const cb_options *options,
                               cb_error *error) {
    const cb_setting *given = made->choices.given->value;
    CB_TRY(draft(made, folder, error));
    CB_TRY(given[CB_KEY_OSM].given && !given[CB_KEY_DEMAND].given
               ? load_with_map(made, folder, options, error)
               : load(made, folder, NULL, options, error));
    CB_TRY(fit_travel(made, folder, options, error));
    if (made->check.run) {
        CB_TRY(made->check.run(made, made->check.context, options, error));
        CB_TRY(cb_folder_write_drafts(made, folder, error));
    }
    return cb_folder_accept_drafts(folder, error);
}

static cb_status read_places(cb_imported *made, cb_error *error) {
    const cb_choices *choices = &made->choices;
    const cb_fields *fields = &made->export.fields;
    cb_site_request bases = {choices->bases, "bases", choices->given, choices->base_filters};
    cb_site_request hospitals = {choices->hospitals, "hospitals", choices->given, {0}};
    CB_TRY(cb_site_list_read(bases, fields, &made->pool, &made->bases, error));
    CB_TRY(cb_site_list_read(hospitals, fields, &made->pool, &made->hospitals, error));
    if (!choices->zones) {
        return CB_OK;
    }
    return cb_zone_map_read((cb_table_location){.path = choices->zones}, choices->given,
                            (cb_frame){true, fields->surface, fields->unit}, &made->pool,
                            &made->zones, &made->zones_input, error);
}

cb_status cb_import_run(const char *path, const char *const *choices, const char *folder,
                        const cb_options *options, cb_imported *made, cb_error *error) {
    cb_pool *pool = &made->pool;
    size_t length = strlen(folder);
    if (length == 0 || cb_utf8_prefix(folder, length) < length) {
        return CB_REJECT(error, CB_NOWHERE, "the folder's name is empty or not UTF-8");
    }
    folder = cb_pool_printf(pool, "%s%s", folder, folder[length - 1] == '/' ? "" : "/");
    made->path = folder ? cb_pool_printf(pool, "%sscenario.ini", folder) : NULL;
    CB_TRY(cb_choices_read(choices, pool, &made->choices, error));
    cb_choices_set_command(&made->choices, path, choices, folder, pool);
    made->threshold = cb_chosen(&made->choices, CB_KEY_THRESHOLD, CB_ASSUMED_THRESHOLD);
    const char *inputs[] = {path, made->choices.bases, made->choices.hospitals,
                            made->choices.zones};
    CB_TRY(cb_folder_check(folder, inputs, CB_COUNT(inputs), error));
    CB_TRY(cb_export_read(path, &made->choices, pool, options, &made->export, error));
    CB_TRY(read_places(made, error));
    CB_TRY(cb_screen(&made->export, &made->bases, &made->area, error));
    CB_TRY(cb_check_columns(&made->export, error));
    cb_status status = make_scenario(made, folder, options, error);
    cb_folder_tidy(folder);
    return status;
}

void cb_imported_release(cb_imported *made) {
    cb_scenario_free(made->checked);
    cb_export_release(&made->export);
    cb_pool_release(&made->pool);
}
