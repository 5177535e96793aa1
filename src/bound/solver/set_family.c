/* Builds the tree of set_family.h one size of set at a time, and merges equal sets by hashing. */
#include "bound/solver/set_family.h"

#include <stdint.h>
#include <string.h>

#include "base/hash_index.h"
#include "base/parallel.h"
#include "scenario/limits.h"

/* Finds the distinct sets of one size. Each point's set is kept as a bit for each site. */
typedef struct {
    size_t points;
    size_t words;
    uint64_t *members;
    cb_hash_index index; /* of points that have distinct sets */
    int *twin;           /* of each point: the first point with the same set */
    int *next_sibling;
    int *last_child; /* of each set of the size before, as a point plus one */
} level;

typedef struct {
    const level *state;
    const uint64_t *members;
} set_search;

static bool has_same_set(void *context, int point) {
    const set_search *search = context;
    size_t words = search->state->words;
    const uint64_t *other = search->state->members + (size_t)point * words;
    return memcmp(search->members, other, words * sizeof *other) == 0;
}

static int first_with_same_set(level *state, size_t point) {
    set_search search = {state, state->members + point * state->words};
    uint64_t hash = 0;
    for (size_t k = 0; k < state->words; k++) {
        hash = cb_hash_add(hash, search.members[k]);
    }
    int *slot = cb_hash_slot(&state->index, cb_hash_add(hash, 0), has_same_set, &search);
    if (*slot == 0) {
        *slot = (int)point + 1;
    }
    return *slot - 1;
}

typedef struct {
    cb_family *family;
    const int *order;
    int *set;
    int level_start; /* the first set of the largest size so far */
} building;

static size_t entry(const building *job, size_t point, int rank) {
    return point * (size_t)job->family->sites + (size_t)rank;
}

static void find_twins(const building *job, level *state, int rank) {
    memset(state->index.slots, 0, state->index.size * sizeof *state->index.slots);
    for (size_t point = 0; point < state->points; point++) {
        size_t site = (size_t)job->order[entry(job, point, rank)];
        state->members[point * state->words + site / 64] |= (uint64_t)1 << site % 64;
        state->twin[point] = first_with_same_set(state, point);
        if (state->twin[point] == (int)point) {
            int parent = rank > 0 ? job->set[entry(job, point, rank - 1)] : 0;
            state->next_sibling[point] = state->last_child[parent - job->level_start];
            state->last_child[parent - job->level_start] = (int)point + 1;
        }
    }
}

/* Numbers the new sets in the order of their parents. */
static void number_sets(building *job, level *state, int rank) {
    cb_family *family = job->family;
    int level_end = family->count;
    for (int parent = job->level_start; parent < level_end; parent++) {
        int *child = &state->last_child[parent - job->level_start];
        for (; *child; *child = state->next_sibling[*child - 1]) {
            size_t at = entry(job, (size_t)*child - 1, rank);
            family->parent[family->count] = parent;
            family->site[family->count] = job->order[at];
            job->set[at] = family->count++;
        }
    }
    job->level_start = level_end;
    for (size_t point = 0; point < state->points; point++) {
        job->set[entry(job, point, rank)] = job->set[entry(job, (size_t)state->twin[point], rank)];
    }
}

static cb_status index_children(cb_family *family, cb_pool *pool, cb_error *error) {
    family->first_child = CB_NEW(pool, int, family->count + 1);
    CB_TRY(cb_pool_check(pool, error));
    int child = 1;
    for (int set = 0; set <= family->count; set++) {
        while (child < family->count && family->parent[child] < set) {
            child++;
        }
        family->first_child[set] = child;
    }
    return CB_OK;
}

static level new_level(cb_pool *pool, int sites, size_t points) {
    size_t words = ((size_t)sites + 63) / 64;
    return (level){
        .points = points,
        .words = words,
        .members = CB_NEW(pool, uint64_t, words * points),
        .index = cb_hash_index_new(pool, points),
        .twin = CB_NEW(pool, int, points),
        .next_sibling = CB_NEW(pool, int, points),
        .last_child = CB_NEW(pool, int, points),
    };
}

static cb_status add_levels(building *job, level *state, const cb_options *options,
                            cb_error *error) {
    const cb_family *family = job->family;
    for (int rank = 0; rank < family->sites; rank++) {
        CB_TRY(cb_checkpoint(options, "Grouping points", (double)rank / family->sites, error));
        find_twins(job, state, rank);
        number_sets(job, state, rank);
        if (family->count > CB_MOST_SETS) {
            return CB_REJECT(error, CB_NOWHERE,
                             "the demand points have too many different sets of nearest bases; "
                             "the limit is %d. Merge the points into larger cells, or list fewer "
                             "bases",
                             CB_MOST_SETS);
        }
    }
    return CB_OK;
}

cb_status cb_family_build(cb_family *family, cb_pool *pool, int sites, size_t points,
                          const int *order, int *set, const cb_options *options, cb_error *error) {
    /* A level adds a set for each point at most, and the limit is checked after each level. */
    size_t entries = points * (size_t)sites;
    size_t most = (entries < CB_MOST_SETS ? entries : CB_MOST_SETS) + points + 1;
    *family = (cb_family){sites, 1, CB_NEW(pool, int, most), CB_NEW(pool, int, most), NULL};
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    level state = new_level(&scratch, sites, points);
    building job = {.family = family, .order = order};
    job.set = set;
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        status = add_levels(&job, &state, options, error);
    }
    cb_pool_release(&scratch);
    CB_TRY(status);
    return index_children(family, pool, error);
}

cb_status cb_family_trim(const cb_weighted_sets *whole, cb_pool *pool, cb_weighted_sets *trimmed,
                         cb_error *error) {
    const cb_family *old = &whole->family;
    int *number = CB_NEW(pool, int, old->count);
    CB_TRY(cb_pool_check(pool, error));
    int kept = 1;
    for (int set = old->count - 1; set > 0; set--) {
        number[set] |= whole->weight[set] > 0;
        number[old->parent[set]] |= number[set];
        kept += number[set];
    }
    cb_family family = {old->sites, 1, CB_NEW(pool, int, kept), CB_NEW(pool, int, kept), NULL};
    double *weight = CB_NEW(pool, double, kept);
    CB_TRY(cb_pool_check(pool, error));
    number[0] = 0;
    for (int set = 1; set < old->count; set++) {
        if (number[set]) {
            family.parent[family.count] = number[old->parent[set]];
            family.site[family.count] = old->site[set];
            weight[family.count] = whole->weight[set];
            number[set] = family.count++;
        }
    }
    *trimmed = (cb_weighted_sets){family, weight};
    return index_children(&trimmed->family, pool, error);
}
