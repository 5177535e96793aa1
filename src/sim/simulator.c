#include "sim/simulator.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "scenario/arrivals.h"
#include "scenario/views.h"
#include "sim/histogram.h"
#include "sim/service.h"

/* Sums over the calls of a replication. */
typedef enum {
    CALLS,
    BUSY,
    FROM_BASE,
    DRIVING,
    MOVES,
    MOVING,
    MEASURES
} measure;

typedef struct {
    double of[MEASURES];
} call_sums;

/* Sums over those of them that one standard scores. */
typedef struct {
    double calls;
    double late;
    double fees;
    double response;
    double away;
} scored_sums;

/* Each has its own pool, filled by its own thread, which keeps their memory apart. */
typedef struct {
    alignas(128) cb_pool pool;
    bool ready;
    cb_service service;
    cb_stream drawn_responses; /* for a scorer that replaces them */
    call_sums sums;            /* of the present replication */
    call_sums warming;         /* its moves before the first call after the warm-up */
    scored_sums *scored;       /* likewise, for each standard */
    cb_histogram *responses;   /* for each standard */
    cb_tallies tallies;        /* if there is a breakdown */
} worker_state;

typedef struct {
    const cb_simulation_config *config;
    int standards;
    cb_call_sampler distributions[CB_MOST_PERIODS];
    worker_state *worker_states; /* for each worker */
    call_sums *sums;             /* for each replication */
    scored_sums *scored;         /* a row for each replication, and a column for each standard */
} running;

static void score(const cb_simulation_config *config, const cb_incident *incident, int standard,
                  worker_state *worker) {
    const cb_scenario *scenario = incident->view->scenario;
    const cb_responder *unit = &incident->responder;
    const cb_standard *terms = &scenario->standards[standard];
    const cb_call_scorer *scorer = config->scorer;
    int at_bases = cb_min_int(unit->at_bases, incident->found_free);
    double response = cb_incident_time(incident, &terms->measure);
    scored_sums *sum = &worker->scored[standard];
    sum->calls++;
    sum->late += scorer ? scorer->score(scorer->context, incident->found_free, at_bases)
                        : cb_incident_cost(incident, &terms->measure);
    sum->fees += cb_fee_for(terms->fee, terms->measure.within, response);
    sum->response += response;
    sum->away += incident->away;
    cb_histogram_add(&worker->responses[standard], response);
}

/* The part of a call's busy time that lies after the warm-up and within the horizon. */
static double busy_time(const cb_simulation_config *config, const cb_incident *incident,
                        double starts) {
    double ends = starts + cb_incident_on_the_way(incident) + cb_call_duration(&incident->details);
    return cb_max(0, cb_min(ends, config->warm_up + config->run.horizon) -
                         cb_max(starts, config->warm_up));
}

static void record(const cb_simulation_config *config, const cb_incident *incident,
                   worker_state *worker) {
    const cb_scenario *scenario = incident->view->scenario;
    const cb_responder *unit = &incident->responder;
    const cb_call *call = &incident->details;
    double busy = busy_time(config, incident, worker->service.fleet.state.time);
    call_sums *sum = &worker->sums;
    sum->of[BUSY] += busy;
    if (incident->arrives < config->warm_up) {
        return;
    }
    sum->of[CALLS]++;
    sum->of[FROM_BASE] += unit->base != CB_NO_BASE;
    if (call->cancelled) {
        sum->of[DRIVING] += cb_max(0, call->cancelled_after - unit->turnout);
        return;
    }
    sum->of[DRIVING] += unit->minutes - unit->turnout + call->trip.minutes;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        if (cb_standard_scores(&scenario->standards[standard], incident->details.point)) {
            score(config, incident, standard, worker);
        }
    }
}

static void record_breakdown(const cb_simulation_config *config, const cb_incident *incident,
                             const worker_state *worker) {
    double busy = busy_time(config, incident, worker->service.fleet.state.time);
    cb_breakdown_add_busy(&worker->tallies, incident, busy);
    if (incident->arrives >= config->warm_up) {
        cb_breakdown_add_call(&worker->tallies, incident);
    }
}

static void record_hour(const cb_simulation_config *config, const cb_incident *incident,
                        size_t replication) {
    const cb_standard *standards = incident->view->scenario->standards;
    int count = incident->view->scenario->standard_count;
    size_t hour = (size_t)(incident->arrives / 60) % CB_HOURS_A_WEEK;
    for (int k = 0; !incident->details.cancelled && k < count; k++) {
        if (cb_standard_scores(&standards[k], incident->details.point)) {
            size_t row = replication * (size_t)count + (size_t)k;
            config->hour_costs[row * CB_HOURS_A_WEEK + hour] +=
                cb_incident_cost(incident, &standards[k].measure);
        }
    }
}

