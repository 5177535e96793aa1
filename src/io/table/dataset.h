/* Tables that a host program holds in memory. Their cells are kept as text, so that they meet the
 * same readers and checks as those of a file. */
#ifndef CB_IO_TABLE_DATASET_H
#define CB_IO_TABLE_DATASET_H

#include "base/pool.h"
#include "coverbound/dataset.h"

typedef struct cb_dataset_column {
    struct cb_dataset_column *next;
    size_t size;
    char text[]; /* the header and then the cells, each with its terminator */
} cb_dataset_column;

typedef struct cb_dataset_table {
    struct cb_dataset_table *next;
    const char *name;
    size_t rows; /* below the header */
    size_t columns;
    cb_dataset_column *first;
    cb_dataset_column *last;
} cb_dataset_table;

struct cb_dataset {
    cb_pool pool;
    cb_dataset_table *first;
};

/* NULL if there is no such table, or no dataset. */
const cb_dataset_table *cb_dataset_find(const cb_dataset *dataset, const char *name);

/* Copies the tables of `newer`, and those of `older` that it does not replace, into the pool.
 * Either may be NULL. A failed allocation is recorded in the pool. */
const cb_dataset *cb_dataset_merge(const cb_dataset *older, const cb_dataset *newer, cb_pool *pool);

#endif
