#include "io/scenario/matrix/long_columns.h"

#include <string.h>
#include <strings.h>

#include "base/spelling.h"

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

static bool has_header(const cb_table *table, const char *headers) {
    bool found = false;
    for (int column = 0; column < table->columns; column++) {
        found |= cb_name_listed(headers, table->header[column]);
    }
    return found;
}

/* ArcGIS puts "Total_" before the name of a cost, which may also be a distance. */
static bool is_total_time(const char *header) {
    static const char *const words[] = {"time", "trav", "minu", "seco", "hour"};
    bool found = false;
    for (const char *rest = header; starts_with(header, "Total") && *rest; rest++) {
        for (size_t k = 0; k < CB_COUNT(words); k++) {
            found |= starts_with(rest, words[k]);
        }
    }
    return found && !strstr(header, "At1KPH");
}

/* Var1, Var2 and value or Freq are what R makes of a matrix. */
static bool suits(const char *column, const char *header) {
    if (strcmp(column, "from") == 0) {
        return cb_name_listed("origin_id source_id start_id from_name src var1", header);
    }
    if (strcmp(column, "to") == 0) {
        return cb_name_listed("destination_id destinatio dest_id dest target_id end_id to_name dst "
                              "var2",
                              header);
    }
    return cb_name_listed("total_cost value freq", header) || is_total_time(header) ||
           starts_with(header, "duration") || starts_with(header, "travel_time") ||
           starts_with(header, "travel time") || starts_with(header, "drive_time");
}

static int next_suitable(const cb_table *table, const char *column, int first) {
    for (int k = first; k < table->columns; k++) {
        if (suits(column, table->header[k])) {
            return k;
        }
    }
    return -1;
}

bool cb_matrix_is_long(const cb_source *source) {
    const cb_table *table = &source->table;
    bool has_ends = next_suitable(table, "to", 0) >= 0 ||
                    has_header(table, "name destination_name destination_oid");
    bool has_both_ends = next_suitable(table, "to", 0) >= 0 && next_suitable(table, "from", 0) >= 0;
    int time = next_suitable(table, "time", 0);
    return cb_column_exists(source, "to") || cb_column_exists(source, "time") || has_both_ends ||
           (has_ends && time >= 0 && is_total_time(table->header[time]));
}

cb_status cb_long_column(const cb_source *source, const char *column, int *index, cb_error *error) {
    const cb_table *table = &source->table;
    *index = cb_column_exists(source, column) ? -1 : next_suitable(table, column, 0);
    if (*index < 0) {
        return cb_column_need(source, column, index, error);
    }
    int second = next_suitable(table, column, *index + 1);
    if (second < 0) {
        return CB_OK;
    }
    return CB_REJECT(error, cb_header_origin(table),
                     "both '%.60s' and '%.60s' could be the column '%s'; expected one. Write "
                     "'times.%s = NAME' under [columns]",
                     table->header[*index], table->header[second], column, column);
}

bool cb_is_qneat_cost(const cb_table *table, int column) {
    return cb_name_listed("total_cost network_cost network_co", table->header[column]) &&
           has_header(table, "entry_cost");
}

/* The unit that a router always uses under this header, or NULL. */
static const char *implied_unit(const cb_table *table, int column) {
    static const char R5R[] = "travel_time_p";
    const char *header = table->header[column];
    if (cb_is_qneat_cost(table, column) || cb_name_listed("total_seconds total_seco", header)) {
        return "s";
    }
    bool is_percentile =
        starts_with(header, R5R) && header[strlen(R5R)] >= '0' && header[strlen(R5R)] <= '9';
    if (is_percentile || cb_name_listed("total_minutes total_minu", header)) {
        return "min";
    }
    return cb_name_listed("total_hours total_hour duration_hour", header) ? "h" : NULL;
}

cb_status cb_check_time_unit(const cb_table *table, int column, double unit, cb_error *error) {
    const char *header = table->header[column];
    const char *implied = implied_unit(table, column);
    if (cb_names_other_unit(header, unit)) {
        return CB_REJECT(error, cb_header_origin(table),
                         "the times are headed '%s'; expected the same unit as in travel.unit",
                         header);
    }
    if (implied && cb_unit_size(implied, CB_TIME) != unit) {
        return CB_REJECT(error, cb_header_origin(table),
                         "routers write '%.60s' in %s; expected travel.unit = %s. If the times "
                         "were converted, head them 'time'",
                         header, implied, implied);
    }
    return CB_OK;
}
