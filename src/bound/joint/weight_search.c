/* Turns the counts of a pilot run into the terms of bound/solver/cutting_planes.h. */
#include "bound/joint/weight_search.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "bound/joint/placements.h"
#include "bound/joint/waiting_costs.h"
#include "bound/solver/cutting_planes.h"
#include "bound/solver/glpk_guard.h"

enum {
    PILOT_REPLICATIONS = 100
};

/* A number free that fewer of a period's calls found is counted with the next. */
static const double RARE = 1e-3;

static const char STAGE[] = "Weighing standards";

typedef struct cb_known_period {
    const cb_view_tables *parts; /* one for each standard */
    cb_placements *placements;
    cb_waiting_costs waiting;
    struct cb_known_period *next;
} known_period;

/* Calls of one line and period that found the same. */
typedef struct {
    known_period *period;
    double share; /* of all calls */
    int found;    /* free, or 0 if they waited */
    int wait_class;
} cell;

typedef struct {
    cb_weight_search *search;
    const cb_queue_case *one;
    int standards;
    cb_pool scratch;
    cb_queue_totals *runs; /* of each queue */
    cell *cells;           /* those of a period are together */
    int cell_count;
    double *call_weight; /* of each standard, like the next three */
    double *allowed;
    double *in_period;
    double *weights;
    double excess;
} choosing;

double cb_call_weight(const cb_queue_case *one, int standard) {
    const cb_scenario *scenario = one->rule->scenario;
    double scored = cb_scored_share(scenario, standard, one->run.horizon);
    return scored > 0 ? 1 / scored / cb_excess_unit(&scenario->standards[standard]) : 0;
}

double cb_joint_allowance(const cb_queue_case *one, int standard) {
    const cb_scenario *scenario = one->rule->scenario;
    return cb_allowance_at(scenario, standard, one->calls_an_hour) /
           cb_excess_unit(&scenario->standards[standard]);
}

/* A failed allocation is recorded in the search's pool. */
static known_period *know_period(cb_weight_search *search, const cb_view_tables *parts) {
    known_period *period = search->periods;
    while (period && period->parts != parts) {
        period = period->next;
    }
    if (period) {
        return period;
    }
    period = CB_NEW(&search->pool, known_period, 1);
    if (period) {
        *period = (known_period){parts, cb_placements_new(&search->pool, parts),
                                 cb_waiting_costs_new(&search->pool, parts), search->periods};
        search->periods = period;
    }
    return period;
}

static double calls_in(const cb_call_counts *counts, int period) {
    double calls = 0;
    for (int m = 0; m <= counts->peak; m++) {
        calls += (double)cb_found_free(counts, period, m);
    }
    return calls;
}

/* `one_call` is the cell of a single call of the period. */
static void add_free_cells(choosing *job, int queue, int period, cell one_call) {
    const cb_call_counts *counts = &job->runs[queue].counts;
    bool counts_waits = job->one->rule->queues[queue].counts_waits;
    int most = one_call.period->parts->coverage.rows - 1;
    double least = RARE * calls_in(counts, period);
    double calls = counts_waits ? 0 : (double)cb_found_free(counts, period, 0);
    for (int m = 1; m <= counts->peak; m++) {
        calls += (double)cb_found_free(counts, period, m);
        if (calls > 0 && (m == counts->peak || (m < most && calls >= least))) {
            job->cells[job->cell_count++] =
                (cell){one_call.period, calls * one_call.share, cb_min_int(m, most), 0};
            calls = 0;
        }
    }
}

static void add_waiting_cells(choosing *job, const uint64_t *waited, cell one_call) {
    int last = one_call.period->waiting.classes - 1;
    double calls = 0;
    for (int wait_class = 0; wait_class < CB_WAIT_CLASSES; wait_class++) {
        calls += (double)waited[wait_class];
        if (calls > 0 && (wait_class < last || wait_class == CB_WAIT_CLASSES - 1)) {
            job->cells[job->cell_count++] =
                (cell){one_call.period, calls * one_call.share, 0, cb_min_int(wait_class, last)};
            calls = 0;
        }
    }
}

static cb_status add_cells(choosing *job, int queue, cb_error *error) {
    const cb_line_queue *line = &job->one->rule->queues[queue];
    const cb_call_counts *counts = &job->runs[queue].counts;
    int periods = job->one->rule->scenario->week->periods;
    double calls = 0;
    for (int period = 0; period < periods; period++) {
        calls += calls_in(counts, period);
    }
    for (int period = 0; period < periods && calls > 0; period++) {
        cell one_call = {know_period(job->search, cb_tables_part(line->tables, period, 0)),
                         line->line_share / calls, 0, 0};
        if (!one_call.period || job->search->pool.failed) {
            return CB_OUT_OF_MEMORY(error);
        }
        add_free_cells(job, queue, period, one_call);
        if (line->counts_waits) {
            add_waiting_cells(job, counts->waited[period], one_call);
        }
    }
    return CB_OK;
}

