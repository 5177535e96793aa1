#include "base/text.h"

#include <locale.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"

bool cb_text_reserve(cb_text *text, size_t more) {
    size_t needed = text->length + more + 1;
    if (!text->failed && needed > text->capacity) {
        size_t capacity = needed > 2 * text->capacity ? needed : 2 * text->capacity;
        char *bytes = realloc(text->bytes, capacity);
        text->failed = bytes == NULL;
        if (bytes) {
            bytes[text->length] = '\0';
            text->bytes = bytes;
            text->capacity = capacity;
        }
    }
    return !text->failed;
}

void cb_text_append(cb_text *text, const char *bytes, size_t length) {
    if (length > 0 && cb_text_reserve(text, length)) {
        memcpy(text->bytes + text->length, bytes, length);
        text->length += length;
        text->bytes[text->length] = '\0';
    }
}

void cb_text_add(cb_text *text, const char *string) {
    cb_text_append(text, string, strlen(string));
}

void cb_text_vprintf(cb_text *text, const char *format, va_list values) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (!plain) {
        text->failed = true;
        return;
    }
    locale_t previous = uselocale(plain);
    va_list again;
    va_copy(again, values);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0 && cb_text_reserve(text, (size_t)length)) {
        vsnprintf(text->bytes + text->length, (size_t)length + 1, format, values);
        text->length += (size_t)length;
    }
    uselocale(previous);
    freelocale(plain);
}

void cb_text_printf(cb_text *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    cb_text_vprintf(text, format, values);
    va_end(values);
}

void cb_text_number(cb_text *text, double value) {
    size_t start = text->length;
    for (int digits = 15; digits <= 17; digits++) {
        text->length = start;
        cb_text_printf(text, "%.*g", digits, value);
        double read = 0;
        if (text->failed || (cb_parse_number(text->bytes + start, &read) && read == value)) {
            return;
        }
    }
}

void cb_text_drop(cb_text *text, size_t count) {
    if (count > 0) {
        text->length -= count;
        memmove(text->bytes, text->bytes + count, text->length + 1);
    }
}

const char *cb_text_string(const cb_text *text) {
    return text->bytes ? text->bytes : "";
}

void cb_text_release(cb_text *text) {
    free(text->bytes);
    *text = (cb_text){0};
}

/* The length of the character that starts with a byte above 127, or 0 if it is malformed. */
static size_t wide_character(const unsigned char *bytes, size_t available) {
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > available) {
        return 0;
    }
    unsigned code = bytes[0] & (0x7FU >> length);
    for (size_t k = 1; k < length; k++) {
        if ((bytes[k] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[k] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

/* Whether eight bytes are all from 1 to 127. */
static bool are_plain(const unsigned char *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return (((word - 0x0101010101010101U) | word) & 0x8080808080808080U) == 0;
}

size_t cb_utf8_prefix(const char *bytes, size_t length) {
    const unsigned char *raw = (const unsigned char *)bytes;
    size_t at = 0;
    while (at < length) {
        while (length - at > sizeof(uint64_t) && are_plain(raw + at)) {
            at += sizeof(uint64_t);
        }
        size_t width = raw[at] > 0 && raw[at] < 0x80 ? 1 : wide_character(raw + at, length - at);
        if (width == 0) {
            break;
        }
        at += width;
    }
    return at;
}

char *cb_trim(char *string) {
    size_t length = strlen(string);
    while (length > 0 && strchr(" \t", string[length - 1])) {
        string[--length] = '\0';
    }
    return string + strspn(string, " \t");
}

int cb_word_rank(const char *list, const char *word) {
    size_t wanted = strlen(word);
    for (int rank = 0; *list; rank++) {
        size_t length = strcspn(list, " ");
        if (length == wanted && strncasecmp(list, word, length) == 0) {
            return rank;
        }
        list += length + (list[length] == ' ');
    }
    return -1;
}
