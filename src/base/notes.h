/* A list of sentences, such as warnings. */
#ifndef CB_BASE_NOTES_H
#define CB_BASE_NOTES_H

#include "base/pool.h"

typedef struct {
    const char **text;
    size_t count;
    size_t capacity;
} cb_notes;

/* A failed allocation is recorded in the pool. */
void cb_notes_add(cb_notes *notes, cb_pool *pool, const char *format, ...) CB_PRINTF(3, 4);

/* NULL past the last. */
static inline const char *cb_notes_at(const cb_notes *notes, size_t index) {
    return index < notes->count ? notes->text[index] : NULL;
}

#endif