static double scale_of(const choosing *job, const known_period *period, int standard) {
    return job->call_weight[standard] * period->parts[standard].view->scored_share;
}

static void enter_period(const choosing *job, const known_period *period, const double *weights) {
    for (int standard = 0; standard < job->standards; standard++) {
        job->in_period[standard] = weights[standard] * scale_of(job, period, standard);
    }
    cb_placements_weigh(period->placements, job->in_period);
}

static void find_planes(void *context, const double *weights, double *planes) {
    const choosing *job = context;
    for (int k = 0; k < job->cell_count; k++) {
        const cell *calls = &job->cells[k];
        double *plane = planes + (size_t)k * (size_t)job->standards;
        if (k == 0 || calls->period != calls[-1].period) {
            enter_period(job, calls->period, weights);
        }
        if (calls->found > 0) {
            cb_placements_improve(calls->period->placements, &job->search->pool, calls->found,
                                  plane);
        } else {
            cb_best_after_wait(&calls->period->waiting, calls->wait_class, job->in_period, plane);
        }
        for (int standard = 0; standard < job->standards; standard++) {
            plane[standard] *= calls->share * scale_of(job, calls->period, standard);
        }
    }
}

static cb_status maximise(void *context, cb_task task) {
    choosing *job = context;
    cb_concave_sum sum = {job->standards, job->cell_count, job->allowed, find_planes, job};
    return cb_maximise_by_cuts(&sum, job->weights, &job->excess, task.cancelled, task.error);
}

/* The larger of a line's two bounds is not concave, so a search takes one of them for all lines. */
static cb_status search_with(choosing *job, bool waiting_bounds, cb_error *error) {
    const cb_rule_queues *rule = job->one->rule;
    job->cell_count = 0;
    for (int queue = 0; queue < rule->count; queue++) {
        int other = waiting_bounds ? queue + 1 : queue - 1;
        if (other < 0 || other == rule->count ||
            rule->queues[other].line != rule->queues[queue].line) {
            CB_TRY(add_cells(job, queue, error));
        }
    }
    cb_options for_glpk = cb_glpk_options(job->one->options);
    CB_TRY(cb_parallel((cb_job){maximise, job, 1, STAGE, CB_WHOLE_STAGE}, &for_glpk, error));
    return cb_pool_check(&job->search->pool, error);
}

static cb_status run_pilot(choosing *job, cb_error *error) {
    cb_queue_case pilot = *job->one;
    pilot.run = cb_pilot_run(pilot.run, PILOT_REPLICATIONS);
    pilot.by_hour = false;
    cb_span start = {pilot.span.from, pilot.span.from};
    for (int index = 0; index < pilot.rule->count; index++) {
        cb_queue queue = cb_case_queue(&pilot, index);
        CB_TRY(cb_queue_run(&queue, NULL, 0, &job->scratch, &job->runs[index], start, pilot.options,
                            error));
    }
    return CB_OK;
}

static cb_status set_up(choosing *job, cb_error *error) {
    const cb_rule_queues *rule = job->one->rule;
    job->runs = CB_NEW(&job->scratch, cb_queue_totals, rule->count);
    job->cells = CB_NEW_TABLE(&job->scratch, cell, rule->count * rule->scenario->week->periods,
                              job->one->roster->staffing.peak + CB_WAIT_CLASSES);
    job->call_weight = CB_NEW(&job->scratch, double, job->standards);
    job->allowed = CB_NEW(&job->scratch, double, job->standards);
    job->in_period = CB_NEW(&job->scratch, double, job->standards);
    job->weights = CB_NEW(&job->scratch, double, job->standards);
    CB_TRY(cb_pool_check(&job->scratch, error));
    for (int standard = 0; standard < job->standards; standard++) {
        job->call_weight[standard] = cb_call_weight(job->one, standard);
        /* A standard that takes no part may have every call late, so it gains no weight. */
        job->allowed[standard] =
            job->call_weight[standard] > 0 ? cb_joint_allowance(job->one, standard) : 1;
    }
    return CB_OK;
}

static cb_status choose(choosing *job, double *weights, cb_error *error) {
    const cb_rule_queues *rule = job->one->rule;
    CB_TRY(set_up(job, error));
    CB_TRY(run_pilot(job, error));
    int searches = rule->count > rule->queues[rule->count - 1].line + 1 ? 2 : 1;
    double best = -INFINITY;
    for (int k = 0; k < searches; k++) {
        CB_TRY(search_with(job, k > 0, error));
        if (job->excess > best) {
            best = job->excess;
            memcpy(weights, job->weights, (size_t)job->standards * sizeof *weights);
        }
    }
    return CB_OK;
}

cb_status cb_choose_weights(cb_weight_search *search, const cb_queue_case *one, double *weights,
                            cb_error *error) {
    CB_TRY(cb_pool_check(&search->pool, error));
    choosing job = {.search = search, .one = one, .standards = one->rule->scenario->standard_count};
    cb_status status = choose(&job, weights, error);
    cb_pool_release(&job.scratch);
    return status;
}
