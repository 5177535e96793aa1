/* One row of a table: its cells as text, without the blanks round them. Start from {0}. */
#ifndef CB_IO_TABLE_ROW_H
#define CB_IO_TABLE_ROW_H

#include <string.h>

#include "base/text.h"

typedef struct {
    int count;      /* of the cells */
    int filled;     /* of those that are not empty */
    cb_text bytes;  /* the cells, each with its terminator */
    cb_text starts; /* a size_t for each */
} cb_row;

void cb_row_release(cb_row *row);

/* Copies a cell to the end of the row. */
void cb_row_add(cb_row *row, const char *cell, size_t length);

/* The width of the space, tab or no-break space at `at`, or 0. */
static inline int cb_blank_at(const char *at, const char *end) {
    if (*at == ' ' || *at == '\t') {
        return 1;
    }
    return *at == '\xC2' && at + 1 < end && at[1] == '\xA0' ? 2 : 0;
}

/* Takes row->bytes from `start` up to `end` as the next cell, and overwrites *end. It is inline
 * because it is the inner loop of reading CSV. */
static inline void cb_row_mark_cell(cb_row *row, char *start, char *end) {
    while (start < end && cb_blank_at(start, end)) {
        start += cb_blank_at(start, end);
    }
    while (start < end &&
           (cb_blank_at(end - 1, end) || (end - start > 1 && cb_blank_at(end - 2, end) == 2))) {
        end -= cb_blank_at(end - 1, end) ? 1 : 2;
    }
    *end = '\0';
    size_t offset = (size_t)(start - row->bytes.bytes);
    cb_text *starts = &row->starts;
    if (starts->length + sizeof offset < starts->capacity ||
        cb_text_reserve(starts, sizeof offset)) {
        memcpy(starts->bytes + starts->length, &offset, sizeof offset);
        starts->length += sizeof offset;
        row->count++;
        row->filled += start < end;
    }
}

static inline void cb_row_clear(cb_row *row) {
    row->count = 0;
    row->filled = 0;
    row->bytes.length = 0;
    row->starts.length = 0;
}

static inline bool cb_row_failed(const cb_row *row) {
    return row->bytes.failed || row->starts.failed;
}

static inline size_t cb_row_offset(const cb_row *row, int column) {
    return ((const size_t *)(const void *)row->starts.bytes)[column];
}

static inline const char *cb_row_cell(const cb_row *row, int column) {
    return row->bytes.bytes + cb_row_offset(row, column);
}

#endif
