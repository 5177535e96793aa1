/* Makes the orders of ranking.h, and decides whether their sets are few enough to list. */
#include "bound/tables/ranking.h"

#include "base/parallel.h"

enum {
    POINTS_PER_TASK = 512,
    /* The sets grow with the cube of the sites, but never outnumber the pairs of point and site. */
    FEW_SITES = 100,
    SOME_SITES = 300,
    FEW_PAIRS = 100000
};

/* Shell's sort. Ties go to the lower number, so the starting order cannot change the result. */
static void sort_sites(int *site, int count, const double *response) {
    static const int gaps[] = {701, 132, 23, 4, 1};
    for (size_t pass = 0; pass < CB_COUNT(gaps); pass++) {
        int gap = gaps[pass];
        for (int next = gap; next < count; next++) {
            int moving = site[next];
            int at = next;
            for (; at >= gap; at -= gap) {
                int other = site[at - gap];
                bool tied = response[other] == response[moving];
                if (tied ? other < moving : response[other] < response[moving]) {
                    break;
                }
                site[at] = other;
            }
            site[at] = moving;
        }
    }
}

/* Neighbours in a table tend to be neighbours on the map, so each starts from the last's order. */
static cb_status rank_chunk(void *context, cb_task task) {
    const cb_ranking *ranking = context;
    int sites = ranking->workload->sites;
    cb_chunk chunk = cb_chunk_at((size_t)ranking->workload->points, POINTS_PER_TASK, task.index);
    for (size_t point = chunk.first; point < chunk.end; point++) {
        int *site = ranking->site + point * (size_t)sites;
        for (int rank = 0; rank < sites; rank++) {
            site[rank] = point == chunk.first ? rank : site[rank - sites];
        }
        sort_sites(site, sites, cb_responses_to(ranking->workload, (int)point));
    }
    return CB_OK;
}

cb_status cb_ranking_sort(cb_ranking *ranking, cb_pool *pool, const cb_workload *workload,
                          const cb_options *options, cb_error *error) {
    size_t points = (size_t)workload->points;
    *ranking = (cb_ranking){
        .workload = workload,
        .family = {.sites = workload->sites},
        .site = CB_NEW_TABLE(pool, int, points, workload->sites),
    };
    CB_TRY(cb_pool_check(pool, error));
    cb_job job = {rank_chunk, ranking, cb_chunks(points, POINTS_PER_TASK), "Ranking bases",
                  CB_WHOLE_STAGE};
    return cb_parallel(job, options, error);
}

static bool suits_sets(const cb_workload *workload) {
    size_t pairs = (size_t)workload->points * (size_t)workload->sites;
    return workload->sites <= FEW_SITES || (workload->sites <= SOME_SITES && pairs <= FEW_PAIRS);
}

cb_status cb_ranking_build(cb_ranking *ranking, cb_pool *pool, const cb_workload *workload,
                           const cb_options *options, cb_error *error) {
    CB_TRY(cb_ranking_sort(ranking, pool, workload, options, error));
    if (!suits_sets(workload)) {
        return CB_OK;
    }
    ranking->set = CB_NEW_TABLE(pool, int, workload->points, workload->sites);
    CB_TRY(cb_pool_check(pool, error));
    return cb_family_build(&ranking->family, pool, workload->sites, (size_t)workload->points,
                           ranking->site, ranking->set, options, error);
}
