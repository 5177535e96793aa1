#include "scenario/travel/travel.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "scenario/travel/junctions.h"

const char *const cb_travel_model_names[] = {"roads", "matrix", "manhattan", "straight"};

enum {
    PLACES_PER_TASK = 1024
};

static const char STAGE[] = "Measuring drives";

typedef struct {
    const cb_travel *travel;
    cb_drives drives;
    cb_junctions junctions; /* whose targets are the few */
    cb_paths *paths;        /* one for each worker */
} measuring;

static double *cell(const cb_drives *drives, size_t many, size_t few) {
    return &drives->minutes[many * (size_t)drives->few->count + few];
}

static cb_status measure_from_one(void *context, cb_task task) {
    const measuring *job = context;
    const cb_drives *drives = &job->drives;
    cb_paths *paths = &job->paths[task.worker];
    cb_access source = drives->few->access[task.index];
    cb_paths_from(paths, cb_junction_of(&job->junctions, source.node));
    for (size_t k = 0; k < (size_t)drives->many->count; k++) {
        cb_access target = drives->many->access[k];
        double on_road = cb_time_by_exits(&job->junctions.exits[target.node], paths->minutes);
        *cell(drives, k, task.index) = source.minutes + on_road + target.minutes;
    }
    return CB_OK;
}

/* A drive from one of the few is a drive towards it on roads that all run the other way. */
static cb_status measure_on_roads(measuring *job, cb_pool *pool, const cb_options *options,
                                  cb_error *error) {
    cb_roads roads = job->travel->roads;
    if (!job->drives.towards_few) {
        roads.forward = job->travel->roads.backward;
        roads.backward = job->travel->roads.forward;
    }
    CB_TRY(cb_junctions_build(&job->junctions, pool, &roads, job->drives.few, error));
    job->paths = cb_paths_for_workers(pool, &job->junctions.backward, cb_options_threads(options));
    CB_TRY(cb_pool_check(pool, error));
    size_t tasks = (size_t)job->drives.few->count;
    return cb_parallel((cb_job){measure_from_one, job, tasks, STAGE, CB_WHOLE_STAGE}, options,
                       error);
}

double cb_line_time(const cb_travel *travel, cb_position from, cb_position to) {
    double km = travel->model == CB_BY_MANHATTAN ? cb_manhattan_distance(travel->surface, from, to)
                                                 : cb_straight_distance(travel->surface, from, to);
    return km * travel->detour / travel->speed;
}

static cb_status measure_lines(void *context, cb_task task) {
    const measuring *job = context;
    const cb_travel *travel = job->travel;
    const cb_drives *drives = &job->drives;
    cb_chunk chunk = cb_chunk_at((size_t)drives->many->count, PLACES_PER_TASK, task.index);
    for (size_t j = chunk.first; j < chunk.end; j++) {
        for (size_t i = 0; i < (size_t)drives->few->count; i++) {
            *cell(drives, j, i) =
                cb_line_time(travel, drives->many->position[j], drives->few->position[i]);
        }
    }
    return CB_OK;
}

double cb_matrix_time(const cb_matrix *matrix, int from, int to) {
    const cb_arc *arcs = matrix->times.arcs;
    int low = matrix->times.first[from];
    int high = matrix->times.first[from + 1];
    if (to >= 0 && to < high - low && arcs[low + to].to == to) {
        return arcs[low + to].minutes; /* as in a full row */
    }
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (arcs[middle].to == to) {
            return arcs[middle].minutes;
        }
        if (arcs[middle].to < to) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (from == to) {
        return 0;
    }
    return matrix->tried_every_pair ? matrix->cutoff : NAN;
}

bool cb_travel_is_complete(const cb_travel *travel) {
    int ids = travel->model == CB_BY_MATRIX ? travel->matrix.ids.count : 0;
    for (int from = 0; from < ids; from++) {
        for (int to = 0; to < ids; to++) {
            if (isnan(cb_matrix_time(&travel->matrix, from, to))) {
                return false;
            }
        }
    }
    return true;
}

static cb_status look_up(const cb_matrix *matrix, const char *from, const char *to, double *minutes,
                         cb_error *error) {
    int row = cb_names_find(&matrix->ids, from);
    int column = cb_names_find(&matrix->ids, to);
    *minutes = row < 0 || column < 0 ? NAN : cb_matrix_time(matrix, row, column);
    if (!isnan(*minutes)) {
        return CB_OK;
    }
    if (strcmp(from, to) == 0) {
        *minutes = 0;
        return CB_OK;
    }
    if (matrix->cutoff > 0) {
        *minutes = matrix->cutoff;
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){matrix->file, 0}),
                     "no time from '%.80s' to '%.80s'; expected one from every base to every "
                     "demand point, and from every demand point to every hospital. If the "
                     "router left out drives beyond some time, give that time as travel.cutoff",
                     from, to);
}

static cb_status measure_in_matrix(const cb_matrix *matrix, const cb_drives *drives,
                                   const cb_options *options, cb_error *error) {
    cb_status status = CB_OK;
    for (size_t j = 0; j < (size_t)drives->many->count; j++) {
        if (j % PLACES_PER_TASK == 0) {
            CB_TRY(cb_checkpoint(options, STAGE, (double)j / drives->many->count, error));
        }
        for (size_t i = 0; i < (size_t)drives->few->count; i++) {
            const char *ends[] = {drives->few->id[i], drives->many->id[j]};
            const char *from = ends[drives->towards_few];
            const char *to = ends[!drives->towards_few];
            cb_keep_first(&status, look_up(matrix, from, to, cell(drives, j, i), error));
        }
    }
    return status;
}

cb_status cb_travel_measure(const cb_travel *travel, cb_drives drives, const cb_options *options,
                            cb_error *error) {
    measuring job = {.travel = travel, .drives = drives};
    if (travel->model == CB_BY_ROADS) {
        cb_pool pool = {0};
        cb_status status = measure_on_roads(&job, &pool, options, error);
        cb_pool_release(&pool);
        return status;
    }
    if (travel->model == CB_BY_MATRIX) {
        return measure_in_matrix(&travel->matrix, &drives, options, error);
    }
    size_t tasks = cb_chunks((size_t)drives.many->count, PLACES_PER_TASK);
    return cb_parallel((cb_job){measure_lines, &job, tasks, STAGE, CB_WHOLE_STAGE}, options, error);
}
