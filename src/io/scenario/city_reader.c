#include "io/scenario/city_reader.h"

#include "base/parallel.h"
#include "io/file/file.h"
#include "io/scenario/matrix/matrix_reader.h"
#include "io/scenario/places/osm_reader.h"
#include "io/scenario/places/roads_reader.h"
#include "io/scenario/places/site_status.h"
#include "io/scenario/places/table_checks.h"
#include "io/scenario/places/zones_reader.h"
#include "io/scenario/transport_reader.h"

enum {
    DEMAND,
    BASES,
    HOSPITALS,
    NODES,
    ARCS,
    ROLES
};

static const struct {
    const char *name;
    cb_key key;
} roles[ROLES] = {
    {"demand", CB_KEY_DEMAND}, {"bases", CB_KEY_BASES}, {"hospitals", CB_KEY_HOSPITALS},
    {"nodes", CB_KEY_NODES},   {"arcs", CB_KEY_ARCS},
};

typedef struct {
    cb_table_location location; /* its path is NULL if the scenario does not use the table */
    cb_source source;
    cb_status status;
    cb_error error;
} slot;

/* Keeps a failure to itself, so that one run reports the problems of every table. */
static cb_status read_table(void *context, cb_task task) {
    slot *table = (slot *)context + task.index;
    if (table->location.path) {
        table->status = cb_table_read_up_to(&table->source.table, cb_most_rows(table->source.role),
                                            table->location, &table->error);
    }
    return CB_OK;
}

static cb_status read_tables(cb_scenario *scenario, const cb_settings *settings, slot *tables,
                             const cb_options *options, cb_error *error) {
    for (int role = 0; role < ROLES; role++) {
        const cb_setting *setting = &settings->value[roles[role].key];
        tables[role].source = (cb_source){.role = roles[role].name, .settings = settings};
        if (cb_settings_uses(settings, roles[role].key)) {
            tables[role].location = cb_setting_table(setting, setting->text, scenario);
            tables[role].location.role = roles[role].name;
        }
    }
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(cb_parallel((cb_job){read_table, tables, ROLES, "Reading", CB_WHOLE_STAGE}, options,
                       error));
    cb_status status = CB_OK;
    for (int role = 0; role < ROLES; role++) {
        cb_error_append(error, &tables[role].error);
        cb_keep_first(&status, tables[role].status);
        if (status == CB_OK && tables[role].location.path) {
            status = cb_sources_add(&scenario->sources, &scenario->pool,
                                    &tables[role].source.table.input, error);
        }
    }
    return status;
}

static cb_status choose_frame(cb_scenario *scenario, const slot *tables, cb_frame *frame,
                              cb_error *error) {
    const cb_source *located[NODES + 1] = {&tables[DEMAND].source};
    size_t count = 1;
    for (int role = BASES; role <= NODES; role++) {
        if (tables[role].location.path) {
            located[count++] = &tables[role].source;
        }
    }
    return cb_frame_choose(located, count, scenario, frame, error);
}

static cb_status read_places(cb_scenario *scenario, const slot *tables, cb_frame frame,
                             cb_error *error) {
    cb_pool *pool = &scenario->pool;
    cb_places *lists[] = {&scenario->city.demand, &scenario->city.bases, &scenario->city.hospitals};
    cb_status status = CB_OK;
    for (int role = DEMAND; role <= HOSPITALS; role++) {
        cb_names ids = {0};
        if (tables[role].location.path) {
            const cb_source *source = &tables[role].source;
            cb_keep_first(&status, cb_places_read(source, frame, pool, lists[role], &ids, error));
        }
    }
    double *weight = NULL;
    cb_keep_first(&status, cb_weights_read(&tables[DEMAND].source, "weight", pool, &weight,
                                           &scenario->city.total_weight, error));
    scenario->city.weight = weight;
    const cb_source *bases = &tables[BASES].source;
    cb_column_warn_if_misspelt(bases, "ambulances", scenario);
    cb_column_warn_if_misspelt(bases, "capacity", scenario);
    cb_keep_first(&status,
                  cb_counts_read(bases, "ambulances", 0, pool, &scenario->city.homes, error));
    cb_keep_first(&status, cb_counts_read(bases, "capacity", CB_MOST_AMBULANCES, pool,
                                          &scenario->city.capacity, error));
    if (tables[HOSPITALS].location.path && scenario->city.hospital_rule == CB_HOSPITAL_BY_SHARES) {
        double total = 0;
        cb_keep_first(&status, cb_weights_read(&tables[HOSPITALS].source, "share", pool,
                                               &scenario->city.hospital_share, &total, error));
    }
    return status;
}

