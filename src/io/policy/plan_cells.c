#include "io/policy/plan_cells.h"

#include <stdlib.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/policy/policy_file.h"

int cb_plan_column(const cb_table *table, const char *spellings) {
    while (*spellings) {
        char spelling[32] = "";
        size_t length = strcspn(spellings, " ");
        memcpy(spelling, spellings, length);
        for (int column = 0; column < table->columns; column++) {
            if (cb_same_name(spelling, table->header[column])) {
                return column;
            }
        }
        spellings += length + (spellings[length] == ' ');
    }
    return -1;
}

int cb_plan_period_column(const cb_table *table, const cb_places *bases) {
    int column = cb_plan_column(table, "period timeperiod timeofday daypart shift");
    return column >= 0 && cb_place_called(bases, table->header[column]) < 0 ? column : -1;
}

bool cb_plan_is_remark(const cb_plan_reading *state, int column) {
    const cb_places *bases = &state->scenario->city.bases;
    const char *header = state->table->header[column];
    if (column == 0 && cb_place_called(bases, header) < 0 &&
        (*header == '\0' || cb_name_listed("x unnamed0 index rownames", header))) {
        return cb_place_called(bases, cb_cell(state->table, 0, 0)) < 0 ||
               cb_digits_at(cb_cell(state->table, 0, 0)) > 0;
    }
    return column == cb_plan_period_column(state->table, bases) ||
           cb_name_listed(CB_FORMAT_COLUMN " " CB_TUNED_COLUMN
                                           " id name note notes comment comments remarks",
                          header);
}

bool cb_plan_label_number(const char *text, int *number) {
    const char *digits = text + strcspn(text, "0123456789");
    int length = cb_digits_at(digits);
    char before[16] = "";
    if (length == 0 || length > 6 || (size_t)(digits - text) >= sizeof before ||
        strpbrk(text, "+-<>")) {
        return false;
    }
    memcpy(before, text, (size_t)(digits - text));
    *number = (int)strtol(digits, NULL, 10);
    const char *after = digits + length;
    return (*before == '\0' || cb_name_listed("level status free available x n", before)) &&
           (*after == '\0' || cb_name_listed("unit units ambulance ambulances free available "
                                             "unitavailable unitsavailable st nd rd th",
                                             after));
}

cb_status cb_plan_cell_label(const cb_plan_reading *state, int row, int column, int *number) {
    return cb_plan_label_number(cb_cell(state->table, row, column), number)
               ? CB_OK
               : cb_cell_count(state->table, row, column, number, state->error);
}

cb_status cb_plan_cell_count(const cb_plan_reading *state, int row, int column, int *count) {
    const char *cell = cb_cell(state->table, row, column);
    *count = cb_word_rank("x y yes true * \xC3\x97 \xE2\x9C\x93 \xE2\x9C\x94 \xE2\x9C\x97 "
                          "\xE2\x80\xA2 \xE2\x97\x8F",
                          cell) >= 0;
    if (*count || cell[cb_dash_at(cell)] == '\0' || cb_word_rank("n no false na .", cell) >= 0) {
        return CB_OK;
    }
    return cb_cell_count(state->table, row, column, count, state->error);
}

cb_status cb_plan_add(cb_plan_reading *state, int number, const char *name, int row) {
    const cb_places *bases = &state->scenario->city.bases;
    cb_origin origin = cb_row_origin(state->table, row);
    int base = cb_place_called(bases, name);
    if (base < 0) {
        return CB_REJECT(state->error, origin,
                         "'%.80s' is not a base; expected an id or name from %s", name,
                         bases->file);
    }
    if (number < 1 || number > CB_MOST_AMBULANCES ||
        state->count >= cb_plan_row(CB_MOST_AMBULANCES + 1)) {
        return CB_REJECT(state->error, origin, "'%.80s' is for number %d; expected from 1 to %d",
                         name, number, CB_MOST_AMBULANCES);
    }
    state->entries = cb_pool_grow(state->scratch, state->entries, &state->capacity,
                                  state->count + 1, sizeof(cb_plan_entry));
    CB_TRY(cb_pool_check(state->scratch, state->error));
    state->entries[state->count++] = (cb_plan_entry){number, base, row};
    state->highest = cb_max_int(state->highest, number);
    return CB_OK;
}

/* Takes off the brackets and quotes of a list that Python or R printed. */
static char *unwrap(char *text, const char *opening, const char *closing) {
    size_t length = strlen(text);
    size_t lead = strncmp(text, "c(", 2) == 0;
    if (length < 2 + lead || !strchr(opening, text[lead]) || !strchr(closing, text[length - 1])) {
        return text;
    }
    text[length - 1] = '\0';
    return text + lead + 1;
}

/* Takes off an ending such as " x2" or " (2)", and returns its number; or else 1. */
static int take_repeats(char *name) {
    char *ending = strrchr(name, ' ');
    int digits = ending && ending[1] && strchr("xX(", ending[1]) ? cb_digits_at(ending + 2) : 0;
    if (digits == 0 || digits > 3 ||
        strcmp(ending + 2 + digits, ending[1] == '(' ? ")" : "") != 0) {
        return 1;
    }
    *ending = '\0';
    return (int)strtol(ending + 2, NULL, 10);
}

static cb_status add_item(cb_plan_reading *state, int number, char *name, int row) {
    const cb_places *bases = &state->scenario->city.bases;
    name = cb_place_called(bases, name) < 0 ? unwrap(name, "'\"", "'\"") : name;
    int repeats = cb_place_called(bases, name) < 0 ? take_repeats(name) : 1;
    for (int k = 0; k < repeats && *name; k++) {
        CB_TRY(cb_plan_add(state, number, name, row));
    }
    return CB_OK;
}

static const char *separators_in(const cb_places *bases, const char *list) {
    static const char *const kinds[] = {",;", "\n|>", "/", "&+"};
    for (size_t k = 0; k < CB_COUNT(kinds); k++) {
        /* A base may have such a mark in its id. */
        bool is_in_id = false;
        for (int base = 0; k > 0 && base < bases->count; base++) {
            is_in_id |= strpbrk(bases->id[base], kinds[k]) != NULL;
        }
        if (!is_in_id && strpbrk(list, kinds[k])) {
            return kinds[k];
        }
    }
    return " ";
}

cb_status cb_plan_add_names(cb_plan_reading *state, int number, const char *cell, int row) {
    const cb_places *bases = &state->scenario->city.bases;
    if (cb_place_called(bases, cell) >= 0) {
        return cb_plan_add(state, number, cell, row);
    }
    if (cell[cb_dash_at(cell)] == '\0' || strcmp(cell, "NA") == 0) {
        return CB_OK;
    }
    char *rest = cb_pool_copy(state->scratch, cell);
    char *alone = cb_pool_copy(state->scratch, cell);
    CB_TRY(cb_pool_check(state->scratch, state->error));
    if (take_repeats(alone) > 1 && cb_place_called(bases, alone) >= 0) {
        return add_item(state, number, rest, row);
    }
    rest = unwrap(rest, "[({", "])}");
    const char *separators = separators_in(bases, rest);
    while (rest) {
        CB_TRY(add_item(state, number, cb_trim(strsep(&rest, separators)), row));
    }
    return CB_OK;
}
