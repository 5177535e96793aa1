#include "io/scenario/matrix/matrix_shape.h"

#include <string.h>

#include "base/number.h"

static const char OSRM_PREFIX[] = "durations.";

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte & 0x80;
}

/* R's make.names puts X before an id that starts with no letter, and points for other signs. */
static bool is_r_name_of(const char *id, const char *header) {
    header += *header == 'X' && !is_letter(*id);
    for (; *id && *header; id++, header++) {
        bool is_kept = is_letter(*id) || (*id >= '0' && *id <= '9') || *id == '_';
        if (*header != (is_kept ? *id : '.')) {
            return false;
        }
    }
    return *id == *header;
}

bool cb_is_osrm_header(const char *header) {
    return strncmp(header, OSRM_PREFIX, strlen(OSRM_PREFIX)) == 0;
}

const char *cb_id_in_header(const cb_names *ids, const char *header) {
    int found = cb_names_find_any_case(ids, header);
    if (found >= 0) {
        return ids->name[found];
    }
    header += cb_is_osrm_header(header) ? strlen(OSRM_PREFIX) : 0;
    int matches = 0;
    for (int k = 0; k < ids->count; k++) {
        if (is_r_name_of(ids->name[k], header)) {
            found = k;
            matches++;
        }
    }
    return matches == 1 ? ids->name[found] : NULL;
}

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
        bool destination = cb_id_in_header(places, table->header[k]) != NULL;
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
