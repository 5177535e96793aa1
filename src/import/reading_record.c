#include "import/reading_record.h"

#include <string.h>

/* A header may hold a line break, which no name depends on. */
static void write_choice(const char *name, const char *value, cb_text *out) {
    bool needs_quotes = strpbrk(value, ";#") || *value == '"' || *value == '\'';
    const char *quote = !needs_quotes ? "" : strchr(value, '"') ? "'" : "\"";
    cb_text_printf(out, "%.*s = %s", (int)strcspn(name, "="), name, quote);
    for (; *value; value++) {
        cb_text_append(out, strchr("\r\n", *value) ? " " : value, 1);
    }
    cb_text_printf(out, "%s\n", quote);
}

static bool inferred_a_place(const cb_fields *fields) {
    bool inferred = false;
    for (cb_export_field field = CB_LOCATION; field <= CB_Y; field++) {
        inferred |= fields->inferred[field];
    }
    return inferred;
}

/* The first rows of a later export may not show what these did. Incident numbers are left out,
 * since naming them would turn a check off. */
static void write_inferences(const cb_fields *fields, cb_text *out) {
    for (cb_export_field field = 0; field < CB_FIRST_DURATION; field++) {
        bool is_place = field >= CB_LOCATION && field <= CB_Y;
        bool inferred = is_place ? inferred_a_place(fields) : fields->inferred[field];
        if (inferred && fields->header[field] && field != CB_INCIDENT) {
            write_choice(cb_field_names[field], fields->header[field], out);
        }
    }
    for (cb_export_field field = CB_FIRST_DURATION; field < CB_FIELDS; field++) {
        if (fields->header[field]) {
            cb_text value = {0};
            cb_text_printf(&value, "%s:%s", fields->header[field],
                           cb_unit_of_duration(fields, field));
            write_choice(cb_field_names[field], cb_text_string(&value), out);
            out->failed |= value.failed;
            cb_text_release(&value);
        }
    }
}

static bool names_a_duration(const char *choice) {
    for (cb_export_field field = CB_FIRST_DURATION; field < CB_FIELDS; field++) {
        size_t length = strlen(cb_field_names[field]);
        if (strncmp(choice, cb_field_names[field], length) == 0 && choice[length] == '=') {
            return true;
        }
    }
    return false;
}

void cb_reading_record_write(const cb_export *export, cb_text *out) {
    const cb_choices *choices = export->clock.choices;
    cb_text_add(out, "\n[export]\n; 'coverbound validate' reads an export with these options. "
                     "Other columns have usual names.\n");
    for (size_t k = 0; k < choices->reading.count; k++) {
        const char *choice = choices->reading.text[k];
        if (!names_a_duration(choice)) {
            write_choice(choice, strchr(choice, '=') + 1, out);
        }
    }
    write_inferences(&export->fields, out);
    /* A later export may be too short to show the order. */
    cb_date_order order = export->clock.order;
    if (choices->order == CB_ORDER_UNKNOWN && (order == CB_DAY_FIRST || order == CB_MONTH_FIRST)) {
        write_choice("dates", order == CB_DAY_FIRST ? "dmy" : "mdy", out);
    }
    if (export->fields.surface == CB_ON_PLANE) {
        write_choice("unit", choices->given->value[CB_KEY_PLACES_UNIT].text, out);
    }
}
