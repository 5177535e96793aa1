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

void cb_reading_record_write(const cb_export *export, cb_text *out) {
    const cb_choices *choices = export->clock.choices;
    cb_text_add(out, "\n[export]\n; 'coverbound validate' reads an export with these options. "
                     "Other columns have usual names.\n");
    for (size_t k = 0; k < choices->reading.count; k++) {
        const char *choice = choices->reading.text[k];
        write_choice(choice, strchr(choice, '=') + 1, out);
    }
    /* A later export may be too short to show the order. */
    cb_date_order order = export->clock.order;
    if (choices->order == CB_ORDER_UNKNOWN && (order == CB_DAY_FIRST || order == CB_MONTH_FIRST)) {
        write_choice("dates", order == CB_DAY_FIRST ? "dmy" : "mdy", out);
    }
    if (export->fields.surface == CB_ON_PLANE) {
        write_choice("unit", choices->given->value[CB_KEY_PLACES_UNIT].text, out);
    }
}
