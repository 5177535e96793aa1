/* Solves the cells of p_median.h in order of time, until the grid is long enough. */
#include "bound/tables/p_median.h"

#include <math.h>

#include "base/number.h"
#include "base/parallel.h"
#include "bound/solver/glpk_guard.h"
#include "bound/solver/lp_series.h"
#include "bound/tables/busy_weights.h"
#include "bound/tables/lagrangian_p_median.h"

/* The grid is solved in batches of a few runs: first the weights, a task for each run, and then the
 * cells, a task for each m. The size of a batch bounds the memory, and changes no result. */
enum {
    FEWEST_RUNS = 2,
    MOST_RUNS = 16,
    BATCH_BYTES = 16 << 20
};

static const double SHORTEST_GRID = 200;
static const char STAGE[] = "Busy-time table";

typedef struct {
    cb_busy_weights weights[MOST_RUNS];
    const cb_ranking *ranking;
    cb_p_median_plan plan;
    cb_completion completion;
    cb_warm_start *warm_starts;        /* for each m */
    cb_solver_scratch *solver_scratch; /* for each worker */
    cb_eta_cell *cells;                /* a row for each time, and a column for each m */
    size_t capacity;
    int solved_rows; /* for m = 1 up to this */
    int fewest_times;
    int most_runs;
    int runs;  /* in the present batch */
    int times; /* solved before it */
} building;

static cb_eta_cell *cell_at(const building *job, int m, int time) {
    return &job->cells[(size_t)time * (size_t)job->solved_rows + (size_t)m - 1];
}

static cb_status weigh_run(void *context, cb_task task) {
    building *job = context;
    int first = job->times + (int)task.index * CB_RUN + 1;
    cb_busy_weights_fill(&job->weights[task.index], job->ranking, &job->completion, first,
                         task.cancelled);
    return CB_OK;
}

static cb_status solve_row(void *context, cb_task task) {
    building *job = context;
    int m = (int)task.index + 1;
    for (int run = 0; run < job->runs && !cb_is_cancelled(task.cancelled); run++) {
        const cb_busy_weights *weights = &job->weights[run];
        cb_lp_series series = {
            .weight = weights->weight,
            .m = m,
            .tolerance = job->plan.tolerance,
            .cancelled = task.cancelled,
        };
        CB_TRY(cb_solve_series(&series, &job->warm_starts[m], &job->solver_scratch[task.worker],
                               task.error));
        for (int n = 0; n < CB_RUN; n++) {
            *cell_at(job, m, job->times + run * CB_RUN + n) = (cb_eta_cell){
                .eta = cb_clamp(weights->total[n] - series.shortfall[n].proven, 0, 1),
                .attained = weights->total[n] - series.shortfall[n].attained,
            };
        }
    }
    return CB_OK;
}

static cb_status solve_batch(building *job, cb_pool *pool, const cb_options *options,
                             cb_error *error) {
    int wanted = cb_max_int(job->fewest_times - job->times, job->times / 8);
    job->runs = cb_min_int(job->most_runs, cb_max_int(FEWEST_RUNS, (wanted + CB_RUN - 1) / CB_RUN));
    int end = job->times + job->runs * CB_RUN;
    size_t cells = (size_t)end * (size_t)job->solved_rows;
    job->cells = cb_pool_grow(pool, job->cells, &job->capacity, cells, sizeof(cb_eta_cell));
    CB_TRY(cb_pool_check(pool, error));

    double whole = cb_max(job->fewest_times, end);
    double start = job->times / whole;
    double middle = (job->times + end) / (2 * whole);
    cb_job weigh = {weigh_run, job, (size_t)job->runs, STAGE, {start, middle}};
    cb_job solve = {solve_row, job, (size_t)job->solved_rows, STAGE, {middle, end / whole}};
    CB_TRY(cb_parallel(weigh, options, error));
    CB_TRY(cb_parallel(solve, options, error));
    job->times = end;
    return CB_OK;
}

/* The length of the grid, or 0 if it goes on beyond the times solved so far. */
static int grid_length(const building *job) {
    for (int times = job->fewest_times; times <= job->times; times++) {
        if (cell_at(job, 1, times - 1)->eta >= CB_GRID_END_CHANCE || times == CB_MOST_GRID_TIMES) {
            return times;
        }
    }
    return 0;
}

