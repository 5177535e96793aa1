#include "base/notes.h"

void cb_notes_add(cb_notes *notes, cb_pool *pool, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *text = cb_pool_vprintf(pool, format, values);
    va_end(values);
    const char **list =
        cb_pool_grow(pool, notes->text, &notes->capacity, notes->count + 1, sizeof *list);
    if (list) {
        notes->text = list;
        list[notes->count] = text;
        notes->count += text != NULL;
    }
}
