#include "bound/variants/site_p_median.h"

#include <string.h>

#include "base/parallel.h"
#include "bound/solver/certificate.h"
#include "bound/variants/radii.h"

enum {
    OPENING_ROUNDS = 6,
    POINTS_PER_TASK = 64
};

typedef struct {
    uint16_t ticks;
    uint16_t patch;
} neighbour;

typedef struct {
    const cb_field *field;
    cb_staircase *staircase;
    cb_completion completion;
    neighbour *nearest; /* a row for each point: all the patches, nearest first */
    double *attained;   /* for each cell */
} building;

/* The work on one m. */
typedef struct {
    const building *job;
    int m;
    cb_radii radii;
    cb_lanes *worth; /* of each patch */
    double *one_lane;
    int *placement;
    const cb_cancel_flag *cancelled;
} climb;

/* By counting, in two passes of a byte each. */
static cb_status sort_patches(void *context, cb_task task) {
    const building *job = context;
    const cb_field *field = job->field;
    cb_pool pool = {0};
    neighbour *spare = CB_NEW(&pool, neighbour, field->patches);
    CB_TRY(cb_pool_check(&pool, task.error));
    cb_chunk chunk = cb_chunk_at((size_t)field->points, POINTS_PER_TASK, task.index);
    for (size_t place = chunk.first; place < chunk.end; place++) {
        const uint16_t *ticks = field->least + cb_field_row(field, (int)place);
        neighbour *sorted = job->nearest + cb_field_row(field, (int)place);
        int low[257] = {0};
        int high[257] = {0};
        for (int patch = 0; patch < field->patches; patch++) {
            low[ticks[patch] % 256 + 1]++;
            high[ticks[patch] / 256 + 1]++;
        }
        for (int byte = 0; byte < 256; byte++) {
            low[byte + 1] += low[byte];
            high[byte + 1] += high[byte];
        }
        for (int patch = 0; patch < field->patches; patch++) {
            spare[low[ticks[patch] % 256]++] = (neighbour){ticks[patch], (uint16_t)patch};
        }
        for (int k = 0; k < field->patches; k++) {
            sorted[high[spare[k].ticks / 256]++] = spare[k];
        }
    }
    cb_pool_release(&pool);
    return CB_OK;
}

static inline cb_lanes gain_at(const building *job, int place, int ticks, int first) {
    cb_lanes gain;
    cb_completion_run(&job->completion, job->field->point[place], (double)ticks / CB_TICKS_A_MINUTE,
                      first, CB_LANES, gain.at);
    CB_EACH_LANE (lane) {
        gain.at[lane] *= job->field->weight[place];
    }
    return gain;
}

/* Adds a point's part to the worths and the floors. Gains never rise with time, so patches beyond
 * the radius have none. */
CB_VECTORISED static void price_point(climb *work, int place, int first, cb_lanes *floors) {
    const building *job = work->job;
    const neighbour *next = job->nearest + cb_field_row(job->field, place);
    const neighbour *end = next + job->field->patches;
    int radius = work->m > 1 ? cb_ticks(work->radii.radius[place]) : end[-1].ticks;
    radius = cb_max_int(radius, next->ticks);
    cb_lanes floor = gain_at(job, place, radius, first);
    while (next < end && next->ticks < radius) {
        int ticks = next->ticks;
        cb_lanes above = gain_at(job, place, ticks, first);
        CB_EACH_LANE (lane) {
            above.at[lane] -= floor.at[lane];
        }
        for (; next < end && next->ticks == ticks; next++) {
            cb_lanes *worth = &work->worth[next->patch];
            CB_EACH_LANE (lane) {
                worth->at[lane] += above.at[lane];
            }
        }
    }
    CB_EACH_LANE (lane) {
        floors->at[lane] += floor.at[lane];
    }
}

/* Lowers eta to the certificate of the present radii. */
static void certify(climb *work, int first, cb_lanes *eta) {
    const cb_field *field = work->job->field;
    cb_lanes floors = {{0}};
    memset(work->worth, 0, (size_t)field->patches * sizeof *work->worth);
    for (int place = 0; place < field->points; place++) {
        price_point(work, place, first, &floors);
    }
    for (int lane = 0; lane < CB_LANES; lane++) {
        for (int patch = 0; patch < field->patches; patch++) {
            work->one_lane[patch] = work->worth[patch].at[lane];
        }
        double best = cb_sum_of_largest(work->one_lane, field->patches, work->m);
        eta->at[lane] = cb_min(eta->at[lane], floors.at[lane] + best);
    }
}

static void choose_champions(climb *work) {
    const cb_field *field = work->job->field;
    for (int patch = 0; patch < field->patches; patch++) {
        int *champion = &work->radii.champion[field->districts.group[patch]];
        if (work->worth[patch].at[CB_LANES / 2] > work->worth[*champion].at[CB_LANES / 2]) {
            *champion = patch;
        }
    }
}

