#include "io/scenario/matrix_shape.h"

#include "base/number.h"

static bool is_place(const cb_names *places, const char *text) {
    return cb_names_find_any_case(places, text) >= 0;
}

static int places_down(const cb_table *table, const cb_names *places, int column) {
    int count = 0;
    for (int row = 0; row < table->rows; row++) {
        count += is_place(places, cb_cell(table, row, column));
    }
    return count;
}

static cb_status reject_headers(const cb_table *table, const cb_names *places, bool numbers,
                                cb_error *error) {
    return CB_REJECT(error, cb_header_origin(table),
                     "%s; expected the ids of places, such as '%.60s', across the first row and "
                     "down the first column, or the columns from, to and time",
                     numbers ? "the matrix has no ids, as its first row holds times"
                             : "no header of the matrix is an id in the other tables",
                     places->name[places->count - 1]);
}

cb_status cb_matrix_origins(const cb_table *table, const cb_names *places, int *column,
                            cb_error *error) {
    int most = 0;
    int destinations = 0;
    int numbers = 0;
    *column = 0;
    for (int k = 0; k < table->columns; k++) {
        double number = 0;
        bool destination = is_place(places, table->header[k]);
        int count = k == 0 || !destination ? places_down(table, places, k) : 0;
        if (count > most) {
            most = count;
            *column = k;
        }
        destinations += destination;
        numbers += cb_parse_number(table->header[k], &number);
    }
    /* A time may equal an id by chance, but most will not. */
    bool few_match = 2 * destinations < cb_min_int(table->columns - 1, places->count);
    bool all_numbers = numbers == table->columns;
    if (places->count > 0 && (destinations == 0 || (all_numbers && few_match))) {
        return reject_headers(table, places, all_numbers, error);
    }
    return CB_OK;
}
