/* What the files that settle the scenario's keys have in common. */
#ifndef CB_IMPORT_KEY_ENTRIES_H
#define CB_IMPORT_KEY_ENTRIES_H

#include "import/imported.h"

#define CB_PRINT(made, ...) cb_pool_printf(&(made)->pool, __VA_ARGS__)

static inline bool cb_is_given(const cb_imported *made, cb_key key) {
    return made->choices.given->value[key].given;
}

static inline void cb_put_derived(cb_imported *made, cb_key key, const char *value,
                                  const char *remark) {
    cb_draft_put(&made->draft, (cb_entry){cb_keys[key].name, value, CB_DERIVED, remark});
}

static inline void cb_put_assumed(cb_imported *made, cb_key key, const char *value,
                                  const char *remark) {
    cb_draft_put(&made->draft, (cb_entry){cb_keys[key].name, value, CB_ASSUMED, remark});
}

#endif