static void record_window(const cb_window_tally *tally, const cb_incident *incident,
                          size_t replication) {
    const cb_standard *standards = incident->view->scenario->standards;
    cb_window_sums *sums = cb_tally_row_at(tally, replication, incident->arrives);
    for (int k = 0; !incident->details.cancelled && k < tally->standards; k++) {
        if (cb_standard_scores(&standards[k], incident->details.point)) {
            sums[k].calls++;
            sums[k].cost += cb_incident_cost(incident, &standards[k].measure);
        }
    }
}

static void report_to_replay(const cb_replay *replay, const cb_incident *incident, double starts,
                             size_t replication) {
    const cb_call *call = &incident->details;
    const cb_responder *unit = &incident->responder;
    cb_served_call served = {
        .number = (size_t)incident->number,
        .starts = starts,
        .ends = starts + cb_incident_on_the_way(incident) + cb_call_duration(call),
        .delay = call->delay,
        .wait = incident->wait,
        .turnout = unit->turnout,
        .drive = unit->minutes - unit->turnout,
        .scene = call->scene,
        .at_hospital = call->trip.minutes + call->handover,
    };
    replay->served(replay->context, replication, &served);
}

static cb_status serve(const cb_simulation_config *config, worker_state *worker,
                       cb_incident *incident, cb_task task) {
    const cb_call_scorer *scorer = config->scorer;
    if (scorer && scorer->response) {
        incident->responder.minutes =
            scorer->response(scorer->context, incident->found_free, incident->responder.at_bases,
                             cb_stream_next(&worker->drawn_responses));
    }
    record(config, incident, worker);
    if (config->breakdown) {
        record_breakdown(config, incident, worker);
    }
    if (config->hour_costs) {
        record_hour(config, incident, task.index);
    }
    if (config->tally) {
        record_window(config->tally, incident, task.index);
    }
    if (config->replay) {
        report_to_replay(config->replay, incident, worker->service.fleet.state.time, task.index);
    }
    CB_TRY(cb_service_dispatch(&worker->service, incident, task.error));
    if (config->observer) {
        const cb_measure *first = cb_main_measure(incident->view->scenario);
        cb_dispatched_call served = {
            cb_incident_is_scored(incident),   cb_incident_is_late(incident),
            cb_incident_time(incident, first), incident->responder.minutes,
            incident->details.point,           incident->mean_drive,
            incident->responder.turnout > 0};
        config->observer->dispatched(config->observer->context, task.index, worker->service.scratch,
                                     &worker->service.fleet.state, &served);
    }
    return CB_OK;
}

static cb_status serve_waiting(const cb_simulation_config *config, worker_state *worker,
                               double next_joins, cb_task task) {
    while (!cb_is_cancelled(task.cancelled)) {
        cb_incident incident;
        bool started = false;
        CB_TRY(cb_service_next(&worker->service, next_joins, &incident, &started, task.error));
        if (!started) {
            return CB_OK;
        }
        CB_TRY(serve(config, worker, &incident, task));
    }
    return CB_CANCELLED;
}

static call_sums moves_so_far(const worker_state *worker) {
    const cb_fleet *fleet = &worker->service.fleet;
    return (call_sums){.of = {[MOVES] = fleet->moves, [MOVING] = fleet->moving}};
}

/* No call arrives after the horizon, but those that still wait then are served and scored. */
static cb_status take_calls(const running *job, worker_state *worker, cb_task task) {
    const cb_simulation_config *config = job->config;
    const cb_scenario *scenario = config->router->scenario;
    cb_arrivals arrivals;
    cb_calls calls;
    cb_arrivals_start(&arrivals, config->calls_an_hour / 60, scenario->week, config->run.seed,
                      task.index);
    cb_calls_start(&calls, config->run.seed, task.index);
    cb_stream_start(&worker->drawn_responses, config->run.seed, task.index, CB_FOR_RESPONSES);
    double ends = config->warm_up + config->run.horizon;
    double previous = 0;
    for (long number = 0; cb_arrivals_next(&arrivals) < ends; number++) {
        int period = cb_period_at(scenario->week, arrivals.time);
        cb_incident incident = {
            .number = number,
            .arrives = arrivals.time,
            .view = cb_view_of(scenario, period, 0),
            .details = cb_calls_next(&calls, &job->distributions[period]),
        };
        CB_TRY(serve_waiting(config, worker, cb_incident_joins(&incident), task));
        if (previous < config->warm_up) {
            worker->warming = moves_so_far(worker);
            previous = arrivals.time;
        }
        CB_TRY(cb_service_join(&worker->service, &incident, task.error));
    }
    return serve_waiting(config, worker, INFINITY, task);
}

