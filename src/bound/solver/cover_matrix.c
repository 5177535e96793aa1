/* Builds the matrix of cover_matrix.h. Dominance is tested on bitsets, largest row first. */
#include "bound/solver/cover_matrix.h"

#include <stdlib.h>

typedef struct {
    int key;
    int row;
} keyed_row;

typedef struct {
    uint64_t bits;
    int row;
} kept_word;

/* The rows that stay and have some of the points of one word. */
typedef struct {
    kept_word *entries;
    size_t count;
    size_t capacity;
} word_index;

typedef struct {
    size_t words;
    cb_bit_rows sites;
    keyed_row *order; /* largest first; the first `kept` are those that stay */
    int kept;
    word_index *index; /* of each word */
    cb_pool scratch;
} pruning;

static const uint64_t *row_of(cb_bit_rows rows, size_t words, int row) {
    return rows.bits + (size_t)row * words;
}

static int by_key(const void *left, const void *right) {
    const keyed_row *a = left;
    const keyed_row *b = right;
    return a->key != b->key ? b->key - a->key : a->row - b->row;
}

static bool is_within(const uint64_t *row, const uint64_t *other, size_t words) {
    size_t word = 0;
    while (word < words && (row[word] & ~other[word]) == 0) {
        word++;
    }
    return word == words;
}

/* Only the rows that share the word with the fewest of them need be tried. */
static bool is_dominated(const pruning *job, const uint64_t *row) {
    const word_index *fewest = NULL;
    for (size_t word = 0; word < job->words; word++) {
        if (row[word] != 0 && (!fewest || job->index[word].count < fewest->count)) {
            fewest = &job->index[word];
        }
    }
    if (!fewest) {
        return job->kept > 0;
    }
    uint64_t bits = row[fewest - job->index];
    /* Those of nearly the same size are the likeliest. */
    for (size_t k = fewest->count; k-- > 0;) {
        if ((bits & ~fewest->entries[k].bits) == 0 &&
            is_within(row, row_of(job->sites, job->words, fewest->entries[k].row), job->words)) {
            return true;
        }
    }
    return false;
}

static void keep(pruning *job, keyed_row kept) {
    const uint64_t *row = row_of(job->sites, job->words, kept.row);
    job->order[job->kept++] = kept;
    for (size_t word = 0; word < job->words; word++) {
        word_index *index = &job->index[word];
        kept_word *entries = row[word] == 0
                                 ? NULL
                                 : cb_pool_grow(&job->scratch, index->entries, &index->capacity,
                                                index->count + 1, sizeof *entries);
        if (entries) {
            entries[index->count++] = (kept_word){row[word], kept.row};
            index->entries = entries;
        }
    }
}

static void prune(pruning *job) {
    for (int row = 0; row < job->sites.rows; row++) {
        job->order[row] = (keyed_row){0, row};
        for (size_t word = 0; word < job->words; word++) {
            uint64_t bits = row_of(job->sites, job->words, row)[word];
            job->order[row].key += bits != 0 ? __builtin_popcountll(bits) : 0;
        }
    }
    qsort(job->order, (size_t)job->sites.rows, sizeof *job->order, by_key);
    for (int k = 0; k < job->sites.rows; k++) {
        if (!is_dominated(job, row_of(job->sites, job->words, job->order[k].row))) {
            keep(job, job->order[k]);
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
    uint64_t inside = 0;
    for (int first = 0; first < matrix->points; first += 64) {
        uint64_t word = bits[first / 64];
        for (uint64_t edges = word ^ (word << 1 | inside); edges != 0; edges &= edges - 1) {
            *(inside ? &runs[count++].end : &runs[count].first) = first + __builtin_ctzll(edges);
            inside ^= 1;
        }
    }
    if (inside) {
        runs[count++].end = matrix->points;
    }
    matrix->first[++matrix->rows] = count;
}

cb_status cb_cover_matrix_build(cb_cover_matrix *matrix, cb_pool *pool, int points,
                                const double *weight, cb_bit_rows bases, cb_bit_rows sites,
                                cb_error *error) {
    size_t words = ((size_t)points + 63) / 64;
    pruning job = {
        .words = words,
        .sites = sites,
        .order = CB_NEW(pool, keyed_row, sites.rows),
        .index = CB_NEW(pool, word_index, words),
    };
    *matrix = (cb_cover_matrix){
        points, weight, bases.rows, 0, CB_NEW(pool, int, bases.rows + sites.rows + 1), NULL};
    CB_TRY(cb_pool_check(pool, error));
    prune(&job);
    cb_status status = cb_pool_check(&job.scratch, error);
    cb_pool_release(&job.scratch);
    CB_TRY(status);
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
