/* Builds the matrix of cover_matrix.h. Dominance is tested on bitsets, largest row first. */
#include "bound/solver/cover_matrix.h"

#include <stdlib.h>

typedef struct {
    int key;
    int row;
} keyed_row;

typedef struct {
    size_t words;
    cb_bit_rows sites;
    keyed_row *order; /* largest first; the first `kept` are those that stay */
    int kept;
} pruning;

static const uint64_t *row_of(cb_bit_rows rows, size_t words, int row) {
    return rows.bits + (size_t)row * words;
}

static int by_key(const void *left, const void *right) {
    const keyed_row *a = left;
    const keyed_row *b = right;
    return a->key != b->key ? b->key - a->key : a->row - b->row;
}

static bool is_dominated(const pruning *job, const uint64_t *row) {
    size_t first = 0;
    while (first + 1 < job->words && row[first] == 0) {
        first++;
    }
    /* Those of nearly the same size are the likeliest. */
    for (int k = job->kept - 1; k >= 0; k--) {
        const uint64_t *other = row_of(job->sites, job->words, job->order[k].row);
        size_t word = first;
        while (word < job->words && (row[word] & ~other[word]) == 0) {
            word++;
        }
        if (word == job->words) {
            return true;
        }
    }
    return false;
}

static void prune(pruning *job) {
    for (int row = 0; row < job->sites.rows; row++) {
        job->order[row] = (keyed_row){0, row};
        for (size_t word = 0; word < job->words; word++) {
            job->order[row].key += __builtin_popcountll(row_of(job->sites, job->words, row)[word]);
        }
    }
    qsort(job->order, (size_t)job->sites.rows, sizeof *job->order, by_key);
    for (int k = 0; k < job->sites.rows; k++) {
        if (!is_dominated(job, row_of(job->sites, job->words, job->order[k].row))) {
            job->order[job->kept++] = job->order[k];
        }
    }
}

/* Rows in order along the points read running totals that are still in the cache. */
static void order_by_place(pruning *job) {
    for (int k = 0; k < job->kept; k++) {
        const uint64_t *row = row_of(job->sites, job->words, job->order[k].row);
        long moment = 0;
        for (size_t word = 0; word < job->words; word++) {
            moment += 64 * (long)word * __builtin_popcountll(row[word]);
        }
        job->order[k].key = (int)(moment / (job->order[k].key + 1));
    }
    qsort(job->order, (size_t)job->kept, sizeof *job->order, by_key);
}

static void add_row(cb_cover_matrix *matrix, cb_pool *pool, size_t *capacity,
                    const uint64_t *bits) {
    int count = matrix->first[matrix->rows];
    size_t most = (size_t)count + (size_t)matrix->points / 2 + 1;
    cb_point_run *runs = cb_pool_grow(pool, matrix->runs, capacity, most, sizeof *runs);
    if (!runs) {
        return;
    }
    matrix->runs = runs;
    bool inside = false;
    for (int point = 0; point <= matrix->points; point++) {
        bool covered = point < matrix->points && bits[point / 64] >> point % 64 & 1;
        if (covered && !inside) {
            runs[count].first = point;
        } else if (inside && !covered) {
            runs[count++].end = point;
        }
        inside = covered;
    }
    matrix->first[++matrix->rows] = count;
}

cb_status cb_cover_matrix_build(cb_cover_matrix *matrix, cb_pool *pool, int points,
                                const double *weight, cb_bit_rows bases, cb_bit_rows sites,
                                cb_error *error) {
    pruning job = {((size_t)points + 63) / 64, sites, CB_NEW(pool, keyed_row, sites.rows), 0};
    *matrix = (cb_cover_matrix){
        points, weight, bases.rows, 0, CB_NEW(pool, int, bases.rows + sites.rows + 1), NULL};
    CB_TRY(cb_pool_check(pool, error));
    prune(&job);
    order_by_place(&job);
    size_t capacity = 0;
    for (int base = 0; base < bases.rows; base++) {
        add_row(matrix, pool, &capacity, row_of(bases, job.words, base));
    }
    for (int k = 0; k < job.kept; k++) {
        add_row(matrix, pool, &capacity, row_of(sites, job.words, job.order[k].row));
    }
    return cb_pool_check(pool, error);
}
