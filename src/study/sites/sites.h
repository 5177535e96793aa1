/* What closing each base would cost, and what adding some would gain, all on the same calls. */
#ifndef CB_STUDY_SITES_SITES_H
#define CB_STUDY_SITES_SITES_H

#include "study/study.h"

enum {
    CB_MOST_ADDITIONS = 100
};

/* The bound or the policy, under one standard. */
typedef struct {
    cb_estimate figure;
    cb_estimate change; /* from things as they stand, run by run */
} cb_compared;

/* The figures for one set of bases. */
typedef struct {
    const char *id;   /* of the base that is closed or was added last; NULL as things stand */
    const char *name; /* likewise */
    const cb_position *position; /* or NULL if it is unknown */
    double from_nearest;         /* as in reach.h */
    bool overloaded;
    cb_compared *bound;  /* for each standard */
    cb_compared *policy; /* likewise, or NULL if the bases have no room for the fleet */
} cb_base_layout;

/* What no choice of so many more bases can get below, under the first standard. */
typedef struct {
    double from_nearest;
    const cb_method *variant; /* that gives the bound, or NULL if the scenario allows none */
    bool has_bound;           /* false also where that would take long */
    cb_estimate bound;
} cb_addition_limit;

typedef struct {
    cb_pool pool;
    const cb_scenario *scenario;
    cb_input candidates; /* whose path is NULL if bases may be added anywhere */
    int policy_replications;
    bool instant;
    cb_base_layout present;
    int closure_count;
    cb_base_layout *closures; /* the least harmful first */
    int asked;                /* additions, of which fewer are made if no site is of any use */
    int addition_count;
    cb_base_layout *additions;
    cb_addition_limit limit;
    cb_notes warnings;
} cb_sites;

/* The caller releases the result's pool, also after a failure. */
cb_status cb_sites_make(cb_sites *sites, const cb_study *study, const char *candidates,
                        int additions, const cb_options *options, cb_error *error);

#endif
