#include "io/scenario/transport_reader.h"

#include <math.h>

#include "io/scenario/places/destinations_reader.h"
#include "io/scenario/places/places_reader.h"

/* Leaves *values NULL if the column is absent or empty. An empty cell gives NAN. */
static cb_status read_optional(cb_scenario *scenario, const cb_source *source, const char *name,
                               cb_range range, const double **values, cb_error *error) {
    const cb_table *table = &source->table;
    int column = -1;
    cb_column_warn_if_misspelt(source, name, scenario);
    CB_TRY(cb_column_find(source, name, &column, error));
    if (column < 0) {
        return CB_OK;
    }
    double *value = CB_NEW(&scenario->pool, double, table->rows);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        value[row] = NAN;
        if (*cb_cell(table, row, column)) {
            cb_keep_first(&status, (range.most <= 1 ? cb_cell_share : cb_cell_number)(
                                       table, row, column, range, &value[row], error));
            *values = value;
        }
    }
    return status;
}

cb_status cb_transport_read(cb_scenario *scenario, const cb_source *demand,
                            const cb_source *hospitals, cb_error *error) {
    static const cb_range chance = {0, 1, "a share from 0 to 1, such as 0.75 or 75%"};
    static const cb_range none = {
        0, 0, "0, unless service.transport_probability is above 0, so that hospitals are read"};
    static const cb_range minutes = {0, 1440, "a mean in minutes, as a plain number up to 1440"};
    cb_city *city = &scenario->city;
    cb_status status =
        read_optional(scenario, demand, "transport_probability", hospitals ? chance : none,
                      &city->transport_probability, error);
    bool has_destinations = demand->settings->value[CB_KEY_DESTINATIONS].given;
    if (!hospitals) {
        if (has_destinations) {
            cb_notes_add(&scenario->warnings, &scenario->pool,
                         "service.destinations has no effect when nobody is transported.");
        }
        return status;
    }
    cb_keep_first(&status, read_optional(scenario, hospitals, "handover_minutes", minutes,
                                         &city->handover_minutes, error));
    cb_keep_first(&status,
                  has_destinations ? cb_destinations_read(scenario, demand, error) : CB_OK);
    return status;
}

static cb_status check_scaling(const cb_scenario *scenario, cb_error *error) {
    const cb_city *city = &scenario->city;
    for (int k = 0; k < scenario->week->periods && city->handover_minutes; k++) {
        for (int hospital = 0; hospital < city->hospitals.count; hospital++) {
            if (city->handover_minutes[hospital] > 0 &&
                scenario->periods[k].workload.handover.mean == 0) {
                return CB_REJECT(
                    error, ((cb_origin){city->hospitals.file, city->hospitals.line[hospital]}),
                    "this hospital has handover_minutes, but the law of the handover "
                    "is always 0; expected a law that can be scaled to it");
            }
        }
    }
    return CB_OK;
}

static bool any_section_gives(const cb_sections *named, cb_key key) {
    bool given = false;
    for (int k = 0; k < named->count; k++) {
        given |= named->section[k]->value[key].given;
    }
    return given;
}

cb_status cb_check_transport(cb_scenario *scenario, const cb_settings *settings, cb_error *error) {
    const cb_sections *priorities = &settings->named[CB_PRIORITY_SECTION];
    const cb_sections *periods = &settings->named[CB_PERIOD_SECTION];
    const cb_city *city = &scenario->city;
    if (city->transport_probability && any_section_gives(priorities, CB_KEY_PRIORITY_TRANSPORT)) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "A priority with its own transport_probability has it everywhere. The demand "
                     "table's column counts only for the other priorities.");
    }
    if (any_section_gives(periods, CB_KEY_PERIOD_SCENE) &&
        any_section_gives(priorities, CB_KEY_PRIORITY_SCENE)) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "A priority with its own scene has it in every period. A period's scene "
                     "counts only for the other priorities.");
    }
    if (city->handover_minutes && any_section_gives(periods, CB_KEY_PERIOD_HANDOVER)) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "A hospital with handover_minutes has that mean in every period. A period's "
                     "handover gives it only the shape of the law.");
    }
    return check_scaling(scenario, error);
}
