#include "io/scenario/candidates_reader.h"

#include "io/scenario/places/places_reader.h"

static cb_status restore_settings(const cb_scenario *scenario, cb_pool *pool, cb_settings **out,
                                  cb_error *error) {
    cb_settings *settings = CB_NEW(pool, cb_settings, 1);
    CB_TRY(cb_pool_check(pool, error));
    settings->pool = pool;
    *out = settings;
    return cb_settings_restore(settings, &scenario->sources, error);
}

static cb_status check_in_matrices(const cb_scenario *scenario, const cb_source *source,
                                   const cb_places *candidates, cb_error *error) {
    cb_status status = CB_OK;
    for (int period = 0; period < scenario->week->periods && status == CB_OK; period++) {
        const cb_matrix *matrix = &scenario->periods[period].travel->matrix;
        CB_TRY(cb_places_check_header(&source->table, &matrix->ids, error));
        for (int k = 0; k < candidates->count; k++) {
            if (cb_names_find(&matrix->ids, candidates->id[k]) < 0) {
                status = CB_REJECT(error, cb_place_origin(candidates, k),
                                   "'%.80s' is not in %s; expected a place of that matrix",
                                   candidates->id[k], matrix->file);
            }
        }
    }
    return status;
}

cb_status cb_candidates_read(const cb_scenario *scenario, const char *path, cb_pool *pool,
                             const cb_options *options, cb_places *candidates, cb_input *input,
                             cb_error *error) {
    const cb_travel *travel = &scenario->city.travel;
    cb_settings *settings = NULL;
    CB_TRY(restore_settings(scenario, pool, &settings, error));
    cb_source source = {.role = "bases", .settings = settings};
    cb_table_location location = {.path = path, .dataset = scenario->sources.dataset};
    cb_status status = cb_table_read_up_to(&source.table, CB_MOST_BASES, location, error);
    cb_pool_adopt(pool, &source.table.pool);
    CB_TRY(status);
    *input = source.table.input;
    cb_frame frame = {travel->model != CB_BY_MATRIX, travel->surface, scenario->city.unit};
    cb_names ids = {0};
    CB_TRY(cb_places_read(&source, frame, pool, candidates, &ids, error));
    if (travel->model == CB_BY_MATRIX) {
        return check_in_matrices(scenario, &source, candidates, error);
    }
    return travel->model == CB_BY_ROADS
               ? cb_roads_attach(&travel->roads, pool, candidates, options, error)
               : CB_OK;
}
