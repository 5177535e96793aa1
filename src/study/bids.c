#include "study/bids.h"

#include <math.h>
#include <string.h>

#include "io/scenario/roster_reader.h"

enum {
    MOST_DOUBLINGS = 4,
    HALVINGS = 4
};

static bool same_posts(const cb_bid_request *one, const cb_bid_request *other) {
    return one->posts && other->posts ? strcmp(one->posts, other->posts) == 0
                                      : one->posts == other->posts;
}

/* The scenario again, with other bases, and without its own roster, which may name the old ones. */
static cb_status load_with_posts(cb_bid_results *results, const char *posts,
                                 const cb_options *options, cb_scenario **out, cb_error *error) {
    const char *bases = cb_pool_printf(&results->pool, "places.bases=%s", posts);
    CB_TRY(cb_pool_check(&results->pool, error));
    const char *settings[] = {bases, "fleet.ambulances=1", NULL};
    return cb_scenario_derive(results->study->scenario, settings, NULL, options, out, error);
}

static cb_status find_check(cb_bid_results *results, cb_bid *bid, const cb_options *options,
                            cb_error *error) {
    for (const cb_bid *earlier = results->bids; earlier < bid; earlier++) {
        if (same_posts(earlier->request, bid->request)) {
            bid->check = earlier->check;
            return CB_OK;
        }
    }
    cb_scenario **loaded = &results->loaded[results->check_count];
    bid->check = &results->checks[results->check_count++];
    CB_TRY(bid->request->posts
               ? load_with_posts(results, bid->request->posts, options, loaded, error)
               : CB_OK);
    bid->check->scenario = *loaded ? *loaded : results->study->scenario;
    return CB_OK;
}

static cb_status escapes_with(void *context, int added, bool *passes, cb_error *error) {
    const cb_bid *bid = context;
    cb_roster_check *check = bid->check;
    cb_roster larger =
        cb_roster_plus(&check->precomputed.pool, &bid->roster, added, check->study->relief);
    cb_standard_result results[CB_MOST_STANDARDS];
    cb_verdict verdict = CB_RULED_OUT;
    CB_TRY(cb_pool_check(&check->precomputed.pool, error));
    CB_TRY(cb_roster_check_run(check, &larger, results, &verdict, error));
    *passes = verdict != CB_RULED_OUT;
    return CB_OK;
}

/* A factor, as a power of two, and the bound's excess there. */
typedef struct {
    double power;
    double excess;
} excess_sample;

static cb_status sample_excess(const cb_bid *bid, bool handover, excess_sample *at,
                               cb_error *error) {
    double factor = exp2(at->power);
    return cb_roster_check_excess(bid->check, &bid->roster, handover ? 1 : factor,
                                  handover ? factor : 1, &at->excess, error);
}

/* Doubles or halves until the excess changes sign, narrows that down, and draws a straight line. */
static cb_status find_flip(const cb_bid *bid, bool handover, double *flip, cb_error *error) {
    excess_sample near = {0, 0};
    CB_TRY(sample_excess(bid, handover, &near, error));
    bool over = near.excess > 0;
    excess_sample far = near;
    for (int doublings = 0; (far.excess > 0) == over; doublings++) {
        if (doublings == MOST_DOUBLINGS) {
            return CB_OK;
        }
        near = far;
        far.power += over ? -1 : 1;
        CB_TRY(sample_excess(bid, handover, &far, error));
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
        excess_sample middle = {(near.power + far.power) / 2, 0};
        CB_TRY(sample_excess(bid, handover, &middle, error));
        *((middle.excess > 0) == over ? &near : &far) = middle;
    }
    *flip = exp2(near.power + (far.power - near.power) * near.excess / (near.excess - far.excess));
    return CB_OK;
}

static cb_status ask_what_if(cb_bid *bid, cb_error *error) {
    const cb_roster_check *check = bid->check;
    bid->calls_flip = NAN;
    bid->handover_flip = NAN;
    if (cb_geography_forbids(check)) {
        return CB_OK;
    }
    if (bid->verdict == CB_RULED_OUT) {
        int room = check->most_ambulances - bid->roster.staffing.peak;
        CB_TRY(cb_least_passing(escapes_with, bid, 1, room, &bid->to_add, error));
    }
    CB_TRY(find_flip(bid, false, &bid->calls_flip, error));
    /* Each handover time needs new tables, which take too long for the strict bound. */
    bool handover_counts =
        check->scenario->periods[0].workload.transport_probability > 0 && !check->study->strict;
    return handover_counts ? find_flip(bid, true, &bid->handover_flip, error) : CB_OK;
}

static cb_status judge(cb_bid_results *results, cb_bid *bid, cb_error *error) {
    cb_roster_check *check = bid->check;
    bool is_grid = bid->roster.from_grid;
    cb_roster likely = is_grid ? cb_roster_netted(&results->pool, &bid->roster) : bid->roster;
    bid->results = CB_NEW(&results->pool, cb_standard_result, check->standard_count);
    bid->netted =
        is_grid ? CB_NEW(&results->pool, cb_standard_result, check->standard_count) : NULL;
    bid->policy = CB_NEW(&results->pool, cb_simulation_result, check->standard_count);
    CB_TRY(cb_pool_check(&results->pool, error));
    cb_verdict ignored = CB_TOO_CLOSE;
    CB_TRY(cb_roster_check_simulate(check, &likely, bid->policy, error));
    CB_TRY(cb_roster_check_run(check, &bid->roster, bid->results, &bid->verdict, error));
    CB_TRY(is_grid ? cb_roster_check_run(check, &likely, bid->netted, &ignored, error) : CB_OK);
    return ask_what_if(bid, error);
}

cb_status cb_bid_results_make(cb_bid_results *results, const cb_study *study,
                              const cb_options *options, cb_error *error) {
    *results = (cb_bid_results){.study = study};
    if (study->bid_count == 0) {
        return CB_REJECT(error, CB_NOWHERE, "there is no bid; expected at least one roster");
    }
    results->bids = CB_NEW(&results->pool, cb_bid, study->bid_count);
    results->checks = CB_NEW(&results->pool, cb_roster_check, study->bid_count);
    results->loaded = CB_NEW(&results->pool, cb_scenario *, study->bid_count);
    CB_TRY(cb_pool_check(&results->pool, error));
    int peak = 0;
    for (int k = 0; k < study->bid_count; k++) {
        results->bids[k].request = &study->bids[k];
        CB_TRY(find_check(results, &results->bids[k], options, error));
        CB_TRY(cb_roster_read_file(study->bids[k].roster, results->bids[k].check->scenario,
                                   &results->pool, &results->bids[k].roster,
                                   &results->bids[k].input, error));
        peak = cb_max_int(peak, results->bids[k].roster.staffing.peak);
    }
    for (cb_roster_check *check = results->checks; check < results->checks + results->check_count;
         check++) {
        CB_TRY(cb_roster_check_init(check, study, check->scenario, peak, options, error));
    }
    for (int k = 0; k < study->bid_count; k++) {
        CB_TRY(judge(results, &results->bids[k], error));
    }
    return CB_OK;
}

void cb_bid_results_release(cb_bid_results *results) {
    for (int k = 0; k < results->check_count; k++) {
        cb_roster_check_release(&results->checks[k]);
        cb_scenario_free(results->loaded[k]);
    }
    cb_pool_release(&results->pool);
}