static cb_status take_recorded_calls(const running *job, worker_state *worker, cb_task task) {
    const cb_simulation_config *config = job->config;
    const cb_scenario *scenario = config->router->scenario;
    cb_calls calls;
    cb_calls_start(&calls, config->run.seed, task.index);
    for (size_t number = 0; number < config->replay->count; number++) {
        const cb_replayed_call *call = &config->replay->calls[number];
        int period = cb_period_at(scenario->week, call->arrives);
        cb_incident incident = {
            .number = (long)number,
            .arrives = call->arrives,
            .view = cb_view_of(scenario, period, 0),
            .details =
                cb_calls_next_at(&calls, &job->distributions[period], call->point, call->cancelled),
        };
        CB_TRY(serve_waiting(config, worker, cb_incident_joins(&incident), task));
        CB_TRY(cb_service_join(&worker->service, &incident, task.error));
    }
    return serve_waiting(config, worker, INFINITY, task);
}

/* After a warm-up, the moves of crews that were busy at its end count. So those of crews that are
 * busy at the end of the run do not. */
static cb_status finish(const cb_simulation_config *config, worker_state *worker, cb_error *error) {
    call_sums at_last_call = moves_so_far(worker);
    CB_TRY(cb_service_finish(&worker->service, error));
    call_sums all = config->warm_up > 0 ? at_last_call : moves_so_far(worker);
    worker->sums.of[MOVES] = all.of[MOVES] - worker->warming.of[MOVES];
    worker->sums.of[MOVING] = all.of[MOVING] - worker->warming.of[MOVING];
    return CB_OK;
}

static cb_status replicate(void *context, cb_task task) {
    const running *job = context;
    const cb_simulation_config *config = job->config;
    worker_state *worker = &job->worker_states[task.worker];
    if (!worker->ready) {
        cb_service_init(&worker->service, &worker->pool, config->router, config->policy,
                        config->roster, config->discipline, config->instant);
        worker->scored = CB_NEW(&worker->pool, scored_sums, job->standards);
        worker->responses = CB_NEW(&worker->pool, cb_histogram, job->standards);
        if (config->breakdown) {
            worker->tallies = cb_tallies_new(&worker->pool, config->breakdown);
        }
        CB_TRY(cb_pool_check(&worker->pool, task.error));
        worker->service.fleet.state.calls_an_hour = config->calls_an_hour;
        worker->ready = true;
    }
    size_t row_bytes = (size_t)job->standards * sizeof *worker->scored;
    worker->sums = (call_sums){{0}};
    worker->warming = (call_sums){{0}};
    memset(worker->scored, 0, row_bytes);
    CB_TRY(cb_service_start(&worker->service, task.index == 0 ? config->trace : NULL, task.error));
    CB_TRY((config->replay ? take_recorded_calls : take_calls)(job, worker, task));
    CB_TRY(finish(config, worker, task.error));
    if (config->breakdown) {
        cb_breakdown_end_replication(config->breakdown, &worker->tallies, task.index);
    }
    job->sums[task.index] = worker->sums;
    memcpy(&job->scored[task.index * (size_t)job->standards], worker->scored, row_bytes);
    return CB_OK;
}

static cb_simulation_result summarise_all_calls(const running *job) {
    const cb_simulation_config *config = job->config;
    call_sums total = {{0}};
    for (int replication = 0; replication < config->run.replications; replication++) {
        const call_sums *sum = &job->sums[replication];
        for (int k = 0; k < MEASURES; k++) {
            total.of[k] += sum->of[k];
        }
    }
    double calls = cb_max(1, total.of[CALLS]);
    double rostered = cb_roster_minutes(config->roster, config->warm_up + config->run.horizon) -
                      cb_roster_minutes(config->roster, config->warm_up);
    double on_duty = cb_max(1e-9, rostered) * config->run.replications;
    double moving = config->router->knows_drives ? total.of[MOVING] : NAN;
    return (cb_simulation_result){
        .calls = (uint64_t)total.of[CALLS],
        .utilisation = total.of[BUSY] / on_duty,
        .from_base = total.of[FROM_BASE] / calls,
        .moves_per_call = total.of[MOVES] / calls,
        .moving_per_call = moving / calls,
        .driving_per_call = (moving + total.of[DRIVING]) / calls,
    };
}

