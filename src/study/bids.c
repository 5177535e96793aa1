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
static cb_status load_with_posts(cb_tender *tender, const char *posts, const cb_options *options,
                                 cb_scenario **out, cb_error *error) {
    const cb_scenario *scenario = tender->study->scenario;
    const char **settings = CB_NEW(&tender->pool, const char *, scenario->overrides.count + 3);
    const char *bases = cb_pool_printf(&tender->pool, "places.bases=%s", posts);
    CB_TRY(cb_pool_check(&tender->pool, error));
    size_t count = 0;
    for (size_t k = 0; k < scenario->overrides.count; k++) {
        settings[count] = scenario->overrides.text[k];
        count += strncmp(settings[count], "fleet.", strlen("fleet.")) != 0;
    }
    settings[count] = bases;
    settings[count + 1] = "fleet.ambulances=1";
    return cb_scenario_load(scenario->path, settings, options, out, error);
}

static cb_status find_court(cb_tender *tender, cb_bid *bid, const cb_options *options,
                            cb_error *error) {
    for (const cb_bid *earlier = tender->bids; earlier < bid; earlier++) {
        if (same_posts(earlier->request, bid->request)) {
            bid->court = earlier->court;
            return CB_OK;
        }
    }
    cb_scenario **loaded = &tender->loaded[tender->court_count];
    bid->court = &tender->courts[tender->court_count++];
    CB_TRY(bid->request->posts
               ? load_with_posts(tender, bid->request->posts, options, loaded, error)
               : CB_OK);
    bid->court->scenario = *loaded ? *loaded : tender->study->scenario;
    return CB_OK;
}

static cb_status read_roster(cb_tender *tender, cb_bid *bid, cb_error *error) {
    cb_source source = {.role = "shifts", .settings = tender->study->scenario->settings};
    cb_status status = cb_table_read(&source.table, bid->request->roster, CB_NOWHERE, error);
    if (status == CB_OK) {
        bid->input = source.table.input;
        status = cb_roster_read(&source, &bid->court->scenario->bases, &tender->pool, &bid->roster,
                                error);
    }
    cb_pool_release(&source.table.pool);
    return status;
}

static cb_status escapes_with(void *context, int added, bool *passes, cb_error *error) {
    const cb_bid *bid = context;
    cb_court *court = bid->court;
    cb_roster larger =
        cb_roster_plus(&court->ground.pool, &bid->roster, added, court->study->relief);
    cb_ruling rulings[CB_MOST_STANDARDS];
    cb_verdict verdict = CB_RULED_OUT;
    CB_TRY(cb_pool_check(&court->ground.pool, error));
    CB_TRY(cb_court_judge(court, &larger, rulings, &verdict, error));
    *passes = verdict != CB_RULED_OUT;
    return CB_OK;
}

/* A factor, as a power of two, and the bound's excess there. */
typedef struct {
    double power;
    double excess;
} sounding;

static cb_status sound(const cb_bid *bid, bool handover, sounding *at, cb_error *error) {
    double factor = exp2(at->power);
    return cb_court_excess(bid->court, &bid->roster, handover ? 1 : factor, handover ? factor : 1,
                           &at->excess, error);
}

/* Doubles or halves until the excess changes sign, narrows that down, and draws a straight line. */
static cb_status find_flip(const cb_bid *bid, bool handover, double *flip, cb_error *error) {
    sounding near = {0, 0};
    CB_TRY(sound(bid, handover, &near, error));
    bool over = near.excess > 0;
    sounding far = near;
    for (int doublings = 0; (far.excess > 0) == over; doublings++) {
        if (doublings == MOST_DOUBLINGS) {
            return CB_OK;
        }
        near = far;
        far.power += over ? -1 : 1;
        CB_TRY(sound(bid, handover, &far, error));
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
        sounding middle = {(near.power + far.power) / 2, 0};
        CB_TRY(sound(bid, handover, &middle, error));
        *((middle.excess > 0) == over ? &near : &far) = middle;
    }
    *flip = exp2(near.power + (far.power - near.power) * near.excess / (near.excess - far.excess));
    return CB_OK;
}

static cb_status ask_what_if(cb_bid *bid, cb_error *error) {
    const cb_court *court = bid->court;
    bid->calls_flip = NAN;
    bid->handover_flip = NAN;
    if (cb_geography_forbids(court)) {
        return CB_OK;
    }
    if (bid->verdict == CB_RULED_OUT) {
        int room = court->most_ambulances - bid->roster.staffing.peak;
        CB_TRY(cb_least_passing(escapes_with, bid, 1, room, &bid->to_add, error));
    }
    CB_TRY(find_flip(bid, false, &bid->calls_flip, error));
    /* Each handover time needs new tables, which take too long for the strict bound. */
    bool handover_counts =
        court->scenario->workload.transport_probability > 0 && !court->study->strict;
    return handover_counts ? find_flip(bid, true, &bid->handover_flip, error) : CB_OK;
}

static cb_status judge(cb_tender *tender, cb_bid *bid, cb_error *error) {
    cb_court *court = bid->court;
    bool is_grid = bid->roster.from_grid;
    cb_roster likely = is_grid ? cb_roster_netted(&tender->pool, &bid->roster) : bid->roster;
    bid->rulings = CB_NEW(&tender->pool, cb_ruling, court->standard_count);
    bid->netted = is_grid ? CB_NEW(&tender->pool, cb_ruling, court->standard_count) : NULL;
    bid->policy = CB_NEW(&tender->pool, cb_outcome, court->standard_count);
    CB_TRY(cb_pool_check(&tender->pool, error));
    cb_verdict ignored = CB_TOO_CLOSE;
    CB_TRY(cb_court_try_policy(court, &likely, bid->policy, error));
    CB_TRY(cb_court_judge(court, &bid->roster, bid->rulings, &bid->verdict, error));
    CB_TRY(is_grid ? cb_court_judge(court, &likely, bid->netted, &ignored, error) : CB_OK);
    return ask_what_if(bid, error);
}

cb_status cb_tender_judge(cb_tender *tender, const cb_study *study, const cb_options *options,
                          cb_error *error) {
    *tender = (cb_tender){.study = study};
    if (study->bid_count == 0) {
        return CB_REJECT(error, CB_NOWHERE, "there is no bid; expected at least one roster");
    }
    tender->bids = CB_NEW(&tender->pool, cb_bid, study->bid_count);
    tender->courts = CB_NEW(&tender->pool, cb_court, study->bid_count);
    tender->loaded = CB_NEW(&tender->pool, cb_scenario *, study->bid_count);
    CB_TRY(cb_pool_check(&tender->pool, error));
    int peak = 0;
    for (int k = 0; k < study->bid_count; k++) {
        tender->bids[k].request = &study->bids[k];
        CB_TRY(find_court(tender, &tender->bids[k], options, error));
        CB_TRY(read_roster(tender, &tender->bids[k], error));
        peak = cb_max_int(peak, tender->bids[k].roster.staffing.peak);
    }
    for (cb_court *court = tender->courts; court < tender->courts + tender->court_count; court++) {
        CB_TRY(cb_court_open(court, study, court->scenario, peak, options, error));
    }
    for (int k = 0; k < study->bid_count; k++) {
        CB_TRY(judge(tender, &tender->bids[k], error));
    }
    return CB_OK;
}

void cb_tender_release(cb_tender *tender) {
    for (int k = 0; k < tender->court_count; k++) {
        cb_court_close(&tender->courts[k]);
        cb_scenario_free(tender->loaded[k]);
    }
    cb_pool_release(&tender->pool);
}
