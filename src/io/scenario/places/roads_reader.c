#include "io/scenario/places/roads_reader.h"

#include "base/number.h"
#include "base/parallel.h"

enum {
    ARCS_PER_TASK = 4096
};

static cb_status read_access(const cb_source *nodes, cb_pool *pool, cb_roads *roads,
                             cb_error *error) {
    const cb_table *table = &nodes->table;
    int column = 0;
    CB_TRY(cb_column_find(nodes, "access", &column, error));
    roads->has_access = CB_NEW(pool, bool, table->rows);
    CB_TRY(cb_pool_check(pool, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        double access = 1;
        bool is_number = column < 0 || cb_parse_number(cb_cell(table, row, column), &access);
        if (!is_number || (access != 0 && access != 1)) {
            status = cb_reject_cell(table, row, column, "1, or 0 on a motorway", error);
        }
        roads->has_access[row] = access == 1;
    }
    return status;
}

typedef struct {
    int from;
    int to;
    int time;
    double per_minute;
} arc_columns;

static cb_status find_columns(const cb_source *arcs, arc_columns *columns, cb_error *error) {
    CB_TRY(cb_column_need(arcs, "from", &columns->from, error));
    CB_TRY(cb_column_need(arcs, "to", &columns->to, error));
    bool in_minutes = cb_settings_header(arcs->settings, arcs->role, "minutes") ||
                      (cb_column_exists(arcs, "minutes") && !cb_column_exists(arcs, "seconds"));
    columns->per_minute = in_minutes ? 1 : 60;
    return cb_column_need(arcs, in_minutes ? "minutes" : "seconds", &columns->time, error);
}

static cb_status read_node(const cb_table *table, int row, int column, const cb_names *ids,
                           int *node, cb_error *error) {
    *node = cb_names_find_any_case(ids, cb_cell(table, row, column));
    return *node >= 0 ? CB_OK
                      : cb_reject_cell(table, row, column, "an id from the table of nodes", error);
}

typedef struct {
    const cb_table *table;
    const cb_names *ids;
    arc_columns columns;
    cb_arc *arcs;
    atomic_bool has_faults;
} arc_reading;

static cb_status read_arc_rows(const arc_reading *job, cb_chunk rows, cb_error *error) {
    const cb_table *table = job->table;
    arc_columns columns = job->columns;
    cb_status status = CB_OK;
    for (int row = (int)rows.first; row < (int)rows.end; row++) {
        cb_arc *arc = &job->arcs[row];
        double time = 0;
        cb_keep_first(&status, read_node(table, row, columns.from, job->ids, &arc->from, error));
        cb_keep_first(&status, read_node(table, row, columns.to, job->ids, &arc->to, error));
        cb_keep_first(&status, cb_cell_number(table, row, columns.time, CB_ANY_TIME, &time, error));
        arc->minutes = time / columns.per_minute;
    }
    return status;
}

static cb_status read_arc_chunk(void *context, cb_task task) {
    arc_reading *job = context;
    cb_chunk rows = cb_chunk_at((size_t)job->table->rows, ARCS_PER_TASK, task.index);
    if (read_arc_rows(job, rows, NULL) != CB_OK) {
        job->has_faults = true;
    }
    return CB_OK;
}

static cb_status read_arcs(const cb_source *source, const cb_names *ids, cb_arc *arcs,
                           const cb_options *options, cb_error *error) {
    size_t rows = (size_t)source->table.rows;
    arc_reading job = {.table = &source->table, .ids = ids, .arcs = arcs};
    CB_TRY(find_columns(source, &job.columns, error));
    cb_job work = {read_arc_chunk, &job, cb_chunks(rows, ARCS_PER_TASK), "Reading roads",
                   CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(work, options, error));
    if (job.has_faults) {
        /* One pass on one thread reports them all, and in order. */
        return read_arc_rows(&job, (cb_chunk){0, rows}, error);
    }
    for (size_t row = 0; row < rows; row++) {
        if (arcs[row].minutes > 0) {
            return CB_OK;
        }
    }
    return CB_REJECT(error, ((cb_origin){source->table.input.path, 0}),
                     "every time is zero; expected driving times");
}

cb_status cb_roads_read(const cb_source *nodes, const cb_source *arcs, cb_frame frame,
                        cb_pool *pool, cb_roads *roads, const cb_options *options,
                        cb_error *error) {
    cb_names ids = {0};
    roads->surface = frame.surface;
    roads->arc_count = arcs->table.rows;
    CB_TRY(cb_places_read(nodes, frame, pool, &roads->nodes, &ids, error));
    CB_TRY(read_access(nodes, pool, roads, error));
    cb_pool scratch = {0};
    cb_arc *list = CB_NEW(&scratch, cb_arc, roads->arc_count);
    CB_TRY(cb_pool_check(&scratch, error));
    cb_status status = read_arcs(arcs, &ids, list, options, error);
    if (status == CB_OK) {
        status = cb_roads_connect(roads, pool, list, error);
    }
    cb_pool_release(&scratch);
    return status;
}