/* The gain of the placement's real sites or, without one, of every patch at once. */
static cb_lanes gain_of(const climb *work, const int *placement, int first) {
    const cb_field *field = work->job->field;
    cb_lanes total = {{0}};
    for (int place = 0; place < field->points; place++) {
        size_t row = cb_field_row(field, place);
        int ticks = placement ? UINT16_MAX : work->job->nearest[row].ticks;
        for (int k = 0; placement && k < work->m; k++) {
            ticks = cb_min_int(ticks, field->sampled[row + (size_t)placement[k]]);
        }
        cb_lanes gain = gain_at(work->job, place, ticks, first);
        CB_EACH_LANE (lane) {
            total.at[lane] += gain.at[lane];
        }
    }
    return total;
}

static bool is_settled(const climb *work, const cb_lanes *eta, const cb_lanes *attained) {
    bool settled = true;
    for (int lane = 0; lane < CB_LANES; lane++) {
        settled &= eta->at[lane] - attained->at[lane] <= work->job->field->scenario->tolerance;
    }
    return settled;
}

static void tighten(climb *work, int first, int rounds, cb_lanes *eta) {
    for (int round = rounds; round > 0 && !cb_is_cancelled(work->cancelled); round--) {
        cb_radii_model(&work->radii, first);
        cb_radii_improve(&work->radii, work->m, (float)round);
        if (round == 1) {
            cb_radii_place(&work->radii, work->m, work->placement);
        }
        certify(work, first, eta);
        choose_champions(work);
    }
}

/* From long times to short, since the far end is the easiest place to find the first radii. */
static void climb_down(climb *work) {
    cb_staircase *staircase = work->job->staircase;
    int rounds = OPENING_ROUNDS;
    /* With a patch for every point, the gain of all the patches at once is the answer. */
    bool ample = work->m >= work->job->field->points;
    for (int place = 0; ample && place < work->job->field->points; place++) {
        work->placement[place] = work->job->nearest[cb_field_row(work->job->field, place)].patch;
    }
    cb_radii_reset(&work->radii);
    int last = (staircase->times - 1) / CB_LANES * CB_LANES;
    for (int start = last; start >= 0 && !cb_is_cancelled(work->cancelled); start -= CB_LANES) {
        cb_lanes eta = gain_of(work, NULL, start + 1);
        cb_lanes attained = gain_of(work, work->placement, start + 1);
        if (!ample && !is_settled(work, &eta, &attained)) {
            tighten(work, start + 1, rounds, &eta);
            attained = gain_of(work, work->placement, start + 1);
            rounds = 1;
        }
        for (int time = start; time < cb_min_int(start + CB_LANES, staircase->times); time++) {
            double *cell = cb_staircase_cell(staircase, work->m, time);
            *cell = cb_min(1, eta.at[time - start]);
            work->job->attained[cell - staircase->eta] = attained.at[time - start];
        }
    }
}

static cb_status solve_row(void *context, cb_task task) {
    const building *job = context;
    int m = (int)task.index + 1;
    cb_pool pool = {0};
    climb work = {
        .job = job,
        .m = m,
        .radii = cb_radii_new(&pool, job->field, &job->completion),
        .worth = CB_NEW(&pool, cb_lanes, job->field->patches),
        .one_lane = CB_NEW(&pool, double, job->field->patches),
        .placement = CB_NEW(&pool, int, m),
        .cancelled = task.cancelled,
    };
    cb_status status = cb_pool_check(&pool, task.error);
    if (status == CB_OK) {
        climb_down(&work);
    }
    cb_pool_release(&pool);
    return status;
}

static cb_status solve(building *job, cb_pool *scratch, const cb_options *options,
                       cb_error *error) {
    static const char stage[] = "Busy times from everywhere";
    const cb_field *field = job->field;
    cb_staircase *staircase = job->staircase;
    size_t cells = (size_t)staircase->rows * (size_t)staircase->times;
    job->nearest = CB_NEW_TABLE(scratch, neighbour, field->points, field->patches);
    job->attained = CB_NEW(scratch, double, cells);
    CB_TRY(cb_completion_build(&job->completion, scratch, &field->scenario->workload,
                               staircase->step, error));
    size_t chunks = cb_chunks((size_t)field->points, POINTS_PER_TASK);
    size_t rows = (size_t)staircase->rows - 1;
    CB_TRY(cb_parallel((cb_job){sort_patches, job, chunks, stage, {0, 0.02}}, options, error));
    CB_TRY(cb_parallel((cb_job){solve_row, job, rows, stage, {0.02, 1}}, options, error));
    cb_staircase_order(staircase);
    for (size_t cell = (size_t)staircase->times; cell < cells; cell++) {
        staircase->gap = cb_max(staircase->gap, staircase->eta[cell] - job->attained[cell]);
    }
    return CB_OK;
}

cb_status cb_field_staircase(cb_staircase *staircase, cb_pool *pool, const cb_field *field,
                             int fleet, int times, const cb_options *options, cb_error *error) {
    *staircase = (cb_staircase){
        .rows = fleet + 1,
        .times = times,
        .step = field->scenario->step,
        .eta = CB_NEW_TABLE(pool, double, fleet + 1, times),
    };
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    building job = {.field = field, .staircase = staircase};
    cb_status status = solve(&job, &scratch, options, error);
    cb_pool_release(&scratch);
    return status;
}
