/* What the user says about bids, before any is read. */
#include <math.h>
#include <string.h>

#include "io/file/probe.h"
#include "study/study.h"

static cb_bid_request *bid_named(cb_study *study, const char *name) {
    for (int k = 0; k < study->bid_count; k++) {
        if (strcmp(study->bids[k].name, name) == 0) {
            return &study->bids[k];
        }
    }
    return NULL;
}

static void cut_ending(char *name) {
    char *dot = strrchr(name, '.');
    bool zipped = dot && strcmp(dot, ".gz") == 0;
    if (dot && dot > name) {
        *dot = '\0';
        if (zipped) {
            cut_ending(name);
        }
    }
}

/* That of its sheet, if the path names one, and otherwise that of its file. */
static const char *name_of_bid(const char *path, cb_pool *pool) {
    const char *part = path + cb_file_path_length(path);
    if (*part) {
        return cb_pool_copy(pool, part + 1);
    }
    const char *slash = strrchr(path, '/');
    char *name = cb_pool_copy(pool, slash ? slash + 1 : path);
    if (name) {
        cut_ending(name);
    }
    return name;
}

cb_status cb_study_add_bid(cb_study *study, const char *path, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(path, error);
    const char *name = name_of_bid(path, &study->pool);
    const char *roster = cb_pool_copy(&study->pool, path);
    CB_TRY(cb_pool_check(&study->pool, error));
    if (study->bid_count == CB_MOST_BIDS) {
        return CB_REJECT(error, CB_NOWHERE, "too many bids; expected at most %d", CB_MOST_BIDS);
    }
    if (bid_named(study, name)) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "two bids are named '%.80s'; expected a different file name for each",
                         name);
    }
    study->bids[study->bid_count++] = (cb_bid_request){name, roster, NULL, NAN};
    return CB_OK;
}

static cb_status reject_name(const char *bid, cb_error *error) {
    return CB_REJECT(error, CB_NOWHERE,
                     "no bid is named '%.80s'; expected a roster's file name without its ending",
                     bid);
}

cb_status cb_study_set_posts(cb_study *study, const char *bid, const char *path, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(bid, error);
    CB_REQUIRE(path, error);
    cb_bid_request *request = bid_named(study, bid);
    if (!request) {
        return reject_name(bid, error);
    }
    request->posts = cb_pool_copy(&study->pool, path);
    return cb_pool_check(&study->pool, error);
}

cb_status cb_study_set_price(cb_study *study, const char *bid, double price, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(bid, error);
    cb_bid_request *request = bid_named(study, bid);
    if (!request) {
        return reject_name(bid, error);
    }
    if (!(price >= 0 && price <= 1e15)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the price of '%.80s' is %g; expected an amount a year, from 0 to 1e15",
                         bid, price);
    }
    request->price = price;
    return CB_OK;
}

cb_status cb_study_set_relief(cb_study *study, double minutes, cb_error *error) {
    CB_REQUIRE(study, error);
    if (minutes != 0 && !(minutes >= 60 && minutes <= CB_MINUTES_A_WEEK)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a relief every %g hours; expected from 1 to 168, or 0 for none",
                         minutes / 60);
    }
    study->relief = minutes == 0 ? CB_ENDLESS : (int)lround(minutes);
    return CB_OK;
}

void cb_study_set_holding(cb_study *study, int holding) {
    if (study) {
        study->holding = holding != 0;
    }
}
