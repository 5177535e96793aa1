/* Lists the sets of standard_sets.h. Equal sets are merged where the ranking has numbered them. */
#include "bound/joint/standard_sets.h"

#include "bound/tables/penalty_costs.h"

typedef struct {
    cb_standard_sets *list;
    cb_pool *pool;
    const cb_ranking *ranking;
    int *number; /* of each of the ranking's sets, or of its entries: one more than in the list */
    size_t *latest; /* of each listed set: one more than the place of its last weight */
    size_t set_room;
    size_t weight_room;
} listing;

static void add_weight(listing *job, int standard, int point, int size, double weight) {
    cb_standard_sets *list = job->list;
    size_t row = cb_ranking_row(job->ranking, point);
    size_t entry = row + (size_t)size - 1;
    size_t key = job->ranking->set ? (size_t)job->ranking->set[entry] : entry;
    list->sets = cb_pool_grow(job->pool, list->sets, &job->set_room, (size_t)list->count + 1,
                              sizeof *list->sets);
    list->weights = cb_pool_grow(job->pool, list->weights, &job->weight_room,
                                 list->weight_count + 1, sizeof *list->weights);
    if (job->pool->failed) {
        return;
    }
    if (job->number[key] == 0) {
        list->sets[list->count] = (cb_site_set){job->ranking->site + row, size};
        job->number[key] = ++list->count;
    }
    int set = job->number[key] - 1;
    size_t *latest = &job->latest[set];
    if (*latest == 0 || list->weights[*latest - 1].standard != standard) {
        list->weights[list->weight_count] = (cb_set_weight){standard, set, 0};
        *latest = ++list->weight_count;
    }
    list->weights[*latest - 1].weight += weight;
}

static void add_point(listing *job, const cb_objective *objective, int standard, int point) {
    double cost = cb_ranked_cost(job->ranking, objective, point, 0);
    double most = cb_ranked_cost(job->ranking, objective, point, job->list->sites - 1);
    job->list->least[standard] += cost;
    for (int rank = 1; cost < most && !job->pool->failed; rank++) {
        double next = cb_ranked_cost(job->ranking, objective, point, rank);
        if (next > cost) {
            add_weight(job, standard, point, rank, next - cost);
            cost = next;
        }
    }
}

static void add_standards(listing *job, const cb_view_tables *parts) {
    for (int standard = 0; standard < job->list->standards; standard++) {
        cb_objective objective = cb_objective_of(parts[standard].view);
        for (int point = 0; point < job->ranking->workload->points; point++) {
            if (objective.weight[point] > 0) {
                add_point(job, &objective, standard, point);
            }
        }
    }
}

/* Each site's entry counts up to the end of its sets, and then down to their start. */
static void index_by_site(cb_standard_sets *list, cb_pool *pool) {
    for (int set = 0; set < list->count; set++) {
        for (int k = 0; k < list->sets[set].size; k++) {
            list->first[list->sets[set].site[k]]++;
        }
    }
    for (int site = 1; site <= list->sites; site++) {
        list->first[site] += list->first[site - 1];
    }
    list->holding = CB_NEW(pool, int, list->first[list->sites]);
    for (int set = 0; list->holding && set < list->count; set++) {
        for (int k = 0; k < list->sets[set].size; k++) {
            list->holding[--list->first[list->sets[set].site[k]]] = set;
        }
    }
}

cb_standard_sets cb_standard_sets_new(cb_pool *pool, const cb_view_tables *parts) {
    const cb_ranking *ranking = parts->ranking;
    cb_standard_sets list = {
        .sites = ranking->workload->sites,
        .standards = parts->view->scenario->standard_count,
    };
    list.least = CB_NEW(pool, double, list.standards);
    list.first = CB_NEW(pool, size_t, list.sites + 1);
    size_t keys = ranking->set ? (size_t)ranking->family.count
                               : cb_ranking_row(ranking, ranking->workload->points);
    cb_pool scratch = {0};
    listing job = {.list = &list, .pool = pool, .ranking = ranking};
    job.number = CB_NEW(&scratch, int, keys);
    job.latest = CB_NEW(&scratch, size_t, keys);
    pool->failed |= scratch.failed;
    if (!pool->failed) {
        add_standards(&job, parts);
    }
    if (!pool->failed) {
        index_by_site(&list, pool);
    }
    cb_pool_release(&scratch);
    return list;
}
