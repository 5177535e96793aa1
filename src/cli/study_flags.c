/* Turns the flags that several commands share into a study. */
#include <string.h>

#include "cli/command.h"
#include "cli/ranges.h"

static cb_status add_variants(workspace *work, const char *list) {
    cb_status status = CB_OK;
    do {
        char name[64];
        list += strspn(list, ", ");
        int length = (int)strcspn(list, ", ");
        snprintf(name, sizeof name, "%.*s", length, list);
        status = cb_study_add_variant(work->study, name, work->error);
        list += length;
    } while (status == CB_OK && list[strspn(list, ", ")] != '\0');
    return status;
}

/* Once a number has had a percent sign, the next is in percentage points without one. */
static bool parse_share(char *text, double *unit, double *share) {
    char *sign = strchr(text, '%');
    if (sign && sign[1 + strspn(sign + 1, " ")] == '\0') {
        *sign = '\0';
        *unit = 100;
    }
    bool parsed = parse_number(text, share);
    *share /= *unit;
    return parsed;
}

/* Ends the text at its plus-or-minus sign, and returns what followed, or NULL. */
static char *split_uncertainty(char *text) {
    static const char *const signs[] = {"+-", "+/-", "\u00b1"};
    for (size_t k = 0; k < sizeof signs / sizeof *signs; k++) {
        char *sign = strstr(text, signs[k]);
        if (sign) {
            *sign = '\0';
            return sign + strlen(signs[k]);
        }
    }
    return NULL;
}

/* [NAME=]SHARE[+-HALF_WIDTH] */
static cb_status add_measured(workspace *work, const char *text) {
    char copy[256];
    bool fits = snprintf(copy, sizeof copy, "%s", text) < (int)sizeof copy;
    char *equals = strrchr(copy, '=');
    char *share = equals ? equals + 1 : copy;
    if (equals) {
        *equals = '\0';
    }
    char *uncertainty = split_uncertainty(share);
    double unit = 1;
    double late = 0;
    double half_width = 0;
    if (!fits || !parse_share(share, &unit, &late) ||
        (uncertainty && !parse_share(uncertainty, &unit, &half_width))) {
        complain("--late is '%s'; expected a share, such as 24.8%% or 0.248, or one with a name "
                 "and an uncertainty, such as mine=24.8%%+-0.4",
                 text);
        return CB_BAD_INPUT;
    }
    return cb_study_add_figure(work->study, equals ? copy : NULL, late, half_width, work->error);
}

static cb_status set_moves(workspace *work, const char *name) {
    if (strcmp(name, "road") != 0 && strcmp(name, "instant") != 0) {
        complain("--moves is '%s'; expected road or instant", name);
        return CB_BAD_INPUT;
    }
    cb_study_set_moves(work->study, *name == 'r' ? CB_MOVES_ROAD : CB_MOVES_INSTANT);
    return CB_OK;
}

static cb_status set_relief(workspace *work, const char *text) {
    double hours = 0;
    if (!parse_number(text, &hours)) {
        complain("--relief is '%s'; expected a number of hours, such as 8", text);
        return CB_BAD_INPUT;
    }
    return cb_study_set_relief(work->study, 60 * hours, work->error);
}

static cb_status set_most_moves(workspace *work, const char *text) {
    double moves = 0;
    if (!parse_number(text, &moves)) {
        complain("--max-moves is '%s'; expected a number, such as 1.5", text);
        return CB_BAD_INPUT;
    }
    return cb_study_set_most_moves(work->study, moves, work->error);
}

static cb_status set_away(workspace *work, const char *text) {
    double away = 0;
    if (!parse_number(text, &away)) {
        complain("--away is '%s'; expected a number of ambulances, such as 0.5", text);
        return CB_BAD_INPUT;
    }
    return cb_study_set_away(work->study, away, work->error);
}

static cb_status apply(workspace *work, given_flag given) {
    switch (given.which) {
    case FLAG_POLICY:
        return cb_study_add_policy(work->study, given.value, work->error);
    case FLAG_MOVES:
        return set_moves(work, given.value);
    case FLAG_RELIEF:
        return set_relief(work, given.value);
    case FLAG_BUDGET:
        return cb_study_set_budget(work->study, given.value, work->error);
    case FLAG_WARM_UP:
        return cb_study_set_warm_up(work->study, given.value, work->error);
    case FLAG_MOST_MOVES:
        return set_most_moves(work, given.value);
    case FLAG_AWAY:
        return set_away(work, given.value);
    case FLAG_LATE:
        return add_measured(work, given.value);
    case FLAG_VARY:
        return cb_study_vary(work->study, given.value, work->error);
    case FLAG_ONLY:
        return add_variants(work, given.value);
    case FLAG_VARIANTS:
        return add_variants(work, *given.value ? given.value : "all");
    default:
        return CB_OK;
    }
}

cb_status describe_study(workspace *work) {
    const arguments *given = work->arguments;
    cb_status status = cb_study_new(work->scenario, &work->study, work->error);
    for (int k = 0; k < given->flag_count && status == CB_OK; k++) {
        status = apply(work, given->flags[k]);
    }
    if (status == CB_OK) {
        cb_study_set_strict(work->study, given->value[FLAG_STRICT] != NULL);
        cb_study_set_holding(work->study, given->value[FLAG_HOLDING] != NULL);
        cb_study_set_tracing(work->study, given->value[FLAG_TRACE] != NULL);
    }
    return status;
}
