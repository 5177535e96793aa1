#include "io/table/layout.h"

#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/table/aliases.h"
#include "io/table/splitter.h"

/* A table of one column has no separator. This byte is in no UTF-8 text. */
static const char NO_SEPARATOR = '\xFF';

/* A row that is not blank. */
typedef struct {
    long line;
    bool after_blank;
    int cells;
    int filled;
    int numbers;
    int names;         /* the cells that are known names of columns */
    bool lacks_corner; /* the first cell is empty */
    bool heads_list;   /* the first cell would suit a table of one column */
    bool is_comment;   /* it starts with "# ", and is no header such as "# id" */
    bool has_id;       /* a cell is "id" itself */
} shape;

typedef struct {
    char separator;
    int count;
    shape rows[CB_LAYOUT_LINES];
    int usual_cells;
    int agreeing; /* rows that have so many */
} sample;

/* A row of crosses is no header, though x is the name of a column. */
static bool repeats_a_cell(const cb_row *row, int column) {
    for (int k = 0; k < column; k++) {
        if (strcasecmp(cb_row_cell(row, k), cb_row_cell(row, column)) == 0) {
            return true;
        }
    }
    return false;
}

static shape shape_of(const cb_row *row, long line, bool after_blank) {
    const char *first = cb_row_cell(row, 0);
    shape found = {
        .line = line,
        .after_blank = after_blank,
        .cells = row->count,
        .filled = row->filled,
        .lacks_corner = *first == '\0',
        .heads_list = cb_heads_a_list(first),
        .is_comment = strncmp(first, "# ", 2) == 0 && !cb_heads_a_list(first),
    };
    for (int k = 0; k < cb_min_int(row->count, CB_LAYOUT_LINES); k++) {
        double number = 0;
        const char *cell = cb_row_cell(row, k);
        const char *rest = cb_scan_number(cell, &number);
        bool is_number = rest && rest[strspn(rest, "0123456789,.")] == '\0';
        found.numbers += is_number;
        found.has_id |= strcasecmp(cell, "id") == 0;
        found.names += found.numbers == 0 && cb_is_known_header(cell) && !repeats_a_cell(row, k);
    }
    return found;
}

