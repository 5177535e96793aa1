#include "import/export/fields.h"

#include <string.h>

static const struct {
    const char *name;
    double seconds;
} duration_units[] = {{"s", 1}, {"min", 60}, {"h", 3600}, {"d", CB_SECONDS_A_DAY}, {"ms", 0.001}};

static bool is_a_part(const cb_parts_of_stamp *parts, int column) {
    for (int k = 0; k < parts->count; k++) {
        if (parts->column[k] == column) {
            return true;
        }
    }
    return false;
}

bool cb_fields_use(const cb_fields *fields, int column) {
    for (int field = 0; field < CB_FIELDS; field++) {
        if (field != CB_INCIDENT && fields->column[field] == column) {
            return true;
        }
    }
    return is_a_part(&fields->date_parts, column) || is_a_part(&fields->time_parts, column);
}

bool cb_fields_filter_by(const cb_fields *fields, int column) {
    for (size_t k = 0; k < fields->filter_count; k++) {
        if (fields->filters[k].column == column) {
            return true;
        }
    }
    return false;
}

const char *cb_unit_of_duration(const cb_fields *fields, cb_export_field field) {
    size_t k = CB_COUNT(duration_units) - 1;
    while (k > 0 && duration_units[k].seconds != fields->seconds[field]) {
        k--;
    }
    return duration_units[k].name;
}

void cb_take_duration_unit(char *header, double *seconds) {
    char *colon = strrchr(header, ':');
    for (size_t k = 0; colon && k < CB_COUNT(duration_units); k++) {
        if (strcmp(colon + 1, duration_units[k].name) == 0) {
            *seconds = duration_units[k].seconds;
            *colon = '\0';
        }
    }
}
