/* The interface of policies. A new one is a file with a cb_policy_type, and a line in registry.c.
 */
#ifndef CB_POLICY_POLICY_H
#define CB_POLICY_POLICY_H

#include "policy/plan.h"
#include "policy/state.h"
#include "scenario/curves.h"

enum {
    CB_MOST_PARAMETERS = 4
};

typedef struct {
    const char *name;
    double least;
    double most;
    const char *meaning; /* reads well after "expected" */
} cb_policy_parameter;

/* The case that a policy is prepared for, and what it may ask of the layers above. */
typedef struct {
    const cb_scenario *scenario;
    double calls_an_hour;
    int ambulances; /* the most on duty */
    double mean_on_duty;
    cb_pool *pool; /* lives as long as the prepared policy */
    cb_notes *warnings;

    /* The best placements of up to `ambulances`, among the bases that can hold any. */
    cb_status (*cover)(void *host, const cb_coverage **coverage, cb_error *error);
    void *host;
} cb_policy_context;

typedef struct cb_policy cb_policy;

typedef struct {
    const char *name;
    cb_policy_parameter parameters[CB_MOST_PARAMETERS];
    bool acts_after_dispatch;
    bool single_threaded;

    /* Fills in what the policy works out once. May be NULL. */
    cb_status (*prepare)(cb_policy *policy, const cb_policy_context *context, cb_error *error);
    /* One thread's working memory. It may only hold what follows from the present state, since a
     * thread takes replications in no fixed order. May be NULL. */
    void *(*new_scratch)(const cb_policy *policy, const cb_state *state, cb_pool *pool);
    /* Returns false to stop the simulation. */
    bool (*decide)(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders);
} cb_policy_type;

/* What the user chose. A copy is prepared for each case. */
struct cb_policy {
    const cb_policy_type *type;
    const char *label;
    double parameter[CB_MOST_PARAMETERS]; /* NAN where it is left to the policy */
    cb_plan plan;
    cb_policy_function function;
    void *function_context;
    const void *prepared;
};

extern const cb_policy_type cb_static_policy;
extern const cb_policy_type cb_dmexclp_policy;
extern const cb_policy_type cb_maxcover_policy;
extern const cb_policy_type cb_priority_policy;
extern const cb_policy_type cb_callback_policy;

/* The policies that can be chosen by name. Ends with NULL. */
extern const cb_policy_type *const cb_named_policies[];

cb_policy cb_policy_of_type(const cb_policy_type *type, const char *label);
cb_policy cb_policy_of_plan(cb_plan plan, const char *label);

/* Checks that the fleet fits the bases and the plan, and then prepares the policy. */
cb_status cb_policy_prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error);

#endif
