/* The interface of policies. A new one is a file with a cb_policy_type, which is declared here and
 * listed in registry.c. */
#ifndef CB_POLICY_POLICY_H
#define CB_POLICY_POLICY_H

#include "policy/plan.h"
#include "policy/state.h"
#include "scenario/coverage_table.h"

enum {
    CB_MOST_PARAMETERS = 32
};

typedef struct {
    const char *name;
    double least;
    double most;
    const char *meaning; /* reads well after "expected" */
    double usual;        /* NAN if `prepare` works it out */
    double step;         /* the tuner's first, or 0 if it leaves the parameter alone */
    bool in_proportion;  /* the step is in the logarithm */
    bool is_whole;
    bool curbs_moves; /* the larger it is, the fewer there are */
} cb_policy_parameter;

/* The case that a policy is prepared for, and what it may ask of the layers above. */
typedef struct cb_policy_context cb_policy_context;

struct cb_policy_context {
    const cb_scenario *scenario;
    double calls_an_hour;
    int ambulances; /* the most on duty */
    double mean_on_duty;
    const double *weights; /* of each standard, as in weights.h; NULL for the default ones */
    const cb_options *options;
    cb_pool *pool; /* lives as long as the prepared policy */
    cb_notes *warnings;

    /* The best placements of up to `ambulances`, among the bases that can hold any: for the
     * scenario's penalty, or else for coverage. */
    cb_status (*cover)(const cb_policy_context *context, bool by_penalty,
                       const cb_coverage **coverage, cb_error *error);
    void *host;
};

typedef struct cb_policy cb_policy;

/* A call that has just been dispatched. */
typedef struct {
    bool scored;
    bool late;
    double response;         /* from the call */
    double minutes_to_scene; /* from now */
    int point;
    double mean_drive; /* without turnout */
    bool turned_out;
} cb_dispatched_call;

/* Sees each call of a simulation just after its dispatch. Replications run on several threads. */
typedef struct {
    void (*dispatched)(void *context, size_t replication, void *scratch, const cb_state *state,
                       const cb_dispatched_call *call);
    void *context;
} cb_dispatch_observer;

/* Lets a policy try values of its own. The tuner keeps the best that it was shown. */
typedef struct {
    int bases;
    size_t replications;
    int evaluations; /* that the policy may use */
    /* The observer may be NULL. */
    cb_status (*evaluate)(void *host, const cb_policy *policy, const cb_dispatch_observer *observer,
                          cb_error *error);
    /* The same on new calls each time, and without keeping the policy. */
    cb_status (*train_on_new_calls)(void *host, const cb_policy *policy,
                                    const cb_dispatch_observer *observer, cb_error *error);
    void *host;
} cb_trainer;

typedef struct {
    const char *name;
    const char *summary; /* for the help, if it can be chosen by name */
    cb_policy_parameter parameters[CB_MOST_PARAMETERS];
    cb_policy_parameter by_base;    /* one with a value for each base; its name may be NULL */
    const char *const *value_names; /* where each base has several, their names and then NULL */
    double effort; /* about how many times as long as dmexclp a call takes; 0 counts as 1 */
    bool acts_after_dispatch;
    bool single_threaded;
    bool needs_training; /* its name alone gives it no values to go by */
    bool needs_drives;   /* from everywhere, which only a square matrix has */

    /* Fills in what the policy works out once. That must not depend on any parameter that is tuned.
     * May be NULL. */
    cb_status (*prepare)(cb_policy *policy, const cb_policy_context *context, cb_error *error);
    /* One thread's working memory. It may only hold what follows from the present state, since a
     * thread takes replications in no fixed order. May be NULL. */
    void *(*new_scratch)(const cb_policy *policy, const cb_state *state, cb_pool *pool);
    /* Returns false to stop the simulation. */
    bool (*decide)(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders);
    /* Chooses among the free ambulances, given each one's response time, for a call that did not
     * wait. Returns false to stop the simulation. If NULL, the nearest goes. */
    bool (*dispatch)(const cb_policy *policy, const cb_state *state, const double *response,
                     int *chosen);
    /* The policy's own way of tuning, which direct search then polishes. May be NULL. */
    cb_status (*learn)(const cb_policy *policy, const cb_trainer *trainer, cb_error *error);
    /* The order in which it fills posts, where its parameters amount to one. May be NULL. */
    cb_plan (*as_list)(const cb_policy *policy, const cb_policy_context *context);
} cb_policy_type;

/* What the user chose. A copy is prepared for each case. */
struct cb_policy {
    const cb_policy_type *type;
    const char *label;
    double parameter[CB_MOST_PARAMETERS]; /* NAN where it is left to the policy */
    double *by_base; /* a row for each name; NULL until it is prepared, unless a file gave it */
    cb_plan plan;
    cb_policy_function function;
    cb_dispatch_function dispatch_function;
    void *function_context;
    const void *prepared;
    const void *learner; /* while its `learn` runs it, or NULL */
};

extern const cb_policy_type cb_static_policy;
extern const cb_policy_type cb_dmexclp_policy;
extern const cb_policy_type cb_maxcover_policy;
extern const cb_policy_type cb_priority_policy;
extern const cb_policy_type cb_pmedian_policy;
extern const cb_policy_type cb_nested_policy;
extern const cb_policy_type cb_erlang_policy;
extern const cb_policy_type cb_plain_erlang_policy;
extern const cb_policy_type cb_enroute_policy;
extern const cb_policy_type cb_adp_policy;
extern const cb_policy_type cb_lookahead_policy;
extern const cb_policy_type cb_schmid_policy;
extern const cb_policy_type cb_closest_policy;
extern const cb_policy_type cb_random_policy;
extern const cb_policy_type cb_callback_policy;

/* The `dispatch` of a copy of cb_callback_policy whose policy has a dispatch_function. */
bool cb_callback_dispatch(const cb_policy *policy, const cb_state *state, const double *response,
                          int *chosen);

/* The policies that can be chosen by name. Ends with NULL. */
extern const cb_policy_type *const cb_named_policies[];

/* In any letter case. NULL if there is none. */
const cb_policy_type *cb_policy_named(const char *name);

int cb_parameter_count(const cb_policy_type *type);

/* The place of a parameter in the type's list, or -1. */
int cb_parameter_named(const cb_policy_type *type, const char *name);

bool cb_parameter_allows(const cb_policy_parameter *parameter, double value);

/* The name of one of the values that each base has, or NULL past the last. */
const char *cb_value_name(const cb_policy_type *type, int index);

/* The length of a policy's by_base. */
size_t cb_values_by_base(const cb_policy_type *type, int bases);

/* Scratch for a policy that needs only a number for each base. */
void *cb_new_counts(const cb_policy *policy, const cb_state *state, cb_pool *pool);

cb_policy cb_policy_of_type(const cb_policy_type *type, const char *label);
cb_policy cb_policy_of_plan(cb_plan plan, const char *label);

/* Checks that the fleet fits the bases and the plan, and then prepares the policy. */
cb_status cb_policy_prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error);

#endif