static void summarise_standard(const running *job, int standard, const cb_totals *late,
                               cb_simulation_result *outcome) {
    const cb_measure *scored_by = &job->config->router->scenario->standards[standard].measure;
    scored_sums total = {0};
    for (size_t replication = 0; replication < late->count; replication++) {
        const scored_sums *sum =
            &job->scored[replication * (size_t)job->standards + (size_t)standard];
        cb_totals_put(late, replication, sum->late, sum->calls);
        total.calls += sum->calls;
        total.response += sum->response;
        total.away += sum->away;
    }
    outcome->late = cb_totals_ratio(late, 0, cb_highest_cost(scored_by));
    outcome->mean_response = total.response / cb_max(1, total.calls);
    outcome->away = total.away / cb_max(1, total.calls);
}

static cb_estimate mean_fee(const running *job, int standard, const cb_totals *fees) {
    if (cb_least_fee(job->config->router->scenario->standards[standard].fee) == 0) {
        return (cb_estimate){0};
    }
    for (size_t replication = 0; replication < fees->count; replication++) {
        const scored_sums *sum =
            &job->scored[replication * (size_t)job->standards + (size_t)standard];
        cb_totals_put(fees, replication, sum->fees, sum->calls);
    }
    return cb_totals_ratio(fees, 0, CB_UNBOUNDED);
}

/* A worker that was given no replication has no histograms. */
static void find_percentiles(const running *job, int workers, int standard,
                             cb_simulation_result *outcome) {
    static const int percentiles[CB_PERCENTILE_COUNT] = CB_PERCENTILES;
    cb_histogram *all = NULL;
    for (int k = 0; k < workers; k++) {
        const worker_state *worker = &job->worker_states[k];
        if (worker->ready && all) {
            cb_histogram_merge(all, &worker->responses[standard]);
        } else if (worker->ready) {
            all = &worker->responses[standard];
        }
    }
    for (int k = 0; all && k < CB_PERCENTILE_COUNT; k++) {
        outcome->percentile[k] = cb_histogram_quantile(all, percentiles[k] / 100.0);
    }
}

static void summarise(const running *job, int workers, const cb_totals *spare,
                      cb_simulation_result *outcomes) {
    const cb_totals *keep = job->config->keep;
    cb_simulation_result all_calls = summarise_all_calls(job);
    for (int standard = 0; standard < job->standards; standard++) {
        outcomes[standard] = all_calls;
        summarise_standard(job, standard, keep ? &keep[standard] : spare, &outcomes[standard]);
        outcomes[standard].fees = mean_fee(job, standard, spare);
        find_percentiles(job, workers, standard, &outcomes[standard]);
    }
    for (int k = 0; k < workers && job->config->breakdown; k++) {
        if (job->worker_states[k].ready) {
            cb_breakdown_merge(job->config->breakdown, &job->worker_states[k].tallies);
        }
    }
}

cb_status cb_simulate(const cb_simulation_config *config, cb_simulation_result *outcomes,
                      cb_span span, const cb_options *options, cb_error *error) {
    cb_options chosen = options ? *options : (cb_options){0};
    chosen.threads = config->policy->type->single_threaded ? 1 : cb_options_threads(options);
    size_t replications = (size_t)config->run.replications;
    cb_pool pool = {0};
    const cb_scenario *scenario = config->router->scenario;
    cb_totals spare = cb_totals_new(&pool, replications);
    running job = {
        .config = config,
        .standards = scenario->standard_count,
        .worker_states = CB_NEW(&pool, worker_state, chosen.threads),
        .sums = CB_NEW(&pool, call_sums, replications),
        .scored = CB_NEW_TABLE(&pool, scored_sums, replications, scenario->standard_count),
    };
    for (int period = 0; period < scenario->week->periods; period++) {
        job.distributions[period] = cb_call_sampler_new(&pool, &scenario->periods[period].workload);
    }
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        cb_job work = {replicate, &job, replications, "Simulating a policy", span};
        status = cb_parallel(work, &chosen, error);
    }
    if (status == CB_OK) {
        summarise(&job, chosen.threads, &spare, outcomes);
    }
    if (status == CB_OK && config->trace) {
        cb_trace_sort(config->trace);
        status = cb_pool_check(&config->trace->pool, error);
    }
    for (int worker = 0; job.worker_states && worker < chosen.threads; worker++) {
        cb_pool_release(&job.worker_states[worker].pool);
    }
    cb_pool_release(&pool);
    return status;
}

cb_status cb_check_calls_arrived(const cb_simulation_config *config,
                                 const cb_simulation_result *outcome, cb_error *error) {
    if (outcome->calls > 0) {
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE,
                     "no call arrived in the simulation at %g calls an hour, so a policy has no "
                     "result; expected a higher calls.rate, a longer run.horizon or more "
                     "replications",
                     config->calls_an_hour);
}
