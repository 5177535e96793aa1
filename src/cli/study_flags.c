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

static cb_status add_measured(workspace *work, const char *text) {
    char number[64];
    size_t length = strcspn(text, "%");
    bool percent = strcmp(text + length, "%") == 0;
    double late = 0;
    snprintf(number, sizeof number, "%.*s", (int)(percent ? length : strlen(text)), text);
    if (!parse_number(number, &late)) {
        complain("--late is '%s'; expected a share, such as 24.8%% or 0.248", text);
        return CB_BAD_INPUT;
    }
    return cb_study_add_measured(work->study, percent ? late / 100 : late, work->error);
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
    case FLAG_MOST_MOVES:
        return set_most_moves(work, given.value);
    case FLAG_AWAY:
        return set_away(work, given.value);
    case FLAG_LATE:
        return add_measured(work, given.value);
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
