#include "scenario/standard_costs.h"

#include "scenario/mean_cost.h"

/* The laws of the time before the drive, for one priority. */
typedef struct {
    int first_alike; /* the first priority with the same delay */
    cb_lead_time with_turnout;
    cb_lead_time without_turnout;
} priority_leads;

typedef struct {
    cb_scenario *scenario;
    const cb_factor_steps *factor;
    priority_leads leads[CB_MOST_PRIORITIES];
    priority_leads without_delay; /* for every priority, on a clock that leaves the delay out */
} shared_laws;

static cb_status add_turnout(cb_scenario *scenario, const cb_distribution *delay,
                             priority_leads *leads, cb_error *error) {
    cb_distribution none = cb_distribution_constant(0);
    CB_TRY(cb_lead_time_of(&leads->without_turnout, &scenario->pool, delay, &none, error));
    return cb_lead_time_of(&leads->with_turnout, &scenario->pool, delay,
                           &scenario->periods[0].workload.turnout, error);
}

static cb_status prepare_leads(shared_laws *laws, int priority, cb_error *error) {
    cb_scenario *scenario = laws->scenario;
    priority_leads *leads = &laws->leads[priority];
    bool own = scenario->priorities[priority].has_own_delay;
    leads->first_alike = own ? priority : 0;
    while (!own && scenario->priorities[leads->first_alike].has_own_delay) {
        leads->first_alike++;
    }
    if (leads->first_alike < priority) {
        return CB_OK;
    }
    return add_turnout(scenario, &scenario->priorities[priority].delay, leads, error);
}

static cb_priority_costs tabulate(const shared_laws *laws, const priority_leads *leads,
                                  const cb_measure *measure) {
    cb_pool *pool = &laws->scenario->pool;
    cb_measure late = {.within = measure->within};
    cb_priority_costs costs = {
        .late_from_base = cb_random_cost_new(pool, &late, &leads->with_turnout, laws->factor),
        .late_without_turnout =
            cb_random_cost_new(pool, &late, &leads->without_turnout, laws->factor),
    };
    if (cb_counts_late_calls(measure)) {
        costs.from_base = costs.late_from_base;
        costs.without_turnout = costs.late_without_turnout;
    } else {
        costs.from_base = cb_random_cost_new(pool, measure, &leads->with_turnout, laws->factor);
        costs.without_turnout =
            cb_random_cost_new(pool, measure, &leads->without_turnout, laws->factor);
    }
    return costs;
}

static const cb_mean_costs *new_costs(const shared_laws *laws, const cb_measure *measure) {
    cb_scenario *scenario = laws->scenario;
    cb_mean_costs *costs = CB_NEW(&scenario->pool, cb_mean_costs, 1);
    if (!costs) {
        return NULL;
    }
    costs->rows = scenario->city.demand_rows;
    costs->turnout = scenario->city.travel.turnout;
    for (int k = 0; k < scenario->priority_count; k++) {
        const priority_leads *leads =
            cb_counts_delay(measure) ? &laws->leads[k] : &laws->without_delay;
        costs->priority[k] = leads->first_alike < k ? costs->priority[leads->first_alike]
                                                    : tabulate(laws, leads, measure);
    }
    return costs;
}

/* The tables hold no wait, so the two clocks that leave out the delay share them. */
static bool cost_alike(const cb_measure *a, const cb_measure *b) {
    return a->within == b->within && a->penalty.kind == b->penalty.kind &&
           a->penalty.by_minute == b->penalty.by_minute && cb_counts_delay(a) == cb_counts_delay(b);
}

cb_status cb_mean_costs_build(cb_scenario *scenario, cb_standard *standards, cb_error *error) {
    if (cb_times_are_fixed(scenario)) {
        return CB_OK;
    }
    shared_laws laws = {.scenario = scenario};
    laws.factor = cb_factor_steps_new(&scenario->pool, scenario->periods[0].workload.variation);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    for (int k = 0; k < scenario->priority_count; k++) {
        CB_TRY(prepare_leads(&laws, k, error));
    }
    cb_distribution none = cb_distribution_constant(0);
    CB_TRY(add_turnout(scenario, &none, &laws.without_delay, error));
    for (int k = 0; k < scenario->standard_count; k++) {
        cb_measure *measure = &standards[k].measure;
        int first = 0;
        while (!cost_alike(&standards[first].measure, measure)) {
            first++;
        }
        measure->random = first < k ? standards[first].measure.random : new_costs(&laws, measure);
    }
    return cb_pool_check(&scenario->pool, error);
}
