#include "base/notes.h"

#include "base/text.h"

void cb_notes_add(cb_notes *notes, cb_pool *pool, const char *format, ...) {
    cb_text text = {0};
    va_list values;
    va_start(values, format);
    cb_text_vprintf(&text, format, values);
    va_end(values);
    pool->failed |= text.failed;
    const char *copy = cb_pool_copy(pool, cb_text_string(&text));
    cb_text_release(&text);
    const char **list =
        cb_pool_grow(pool, notes->text, &notes->capacity, notes->count + 1, sizeof *list);
    if (list) {
        notes->text = list;
        list[notes->count] = copy;
        notes->count += copy != NULL;
    }
}
