#include "cli/export_choices.h"

#include <stdlib.h>

/* Returns false if memory is short. */
static bool add_choice(char **choices, int *count, const char *name, const char *value) {
    if (asprintf(&choices[*count], "%s=%s", name, value) < 0) {
        choices[*count] = NULL;
        return false;
    }
    ++*count;
    return true;
}

cb_status run_with_choices(workspace *work, const char *const *settings,
                           cb_status (*run)(workspace *work, const char *const *choices)) {
    const arguments *given = work->arguments;
    char *choices[MOST_REPEATS + 1] = {NULL};
    int count = 0;
    bool listed = true;
    for (; listed && settings && *settings; settings++) {
        listed = add_choice(choices, &count, "set", *settings);
    }
    for (int k = 0; listed && k < given->flag_count; k++) {
        given_flag each = given->flags[k];
        if (each.which >= FIRST_IMPORT_FLAG) {
            listed = add_choice(choices, &count, flag_specs[each.which].name, each.value);
        }
    }
    cb_status status = listed ? run(work, (const char *const *)choices) : CB_NO_MEMORY;
    while (count > 0) {
        free(choices[--count]);
    }
    return status;
}
