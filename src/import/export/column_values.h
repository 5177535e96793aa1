/* Numbers the different values of a column, such as its zones, in any letter case. */
#ifndef CB_IMPORT_EXPORT_COLUMN_VALUES_H
#define CB_IMPORT_EXPORT_COLUMN_VALUES_H

#include "base/names.h"

typedef struct {
    cb_names names; /* the first is "", for the rows without a value */
    long *rows;     /* that have had each */
    int most;
    bool overflowed; /* by too many values or too long a one, so the column is of no use */
    cb_pool *pool;
} cb_column_values;

cb_status cb_column_values_init(cb_column_values *values, cb_pool *pool, int most, cb_error *error);

/* `cell` may be NULL. A failed allocation is recorded in the pool. */
int cb_value_number(cb_column_values *values, const char *cell);

#endif