static void fill_rows(cb_eta_table *eta_table, const building *job) {
    for (int m = 1; m < eta_table->rows; m++) {
        for (int time = 0; time < eta_table->times; time++) {
            *cb_eta_entry(eta_table, m, time) = cell_at(job, m, time)->eta;
        }
    }
    cb_eta_make_monotone(eta_table);
    for (int m = 1; m < eta_table->rows; m++) {
        for (int time = 0; time < eta_table->times; time++) {
            double gap = *cb_eta_entry(eta_table, m, time) - cell_at(job, m, time)->attained;
            eta_table->gap = cb_max(eta_table->gap, gap);
        }
    }
}

static cb_status prepare(building *job, cb_pool *pool, int threads, cb_error *error) {
    const cb_family *family = &job->ranking->family;
    size_t run_bytes = (size_t)family->count * CB_RUN * sizeof(double);
    job->most_runs = (int)cb_clamp((double)BATCH_BYTES / (double)run_bytes, FEWEST_RUNS, MOST_RUNS);
    for (int run = 0; run < job->most_runs; run++) {
        job->weights[run] = cb_busy_weights_new(pool, family);
    }
    int workers = cb_min_int(threads, job->solved_rows);
    job->warm_starts = CB_NEW(pool, cb_warm_start, job->solved_rows + 1);
    job->solver_scratch = CB_NEW(pool, cb_solver_scratch, workers);
    for (int worker = 0; worker < workers && !pool->failed; worker++) {
        job->solver_scratch[worker] = cb_solver_scratch_new(pool, family);
    }
    return cb_pool_check(pool, error);
}

static cb_status solve_by_multipliers(building *job, cb_pool *pool, const cb_options *options,
                                      cb_error *error) {
    cb_lagrangian_p_median multipliers = {
        .completion = &job->completion,
        .rows = job->solved_rows,
        .tolerance = job->plan.tolerance,
    };
    CB_TRY(cb_lagrangian_p_median_init(&multipliers, pool, job->ranking, error));
    while (grid_length(job) == 0) {
        int end = job->times + CB_RUN;
        size_t cells = (size_t)end * (size_t)job->solved_rows;
        job->cells = cb_pool_grow(pool, job->cells, &job->capacity, cells, sizeof(cb_eta_cell));
        CB_TRY(cb_pool_check(pool, error));
        double whole = cb_max(job->fewest_times, end);
        cb_span span = {job->times / whole, end / whole};
        CB_TRY(cb_lagrangian_p_median_run(&multipliers, cell_at(job, 1, job->times), span, options,
                                          error));
        job->times = end;
    }
    return CB_OK;
}

static cb_status solve_grid(building *job, cb_pool *scratch, const cb_options *options,
                            cb_error *error) {
    CB_TRY(cb_completion_build(&job->completion, scratch, job->ranking->workload, job->plan.step,
                               error));
    if (!job->ranking->set) {
        return solve_by_multipliers(job, scratch, options, error);
    }
    cb_options for_glpk = cb_glpk_options(options);
    for_glpk.threads = cb_options_threads(&for_glpk);
    CB_TRY(prepare(job, scratch, for_glpk.threads, error));
    while (grid_length(job) == 0) {
        CB_TRY(solve_batch(job, scratch, &for_glpk, error));
    }
    return CB_OK;
}

cb_status cb_p_median_build(cb_eta_table *eta_table, cb_pool *pool, const cb_ranking *ranking,
                            cb_p_median_plan plan, const cb_options *options, cb_error *error) {
    cb_pool scratch = {0};
    building job = {
        .ranking = ranking,
        .plan = plan,
        .solved_rows = cb_min_int(plan.fleet, ranking->family.sites),
        .fewest_times = (int)ceil(SHORTEST_GRID / plan.step - CB_TIE),
    };
    cb_status status = solve_grid(&job, &scratch, options, error);
    if (status == CB_OK) {
        *eta_table = (cb_eta_table){job.solved_rows + 1, grid_length(&job), plan.step, NULL, 0};
        eta_table->eta = CB_NEW_TABLE(pool, double, eta_table->rows, eta_table->times);
        status = cb_pool_check(pool, error);
    }
    if (status == CB_OK) {
        fill_rows(eta_table, &job);
    }
    for (int m = 1; job.warm_starts && m <= job.solved_rows; m++) {
        cb_pool_release(&job.warm_starts[m].pool);
    }
    cb_pool_release(&scratch);
    return status;
}
