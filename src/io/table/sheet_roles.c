#include "io/table/sheet_roles.h"

#include <stdio.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"

enum {
    SHORTEST_STEM = 3
};

#define POSITION "lat lon lng x y east north location coord point geom wkt"
#define PLACE "id name code station base post site hospital facility " POSITION

/* Lists have single spaces between their words. */
typedef struct {
    const char *role;
    const char *sheet_names;
    const char *stems[2]; /* of each list, some header has one */
    bool may_be_grid;
} role_signs;

static const role_signs roles[] = {
    {"demand", "demand demandpoints population", {"weight call demand pop"}, false},
    {"bases", "bases stations posts ambulancestations stationlist", {PLACE}, false},
    {"hospitals", "hospitals", {PLACE}, false},
    {"nodes", "nodes junctions", {POSITION}, false},
    {"arcs", "arcs roads edges links", {"from source origin", "sec min time dur"}, false},
    {"times", "times matrix traveltimes", {NULL}, false},
    {"destinations", "destinations", {"hospital", "share"}, false},
    {"profile", "profile", {"hour day mon time"}, true},
    {"shifts",
     "shifts roster rota schedule",
     {"start begin from shift hour hrs day mon time"},
     true},
    {"policy", "policy plan compliance compliancetable", {NULL}, false},
    {"calls", "calls incidents export", {"tim dat dt stamp call rec creat day", POSITION}, false},
    {"notes",
     "notes readme about info cover instructions legend key contents metadata dictionary "
     "datadictionary",
     {NULL},
     false},
};

static const role_signs *signs_of(const char *role) {
    for (size_t k = 0; role && k < CB_COUNT(roles); k++) {
        if (strcmp(roles[k].role, role) == 0) {
            return &roles[k];
        }
    }
    return NULL;
}

bool cb_sheet_is_named_for(const char *role, const char *sheet) {
    const role_signs *signs = signs_of(role);
    return signs && cb_name_listed(signs->sheet_names, sheet);
}

static bool is_named_for_another(const char *role, const char *sheet) {
    for (size_t k = 0; k < CB_COUNT(roles); k++) {
        if (cb_name_listed(roles[k].sheet_names, sheet)) {
            return &roles[k] != signs_of(role);
        }
    }
    return false;
}

/* A short stem, such as "x", counts only at either end of a header. */
static bool has_stem(const char *header, const char *stem) {
    size_t length = strlen(stem);
    if (length >= SHORTEST_STEM || strlen(header) < length) {
        return strcasestr(header, stem) != NULL;
    }
    const char *ending = header + strlen(header) - length;
    bool ends_so = strcasecmp(ending, stem) == 0 &&
                   (ending == header || strchr(" _-.", ending[-1]) || *ending != *stem);
    return ends_so || (strncasecmp(header, stem, length) == 0 && strchr(" _-.", header[length]));
}

static bool has_any_stem(const cb_row *header, const char *stems) {
    while (*stems) {
        char stem[16];
        int length = (int)strcspn(stems, " ");
        snprintf(stem, sizeof stem, "%.*s", length, stems);
        for (int column = 0; column < header->count; column++) {
            if (has_stem(cb_row_cell(header, column), stem)) {
                return true;
            }
        }
        stems += length + (stems[length] == ' ');
    }
    return false;
}

/* The header of a grid holds hours or ids, and no words. */
static bool is_grid(const cb_row *header) {
    int numbers = 0;
    for (int column = 0; column < header->count; column++) {
        numbers += cb_is_digit(*cb_row_cell(header, column));
    }
    return 2 * numbers > header->filled;
}

bool cb_sheet_fits(const char *role, const char *sheet, const cb_row *header) {
    const role_signs *signs = signs_of(role);
    if (is_named_for_another(role, sheet)) {
        return false;
    }
    if (!signs || !signs->stems[0] || (signs->may_be_grid && is_grid(header))) {
        return true;
    }
    return has_any_stem(header, signs->stems[0]) &&
           (!signs->stems[1] || has_any_stem(header, signs->stems[1]));
}
