#include "bound/bound.h"

#include <math.h>
#include <stdlib.h>

#include "bound/methods.h"
#include "scenario/what_if.h"

typedef struct {
    cb_bound *bound;
    cb_queue_case queues;
    cb_weight_search search;
} bounding;

static cb_status run_queues(void *context, cb_sized_run *sized, bool is_pilot, cb_error *error) {
    bounding *job = context;
    cb_bound *bound = job->bound;
    job->queues.run = sized->run;
    CB_TRY(is_pilot ? cb_bound_standards(&job->queues, 0, bound->standards, &bound->pool,
                                         bound->results, error)
                    : cb_joint_test(&job->queues, &job->search, NULL, &bound->pool, bound->results,
                                    &bound->joint, error));
    for (int k = 0; k < bound->standards; k++) {
        const cb_standard *standard = &bound->tables->scenario->standards[k];
        cb_note_half_width(sized, standard, bound->results[k].bases);
        cb_note_half_width(sized, standard, bound->results[k].published);
    }
    return CB_OK;
}

static cb_status compute(cb_bound *bound, const cb_options *options, cb_error *error) {
    const cb_tables *tables = bound->tables;
    if (bound->ambulances > tables->fleet) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a fleet of %d; expected at most the %d that the tables were built for",
                         bound->ambulances, tables->fleet);
    }
    const cb_scenario *scenario = tables->scenario;
    bound->results = CB_NEW(&bound->pool, cb_queue_result, scenario->standard_count);
    CB_TRY(cb_check_rate(&scenario->run, bound->rate, error));
    cb_table_source source = {
        .scenario = scenario,
        .fleet = tables->fleet,
        .builder = cb_tables_solve,
        .for_all_calls = tables,
    };
    CB_TRY(cb_queue_tables_build(&bound->queues, &bound->pool, &source, options, error));
    bounding job = {
        .bound = bound,
        .queues = cb_queue_case_of(&bound->queues, bound->rate, &scenario->roster, options),
    };
    cb_status status =
        cb_run_to_precision(scenario, bound->rate, run_queues, &job, &bound->sized, error);
    cb_pool_release(&job.search.pool);
    return status;
}

static cb_status run_quick_end(cb_bound *bound, cb_method_tables *tables, cb_error *error) {
    tables->scenario = cb_scenario_at_quick_end(bound->tables->scenario, &tables->pool);
    CB_TRY(cb_pool_check(&tables->pool, error));
    CB_TRY(cb_methods_build(tables, CB_ONLY(CB_BASES), error));
    cb_queue_case one = cb_queue_case_of(cb_queue_tables_of(tables, CB_BASES), bound->rate,
                                         &tables->scenario->roster, tables->options);
    one.run = bound->sized.run;
    bound->quick = CB_NEW(&bound->pool, cb_queue_result, bound->standards);
    CB_TRY(cb_pool_check(&bound->pool, error));
    return cb_bound_standards(&one, 0, bound->standards, &bound->pool, bound->quick, error);
}

static cb_status compute_quick_end(cb_bound *bound, const cb_options *options, cb_error *error) {
    cb_method_tables tables = {.fleet = bound->ambulances, .options = options};
    cb_status status = run_quick_end(bound, &tables, error);
    cb_pool_release(&tables.pool);
    return status;
}

cb_status cb_bound_compute(const cb_tables *tables, const cb_options *options, cb_bound **out,
                           cb_error *error) {
    if (!out) {
        return CB_REJECT(error, CB_NOWHERE, "out is NULL; expected a place for the bound");
    }
    *out = NULL;
    if (!tables) {
        return CB_REJECT(error, CB_NOWHERE, "the tables are NULL");
    }
    *out = malloc(sizeof **out);
    if (!*out) {
        return CB_OUT_OF_MEMORY(error);
    }
    **out = (cb_bound){
        .tables = tables,
        .rate = tables->scenario->calls_an_hour,
        .ambulances = tables->scenario->roster.staffing.peak,
        .standards = tables->scenario->standard_count,
    };
    cb_status status = compute(*out, options, error);
    if (status == CB_OK && tables->scenario->margin > 0) {
        status = compute_quick_end(*out, options, error);
    }
    if (status != CB_OK) {
        cb_bound_free(*out);
        *out = NULL;
    }
    return status;
}

void cb_bound_free(cb_bound *bound) {
    if (bound) {
        cb_pool_release(&bound->pool);
        free(bound);
    }
}

/* Where a line has two queues, the first is the one whose v is limited by the fleet. */
double cb_bound_with_all_free(const cb_bound *bound) {
    const cb_rule_queues *rule = cb_own_queues(&bound->queues);
    const cb_week *week = rule->scenario->week;
    double shares[CB_MOST_PERIODS];
    double cost = 0;
    double scored = 0;
    cb_period_shares(week, rule->scenario->run.horizon, shares);
    for (int queue = 0; queue < rule->count; queue++) {
        const cb_line_queue *line = &rule->queues[queue];
        bool is_first = queue == 0 || line[-1].line != line->line;
        for (int period = 0; is_first && period < week->periods; period++) {
            const cb_view_tables *part = cb_tables_part(line->tables, period, 0);
            double share = line->line_share * shares[period] * part->view->scored_share;
            cost += share * cb_coverage_v(&part->coverage, bound->ambulances);
            scored += share;
        }
    }
    return scored > 0 ? cost / scored : 0;
}

static const cb_estimate NO_ESTIMATE = {NAN, NAN, NAN, NAN};

static bool has_standard(const cb_bound *bound, int standard) {
    return bound && standard >= 0 && standard < bound->standards;
}

cb_estimate cb_bound_estimate_for(const cb_bound *bound, int standard) {
    return has_standard(bound, standard) ? bound->results[standard].bases : NO_ESTIMATE;
}

cb_estimate cb_bound_published_for(const cb_bound *bound, int standard) {
    return has_standard(bound, standard) ? bound->results[standard].published : NO_ESTIMATE;
}

cb_estimate cb_bound_estimate(const cb_bound *bound) {
    return cb_bound_estimate_for(bound, 0);
}

cb_estimate cb_bound_published(const cb_bound *bound) {
    return cb_bound_published_for(bound, 0);
}

double cb_bound_found_free(const cb_bound *bound, int m) {
    if (!bound || m < 0 || m > bound->ambulances) {
        return NAN;
    }
    if (bound->results->calls == 0) {
        return 0;
    }
    return (double)bound->results->found_free[m] / (double)bound->results->calls;
}

unsigned long long cb_bound_calls(const cb_bound *bound) {
    return bound ? bound->results->calls : 0;
}
