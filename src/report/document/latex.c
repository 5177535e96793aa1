/* Part of a LaTeX document, for \input. It needs only the package booktabs. */
#include <string.h>

#include "report/document/formats.h"

enum {
    LINE_WIDTH = 66,      /* in characters, on a page of the class article */
    WIDEST_UNWRAPPED = 24 /* column, in a table that is wider than that */
};

/* Signs that LaTeX would obey, misprint or refuse. A row must not start with "[" or "*", which
 * would be taken as part of the "\\" before it. */
static const struct {
    const char *sign;
    const char *command;
} SIGNS[] = {
    {"\\", "\\textbackslash{}"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"$", "\\$"},
    {"&", "\\&"},
    {"#", "\\#"},
    {"%", "\\%"},
    {"_", "\\_"},
    {"^", "\\textasciicircum{}"},
    {"~", "\\textasciitilde{}"},
    {"<", "\\textless{}"},
    {">", "\\textgreater{}"},
    {"|", "\\textbar{}"},
    {"[", "{[}"},
    {"]", "{]}"},
    {"*", "{*}"},
    {"`", "\\textasciigrave{}"},
    {"\"", "\\texttt{\"}"},
    {"±", "$\\pm$"},
    {"×", "$\\times$"},
    {"−", "$-$"},
    {"≤", "$\\leq$"},
    {"≥", "$\\geq$"},
    {"≈", "$\\approx$"},
    {"→", "$\\rightarrow$"},
    {"η", "$\\eta$"},
    {"λ", "$\\lambda$"},
};

/* Returns the number of bytes that it took from `text`. */
static size_t add_sign(cb_text *out, const char *text) {
    for (size_t k = 0; k < CB_COUNT(SIGNS); k++) {
        if (strncmp(text, SIGNS[k].sign, strlen(SIGNS[k].sign)) == 0) {
            cb_text_add(out, SIGNS[k].command);
            return strlen(SIGNS[k].sign);
        }
    }
    cb_text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
    /* Two hyphens, as in a flag, would become a dash. */
    cb_text_add(out, text[0] == '-' && text[1] == '-' ? "{}" : "");
    return 1;
}

static void add_literal(cb_text *out, const char *text) {
    while (*text) {
        text += add_sign(out, text);
    }
}

static size_t column_width(const cb_grid *grid, size_t column) {
    size_t widest = 0;
    for (size_t cell = column; cell < grid->cells.count; cell += grid->columns) {
        const char *note = cb_detail_of(grid, cell).note;
        size_t width = strlen(grid->cells.text[cell]) + (note ? strlen(note) + strlen(" ()") : 0);
        widest = width > widest ? width : widest;
    }
    return widest;
}

/* Where a table would run off the page, its wide columns wrap, and share the room that is left. */
static void write_columns(cb_text *out, const cb_grid *grid) {
    double room = LINE_WIDTH;
    double wide = 0;
    for (size_t column = 0; column < grid->columns; column++) {
        double width = (double)column_width(grid, column);
        wide += width > WIDEST_UNWRAPPED ? width : 0;
        room -= width > WIDEST_UNWRAPPED ? 2 : width + 2;
    }
    for (size_t column = 0; column < grid->columns; column++) {
        double width = (double)column_width(grid, column);
        if (width > WIDEST_UNWRAPPED && wide > room) {
            double share = room * width / wide / LINE_WIDTH;
            cb_text_printf(out, "p{%.2f\\linewidth}", share > 0.2 ? share : 0.2);
        } else {
            cb_text_printf(out, "%c", cb_column_alignment(grid, column));
        }
    }
}

/* Many narrow columns cannot wrap, so they take smaller type. */
static const char *type_size(const cb_grid *grid) {
    size_t line = 0;
    for (size_t column = 0; column < grid->columns; column++) {
        size_t width = column_width(grid, column);
        line += 2 + (width > WIDEST_UNWRAPPED ? WIDEST_UNWRAPPED : width);
    }
    if (line > LINE_WIDTH * 4 / 3) {
        return "\\scriptsize\\setlength{\\tabcolsep}{3pt}\n";
    }
    return line > LINE_WIDTH ? "\\footnotesize\\setlength{\\tabcolsep}{3pt}\n" : "";
}

static void write_grid(cb_text *out, const cb_grid *grid) {
    cb_text_printf(out, "\\begin{center}\n%s\\begin{tabular}{", type_size(grid));
    write_columns(out, grid);
    cb_text_add(out, "}\n\\toprule\n");
    for (size_t cell = 0; cell < grid->cells.count; cell++) {
        const char *note = cb_detail_of(grid, cell).note;
        add_literal(out, grid->cells.text[cell]);
        if (note) {
            cb_text_add(out, " (");
            add_literal(out, note);
            cb_text_add(out, ")");
        }
        cb_text_add(out, (cell + 1) % grid->columns == 0 ? " \\\\\n" : " & ");
        cb_text_add(out, grid->has_header && cell + 1 == grid->columns ? "\\midrule\n" : "");
    }
    cb_text_add(out, "\\bottomrule\n\\end{tabular}\n\\end{center}\n");
}

static void write_text(cb_text *out, const cb_block *block) {
    static const char *const OPENINGS[CB_GRID] = {
        [CB_CHAPTER] = "\\section*{",
        [CB_HEADING] = "\\section*{",
        [CB_SUBHEADING] = "\\subsection*{",
        [CB_POSTER] = "\\section*{",
        [CB_NOTE] = "{\\small ",
    };
    const char *opening = OPENINGS[block->kind];
    cb_text_add(out, block->kind == CB_ITEM ? "\\item " : "");
    cb_text_add(out, opening ? opening : "");
    if (block->label) {
        cb_text_add(out, "\\textbf{");
        add_literal(out, block->label);
        cb_text_add(out, "} ");
    }
    add_literal(out, block->text);
    cb_text_add(out, opening ? "}\n" : "\n");
}

void cb_write_latex(cb_text *out, const cb_report *report) {
    bool in_list = false;
    cb_text_add(out, "% The tables need \\usepackage{booktabs}.\n");
    for (size_t k = 0; k < report->block_count; k++) {
        const cb_block *block = &report->blocks[k];
        if (!cb_is_in_text(block)) {
            continue;
        }
        if (block->kind == CB_ITEM) {
            cb_text_add(out, in_list ? "" : "\\begin{itemize}\n");
        } else {
            cb_text_add(out, in_list ? "\\end{itemize}\n\n" : "\n");
        }
        in_list = block->kind == CB_ITEM;
        if (block->kind == CB_GRID) {
            write_grid(out, &block->grid);
        } else {
            write_text(out, block);
        }
    }
    cb_text_add(out, in_list ? "\\end{itemize}\n" : "");
}
