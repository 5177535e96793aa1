/* Studies: policies in simulation, their gap to the bound, the bound's variants, and sweeps.
 *
 * A study only records what is wanted. Each function that takes options does the work and returns a
 * report, whose figures cb_report_number reads. Everything in one report meets the same calls. */
#ifndef COVERBOUND_STUDY_H
#define COVERBOUND_STUDY_H

#include "coverbound/policy.h"
#include "coverbound/report.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_study cb_study;

typedef enum {
    CB_MOVES_DEFAULT = 0, /* road where the travel model allows it, and otherwise instant */
    CB_MOVES_INSTANT = 1, /* an ambulance is at a base as soon as it is sent there */
    CB_MOVES_ROAD = 2     /* it drives there, and can be dispatched on the way */
} cb_moves;

/* The scenario must outlive the study. */
cb_status cb_study_new(const cb_scenario *scenario, cb_study **out, cb_error *error);
void cb_study_free(cb_study *study);

/* Adds a policy by its name, such as "static" or "dmexclp:q=0.4", or else by the path of a policy
 * file. Where a policy is needed and none was added, dmexclp serves. */
cb_status cb_study_add_policy(cb_study *study, const char *name_or_path, cb_error *error);

/* Adds a policy of your own. The context must outlive the study. */
cb_status cb_study_add_function(cb_study *study, const char *name, cb_policy_function function,
                                void *context, cb_error *error);

/* The next four change the policy of your own that was last added under the name `policy`. */

/* Has it choose whom to dispatch. The function gets the policy's context. */
cb_status cb_study_set_dispatch(cb_study *study, const char *policy, cb_dispatch_function function,
                                cb_error *error);

/* Gives it one of up to 32 parameters, which cb_state_parameter reads and cb_study_tune searches
 * from `least` to `most`. The name has up to 40 letters, digits and underscores. */
cb_status cb_study_add_parameter(cb_study *study, const char *policy, const char *name,
                                 double value, double least, double most, cb_error *error);

/* Says about how many times as long as dmexclp it takes over a call, from 1 to a million. For a
 * slower policy, cb_study_tune tries fewer values on fewer calls. */
cb_status cb_study_set_effort(cb_study *study, const char *policy, double effort, cb_error *error);

/* Sets its parameters from a file that cb_study_tune saved. A failure changes none of them. */
cb_status cb_study_read_parameters(cb_study *study, const char *policy, const char *path,
                                   cb_error *error);

/* Adds a share of late calls that was measured elsewhere, for cb_study_gap. */
cb_status cb_study_add_measured(cb_study *study, double late, cb_error *error);

/* The same with a name, which may be NULL, and the half-width of the share's own 95% interval,
 * which is 0 if the share is exact. The gap's interval allows for it. */
cb_status cb_study_add_figure(cb_study *study, const char *name, double late, double half_width,
                              cb_error *error);

/* Adds a setting, as "SECTION.KEY=VALUE". cb_study_sweep then gives its rows once for each setting,
 * which it lays alone over the scenario, with their paired differences from the first. */
cb_status cb_study_vary(cb_study *study, const char *setting, cb_error *error);

/* Adds a variant by its name, or "all", for cb_study_variants and cb_study_sweep. */
cb_status cb_study_add_variant(cb_study *study, const char *name, cb_error *error);

void cb_study_set_moves(cb_study *study, cb_moves moves);

/* Non-zero has cb_study_gap and cb_study_bids use the bound that also holds for responses from the
 * road. */
void cb_study_set_strict(cb_study *study, int strict);

/* Has cb_study_variants and cb_study_sweep add the variant "away": the strict bound for policies
 * that have at most so many free ambulances away from base, on average, when a scored call is
 * dispatched. If that variant is named and this is not called, the number is 1. */
cb_status cb_study_set_away(cb_study *study, double away, cb_error *error);

/* Non-zero has cb_study_simulate keep the first policy's first replication, for CB_FORMAT_TRACE. */
void cb_study_set_tracing(cb_study *study, int tracing);

/* Has cb_study_simulate run for a time, such as "2 days", before the horizon starts. The calls of
 * that time are served, but not scored. A bound scores from an idle start, so every other function
 * that runs the study then refuses it. */
cb_status cb_study_set_warm_up(cb_study *study, const char *time, cb_error *error);

cb_status cb_study_simulate(const cb_study *study, const cb_options *options, cb_report **out,
                            cb_error *error);
cb_status cb_study_gap(const cb_study *study, const cb_options *options, cb_report **out,
                       cb_error *error);

/* All the variants, unless some were added. The first policy is their reference. */
cb_status cb_study_variants(const cb_study *study, const cb_options *options, cb_report **out,
                            cb_error *error);

/* The bound, and any variants and policies that were added, for each rate with each fleet. Rates
 * are in calls an hour. An empty list stands for the scenario's own rate or fleet. */
cb_status cb_study_sweep(const cb_study *study, const double *rates, size_t rate_count,
                         const int *fleets, size_t fleet_count, const cb_options *options,
                         cb_report **out, cb_error *error);

/* Limits tuning to a number of evaluations, such as "500", or to a time, such as "10 min". Only the
 * first gives the same result on every run. The default is a number that suits the policy and the
 * city. */
cb_status cb_study_set_budget(cb_study *study, const char *budget, cb_error *error);

/* The most moves per call that a tuned policy should make, counting the return after a call. The
 * default is 2, and no limit for a compliance table that moves every ambulance. */
cb_status cb_study_set_most_moves(cb_study *study, double moves, cb_error *error);

/* Tunes the study's one policy for the first standard, saves it as a policy file, and reports it
 * beside its start and the bound, on calls that the tuner never saw. Cancelling once the search has
 * begun is no failure: the best policy so far is saved, and reported on fewer calls.
 *
 * Of a policy of your own, the file holds the parameters, and the report has each as
 * "parameters.NAME". If its function stops the search, nothing is saved. */
cb_status cb_study_tune(const cb_study *study, const char *path, const cb_options *options,
                        cb_report **out, cb_error *error);

/* Adds a bid by the path of its roster. Its name is the file's, without the ending. */
cb_status cb_study_add_bid(cb_study *study, const char *path, cb_error *error);

/* Gives a bid its own table of bases. The scenario's files are then read again for it. */
cb_status cb_study_set_posts(cb_study *study, const char *bid, const char *path, cb_error *error);

/* Gives a bid its price for a year, to which cb_study_bids adds its fees and fines. */
cb_status cb_study_set_price(cb_study *study, const char *bid, double price, cb_error *error);

/* How often ambulances that are added round the clock are relieved: from 60 minutes to a week, or 0
 * for never. It starts at 12 hours. */
cb_status cb_study_set_relief(cb_study *study, double minutes, cb_error *error);

/* Non-zero allows for low priorities being held back, by judging the priority of rank 1 alone. */
void cb_study_set_holding(cb_study *study, int holding);

/* Judges each bid against each standard. */
cb_status cb_study_bids(const cb_study *study, const cb_options *options, cb_report **out,
                        cb_error *error);

/* Finds the fewest ambulances that are not ruled out, and the fewest with which dmexclp succeeds.
 */
cb_status cb_study_fleet(const cb_study *study, const cb_options *options, cb_report **out,
                         cb_error *error);

/* Ranks the bases by what closing each would cost, and chooses so many additions, one after
 * another, with a limit on what any as many could reach. `candidates` is the path of a table like
 * that of the bases, or NULL for anywhere on the map. The policy is dmexclp, whichever were added.
 */
cb_status cb_study_sites(const cb_study *study, const char *candidates, int additions,
                         const cb_options *options, cb_report **out, cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
