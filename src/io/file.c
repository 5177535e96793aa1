#include "io/file.h"

#include <errno.h>
#include <nettle/sha2.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

enum {
    CHUNK = 1 << 18,
    MOST_BYTES = 1 << 30,
    GZIP_FORMAT = 16 + MAX_WBITS
};

static cb_status too_large(cb_origin file, cb_error *error) {
    return CB_REJECT(error, file, "the file holds more than 1 GiB; expected less");
}

static cb_status read_stream(FILE *stream, cb_origin file, cb_text *raw, cb_error *error) {
    while (!feof(stream)) {
        if (!cb_text_reserve(raw, CHUNK)) {
            return CB_OUT_OF_MEMORY(error);
        }
        raw->length += fread(raw->bytes + raw->length, 1, CHUNK, stream);
        raw->bytes[raw->length] = '\0';
        if (ferror(stream)) {
            return CB_REJECT(error, file, "cannot read the file: %s", strerror(errno));
        }
        if (raw->length > MOST_BYTES) {
            return too_large(file, error);
        }
    }
    return CB_OK;
}

static void checksum(const cb_text *raw, cb_input *input) {
    struct sha256_ctx state;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&state);
    sha256_update(&state, raw->length, (const uint8_t *)cb_text_string(raw));
    sha256_digest(&state, sizeof digest, digest);
    for (size_t k = 0; k < sizeof digest; k++) {
        snprintf(input->sha256 + 2 * k, 3, "%02x", digest[k]);
    }
}

static cb_status inflate_all(z_stream *stream, cb_origin file, cb_text *text, cb_error *error) {
    int result = Z_OK;
    while (result == Z_OK && text->length <= MOST_BYTES) {
        if (!cb_text_reserve(text, CHUNK)) {
            return CB_OUT_OF_MEMORY(error);
        }
        stream->next_out = (Bytef *)text->bytes + text->length;
        stream->avail_out = CHUNK;
        result = inflate(stream, Z_NO_FLUSH);
        text->length += CHUNK - stream->avail_out;
        text->bytes[text->length] = '\0';
        /* Gzip files that were joined end to end are one file. */
        if (result == Z_STREAM_END && stream->avail_in > 0) {
            result = inflateReset(stream);
        }
    }
    if (result == Z_MEM_ERROR) {
        return CB_OUT_OF_MEMORY(error);
    }
    if (text->length > MOST_BYTES) {
        return too_large(file, error);
    }
    return result == Z_STREAM_END
               ? CB_OK
               : CB_REJECT(error, file,
                           "the gzip data are damaged or cut short; copy the file again");
}

static cb_status unzip(cb_origin file, cb_text *text, cb_error *error) {
    z_stream stream = {.next_in = (Bytef *)text->bytes, .avail_in = (uInt)text->length};
    if (inflateInit2(&stream, GZIP_FORMAT) != Z_OK) {
        return CB_OUT_OF_MEMORY(error);
    }
    cb_text plain = {0};
    cb_status status = inflate_all(&stream, file, &plain, error);
    inflateEnd(&stream);
    cb_text_release(text);
    *text = plain;
    return status;
}

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* Says what the file is, if its first bytes show that it is not plain text. */
static const char *foreign_format(const char *text) {
    static const struct {
        const char *start;
        const char *format;
    } signs[] = {
        {"<!doctype", "a web page, perhaps from a failed download"},
        {"<html", "a web page, perhaps from a failed download"},
        {"<head", "a web page, perhaps from a failed download"},
        {"<?xml", "an XML document or a web page"},
        {"PK\x03\x04", "a workbook or a zip archive"},
        {"\xD0\xCF\x11\xE0", "a workbook"},
        {"%PDF", "a PDF document"},
        {"\xFF\xFE", "in UTF-16"},
        {"\xFE\xFF", "in UTF-16"},
    };
    text += strspn(text, " \t\r\n");
    for (size_t k = 0; k < CB_COUNT(signs); k++) {
        if (starts_with(text, signs[k].start)) {
            return signs[k].format;
        }
    }
    return NULL;
}

static void drop_byte_order_mark(cb_text *text) {
    if (starts_with(cb_text_string(text), "\xEF\xBB\xBF")) {
        text->length -= 3;
        memmove(text->bytes, text->bytes + 3, text->length + 1);
    }
}

static void unify_line_ends(cb_text *text) {
    if (memchr(cb_text_string(text), '\r', text->length)) {
        size_t kept = 0;
        for (size_t k = 0; k < text->length; k++) {
            if (text->bytes[k] != '\r') {
                text->bytes[kept++] = text->bytes[k];
            } else if (text->bytes[k + 1] != '\n') {
                text->bytes[kept++] = '\n';
            }
        }
        text->length = kept;
        text->bytes[kept] = '\0';
    }
    if (text->length == 0 || text->bytes[text->length - 1] != '\n') {
        cb_text_add(text, "\n");
    }
}

static cb_status check_text(const cb_text *text, cb_origin file, cb_error *error) {
    const char *format = foreign_format(text->bytes);
    if (format) {
        return CB_REJECT(error, file, "the file is %s; expected plain UTF-8 text", format);
    }
    size_t good = cb_utf8_prefix(text->bytes, text->length);
    if (good == text->length) {
        return CB_OK;
    }
    file.line = 1;
    for (size_t k = 0; k < good; k++) {
        file.line += text->bytes[k] == '\n';
    }
    return CB_REJECT(error, file, "found the byte 0x%02X; expected text that was saved as UTF-8",
                     (unsigned char)text->bytes[good]);
}

cb_status cb_file_read(const char *path, cb_origin named_at, cb_text *text, cb_input *input,
                       cb_error *error) {
    cb_origin file = {path, 0};
    if (cb_utf8_prefix(path, strlen(path)) < strlen(path)) {
        return CB_REJECT(error, file, "the file's name is not UTF-8; rename it");
    }
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return CB_REJECT(error, named_at, "cannot open '%s': %s", path, strerror(errno));
    }
    cb_status status = read_stream(stream, file, text, error);
    fclose(stream);
    CB_TRY(status);
    input->path = path;
    checksum(text, input);
    if (starts_with(cb_text_string(text), "\x1F\x8B")) {
        CB_TRY(unzip(file, text, error));
    }
    drop_byte_order_mark(text);
    unify_line_ends(text);
    return text->failed ? CB_OUT_OF_MEMORY(error) : check_text(text, file, error);
}

cb_status cb_file_record(cb_scenario *scenario, const cb_input *input, cb_error *error) {
    for (size_t k = 0; k < scenario->input_count; k++) {
        if (strcmp(scenario->inputs[k].path, input->path) == 0) {
            return CB_OK;
        }
    }
    cb_input *inputs = cb_pool_grow(&scenario->pool, scenario->inputs, &scenario->input_capacity,
                                    scenario->input_count + 1, sizeof *inputs);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    scenario->inputs = inputs;
    inputs[scenario->input_count++] = *input;
    return CB_OK;
}
