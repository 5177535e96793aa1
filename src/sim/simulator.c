#include "sim/simulator.h"

#include <math.h>

#include "base/number.h"
#include "scenario/arrivals.h"
#include "scenario/views.h"
#include "sim/histogram.h"
#include "sim/service.h"

/* Sums over the calls of a replication. */
typedef enum {
    CALLS,
    SCORED,
    LATE,
    RESPONSE,
    BUSY,
    FROM_BASE,
    DRIVING,
    MOVES,
    MOVING,
    MEASURES
} measure;

typedef struct {
    double of[MEASURES];
} tally;

/* Each has its own pool, filled by its own thread, which keeps their memory apart. */
typedef struct {
    alignas(128) cb_pool pool;
    bool ready;
    cb_service service;
    cb_histogram responses;
} workbench;

typedef struct {
    const cb_trial *trial;
    cb_call_law laws[CB_MOST_PERIODS];
    workbench *benches; /* for each worker */
    tally *tallies;     /* for each replication */
} running;

static void record(const cb_trial *trial, const cb_incident *incident, workbench *bench,
                   tally *sum) {
    const cb_scenario *scenario = incident->view;
    const cb_responder *unit = &incident->responder;
    const cb_probe *probe = trial->probe;
    double starts = bench->service.fleet.state.time;
    double ends = starts + unit->minutes + cb_call_duration(&incident->details);
    double delay = incident->wait + unit->minutes;
    int at_bases = cb_min_int(unit->at_bases, incident->found_free);
    sum->of[CALLS]++;
    sum->of[LATE] += probe ? probe->score(probe->context, incident->found_free, at_bases)
                           : cb_incident_cost(incident);
    sum->of[BUSY] += cb_max(0, cb_min(ends, trial->run.horizon) - starts);
    sum->of[FROM_BASE] += unit->base != CB_NO_BASE;
    sum->of[DRIVING] += unit->minutes - unit->turnout + incident->details.trip.minutes;
    if (cb_incident_is_scored(incident)) {
        sum->of[SCORED]++;
        sum->of[RESPONSE] += scenario->dispatch_delay + delay;
        cb_histogram_add(&bench->responses, scenario->dispatch_delay + delay);
    }
}

static cb_status take_calls(const running *job, workbench *bench, cb_task task, tally *sum) {
    size_t replication = task.index;
    const cb_trial *trial = job->trial;
    const cb_probe *probe = trial->probe;
    const cb_scenario *scenario = trial->terrain->scenario;
    cb_arrivals arrivals;
    cb_calls calls;
    cb_stream responses;
    cb_arrivals_start(&arrivals, trial->calls_an_hour / 60, scenario->week, trial->run.seed,
                      replication);
    cb_calls_start(&calls, trial->run.seed, replication);
    cb_stream_start(&responses, trial->run.seed, replication, CB_FOR_RESPONSES);
    for (long number = 0; cb_arrivals_next(&arrivals) < trial->run.horizon; number++) {
        if (cb_is_cancelled(task.cancelled)) {
            return CB_CANCELLED;
        }
        int period = cb_period_at(scenario->week, arrivals.time);
        cb_incident incident = {
            .number = number,
            .arrives = arrivals.time,
            .view = cb_view(scenario, period, trial->standard),
            .details = cb_calls_next(&calls, &job->laws[period]),
        };
        CB_TRY(cb_service_admit(&bench->service, &incident, task.error));
        if (probe && probe->response) {
            incident.responder.minutes =
                probe->response(probe->context, incident.found_free, incident.responder.at_bases,
                                cb_stream_next(&responses));
        }
        record(trial, &incident, bench, sum);
        CB_TRY(cb_service_dispatch(&bench->service, &incident, task.error));
        if (trial->watch) {
            cb_served served = {cb_incident_is_scored(&incident), cb_incident_is_late(&incident),
                                cb_incident_response(&incident), incident.responder.minutes};
            trial->watch->dispatched(trial->watch->context, replication, bench->service.scratch,
                                     &bench->service.fleet.state, &served);
        }
    }
    return CB_OK;
}

