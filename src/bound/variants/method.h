/* Component 3 of the cover bound: its variants, behind one interface of bounding methods.
 *
 * A method's kind says what it proves. A strict bound holds wherever ambulances respond from, a
 * bases-only bound holds if they always respond from bases, and a heuristic proves nothing.
 *
 * A new method is a file with a cb_method, which is numbered and declared here, and listed in
 * bound/methods.c. */
#ifndef CB_BOUND_VARIANTS_METHOD_H
#define CB_BOUND_VARIANTS_METHOD_H

#include "bound/queue/queue_bound.h"
#include "bound/variants/sites/site_cache.h"
#include "scenario/call_scorer.h"

/* In the order in which they are built and reported. */
typedef enum {
    CB_BASES,
    CB_PUBLISHED,
    CB_ANYWHERE,
    CB_AWAY,
    CB_STYLIZED,
    CB_BASE_COUNT,
    CB_DECOMPOSITION,
    CB_UNREACHABLE,
    CB_METHOD_COUNT
} cb_method_id;

/* A set of methods has a bit for each. */
#define CB_ONLY(method) (1U << (method))
#define CB_ALL_METHODS (CB_ONLY(CB_METHOD_COUNT) - 1)

/* What a method's figure promises. */
#define CB_STRICT "strict"
#define CB_BASES_ONLY "bases-only"
#define CB_HEURISTIC "heuristic"

/* How far a table may be from the best solution that was found. */
typedef struct {
    const char *key; /* in JSON */
    const char *label;
    double gap;
    bool holds_costs; /* in the terms of the measure, and not chances */
} cb_proven_gap;

/* The tables of some methods. None depends on the call rate, and those for the largest fleet serve
 * the rest. It must stay where it is. */
typedef struct cb_method_tables {
    /* Set by the caller. */
    const cb_scenario *scenario;
    int fleet;
    bool every_rule; /* of dispatch, and not only the scenario's own */
    const cb_options *options;
    /* NULL, or the same methods' tables for the same calls and fleet, but other standards. Busy
     * times do not depend on the standards, and are borrowed from there. */
    const struct cb_method_tables *same_calls;
    cb_kept_draws *draws; /* for all their queues to share, or NULL */

    cb_pool pool;
    const void *own[CB_METHOD_COUNT]; /* what each method built for itself, or NULL */
    cb_proven_gap gaps[2 * CB_METHOD_COUNT];
    int gap_count;
    cb_notes warnings;
    cb_site_cache site_cache; /* shared while the methods are built, and then freed */
} cb_method_tables;

/* One rate, roster and standard. */
typedef struct {
    const cb_method_tables *tables;
    double calls_an_hour;
    const cb_roster *roster;
    int standard;
    double away;                /* the mean number away from base, for CB_AWAY */
    const cb_run_settings *run; /* or NULL for the scenario's */
    cb_span span;
    const cb_totals *keep; /* if not NULL, receives each replication of the queue */
    double *choices; /* with `keep`, receives the number of bounds of which this is the largest */
    /* Simulates the reference policy, and gives the mean score of its calls. */
    cb_status (*simulate)(void *host, const cb_call_scorer *scorer, bool instant, cb_estimate *mean,
                          cb_error *error);
    void *host;
} cb_method_case;

typedef struct {
    const char *name;
    const char *kind;
    const char *meaning;
    const char *label;      /* of its line on a plot */
    unsigned needs_tables;  /* of these earlier methods */
    unsigned comes_with;    /* these methods' runs give its figure too */
    bool takes_penalties;   /* and not only the share of late calls */
    bool needs_alike_calls; /* as cb_calls_are_alike has it */
    bool needs_reference;   /* the simulation of a policy */
    bool needs_road_moves;  /* in that simulation */
    bool is_exact;          /* no simulation enters into it */

    /* Any of these three may be NULL. */

    /* Any other reason why the method does not suit a case, or NULL. */
    const char *(*refusal)(const cb_scenario *scenario, int fleet);
    /* Sets its own entry of tables->own, from the tables' pool. */
    cb_status (*build)(cb_method_tables *tables, cb_error *error);
    /* Sets its own entry of `figures`, and those of the methods that come with it. */
    cb_status (*evaluate)(const cb_method_case *one, cb_estimate *figures, cb_error *error);
} cb_method;

extern const cb_method cb_bases_method;
extern const cb_method cb_published_method;
extern const cb_method cb_anywhere_method;
extern const cb_method cb_away_method;
extern const cb_method cb_stylized_method;
extern const cb_method cb_base_count_method;
extern const cb_method cb_decomposition_method;
extern const cb_method cb_unreachable_method;

void cb_note_gap(cb_method_tables *tables, cb_proven_gap gap);

/* For the methods that are some v and eta and the bounding queue. */

/* Builds tables from a source, of which the scenario, the fleet and the rules are filled in here,
 * and makes them the method's own. */
cb_status cb_build_queue_tables(cb_method_tables *tables, cb_method_id method,
                                cb_table_source source, cb_error *error);

/* NULL if they were not built. */
static inline const cb_queue_tables *cb_queue_tables_of(const cb_method_tables *tables,
                                                        cb_method_id method) {
    return tables->own[method];
}

static inline cb_queue_case cb_method_queues(const cb_method_case *one, cb_method_id method) {
    cb_queue_case queues = cb_queue_case_of(cb_queue_tables_of(one->tables, method),
                                            one->calls_an_hour, one->roster, one->tables->options);
    queues.run = one->run ? *one->run : queues.run;
    queues.span = one->span;
    return queues;
}

/* `published` may be NULL. */
cb_status cb_run_method_queue(const cb_method_case *one, cb_method_id method, cb_estimate *bound,
                              cb_estimate *published, cb_error *error);

#endif
