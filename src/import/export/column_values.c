#include "import/export/column_values.h"

#include <string.h>

#include "import/export/incidents.h"

enum {
    LONGEST_VALUE = 80
};

cb_status cb_column_values_init(cb_column_values *values, cb_pool *pool, int most,
                                cb_error *error) {
    *values = (cb_column_values){.most = most, .pool = pool, .rows = CB_NEW(pool, long, most + 1)};
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_names_init(&values->names, pool, (size_t)most + 1, error));
    cb_names_add(&values->names, "");
    return CB_OK;
}

/* Vehicles and zones may be numbered from 0. */
static bool is_blank(const char *cell) {
    return cb_means_nothing(cell) && strcmp(cell, "0") != 0;
}

static int number_of(cb_column_values *values, const char *cell) {
    int number = cb_names_find_any_case(&values->names, cell);
    if (number >= 0 || is_blank(cell)) {
        return number >= 0 ? number : 0;
    }
    values->overflowed = values->names.count > values->most || strlen(cell) > LONGEST_VALUE;
    const char *name = values->overflowed ? NULL : cb_pool_copy(values->pool, cell);
    return name ? cb_names_add(&values->names, name) : 0;
}

int cb_value_number(cb_column_values *values, const char *cell) {
    if (!cell || values->overflowed) {
        return 0;
    }
    int number = number_of(values, cell);
    values->rows[number]++;
    return number;
}
