/* Looks for a good place for one more base. Nothing here is a bound, and no choice is optimal.
 *
 * For each number of free ambulances, the tables hold the best placement at the present bases. A
 * site's gain is what it would save if one ambulance of that placement moved there, averaged over
 * the numbers that calls found free. */
#ifndef CB_STUDY_SITES_SEARCH_H
#define CB_STUDY_SITES_SEARCH_H

#include "bound/tables/tables.h"

/* Places where a base can really stand: the nodes at which places join the roads, the centres of
 * small cells, or the places of a square matrix. Only the last have ids. */
cb_status cb_list_anywhere(const cb_scenario *scenario, cb_pool *pool, cb_places *sites,
                           cb_error *error);

/* Some places of a list. A failed allocation is recorded in the pool. */
cb_places cb_places_among(const cb_places *places, const int *chosen, int count, cb_pool *pool);

typedef struct {
    const cb_tables *tables;    /* of the scenario to add to */
    const uint64_t *found_free; /* the calls that found each number free, up to the tables' fleet */
    const cb_places *sites;     /* without ids, a sample is tried, and then the best's neighbours */
    const cb_options *options;
} cb_site_search;

/* For the first standard. `best` is -1 if no site that was tried is of any use. */
cb_status cb_search_for_site(const cb_site_search *search, int *best, cb_error *error);

/* The share of the first standard's calls that fall in each period. */
void cb_scored_period_shares(const cb_scenario *scenario, double shares[CB_MOST_PERIODS]);

#endif
