#include "io/scenario/places/table_checks.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"

enum {
    MOST_TOTALS = 100 /* that are added up, as each takes a pass over the table */
};

/* The rows of a published table are often rounded. */
static const double ROUNDING = 0.005;

static bool has_word(const char *words, const char *text) {
    char copy[128];
    snprintf(copy, sizeof copy, "%s", text);
    bool found = false;
    for (char *rest = copy; rest && !found;) {
        found = cb_word_rank(words, strsep(&rest, " _-.,:/()[]")) >= 0;
    }
    return found;
}

static bool is_total_label(const char *text) {
    return cb_name_listed(
               "all all_zones all_areas all_districts all_regions all_calls all_hospitals "
               "all_stations alle tous todos overall citywide",
               text) ||
           has_word("total totals subtotal subtotals sum gesamt insgesamt gesamtergebnis summe "
                    "zwischensumme gesamtsumme totaal subtotaal totale totalt totaux ensemble suma "
                    "summa razem",
                    text);
}

static bool is_total_row(const cb_places *places, int row) {
    double number = 0;
    bool has_own_name = places->name[row] != places->id[row];
    return (!cb_parse_number(places->id[row], &number) && is_total_label(places->id[row])) ||
           (has_own_name && is_total_label(places->name[row]));
}

typedef struct {
    double sum;
    int rows;
} run;

/* The rows from `row` on, in steps of `step`, up to the next total or else past all totals. */
static run add_up(const cb_table *table, const bool *is_total, int row, int step, bool to_the_end,
                  int column) {
    run found = {0, 0};
    for (; row >= 0 && row < table->rows && (to_the_end || !is_total[row]); row += step) {
        double value = 0;
        if (!is_total[row] && cb_parse_number(cb_cell(table, row, column), &value)) {
            found = (run){found.sum + value, found.rows + 1};
        }
    }
    return found;
}

static bool sums_others(const cb_table *table, const bool *is_total, int row, int column) {
    double value = 0;
    if (!cb_parse_number(cb_cell(table, row, column), &value) || value <= 0) {
        return false;
    }
    run runs[] = {
        add_up(table, is_total, row - 1, -1, false, column),
        add_up(table, is_total, row + 1, 1, false, column),
        add_up(table, is_total, 0, 1, true, column),
    };
    bool found = false;
    for (size_t k = 0; k < CB_COUNT(runs); k++) {
        found |= runs[k].rows > 1 && fabs(runs[k].sum - value) <= ROUNDING * value;
    }
    return found;
}

static cb_status check_total(const cb_table *table, const cb_places *places, const bool *is_total,
                             int row, cb_error *error) {
    for (int column = 0; column < table->columns; column++) {
        bool is_id = strcmp(cb_cell(table, row, column), places->id[row]) == 0;
        if (!is_id && sums_others(table, is_total, row, column)) {
            return CB_REJECT(error, cb_row_origin(table, row),
                             "'%.80s' is a total, as its '%.60s' is the sum of other rows; "
                             "expected data only. Remove the row of totals",
                             places->name[row], table->header[column]);
        }
    }
    return CB_OK;
}

cb_status cb_check_no_totals(const cb_table *table, const cb_places *places, cb_error *error) {
    cb_pool scratch = {0};
    bool *is_total = CB_NEW(&scratch, bool, table->rows);
    CB_TRY(cb_pool_check(&scratch, error));
    for (int row = 0; row < table->rows; row++) {
        is_total[row] = is_total_row(places, row);
    }
    cb_status status = CB_OK;
    for (int row = 0, totals = 0; row < table->rows && totals < MOST_TOTALS; row++) {
        if (is_total[row]) {
            totals++;
            cb_keep_first(&status, check_total(table, places, is_total, row, error));
        }
    }
    cb_pool_release(&scratch);
    return status;
}

typedef struct {
    const char *role;
    const char *words;  /* of a header that raises the doubt */
    const char *unless; /* a column that settles it, or NULL */
    const char *effect;
} doubt;

static const doubt doubts[] = {
    {"demand", "weight weights calls demand population share incidents", NULL,
     "Calls follow one column, which demand.weight under [columns] or a period's weight chooses"},
    {"demand", "zone zones", "zone",
     "To give the points zones, name it as demand.zone under [columns]"},
    {"demand", "hour hours priority status active", NULL,
     "Every point has calls at all hours, and of every priority"},
    {"bases", "hours", NULL, "Every base is open at all hours"},
    {"hospitals", "share shares weight", NULL,
     "Patients are shared out only with service.hospital = shares, by the column 'share'"},
    {"hospitals", "hours level zone", NULL,
     "Every hospital takes any patient at all hours, unless service.destinations says otherwise"},
    {"profile", "weight calls share zone priority month season", NULL,
     "One column of weights holds for all calls, all year"},
    {"profile", "day days weekday weekend", "day",
     "If it holds the day, name it as profile.day under [columns]"},
};

static bool is_column(const cb_source *source, const char *name, int column) {
    int found = -1;
    return cb_column_find(source, name, &found, NULL) == CB_OK && found == column;
}

static bool is_weight_of_a_period(const cb_source *source, int column) {
    const cb_sections *periods = &source->settings->named[CB_PERIOD_SECTION];
    bool found = false;
    for (int k = 0; k < periods->count; k++) {
        const cb_setting *header = &periods->section[k]->value[CB_KEY_PERIOD_WEIGHT];
        found |= header->given && cb_same_name(header->text, source->table.header[column]);
    }
    return found;
}

static bool is_read(const cb_source *source, int column, const cb_scenario *scenario) {
    static const char *const for_places[] = {"id", "name", "transport_probability",
                                             "handover_minutes"};
    for (size_t k = 0; k < CB_COUNT(for_places); k++) {
        if (is_column(source, for_places[k], column)) {
            return true;
        }
    }
    if (strcmp(source->role, "hospitals") == 0) {
        return scenario->city.hospital_rule == CB_HOSPITAL_BY_SHARES &&
               is_column(source, "share", column);
    }
    if (strcmp(source->role, "profile") == 0) {
        return is_column(source, "weight", column) || is_column(source, "hour", column) ||
               is_column(source, "day", column);
    }
    return is_column(source, "weight", column) || is_column(source, "zone", column) ||
           is_weight_of_a_period(source, column);
}

static bool is_empty(const cb_table *table, int column) {
    int row = 0;
    while (row < table->rows && *cb_cell(table, row, column) == '\0') {
        row++;
    }
    return row == table->rows;
}

void cb_warn_of_unused_columns(const cb_source *source, cb_scenario *scenario) {
    const cb_table *table = &source->table;
    for (const doubt *each = doubts; each < doubts + CB_COUNT(doubts); each++) {
        if (strcmp(each->role, source->role) != 0 ||
            (each->unless && cb_column_exists(source, each->unless))) {
            continue;
        }
        cb_text headers = {0};
        int count = 0;
        for (int column = 0; column < table->columns; column++) {
            if (has_word(each->words, table->header[column]) && !is_empty(table, column) &&
                !is_read(source, column, scenario)) {
                cb_text_printf(&headers, "%s'%.60s'", count++ ? ", " : "", table->header[column]);
            }
        }
        if (count > 0) {
            cb_notes_add(&scenario->warnings, &scenario->pool, "%s: the %s %s %s unused. %s.",
                         table->input.path, count > 1 ? "columns" : "column",
                         cb_text_string(&headers), count > 1 ? "are" : "is", each->effect);
        }
        scenario->pool.failed |= headers.failed;
        cb_text_release(&headers);
    }
}
