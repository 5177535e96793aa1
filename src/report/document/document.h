/* A result in a form that no format has shaped yet: data for programs, a sheet for spreadsheets,
 * blocks of text for people, and perhaps a chart.
 *
 * Building one cannot fail half-way. A failed allocation is remembered, NULL is accepted wherever
 * an earlier call could have returned it, and cb_document_make reports the failure. */
#ifndef CB_REPORT_DOCUMENT_DOCUMENT_H
#define CB_REPORT_DOCUMENT_DOCUMENT_H

#include <jansson.h>

#include "base/stats.h"
#include "coverbound/report.h"
#include "scenario/views.h"

#define CB_OSM_CREDIT                                                                              \
    "Road data © OpenStreetMap contributors, under the Open Database License: "                   \
    "https://www.openstreetmap.org/copyright"

/* What a cell says of a result, from worst to best. A page gives each a sign and a shade. */
typedef enum {
    CB_UNMARKED,
    CB_MARK_FAILS,
    CB_MARK_MISSES,
    CB_MARK_UNSURE,
    CB_MARK_MEETS
} cb_mark;

typedef struct {
    cb_mark mark;
    const char *note; /* or NULL. Plain text leaves a table's notes out if they would not fit. */
} cb_cell_detail;

/* Cells row by row. */
typedef struct {
    size_t columns;
    bool has_header;
    const char *alignment; /* 'l' or 'r' for each column; the last letter serves the rest */
    cb_notes cells;
    cb_cell_detail *details; /* of the first `detail_count` cells */
    size_t detail_count;
    size_t detail_capacity;
} cb_grid;

typedef enum {
    CB_CHAPTER, /* a heading that starts a printed page */
    CB_HEADING,
    CB_SUBHEADING,
    CB_POSTER, /* the heading of a paragraph and a grid that print on a page of their own */
    CB_PARAGRAPH,
    CB_CAUTION, /* a paragraph that must not be overlooked */
    CB_NOTE,    /* small print */
    CB_ITEM,
    CB_GRID,
    CB_FIGURE /* SVG and its caption, as markup; only HTML shows it */
} cb_block_kind;

typedef struct {
    cb_block_kind kind;
    const char *text;
    const char *label; /* that leads the text, or NULL */
    cb_grid grid;
    bool page_only;
} cb_block;

typedef struct {
    double x;
    cb_estimate y;
    bool overloaded;
} cb_line_point;

typedef struct {
    const char *label;
    size_t count;
    cb_line_point *points; /* at least one, from left to right */
    bool dashed;
    bool from_elsewhere;
} cb_line;

typedef struct {
    const char *title;
    const char *subtitle;
    const char *x_label;
    const char *x_column; /* that gives x in a curve from elsewhere, or NULL if none fits */
    cb_notes x_names;     /* of x = 0, 1 and so on, where x is not a quantity */
    const char *y_label;
    bool y_is_share;
    size_t line_count; /* 0 if the report has no chart */
    cb_line *lines;
} cb_chart;

/* The replications behind one estimate. They stay numbers until somebody wants them written. */
typedef struct cb_attached_totals {
    const char *standard;
    const char *figure; /* "bound" or "policy" */
    const char *name;
    double choices; /* the number of bounds of which this is the largest */
    cb_totals totals;
    struct cb_attached_totals *next;
} cb_attached_totals;

struct cb_report {
    cb_pool pool;
    cb_penalty_kind penalty;
    int magnitude; /* the power of ten of a curve's height, so that figures keep their digits */
    json_t *data;
    cb_grid sheet;
    cb_grid trace;              /* without columns unless a simulation attached it */
    const char *policy;         /* as a file; likewise, or NULL */
    cb_grid steps;              /* without columns unless cb_moveup attached it */
    cb_attached_totals *totals; /* these three are NULL unless they were attached */
    const char *times;
    const char *reach;
    const char *title; /* of the page, or NULL for the usual one */
    bool page_only;    /* the blocks that are added meanwhile are left out of plain text */
    cb_block *blocks;
    size_t block_count;
    size_t block_capacity;
    cb_chart chart;
    cb_notes warnings;
    cb_notes inputs;
    const char *command;
};

/* Fills in a report about `subject`. */
typedef void (*cb_composer)(cb_report *report, const void *subject);

/* Makes a report with the keys and warnings that all share, and has `compose` add the rest.
 * One that is about a single file has a NULL scenario. */
cb_status cb_document_make(const cb_scenario *scenario, cb_composer compose, const void *subject,
                           cb_report **out, cb_error *error);

/* A string that the report owns, or "". */
const char *cb_phrase(cb_report *report, const char *format, ...) CB_PRINTF(2, 3);

/* These take over the value, and return it. */
json_t *cb_put(cb_report *report, json_t *object, const char *key, json_t *value);
json_t *cb_push(cb_report *report, json_t *array, json_t *value);

void cb_add_text(cb_report *report, cb_block_kind kind, const char *text);
void cb_add_labelled(cb_report *report, cb_block_kind kind, const char *label, const char *text);
void cb_add_table(cb_report *report, cb_grid grid);
void cb_list_input(cb_report *report, const cb_input *input);

/* A warning is given once, however often it arises. */
void cb_warn(cb_report *report, const char *warning);
void cb_warn_all(cb_report *report, const cb_notes *warnings);

void cb_add_cells(cb_report *report, cb_grid *grid, const char *const *cells, size_t count);
void cb_add_marked_cell(cb_report *report, cb_grid *grid, cb_mark mark, const char *text,
                        const char *note);

static inline cb_cell_detail cb_detail_of(const cb_grid *grid, size_t cell) {
    return cell < grid->detail_count ? grid->details[cell] : (cb_cell_detail){0};
}

/* 'l' or 'r'. */
char cb_column_alignment(const cb_grid *grid, size_t column);

/* Whether plain text, Markdown and LaTeX show the block. */
static inline bool cb_is_in_text(const cb_block *block) {
    return block->kind != CB_FIGURE && !block->page_only;
}

void cb_sort_line(cb_line *line);

#define CB_CELLS(report, grid, ...)                                                                \
    cb_add_cells(report, grid, (const char *const[]){__VA_ARGS__},                                 \
                 CB_COUNT(((const char *const[]){__VA_ARGS__})))

#endif