static cb_status take_sample(const char *text, sample *taken, cb_error *error) {
    cb_row row = {0};
    cb_splitter splitter;
    cb_splitter_start(&splitter, &row, taken->separator);
    cb_row_state state = CB_ROW_WHOLE;
    bool after_blank = false;
    long start = 1;
    for (long line = 1; line <= CB_LAYOUT_LINES && strchr(text, '\n') && state != CB_ROW_NO_MEMORY;
         line++) {
        size_t length = (size_t)(strchr(text, '\n') - text) + 1;
        start = state == CB_ROW_OPEN ? start : line;
        state = cb_splitter_feed(&splitter, text, length);
        text += length;
        if (state == CB_ROW_WHOLE && row.filled > 0) {
            taken->rows[taken->count++] = shape_of(&row, start, after_blank);
        }
        after_blank = state == CB_ROW_WHOLE ? row.filled == 0 : after_blank;
    }
    cb_splitter_release(&splitter);
    cb_row_release(&row);
    return state == CB_ROW_NO_MEMORY ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static void find_usual_width(sample *taken) {
    for (int k = 0; k < taken->count; k++) {
        int cells = taken->rows[k].cells;
        int agreeing = 0;
        for (int other = 0; other < taken->count; other++) {
            agreeing += taken->rows[other].cells == cells;
        }
        if (cells > 1 && agreeing >= taken->agreeing) {
            taken->agreeing = agreeing;
            taken->usual_cells = cells;
        }
    }
}

/* The first row that is as wide as the table, and mostly filled. */
static int header_by_shape(const sample *taken) {
    for (int k = 0; k < taken->count; k++) {
        const shape *row = &taken->rows[k];
        if (row->cells >= taken->usual_cells &&
            2 * (row->filled + row->lacks_corner) > row->cells &&
            row->filled + row->lacks_corner > 1) {
            return k;
        }
    }
    return -1;
}

/* Known names outweigh the shape, which a narrow table may share with the notes above it. */
static int header_by_names(const sample *taken) {
    for (int k = 0; k < taken->count; k++) {
        const shape *row = &taken->rows[k];
        if (row->numbers == 0 && (row->names >= 2 || (row->has_id && row->filled >= 2))) {
            return k;
        }
    }
    return -1;
}

/* A report may start with its parameters, as in "From, March, To, April". The true header then
 * follows a blank line, is at least as full and as well named, and has numbers under it. */
static int past_parameters(const sample *taken, int header) {
    int fullest = taken->rows[header].filled;
    for (int k = header + 1; k + 1 < taken->count; k++) {
        const shape *row = &taken->rows[k];
        bool better = row->filled > fullest ||
                      (k == header + 1 && row->filled == fullest && taken->rows[header].names == 0);
        if (better && row->after_blank && row->numbers == 0 && row[1].numbers > 0 &&
            taken->rows[header].numbers < row[1].numbers) {
            return k;
        }
        fullest = cb_max_int(fullest, row->filled);
    }
    return header;
}

/* R writes a matrix's header without the corner, so that the first row of times is the wider. */
static bool follows_short_header(const sample *taken, int header) {
    const shape *row = &taken->rows[header];
    return header == 1 && !row->after_blank && row->cells > 3 && row->numbers >= row->cells - 1 &&
           row[-1].filled == row->cells - 1;
}

static int find_header(const sample *taken) {
    int header = header_by_names(taken);
    header = header < 0 ? header_by_shape(taken) : header;
    if (header < 0) {
        return header;
    }
    return follows_short_header(taken, header) ? 0 : past_parameters(taken, header);
}

/* Every row of a list looks like a title. So rows are passed over only if what follows is plainly a
 * header. */
static int header_of_list(const sample *taken) {
    for (int k = 0; k + 1 < taken->count && taken->rows[k].numbers == 0; k++) {
        const shape *row = &taken->rows[k];
        bool heads_numbers = taken->rows[k + 1].numbers > 0 && !taken->rows[0].heads_list;
        bool set_apart = row->after_blank || (k > 0 && taken->rows[k - 1].is_comment);
        if (row->has_id || (set_apart && (row->heads_list || heads_numbers))) {
            return k;
        }
    }
    return 0;
}

/* Whether the separator cuts the table into columns, and is not just in its title or its decimals.
 */
static bool has_columns(const sample *taken, int header) {
    const shape *last = &taken->rows[taken->count - 1];
    if (header < 0) {
        return 2 * taken->agreeing > taken->count;
    }
    const shape *row = &taken->rows[header];
    bool decimals = taken->separator == ',' && header > 0 && row->cells == 2 && row->numbers == 2;
    return !decimals && (last->cells > 1 || 2 * taken->agreeing > taken->count ||
                         (header == 0 && row->names > 1));
}

/* Excel reads a first line such as "sep=;" as an order. */
static bool names_separator(const char *text) {
    return strncasecmp(text, "sep=", 4) == 0 && text[4] != '\n' && text[5] == '\n';
}

cb_status cb_layout_guess(const char *text, cb_layout *layout, cb_error *error) {
    bool ordered = names_separator(text);
    const char *rest = ordered ? text + strlen("sep=;\n") : text;
    int most_agreeing = 0;
    /* Commas come last, as they lose a tie: they are common inside cells. */
    for (const char *each = "\t;|,"; *each; each++) {
        sample taken = {.separator = *each};
        CB_TRY(take_sample(rest, &taken, error));
        find_usual_width(&taken);
        int header = find_header(&taken);
        if (taken.agreeing > most_agreeing && has_columns(&taken, header)) {
            most_agreeing = taken.agreeing;
            *layout = (cb_layout){*each, ordered + taken.rows[cb_max_int(header, 0)].line};
        }
    }
    if (most_agreeing == 0) {
        sample taken = {.separator = NO_SEPARATOR};
        CB_TRY(take_sample(rest, &taken, error));
        int header = header_of_list(&taken);
        *layout = (cb_layout){NO_SEPARATOR, ordered + (header > 0 ? taken.rows[header].line : 1)};
    }
    return CB_OK;
}

int cb_layout_header(const cb_row *rows, const long *lines, int count) {
    sample taken = {.count = count};
    for (int k = 0; k < count; k++) {
        taken.rows[k] = shape_of(&rows[k], lines[k], lines[k] > (k > 0 ? lines[k - 1] : 0) + 1);
    }
    find_usual_width(&taken);
    return taken.agreeing > 0 ? cb_max_int(find_header(&taken), 0) : header_of_list(&taken);
}
