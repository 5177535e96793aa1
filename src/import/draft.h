/* The lines of a scenario file that is being made. A failed allocation is recorded in the pool. */
#ifndef CB_IMPORT_DRAFT_H
#define CB_IMPORT_DRAFT_H

#include "base/notes.h"
#include "base/text.h"

typedef enum {
    CB_GIVEN, /* by the user; nothing replaces it */
    CB_DERIVED,
    CB_ASSUMED
} cb_standing;

typedef struct {
    const char *key; /* SECTION.KEY */
    const char *value;
    cb_standing standing;
    const char *remark; /* or NULL */
} cb_entry;

typedef struct {
    cb_pool *pool;
    cb_entry *entries;
    size_t count;
    size_t capacity;
} cb_draft;

/* Starts from the user's "SECTION.KEY=VALUE" settings. */
cb_draft cb_draft_from(const cb_notes *settings, cb_pool *pool);

/* The strings are borrowed. */
void cb_draft_put(cb_draft *draft, cb_entry entry);

void cb_draft_write(const cb_draft *draft, cb_text *out);

#endif
