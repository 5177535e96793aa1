#include <stdlib.h>

#include "cli/command.h"

#define OWN_FLAGS (FLAG_BIT(LAST_IMPORT_FLAG + 1) - FLAG_BIT(FIRST_IMPORT_FLAG))

/* Returns false if memory is short. */
static bool add_choice(char **choices, int *count, const char *name, const char *value) {
    if (asprintf(&choices[*count], "%s=%s", name, value) < 0) {
        choices[*count] = NULL;
        return false;
    }
    ++*count;
    return true;
}

static cb_status run(workspace *work) {
    const arguments *given = work->arguments;
    if (!given->value[FLAG_OUTPUT]) {
        complain("expected -o DIR, the folder for the new scenario");
        return CB_BAD_INPUT;
    }
    char *choices[MOST_REPEATS + 1] = {NULL};
    int count = 0;
    bool listed = true;
    for (int k = 0; listed && given->settings[k]; k++) {
        listed = add_choice(choices, &count, "set", given->settings[k]);
    }
    for (int k = 0; listed && k < given->flag_count; k++) {
        given_flag each = given->flags[k];
        if (OWN_FLAGS & FLAG_BIT(each.which)) {
            listed = add_choice(choices, &count, flag_specs[each.which].name, each.value);
        }
    }
    cb_status status =
        listed ? cb_import(given->subject, (const char *const *)choices, given->value[FLAG_OUTPUT],
                           work->options, &work->report, work->error)
               : CB_NO_MEMORY;
    while (count > 0) {
        free(choices[--count]);
    }
    return status;
}

const command import_command = {
    .name = "import",
    .summary = "Make a scenario from a dispatch system's export of calls.",
    .subject = "CALLS.csv",
    .example = "data/town/calls.csv --bases data/town/bases.csv --unit km --speed 45km/h -o mytown",
    .flags = OWN_FLAGS,
    .makes = &(const flag_spec){"output", 'o', "DIR", "the folder for the new scenario"},
    .run = run,
};
