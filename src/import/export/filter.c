#include "import/export/filter.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "io/table/columns.h"

cb_status cb_filter_read(const cb_table *head, const char *text, cb_pool *pool, cb_filter *filter,
                         cb_error *error) {
    char *values = cb_pool_copy(pool, text);
    CB_TRY(cb_pool_check(pool, error));
    char *header = strsep(&values, "=");
    size_t length = strlen(header);
    filter->excludes = length > 0 && header[length - 1] == '!';
    header[length - filter->excludes] = '\0';
    filter->whole = cb_pool_copy(pool, cb_trim(values));
    while (values) {
        cb_notes_add(&filter->values, pool, "%s", cb_trim(strsep(&values, ",")));
    }
    filter->met = CB_NEW(pool, bool, filter->values.count);
    CB_TRY(cb_pool_check(pool, error));
    return cb_column_headed(head, cb_trim(header), CB_NOWHERE, &filter->column, error);
}

/* After a mismatch, the latest * takes one more letter. */
static bool matches(const char *pattern, const char *cell) {
    const char *after_star = NULL;
    const char *resume = NULL;
    while (*cell) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = cell;
        } else if (*pattern == *cell || strncasecmp(pattern, cell, 1) == 0) {
            pattern++;
            cell++;
        } else if (after_star) {
            pattern = after_star;
            cell = ++resume;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

bool cb_filter_passes(cb_filter *filter, const char *cell) {
    bool listed = filter->values.count > 1 && matches(filter->whole, cell);
    bool whole = listed;
    for (size_t k = 0; k < filter->values.count; k++) {
        bool same = whole || matches(filter->values.text[k], cell);
        filter->met[k] |= same;
        listed |= same;
    }
    return listed != filter->excludes;
}
