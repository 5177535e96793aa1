#include "io/file/decoder.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_CHARACTER = 4,
    MOST_GROWTH = 3 /* in bytes of UTF-8 for one of the file's */
};

static cb_origin origin_of(const cb_decoder *decoder) {
    return (cb_origin){decoder->file.input.path, 0};
}

cb_status cb_decoder_open(cb_decoder *decoder, const char *path, cb_origin named_at,
                          cb_error *error) {
    *decoder = (cb_decoder){0};
    return cb_bytes_open(&decoder->file, path, named_at, error);
}

void cb_decoder_close(cb_decoder *decoder) {
    if (decoder->converter) {
        iconv_close(decoder->converter);
    }
    cb_text_release(&decoder->raw);
    cb_bytes_close(&decoder->file);
}

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

static cb_status check_format(const cb_decoder *decoder, const char *text, cb_error *error) {
    static const char PAGE[] = "a web page, perhaps from a failed download";
    static const char *const signs[][2] = {
        {"<!doctype", PAGE},
        {"<html", PAGE},
        {"<head", PAGE},
        {"<body", PAGE},
        {"<table", PAGE},
        {"<meta", PAGE},
        {"<!--", PAGE},
        {"<?xml", "an XML document or a web page"},
        {"PK\x03\x04", "a zip archive that holds no workbook or GIS file, or came through a pipe"},
        {"\xD0\xCF\x11\xE0", "a workbook that came through a pipe"},
        {"%PDF", "a PDF document"},
        {"{\\rtf", "a word processor's document"},
        {"{\"", "JSON, perhaps from a failed download"},
        {"{\n", "JSON, perhaps from a failed download"},
        {"[{", "JSON"},
    };
    text += strspn(text, " \t\r\n");
    for (size_t k = 0; k < CB_COUNT(signs); k++) {
        bool is_wanted = decoder->takes_json && starts_with(signs[k][1], "JSON");
        if (!is_wanted && starts_with(text, signs[k][0])) {
            return CB_REJECT(error, origin_of(decoder),
                             "the file is %s; expected plain text. Save a table as CSV",
                             signs[k][1]);
        }
    }
    return CB_OK;
}

static cb_status open_converter(cb_decoder *decoder, const char *encoding, cb_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return CB_FAIL(error, "cannot convert text from %s: %s", encoding, strerror(errno));
    }
    decoder->converter = converter;
    return CB_OK;
}

static cb_status choose_encoding(cb_decoder *decoder, cb_error *error) {
    const char *start = cb_text_string(&decoder->raw);
    /* Without a mark, UTF-16 shows in the zero that goes with each Latin letter. */
    bool unmarked = decoder->raw.length >= 4 && !start[0] == !start[2] && !start[1] == !start[3];
    bool little = starts_with(start, "\xFF\xFE") || (unmarked && start[0] && !start[1]);
    bool big = starts_with(start, "\xFE\xFF") || (unmarked && !start[0] && start[1]);
    decoder->is_utf16 = little || big;
    if (decoder->is_utf16) {
        return open_converter(decoder, little ? "UTF-16LE" : "UTF-16BE", error);
    }
    return check_format(decoder, start, error);
}

/* Converts as much of `length` bytes as it can, and returns how many that was. */
static size_t convert(cb_decoder *decoder, char *bytes, size_t length, cb_text *out) {
    char *end = out->bytes + out->length;
    size_t room = MOST_GROWTH * length;
    size_t left = length;
    iconv(decoder->converter, &bytes, &left, &end, &room);
    out->length = (size_t)(end - out->bytes);
    *end = '\0';
    return length - left;
}

/* Bytes that are not UTF-8 are taken as Windows-1252, which also covers Latin-1. */
static cb_status decode_narrow(cb_decoder *decoder, cb_text *out, size_t *used, cb_error *error) {
    const cb_text *raw = &decoder->raw;
    for (;;) {
        size_t good = cb_utf8_prefix(raw->bytes + *used, raw->length - *used);
        cb_text_append(out, raw->bytes + *used, good);
        *used += good;
        if (raw->length - *used < (decoder->file.ended ? 1 : LONGEST_CHARACTER)) {
            return CB_OK;
        }
        if (!decoder->converter) {
            CB_TRY(open_converter(decoder, "WINDOWS-1252", error));
        }
        if (convert(decoder, raw->bytes + *used, 1, out) == 0) {
            cb_text_add(out, "\xEF\xBF\xBD");
        }
        ++*used;
    }
}

static cb_status decode(cb_decoder *decoder, cb_text *out, cb_error *error) {
    cb_text *raw = &decoder->raw;
    if (!cb_text_reserve(raw, 0) || !cb_text_reserve(out, MOST_GROWTH * raw->length + 1)) {
        return CB_OUT_OF_MEMORY(error);
    }
    size_t used = 0;
    if (decoder->is_utf16) {
        used = convert(decoder, raw->bytes, raw->length, out);
    } else {
        CB_TRY(decode_narrow(decoder, out, &used, error));
    }
    cb_text_drop(raw, used);
    if (raw->length >= (decoder->file.ended ? 1 : LONGEST_CHARACTER)) {
        return CB_REJECT(error, origin_of(decoder),
                         "the UTF-16 text is damaged or cut short; save the file again");
    }
    return CB_OK;
}

static void unify_line_ends(cb_decoder *decoder, cb_text *out, size_t start) {
    size_t kept = start;
    if (decoder->last != '\r' && !memchr(out->bytes + start, '\r', out->length - start)) {
        kept = out->length;
        decoder->last = (char)(kept > start ? out->bytes[kept - 1] : decoder->last);
    }
    for (size_t k = kept; k < out->length; k++) {
        char byte = out->bytes[k];
        if (byte != '\n' || decoder->last != '\r') {
            out->bytes[kept++] = (char)(byte == '\r' ? '\n' : byte);
        }
        decoder->last = byte;
    }
    out->length = kept;
    out->bytes[kept] = '\0';
    if (decoder->file.ended && decoder->last != '\n' && decoder->last != '\r') {
        cb_text_add(out, "\n");
    }
}

cb_status cb_decoder_read(cb_decoder *decoder, cb_text *out, cb_error *error) {
    do {
        CB_TRY(cb_bytes_read(&decoder->file, &decoder->raw, error));
    } while (decoder->raw.length < LONGEST_CHARACTER && !decoder->file.ended);
    if (!decoder->started) {
        CB_TRY(choose_encoding(decoder, error));
    }
    size_t start = out->length;
    CB_TRY(decode(decoder, out, error));
    if (!decoder->started) {
        decoder->started = true;
        cb_text_drop(out, starts_with(out->bytes, "\xEF\xBB\xBF") ? 3 : 0);
        CB_TRY(check_format(decoder, out->bytes, error));
    }
    if (memchr(out->bytes + start, '\0', out->length - start)) {
        return CB_REJECT(error, origin_of(decoder),
                         "the file holds zero bytes (NUL), so it is not plain text, or it is "
                         "damaged; save it again as CSV");
    }
    unify_line_ends(decoder, out, start);
    return CB_OK;
}