static cb_status check_places(cb_scenario *scenario, const slot *tables, cb_error *error) {
    const cb_city *city = &scenario->city;
    const cb_places *lists[] = {&city->demand, &city->bases, &city->hospitals};
    cb_status status = CB_OK;
    for (int role = DEMAND; role <= HOSPITALS && tables[role].location.path; role++) {
        const cb_source *source = &tables[role].source;
        cb_warn_of_unused_columns(source, scenario);
        cb_keep_first(&status, cb_check_no_totals(&source->table, lists[role], error));
    }
    return status;
}

static cb_status read_matrix(cb_scenario *scenario, const slot *tables, cb_error *error) {
    const cb_settings *settings = tables[DEMAND].source.settings;
    cb_matrix *matrix = &scenario->city.travel.matrix;
    cb_demand_locate_for_maps(&tables[DEMAND].source, scenario);
    cb_sites_locate_for_maps(&tables[BASES].source, scenario, &scenario->city.bases);
    cb_status status =
        cb_matrix_read(settings, &settings->value[CB_KEY_TIMES], scenario, matrix, error);
    /* Only now, so that a matrix is not refused for the position of a hospital. */
    if (tables[HOSPITALS].location.path) {
        cb_sites_locate_for_maps(&tables[HOSPITALS].source, scenario, &scenario->city.hospitals);
    }
    for (int role = BASES; role <= HOSPITALS && tables[role].location.path; role++) {
        const cb_table *table = &tables[role].source.table;
        cb_keep_first(&status, cb_places_check_header(table, &matrix->ids, error));
    }
    return status;
}

static cb_status drop_closed_sites(cb_scenario *scenario, slot *tables, cb_error *error) {
    for (int role = BASES; role <= HOSPITALS && tables[role].location.path; role++) {
        /* Reading stopped early in a table that is too long, and it must still be refused. */
        if (tables[role].source.table.rows <= cb_most_rows(roles[role].name)) {
            CB_TRY(cb_drop_closed_sites(&tables[role].source, NULL, &scenario->warnings,
                                        &scenario->pool, error));
        }
    }
    return CB_OK;
}

static cb_status interpret(cb_scenario *scenario, slot *tables, const cb_options *options,
                           cb_error *error) {
    CB_TRY(drop_closed_sites(scenario, tables, error));
    cb_travel *travel = &scenario->city.travel;
    cb_frame frame = {0};
    if (travel->model != CB_BY_MATRIX) {
        CB_TRY(choose_frame(scenario, tables, &frame, error));
    }
    travel->surface = frame.surface;
    cb_status status = read_places(scenario, tables, frame, error);
    if (status == CB_OK) {
        status = check_places(scenario, tables, error);
    }
    if (tables[NODES].location.path) {
        cb_column_warn_if_misspelt(&tables[NODES].source, "access", scenario);
        cb_keep_first(&status, cb_roads_read(&tables[NODES].source, &tables[ARCS].source, frame,
                                             &scenario->pool, &travel->roads, options, error));
    } else if (travel->model == CB_BY_MATRIX && status == CB_OK) {
        status = read_matrix(scenario, tables, error);
        frame = cb_frame_for_maps(&tables[DEMAND].source, travel->surface);
    }
    scenario->city.unit = frame.unit;
    return status == CB_OK ? cb_zones_read(scenario, &tables[DEMAND].source, frame, error) : status;
}

cb_status cb_city_read(cb_scenario *scenario, const cb_settings *settings, cb_source *demand,
                       const cb_options *options, cb_error *error) {
    cb_pool scratch = {0};
    slot *tables = CB_NEW(&scratch, slot, ROLES);
    CB_TRY(cb_pool_check(&scratch, error));
    cb_status status = read_tables(scenario, settings, tables, options, error);
    if (status == CB_OK) {
        status = interpret(scenario, tables, options, error);
    }
    if (status == CB_OK) {
        const cb_source *hospitals =
            tables[HOSPITALS].location.path ? &tables[HOSPITALS].source : NULL;
        status = cb_transport_read(scenario, &tables[DEMAND].source, hospitals, error);
    }
    /* A map can take a minute to read, so mistakes in the tables are reported first. */
    if (status == CB_OK && cb_settings_uses(settings, CB_KEY_OSM)) {
        status = cb_osm_read(scenario, settings, options, error);
    }
    /* Ids point into every table but that of the arcs. */
    for (int role = 0; role < ROLES; role++) {
        cb_pool_adopt(role == ARCS ? &scratch : &scenario->pool, &tables[role].source.table.pool);
    }
    *demand = tables[DEMAND].source;
    scenario->city.demand_rows = scenario->city.demand.count;
    cb_pool_release(&scratch);
    return status;
}
