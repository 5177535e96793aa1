#include "io/osm/markup.h"

#include <string.h>

enum {
    ELEMENTS_AT_ONCE = 1 << 16,
    WORD_BYTES = 8 /* any longer word is of no interest */
};

typedef struct {
    FILE *stream;
    long line;
    int next; /* the byte that was read last, and is not dealt with yet */
} scanner;

static void advance(scanner *text) {
    text->line += text->next == '\n';
    text->next = getc_unlocked(text->stream);
}

static void skip_to(scanner *text, int byte) {
    while (text->next != byte && text->next != EOF) {
        advance(text);
    }
}

/* Skips to the end of a comment, "-->", or of literal text, "]]>". */
static void skip_section(scanner *text, int mark) {
    int marks = 0;
    while (text->next != EOF && (text->next != '>' || marks < 2)) {
        marks = text->next == mark ? marks + 1 : 0;
        advance(text);
    }
}

static bool is_in_word(int byte) {
    return byte > ' ' && byte != '=' && byte != '/' && byte != '>' && byte != '"' && byte != '\'';
}

static void read_word(scanner *text, char word[WORD_BYTES]) {
    size_t length = 0;
    for (; is_in_word(text->next); advance(text)) {
        if (length < WORD_BYTES - 1) {
            word[length++] = (char)text->next;
        }
    }
    word[length] = '\0';
}

/* Reads the rest of an element. One that is cut short passes, to be reported as that. */
static bool has_attributes(scanner *text, const char *first, const char *second) {
    bool has_first = false;
    bool has_second = false;
    while (text->next != '>' && text->next != EOF) {
        char word[WORD_BYTES];
        int byte = text->next;
        if (is_in_word(byte)) {
            read_word(text, word);
            has_first |= strcmp(word, first) == 0;
            has_second |= strcmp(word, second) == 0;
            continue;
        }
        advance(text);
        if (byte == '"' || byte == '\'') {
            skip_to(text, byte);
            advance(text);
        }
    }
    return (has_first && has_second) || text->next == EOF;
}

/* Overpass ends a query that runs out of time or memory with a remark, in a well-formed file. */
static bool reports_failure(scanner *text) {
    char remark[128] = "";
    for (size_t length = 0; text->next != '<' && text->next != EOF; advance(text)) {
        if (text->next > ' ' && length < sizeof remark - 1) {
            remark[length++] = (char)text->next;
        }
    }
    return strstr(remark, "runtimeerror") != NULL;
}

/* Starts after a '<'. Returns NULL, or what is wrong. */
static const char *element_fault(scanner *text) {
    if (text->next == '!') {
        advance(text);
        if (text->next != '-' && text->next != '[') {
            return "a document type, which could hide elements; expected none";
        }
        skip_section(text, text->next == '-' ? '-' : ']');
        return NULL;
    }
    char name[WORD_BYTES];
    read_word(text, name);
    if (strcmp(name, "tag") == 0 && !has_attributes(text, "k", "v")) {
        return "a <tag> that lacks k or v; expected both";
    }
    if (strcmp(name, "remark") == 0 && reports_failure(text)) {
        return "Overpass's remark of a runtime error, so the map is incomplete; expected a whole "
               "one. Ask again, with a longer timeout or a smaller area";
    }
    if (strcmp(name, "member") == 0 && !has_attributes(text, "ref", "role")) {
        return "a <member> that lacks ref or role; expected both";
    }
    return NULL;
}

cb_status cb_osm_check_markup(FILE *stream, cb_origin *at, cb_error *error) {
    scanner text = {stream, at->line, 0};
    const char *fault = NULL;
    for (int k = 0; k < ELEMENTS_AT_ONCE && !fault && text.next != EOF; k++) {
        skip_to(&text, '<');
        advance(&text);
        fault = element_fault(&text);
    }
    ungetc(text.next, stream);
    at->line = text.line;
    if (ferror(stream)) {
        return CB_REJECT(error, *at, "cannot read the file");
    }
    return fault ? CB_REJECT(error, *at, "found %s", fault) : CB_OK;
}
