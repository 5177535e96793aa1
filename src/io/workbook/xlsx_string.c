#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "io/workbook/xlsx.h"

enum {
    ESCAPE_LENGTH = sizeof "_x000D_" - 1
};

int cb_xlsx_index(const char *text) {
    int digits = text ? cb_digits_at(text) : 0;
    if (digits == 0 || digits > 9 || text[digits] != '\0') {
        return -1;
    }
    int value = 0;
    for (int k = 0; k < digits; k++) {
        value = 10 * value + (text[k] - '0');
    }
    return value;
}

/* Characters that XML cannot hold are written as "_x000D_". Lines end with '\n' alone. */
static void add_unescaped(cb_text *out, const char *text) {
    for (const char *mark = strstr(text, "_x"); mark; mark = strstr(text, "_x")) {
        bool is_escape = strspn(mark + 2, "0123456789ABCDEFabcdef") == 4 && mark[6] == '_';
        cb_text_append(out, text, (size_t)(mark - text) + !is_escape);
        uint32_t code = is_escape ? (uint32_t)strtoul(mark + 2, NULL, 16) : '\r';
        if (code != '\r') {
            cb_add_character(out, code);
        }
        text = mark + (is_escape ? ESCAPE_LENGTH : 1);
    }
    cb_text_add(out, text);
}

void cb_xlsx_string_start(cb_xlsx_string *string, const char *tag) {
    string->in_phonetic_guide |= strcmp(tag, "rPh") == 0;
}

cb_status cb_xlsx_string_end(cb_xlsx_string *string, const char *tag, const cb_text *text,
                             const cb_workbook *book, cb_error *error) {
    string->in_phonetic_guide &= strcmp(tag, "rPh") != 0;
    if (string->in_phonetic_guide || (strcmp(tag, "t") != 0 && strcmp(tag, "v") != 0)) {
        return CB_OK;
    }
    CB_TRY(cb_workbook_check_text(book, text, error));
    add_unescaped(&string->text, cb_text_string(text));
    return cb_workbook_check_text(book, &string->text, error);
}
