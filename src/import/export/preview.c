#include "import/export/preview.h"

#include <gsl/gsl_statistics_double.h>

#include "base/number.h"
#include "import/export/clock.h"
#include "io/parse/duration.h"
#include "io/parse/location.h"

enum {
    MOST_BYTES = 1 << 20,
    SOON = 6 * 3600
};

const char *cb_preview_cell(const cb_preview *preview, int row, int column) {
    const cb_row *held = &preview->rows[row];
    const char *cell = held->count == preview->columns ? cb_row_cell(held, column) : "";
    return cb_means_nothing(cell) ? "" : cell;
}

static bool parse_stamp(const char *cell, cb_stamp *stamp) {
    bool is_dotted = strchr(cell, '.') != strrchr(cell, '.');
    return cb_parse_stamp(cell, CB_ORDER_UNKNOWN, stamp) ||
           cb_parse_stamp(cell, CB_YEAR_FIRST, stamp) ||
           (is_dotted && cb_parse_bare_time(cell, stamp));
}

static void count_cell(cb_column_contents *column, const char *cell) {
    double number = 0;
    cb_position at;
    bool assumed = false;
    cb_stamp stamp;
    bool is_coordinate = cb_parse_coordinate(cell, &number);
    column->filled++;
    column->coordinates += is_coordinate;
    column->fractions += is_coordinate && strpbrk(cell, ".,");
    column->fires += strcasestr(cell, "fire") != NULL;
    column->numbers += cb_parse_number(cell, &number);
    column->points += !is_coordinate && cb_parse_location(cell, &at, &assumed);
    column->durations += cb_parse_duration(cell, &number);
    column->bare_times += cb_parse_bare_time(cell, &stamp);
    if (parse_stamp(cell, &stamp)) {
        column->dates += stamp.has_date && stamp.day >= CB_FIRST_TRUE_DAY;
        column->times += stamp.has_time;
        column->not_midnight += stamp.has_time && stamp.second > 0;
    }
}

static cb_status hold_rows(cb_rows *rows, cb_preview *preview, cb_error *error) {
    size_t bytes = 0;
    CB_TRY(cb_rows_next(rows, error));
    while (!rows->ended && preview->count < CB_PREVIEW_ROWS && bytes < MOST_BYTES) {
        cb_row *held = &preview->rows[preview->count];
        preview->lines[preview->count++] = rows->origin.line;
        for (int column = 0; column < rows->row.count; column++) {
            const char *cell = cb_row_cell(&rows->row, column);
            cb_row_add(held, cell, strlen(cell));
        }
        if (cb_row_failed(held)) {
            return CB_OUT_OF_MEMORY(error);
        }
        bytes += held->bytes.length;
        CB_TRY(cb_rows_next(rows, error));
    }
    return CB_OK;
}

cb_status cb_preview_read(cb_rows *rows, cb_pool *pool, cb_preview *preview, cb_error *error) {
    *preview = (cb_preview){.columns = rows->row.count,
                            .column = CB_NEW(pool, cb_column_contents, rows->row.count),
                            .rows = CB_NEW(pool, cb_row, CB_PREVIEW_ROWS),
                            .lines = CB_NEW(pool, long, CB_PREVIEW_ROWS)};
    CB_TRY(cb_pool_check(pool, error));
    for (int column = 0; column < preview->columns; column++) {
        preview->column[column].header = cb_pool_copy(pool, cb_row_cell(&rows->row, column));
        preview->column[column].words = cb_words_of(cb_row_cell(&rows->row, column));
    }
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(hold_rows(rows, preview, error));
    for (int row = 0; row < preview->count; row++) {
        for (int column = 0; column < preview->columns; column++) {
            const char *cell = cb_preview_cell(preview, row, column);
            if (*cell) {
                count_cell(&preview->column[column], cell);
            }
        }
    }
    return CB_OK;
}

void cb_preview_release(cb_preview *preview) {
    for (int row = 0; row < preview->count; row++) {
        cb_row_release(&preview->rows[row]);
    }
    preview->count = 0;
}

bool cb_holds_times(const cb_column_contents *column) {
    cb_words events = CB_WORD(TIME) | CB_WORD(DATE) | CB_WORD(RECEIVED) | CB_WORD(DISPATCH) |
                      CB_WORD(ENROUTE) | CB_WORD(ARRIVE) | CB_WORD(SCENE) | CB_WORD(LEAVE) |
                      CB_WORD(HOSPITAL) | CB_WORD(CLEAR) | CB_WORD(CLOSE);
    bool is_event =
        (column->words & events) && !(column->words & (CB_WORD(ID) | CB_WORD(X) | CB_WORD(Y)));
    return column->not_midnight > 0 && cb_is_most(column, column->times) &&
           (is_event || !cb_is_most(column, column->coordinates));
}

static bool time_at(const cb_preview *preview, int row, int column, cb_stamp *stamp) {
    const char *cell = cb_preview_cell(preview, row, column);
    bool good = (parse_stamp(cell, stamp) && stamp->has_time) || cb_parse_bare_time(cell, stamp);
    stamp->has_date &= stamp->day >= CB_FIRST_TRUE_DAY;
    return good && stamp->second > 0;
}

static int64_t seconds_between(cb_stamp first, cb_stamp second) {
    int64_t day = CB_SECONDS_A_DAY;
    int64_t seconds = second.second - first.second;
    seconds -= first.has_zone && second.has_zone ? second.zone - first.zone : 0;
    if (first.has_date && second.has_date) {
        return seconds + day * (second.day - first.day);
    }
    return (seconds + 3 * day + day / 2) % day - day / 2;
}

cb_time_order cb_preview_order(const cb_preview *preview, int first, int second) {
    cb_time_order order = {0, 0, 0};
    for (int row = 0; row < preview->count; row++) {
        cb_stamp from;
        cb_stamp to;
        if (time_at(preview, row, first, &from) && time_at(preview, row, second, &to)) {
            int64_t seconds = seconds_between(from, to);
            order.rows++;
            order.before += seconds < 0;
            order.soon_after += seconds >= 0 && seconds <= SOON;
        }
    }
    return order;
}

double cb_preview_quantile(const cb_preview *preview, int column,
                           bool (*parse)(const char *text, double *value), double share) {
    double values[CB_PREVIEW_ROWS];
    size_t count = 0;
    for (int row = 0; row < preview->count; row++) {
        count += parse(cb_preview_cell(preview, row, column), &values[count]) && values[count] != 0;
    }
    return count ? gsl_stats_select(values, 1, count, (size_t)(share * (double)(count - 1))) : 0;
}

int cb_preview_distinct(const cb_preview *preview, int column) {
    const char *seen[CB_PREVIEW_ROWS];
    int count = 0;
    for (int row = 0; row < preview->count; row++) {
        const char *cell = cb_preview_cell(preview, row, column);
        int known = 0;
        while (known < count && strcmp(seen[known], cell) != 0) {
            known++;
        }
        if (known == count && *cell) {
            seen[count++] = cell;
        }
    }
    return count;
}