static cb_status replicate(void *context, cb_task task) {
    const running *job = context;
    const cb_trial *trial = job->trial;
    workbench *bench = &job->benches[task.worker];
    if (!bench->ready) {
        cb_service_init(&bench->service, &bench->pool, trial->terrain, trial->policy, trial->roster,
                        trial->instant);
        CB_TRY(cb_pool_check(&bench->pool, task.error));
        bench->ready = true;
    }
    tally sum = {{0}};
    CB_TRY(cb_service_start(&bench->service, task.index == 0 ? trial->trace : NULL, task.error));
    CB_TRY(take_calls(job, bench, task, &sum));
    CB_TRY(cb_service_finish(&bench->service, task.error));
    sum.of[MOVES] = bench->service.fleet.moves;
    sum.of[MOVING] = bench->service.fleet.moving;
    job->tallies[task.index] = sum;
    return CB_OK;
}

static void summarise(const running *job, const cb_totals *late, cb_outcome *outcome) {
    const cb_trial *trial = job->trial;
    tally total = {{0}};
    for (size_t replication = 0; replication < late->count; replication++) {
        const tally *sum = &job->tallies[replication];
        cb_totals_put(late, replication, sum->of[LATE], sum->of[SCORED]);
        for (int k = 0; k < MEASURES; k++) {
            total.of[k] += sum->of[k];
        }
    }
    double calls = cb_max(1, total.of[CALLS]);
    double on_duty = cb_max(1e-9, cb_roster_minutes(trial->roster, trial->run.horizon)) *
                     trial->run.replications;
    double moving = trial->terrain->knows_drives ? total.of[MOVING] : NAN;
    *outcome = (cb_outcome){
        .late = cb_totals_ratio(late, 0, cb_penalty_ceiling(&trial->terrain->scenario->penalty)),
        .calls = (uint64_t)total.of[CALLS],
        .mean_response = total.of[RESPONSE] / cb_max(1, total.of[SCORED]),
        .utilisation = total.of[BUSY] / on_duty,
        .from_base = total.of[FROM_BASE] / calls,
        .moves_per_call = total.of[MOVES] / calls,
        .moving_per_call = moving / calls,
        .driving_per_call = (moving + total.of[DRIVING]) / calls,
    };
}

static void find_percentiles(const running *job, int workers, cb_outcome *outcome) {
    static const int percentiles[CB_PERCENTILE_COUNT] = CB_PERCENTILES;
    cb_histogram *all = &job->benches[0].responses;
    for (int worker = 1; worker < workers; worker++) {
        cb_histogram_merge(all, &job->benches[worker].responses);
    }
    for (int k = 0; k < CB_PERCENTILE_COUNT; k++) {
        outcome->percentile[k] = cb_histogram_quantile(all, percentiles[k] / 100.0);
    }
}

cb_status cb_simulate(const cb_trial *trial, cb_outcome *outcome, cb_span span,
                      const cb_options *options, cb_error *error) {
    cb_options chosen = options ? *options : (cb_options){0};
    chosen.threads = trial->policy->type->single_threaded ? 1 : cb_options_threads(options);
    size_t replications = (size_t)trial->run.replications;
    cb_pool pool = {0};
    cb_totals late = trial->keep ? *trial->keep : cb_totals_new(&pool, replications);
    running job = {
        .trial = trial,
        .benches = CB_NEW(&pool, workbench, chosen.threads),
        .tallies = CB_NEW(&pool, tally, replications),
    };
    const cb_scenario *scenario = trial->terrain->scenario;
    for (int period = 0; period < scenario->week->periods; period++) {
        job.laws[period] = cb_call_law_new(&pool, &cb_view(scenario, period, 0)->workload);
    }
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        cb_job work = {replicate, &job, replications, "Simulating a policy", span};
        status = cb_parallel(work, &chosen, error);
    }
    if (status == CB_OK) {
        summarise(&job, &late, outcome);
        find_percentiles(&job, chosen.threads, outcome);
    }
    if (status == CB_OK && trial->trace) {
        cb_trace_sort(trial->trace);
        status = cb_pool_check(&trial->trace->pool, error);
    }
    for (int worker = 0; job.benches && worker < chosen.threads; worker++) {
        cb_pool_release(&job.benches[worker].pool);
    }
    cb_pool_release(&pool);
    return status;
}
