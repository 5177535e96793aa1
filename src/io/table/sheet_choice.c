#include "io/table/sheet_choice.h"

#include "base/number.h"
#include "base/spelling.h"
#include "io/table/layout.h"
#include "io/table/sheet_roles.h"

enum {
    LONGEST_LIST = 450
};

/* The first rows of a sheet that are not blank. */
typedef struct {
    cb_row rows[CB_LAYOUT_LINES];
    long lines[CB_LAYOUT_LINES];
    int count;
    int header;
    cb_table_extent extent;
} sample;

/* The sheets that pass some test. */
typedef struct {
    int count;
    cb_sheet_choice last;
} tally;

typedef struct {
    tally with_table;
    tally fitting;
    tally named_for_role;
} survey;

static cb_status read_sample(cb_sheet_reader *reader, sample *taken, cb_error *error) {
    for (taken->count = 0; taken->count < CB_LAYOUT_LINES; taken->count++) {
        CB_TRY(cb_sheet_next(reader, &taken->rows[taken->count], error));
        if (reader->ended) {
            break;
        }
        taken->lines[taken->count] = reader->row + 1;
    }
    return CB_OK;
}

/* The columns that are used from this row of the sample on. */
static cb_table_extent extent_from(const sample *taken, int first_row) {
    int first = CB_SHEET_COLUMNS;
    int last = 0;
    for (int k = first_row; k < taken->count; k++) {
        for (int column = 0; column < taken->rows[k].count; column++) {
            if (*cb_row_cell(&taken->rows[k], column)) {
                first = cb_min_int(first, column);
                last = cb_max_int(last, column);
            }
        }
    }
    return (cb_table_extent){(int)taken->lines[first_row] - 1, first, last - first + 1};
}

/* The header is found as in the CSV file that a spreadsheet would save, whose rows are all as wide
 * as the sheet. */
static cb_status find_header(sample *taken, cb_error *error) {
    cb_table_extent used = extent_from(taken, 0);
    cb_row even[CB_LAYOUT_LINES] = {0};
    bool failed = false;
    for (int k = 0; k < taken->count; k++) {
        const cb_row *row = &taken->rows[k];
        for (int column = used.first_column; column < used.first_column + used.columns; column++) {
            const char *cell = column < row->count ? cb_row_cell(row, column) : "";
            cb_row_add(&even[k], cell, strlen(cell));
        }
        failed |= cb_row_failed(&even[k]);
    }
    taken->header = failed ? 0 : cb_layout_header(even, taken->lines, taken->count);
    for (int k = 0; k < taken->count; k++) {
        cb_row_release(&even[k]);
    }
    taken->extent = extent_from(taken, taken->header);
    return failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status take_sample(const cb_workbook *book, const cb_sheet *sheet, sample *taken,
                             cb_error *error) {
    cb_sheet_reader reader;
    cb_status status = cb_sheet_open(&reader, book, sheet, NULL, error);
    if (status == CB_OK) {
        status = read_sample(&reader, taken, error);
    }
    cb_sheet_close(&reader);
    CB_TRY(status);
    taken->header = 0;
    taken->extent = (cb_table_extent){.columns = 1};
    return taken->count > 0 ? find_header(taken, error) : CB_OK;
}

typedef struct {
    char text[LONGEST_LIST + 256];
} sheet_list;

static sheet_list list_sheets(const cb_workbook *book) {
    sheet_list list = {""};
    size_t used = 0;
    int k = 0;
    for (; k < book->sheet_count && used < LONGEST_LIST; k++) {
        const cb_sheet *sheet = &book->sheets[k];
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s'%s'%s",
                                 k ? ", " : "", sheet->name, sheet->hidden ? " (hidden)" : "");
    }
    if (k < book->sheet_count) {
        snprintf(list.text + used, sizeof list.text - used, " and %d more", book->sheet_count - k);
    }
    return list;
}

static const cb_sheet *sheet_named(const cb_workbook *book, const char *name) {
    const cb_sheet *alike = NULL;
    int alike_count = 0;
    for (int k = 0; k < book->sheet_count; k++) {
        if (cb_same_but_for_case(book->sheets[k].name, name)) {
            return &book->sheets[k];
        }
        if (cb_same_name(book->sheets[k].name, name)) {
            alike = &book->sheets[k];
            alike_count++;
        }
    }
    return alike_count == 1 ? alike : NULL;
}

static cb_status choose_by_name(const cb_workbook *book, const char *name, sample *taken,
                                cb_sheet_choice *choice, cb_error *error) {
    const cb_sheet *sheet = sheet_named(book, name);
    if (!sheet) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "the workbook has no sheet '%.80s'; expected one of %s", name,
                         list_sheets(book).text);
    }
    CB_TRY(take_sample(book, sheet, taken, error));
    *choice = (cb_sheet_choice){sheet, taken->extent};
    return CB_OK;
}

static void count_if(bool passes, cb_sheet_choice choice, tally *sheets) {
    if (passes) {
        sheets->count++;
        sheets->last = choice;
    }
}

static cb_status survey_sheets(const cb_workbook *book, const char *role, sample *taken,
                               survey *found, cb_error *error) {
    for (const cb_sheet *sheet = book->sheets; sheet < book->sheets + book->sheet_count; sheet++) {
        if (sheet->hidden) {
            continue;
        }
        CB_TRY(take_sample(book, sheet, taken, error));
        if (taken->header + 1 < taken->count) {
            cb_sheet_choice choice = {sheet, taken->extent};
            count_if(true, choice, &found->with_table);
            count_if(cb_sheet_fits(role, sheet->name, &taken->rows[taken->header]), choice,
                     &found->fitting);
            count_if(cb_sheet_is_named_for(role, sheet->name), choice, &found->named_for_role);
        }
    }
    return CB_OK;
}

static cb_status choose_by_role(const cb_workbook *book, const char *role, sample *taken,
                                cb_sheet_choice *choice, cb_error *error) {
    survey found = {0};
    CB_TRY(survey_sheets(book, role, taken, &found, error));
    /* A sheet that is named for the role is a candidate even if its headers are unusual. */
    bool disagree = found.fitting.count == 1 && found.named_for_role.count > 0 &&
                    found.named_for_role.last.sheet != found.fitting.last.sheet;
    const tally *best = found.with_table.count == 1 ? &found.with_table
                        : found.fitting.count > 0   ? &found.fitting
                                                    : &found.named_for_role;
    if (best->count == 1 && !disagree) {
        *choice = best->last;
        return CB_OK;
    }
    const cb_sheet *example = best->count > 0 ? best->last.sheet : book->sheets;
    const char *slash = strrchr(book->file->path, '/');
    return CB_REJECT(error, cb_workbook_origin(book),
                     "%s. The sheets are %s. Name one in the path, as in '%.80s#%.80s'",
                     found.with_table.count == 0 ? "no visible sheet has a header and a row"
                     : best->count == 0          ? "no sheet has the usual headers of this table"
                                                 : "more than one sheet could hold this table",
                     list_sheets(book).text, slash ? slash + 1 : book->file->path, example->name);
}

cb_status cb_choose_sheet(const cb_workbook *book, const char *name, const char *role,
                          cb_sheet_choice *choice, cb_error *error) {
    sample taken = {0};
    cb_status status = name ? choose_by_name(book, name, &taken, choice, error)
                            : choose_by_role(book, role, &taken, choice, error);
    for (int k = 0; k < CB_LAYOUT_LINES; k++) {
        cb_row_release(&taken.rows[k]);
    }
    return status;
}
