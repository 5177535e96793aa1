/* What the user wants studied. */
#ifndef CB_STUDY_STUDY_H
#define CB_STUDY_STUDY_H

#include "bound/methods.h"
#include "coverbound/study.h"
#include "policy/policy.h"

enum {
    CB_MOST_POLICIES = 64,
    CB_MOST_VARIED = 64,
    CB_MOST_BIDS = 256
};

typedef struct {
    const char *name;
    const char *roster;
    const char *posts; /* or NULL for the scenario's bases */
    double price;      /* a year, or NAN */
} cb_bid_request;

/* A share of late calls from elsewhere. */
typedef struct {
    const char *name; /* or NULL */
    double late;
    double half_width; /* of its 95% interval */
} cb_measured_figure;

/* A policy of the user's own has a type to itself, since it can be given parameters. */
typedef struct {
    cb_policy_type type;
    cb_policy *policy;
    cb_input *file; /* from which its parameters were read, or NULL */
} cb_custom_policy;

struct cb_study {
    cb_pool pool;
    const cb_scenario *scenario;
    cb_policy policies[CB_MOST_POLICIES];
    cb_custom_policy *custom[CB_MOST_POLICIES]; /* for each policy, or NULL */
    cb_input files[CB_MOST_POLICIES];
    cb_measured_figure measured[CB_MOST_POLICIES];
    const char *varied[CB_MOST_VARIED]; /* each is SECTION.KEY=VALUE */
    double away;       /* the mean number away from base, or NAN if it was not set */
    double warm_up;    /* minutes */
    double seconds;    /* the budget for tuning, or 0 if it was not set */
    double most_moves; /* or NAN */
    cb_bid_request bids[CB_MOST_BIDS];
    int policy_count;
    int file_count;
    int measured_count;
    int varied_count;
    unsigned variants;
    cb_moves moves;
    int relief;      /* minutes, or CB_ENDLESS */
    int evaluations; /* the budget for tuning, or 0 if it was not set */
    int bid_count;
    bool all_variants; /* so those that the scenario does not allow may be left out */
    bool strict;
    bool tracing;
    bool holding;
};

/* Measured figures alone are compared with no policy, and the default one only explains them. */
static inline bool cb_study_compares_policies(const cb_study *study) {
    return study->policy_count > 0 || study->measured_count == 0;
}

/* For whatever holds a policy against a bound, which scores from an idle start. */
cb_status cb_study_refuse_warm_up(const cb_study *study, cb_error *error);

/* Adds a policy file, even if a policy has its name. */
cb_status cb_study_add_file(cb_study *study, const char *path, cb_error *error);

/* Adds a copy of another study's custom policy, with the parameters in a file and its name. */
cb_status cb_study_add_custom_file(cb_study *study, const cb_policy *original, const char *path,
                                   cb_error *error);

#endif
