/* A growing string. Like a pool, it starts from {0} and remembers a failed allocation. Numbers are
 * written with a decimal point whatever the host program's locale. */
#ifndef CB_BASE_TEXT_H
#define CB_BASE_TEXT_H

#include <stdarg.h>

#include "base/error.h"

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
    bool failed;
} cb_text;

/* Makes room for `more` bytes and a terminator after the present length. */
bool cb_text_reserve(cb_text *text, size_t more);

void cb_text_append(cb_text *text, const char *bytes, size_t length);
void cb_text_add(cb_text *text, const char *string);
void cb_text_printf(cb_text *text, const char *format, ...) CB_PRINTF(2, 3);
void cb_text_vprintf(cb_text *text, const char *format, va_list values) CB_PRINTF(2, 0);

/* Writes a number with just enough digits to read back as itself. */
void cb_text_number(cb_text *text, double value);

/* Takes bytes off the front. */
void cb_text_drop(cb_text *text, size_t count);

/* Empties the text, and keeps its room. */
static inline void cb_text_clear(cb_text *text) {
    text->length = 0;
    if (text->bytes) {
        text->bytes[0] = '\0';
    }
}

/* The contents, never NULL. */
const char *cb_text_string(const cb_text *text);
void cb_text_release(cb_text *text);

/* The length of the longest start of `bytes` that is well-formed UTF-8 without a zero byte. */
size_t cb_utf8_prefix(const char *bytes, size_t length);

/* Cuts the blanks from the end of a string, and returns its first other character. */
char *cb_trim(char *string);

/* The place of `word` in a list of words with single spaces between, in any letter case, or -1. */
int cb_word_rank(const char *list, const char *word);

#endif
