#include "io/gis/json_stream.h"

#include <jansson.h>
#include <string.h>

enum {
    MOST_DEPTH = 100,
    LONGEST_WORD_MIB = 4
};

static cb_status reject(const cb_json_stream *json, const char *expected, cb_error *error) {
    return CB_REJECT(error, *json->origin, "the JSON is damaged or cut short; expected %s",
                     expected);
}

/* The next byte, or 0 at the end. */
static cb_status look(cb_json_stream *json, char *next, cb_error *error) {
    while (json->used == json->block.length && !json->file.ended) {
        json->used = 0;
        json->block.length = 0;
        CB_TRY(cb_member_read(&json->file, &json->block, error));
    }
    bool ended = json->used == json->block.length;
    *next = (char)(ended ? '\0' : json->block.bytes[json->used]);
    return ended || *next ? CB_OK : reject(json, "text without zero bytes", error);
}

cb_status cb_json_open(cb_json_stream *json, cb_member member, cb_origin *origin, cb_error *error) {
    *json = (cb_json_stream){.origin = origin};
    origin->line = 1;
    CB_TRY(cb_member_open(&json->file, member, error));
    char next = 0;
    CB_TRY(look(json, &next, error));
    json->used = next && strncmp(json->block.bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    return CB_OK;
}

void cb_json_close(cb_json_stream *json) {
    cb_member_close(&json->file);
    cb_text_release(&json->block);
    cb_text_release(&json->word);
}

cb_status cb_json_peek(cb_json_stream *json, char *next, cb_error *error) {
    for (;; json->used++) {
        CB_TRY(look(json, next, error));
        if (*next == '\0' || (unsigned char)*next > ' ') {
            return CB_OK;
        }
        json->origin->line += *next == '\n';
    }
}

/* Moves bytes to the word, until one of `stops` or the end of the file is next. */
static cb_status take_until(cb_json_stream *json, const char *stops, char *next, cb_error *error) {
    for (;;) {
        CB_TRY(look(json, next, error));
        if (strchr(stops, *next)) {
            return CB_OK;
        }
        size_t length = strcspn(json->block.bytes + json->used, stops);
        cb_text_append(&json->word, json->block.bytes + json->used, length);
        json->used += length;
        if (json->word.length > (size_t)LONGEST_WORD_MIB << 20) {
            return CB_REJECT(error, *json->origin, "a value is past the limit of %d MiB",
                             LONGEST_WORD_MIB);
        }
    }
}

/* The word is a string with its quotes and escapes. */
static cb_status unescape(cb_json_stream *json, cb_error *error) {
    json_error_t problem;
    json_t *string = json_loadb(json->word.bytes, json->word.length, JSON_DECODE_ANY, &problem);
    if (!string) {
        return reject(json, "a string in UTF-8, with valid escapes", error);
    }
    cb_text_clear(&json->word);
    cb_text_add(&json->word, json_string_value(string));
    json_decref(string);
    return CB_OK;
}

static cb_status take_byte(cb_json_stream *json, cb_error *error) {
    char next = 0;
    CB_TRY(look(json, &next, error));
    if (next == '\0') {
        return reject(json, "the end of a string", error);
    }
    json->used++;
    cb_text_append(&json->word, &next, 1);
    return json->word.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status read_string(cb_json_stream *json, cb_error *error) {
    bool escaped = false;
    for (char next = '\\'; next == '\\'; escaped |= next == '\\') {
        CB_TRY(take_byte(json, error));
        CB_TRY(take_until(json, "\"\\", &next, error));
        CB_TRY(take_byte(json, error));
    }
    if (escaped) {
        return unescape(json, error);
    }
    json->word.bytes[--json->word.length] = '\0';
    cb_text_drop(&json->word, 1);
    return CB_OK;
}

static cb_status read_literal(cb_json_stream *json, cb_error *error) {
    char next = 0;
    CB_TRY(take_until(json, ",:[]{}\" \t\r\n", &next, error));
    if (json->word.length == 0 && !json->word.failed) {
        return reject(json, "a value", error);
    }
    const char *word = cb_text_string(&json->word);
    if (strcmp(word, "null") == 0 || strcmp(word, "NaN") == 0) {
        cb_text_clear(&json->word);
    }
    return CB_OK;
}

static cb_status skip_value(void *json, cb_error *error) {
    return cb_json_scalar(json, error);
}

cb_status cb_json_scalar(cb_json_stream *json, cb_error *error) {
    char next = 0;
    CB_TRY(cb_json_peek(json, &next, error));
    if (next == '{' || next == '[') {
        CB_TRY((next == '{' ? cb_json_object : cb_json_array)(json, skip_value, json, error));
        cb_text_clear(&json->word);
    } else {
        cb_text_clear(&json->word);
        CB_TRY(next == '"' ? read_string(json, error) : read_literal(json, error));
    }
    return json->word.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status read_key(cb_json_stream *json, cb_error *error) {
    char next = 0;
    CB_TRY(cb_json_peek(json, &next, error));
    CB_TRY(next == '"' ? CB_OK : reject(json, "a key in quotes", error));
    cb_text_clear(&json->word);
    CB_TRY(read_string(json, error));
    CB_TRY(cb_json_peek(json, &next, error));
    CB_TRY(next == ':' ? CB_OK : reject(json, "a colon", error));
    json->used++;
    return json->word.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status visit_all(cb_json_stream *json, char closing, cb_json_visitor visit, void *context,
                           cb_error *error) {
    char next = 0;
    CB_TRY(cb_json_peek(json, &next, error));
    while (next != closing) {
        CB_TRY(closing == '}' ? read_key(json, error) : CB_OK);
        CB_TRY(visit(context, error));
        CB_TRY(cb_json_peek(json, &next, error));
        if (next != ',' && next != closing) {
            return reject(json, "a comma or a closing bracket", error);
        }
        json->used += next == ',';
    }
    json->used++;
    return CB_OK;
}

static cb_status walk(cb_json_stream *json, const char *brackets, cb_json_visitor visit,
                      void *context, cb_error *error) {
    char next = 0;
    CB_TRY(cb_json_peek(json, &next, error));
    if (next == 'n') {
        cb_text_clear(&json->word);
        return read_literal(json, error);
    }
    if (next != brackets[0]) {
        return reject(json, brackets[0] == '{' ? "an object" : "an array", error);
    }
    if (++json->depth > MOST_DEPTH) {
        return CB_REJECT(error, *json->origin, "the JSON is nested past the limit of %d levels",
                         MOST_DEPTH);
    }
    json->used++;
    CB_TRY(visit_all(json, brackets[1], visit, context, error));
    json->depth--;
    return CB_OK;
}

cb_status cb_json_object(cb_json_stream *json, cb_json_visitor visit, void *context,
                         cb_error *error) {
    return walk(json, "{}", visit, context, error);
}

cb_status cb_json_array(cb_json_stream *json, cb_json_visitor visit, void *context,
                        cb_error *error) {
    return walk(json, "[]", visit, context, error);
}
