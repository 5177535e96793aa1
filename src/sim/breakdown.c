#include "sim/breakdown.h"

#include <math.h>

#include "base/number.h"
#include "sim/service.h"

static const double PARTS_IN_ONE = 0x1p24;

double cb_exact_sum_value(cb_exact_sum sum) {
    return (double)sum.whole + (double)sum.fraction / PARTS_IN_ONE;
}

static void add(cb_exact_sum *sum, double value) {
    value = cb_clamp(value, 0, CB_UNBOUNDED);
    uint64_t whole = (uint64_t)value;
    sum->whole += whole;
    sum->fraction += (uint64_t)lrint((value - (double)whole) * PARTS_IN_ONE);
}

static void merge(cb_exact_sum *into, cb_exact_sum other) {
    into->whole += other.whole;
    into->fraction += other.fraction;
}

static cb_response_tally *new_responses(cb_pool *pool, int count, int standards) {
    cb_response_tally *tallies = CB_NEW(pool, cb_response_tally, count);
    for (int k = 0; tallies && k < count; k++) {
        tallies[k].scored = CB_NEW(pool, cb_scored_tally, standards);
    }
    return tallies;
}

cb_tallies cb_tallies_new(cb_pool *pool, const cb_breakdown *breakdown) {
    const cb_scenario *scenario = breakdown->scenario;
    return (cb_tallies){
        .bases = new_responses(pool, scenario->city.bases.count + 1, scenario->standard_count),
        .ambulances = new_responses(pool, breakdown->ambulances, scenario->standard_count),
        .hospitals = CB_NEW(pool, cb_hospital_tally, scenario->city.hospitals.count),
        .waits = CB_NEW(pool, cb_histogram, scenario->priority_count + 1),
        .wait_sums = CB_NEW(pool, cb_wait_sums, scenario->priority_count + 1),
    };
}

cb_breakdown *cb_breakdown_new(cb_pool *pool, const cb_scenario *scenario, int ambulances,
                               size_t replications) {
    cb_breakdown *breakdown = CB_NEW(pool, cb_breakdown, 1);
    cb_wait_totals *waits = CB_NEW(pool, cb_wait_totals, scenario->priority_count + 1);
    if (!breakdown || !waits) {
        return NULL;
    }
    for (int k = 0; k <= scenario->priority_count; k++) {
        waits[k].waited = cb_totals_new(pool, replications);
        waits[k].minutes = cb_totals_new(pool, replications);
    }
    *breakdown = (cb_breakdown){.scenario = scenario, .ambulances = ambulances, .waits = waits};
    breakdown->all = cb_tallies_new(pool, breakdown);
    return breakdown;
}

void cb_breakdown_add_busy(const cb_tallies *own, const cb_incident *incident, double minutes) {
    add(&own->ambulances[incident->responder.ambulance].busy, minutes);
}

static void tally_response(cb_response_tally *tally, const cb_incident *incident) {
    const cb_scenario *scenario = incident->view->scenario;
    tally->dispatches++;
    for (int k = 0; k < scenario->standard_count && !incident->details.cancelled; k++) {
        const cb_standard *standard = &scenario->standards[k];
        if (cb_standard_scores(standard, incident->details.point)) {
            tally->scored[k].calls++;
            add(&tally->scored[k].cost, cb_incident_cost(incident, &standard->measure));
            add(&tally->scored[k].response, cb_incident_time(incident, &standard->measure));
        }
    }
}

static void tally_wait(const cb_tallies *own, int group, double wait) {
    cb_wait_sums *sums = &own->wait_sums[group];
    sums->calls++;
    sums->waited += wait > 0;
    sums->minutes += wait;
    cb_histogram_add(&own->waits[group], wait);
}

void cb_breakdown_add_call(const cb_tallies *own, const cb_incident *incident) {
    const cb_scenario *scenario = incident->view->scenario;
    const cb_call *call = &incident->details;
    int base = incident->responder.base;
    tally_response(&own->bases[base == CB_NO_BASE ? scenario->city.bases.count : base], incident);
    tally_response(&own->ambulances[incident->responder.ambulance], incident);
    if (call->trip.hospital >= 0) {
        cb_hospital_tally *hospital = &own->hospitals[call->trip.hospital];
        hospital->patients++;
        add(&hospital->trip, call->trip.minutes);
        add(&hospital->handover, call->handover);
    }
    tally_wait(own, cb_priority_index(scenario, call->point), incident->wait);
    tally_wait(own, scenario->priority_count, incident->wait);
}

void cb_breakdown_end_replication(const cb_breakdown *breakdown, const cb_tallies *own,
                                  size_t replication) {
    for (int group = 0; group <= breakdown->scenario->priority_count; group++) {
        cb_wait_sums sums = own->wait_sums[group];
        cb_totals_put(&breakdown->waits[group].waited, replication, sums.waited, sums.calls);
        cb_totals_put(&breakdown->waits[group].minutes, replication, sums.minutes, sums.calls);
        own->wait_sums[group] = (cb_wait_sums){0};
    }
}

static void merge_responses(cb_response_tally *into, const cb_response_tally *other, int count,
                            int standards) {
    for (int k = 0; k < count; k++) {
        into[k].dispatches += other[k].dispatches;
        merge(&into[k].busy, other[k].busy);
        for (int standard = 0; standard < standards; standard++) {
            cb_scored_tally *scored = &into[k].scored[standard];
            scored->calls += other[k].scored[standard].calls;
            merge(&scored->cost, other[k].scored[standard].cost);
            merge(&scored->response, other[k].scored[standard].response);
        }
    }
}

void cb_breakdown_merge(const cb_breakdown *breakdown, const cb_tallies *own) {
    const cb_scenario *scenario = breakdown->scenario;
    const cb_tallies *all = &breakdown->all;
    int standards = scenario->standard_count;
    merge_responses(all->bases, own->bases, scenario->city.bases.count + 1, standards);
    merge_responses(all->ambulances, own->ambulances, breakdown->ambulances, standards);
    for (int k = 0; k < scenario->city.hospitals.count; k++) {
        all->hospitals[k].patients += own->hospitals[k].patients;
        merge(&all->hospitals[k].trip, own->hospitals[k].trip);
        merge(&all->hospitals[k].handover, own->hospitals[k].handover);
    }
    for (int k = 0; k <= scenario->priority_count; k++) {
        cb_histogram_merge(&all->waits[k], &own->waits[k]);
    }
}
