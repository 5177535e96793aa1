#include "io/osm_blocks.h"

#include <stdint.h>
#include <string.h>

/* A block is the length of its header in four bytes, the header, and a blob. The last two are
 * Protocol Buffers messages, with the field numbers and limits below. */
enum {
    HEADER_TYPE = 1,
    HEADER_BLOB_SIZE = 3,
    BLOB_RAW = 1,
    BLOB_RAW_SIZE = 2,
    BLOB_ZLIB = 3,
    BLOB_ZSTD = 7, /* the last of the other kinds of compression */
    MOST_BLOB_BYTES = 1 << 25,
    WIRE_NUMBER = 0,
    WIRE_BYTES = 2
};

typedef enum {
    SOUND,
    CUT_SHORT,
    DAMAGED,
    NOT_ZLIB
} verdict;

typedef struct {
    uint64_t number;
    bool has_bytes;
    uint64_t value; /* or the count of its bytes */
} field;

typedef struct {
    FILE *stream;
    off_t at;
    off_t end;
} message;

static bool read_varint(message *from, uint64_t *value) {
    *value = 0;
    for (int shift = 0; shift < 35 && from->at < from->end; shift += 7) {
        int byte = getc(from->stream);
        from->at++;
        *value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            return byte != EOF;
        }
    }
    return false;
}

static bool read_field(message *from, field *next) {
    uint64_t key = 0;
    if (fseeko(from->stream, from->at, SEEK_SET) != 0 || !read_varint(from, &key) ||
        !read_varint(from, &next->value)) {
        return false;
    }
    next->number = key / 8;
    next->has_bytes = key % 8 == WIRE_BYTES;
    from->at += next->has_bytes ? (off_t)next->value : 0;
    return from->at <= from->end && (next->has_bytes || key % 8 == WIRE_NUMBER);
}

/* The field must be the one that was read last. */
static bool spells(FILE *stream, field text, const char *word) {
    char bytes[16];
    size_t length = strlen(word);
    return text.has_bytes && text.value == length && fread(bytes, 1, length, stream) == length &&
           memcmp(bytes, word, length) == 0;
}

/* Returns the size of the blob, or 0 if the header is damaged. */
static off_t read_header(message header, const char *type) {
    bool has_type = false;
    uint64_t size = 0;
    while (header.at < header.end) {
        field next = {0};
        if (!read_field(&header, &next)) {
            return 0;
        }
        if (next.number == HEADER_TYPE) {
            has_type = spells(header.stream, next, type);
        } else if (next.number == HEADER_BLOB_SIZE && !next.has_bytes) {
            size = next.value;
        }
    }
    return has_type && size <= MOST_BLOB_BYTES ? (off_t)size : 0;
}

static verdict check_blob(message blob) {
    uint64_t sizes[BLOB_ZLIB + 1] = {0};
    while (blob.at < blob.end) {
        field next = {0};
        if (!read_field(&blob, &next) || next.number < BLOB_RAW || next.number > BLOB_ZSTD ||
            next.has_bytes == (next.number == BLOB_RAW_SIZE) || next.value > MOST_BLOB_BYTES) {
            return DAMAGED;
        }
        if (next.number > BLOB_ZLIB) {
            return NOT_ZLIB;
        }
        sizes[next.number] = next.value;
    }
    bool is_raw = sizes[BLOB_RAW] > 0 && sizes[BLOB_ZLIB] == 0;
    bool is_zipped = sizes[BLOB_RAW] == 0 && sizes[BLOB_ZLIB] > 0 && sizes[BLOB_RAW_SIZE] > 0;
    return is_raw || is_zipped ? SOUND : DAMAGED;
}

/* Moves past the block if it is sound. */
static verdict check_block(message *file) {
    unsigned char length[4];
    if (fseeko(file->stream, file->at, SEEK_SET) != 0 ||
        fread(length, 1, sizeof length, file->stream) < sizeof length) {
        return CUT_SHORT;
    }
    if (length[0] != 0 || length[1] != 0) {
        return DAMAGED;
    }
    message header = {file->stream, file->at + 4, file->at + 4 + 256 * length[2] + length[3]};
    if (header.end > file->end) {
        return CUT_SHORT;
    }
    off_t size = read_header(header, file->at == 0 ? "OSMHeader" : "OSMData");
    message blob = {file->stream, header.end, header.end + size};
    verdict found = blob.end > file->end ? CUT_SHORT : check_blob(blob);
    if (found == SOUND) {
        file->at = blob.end;
    }
    return found;
}

cb_status cb_osm_check_blocks(FILE *stream, off_t size, cb_origin file, cb_error *error) {
    message whole = {stream, 0, size};
    verdict found = SOUND;
    while (found == SOUND && whole.at < whole.end) {
        found = check_block(&whole);
    }
    if (found == NOT_ZLIB) {
        return CB_REJECT(error, file,
                         "found blocks compressed with LZMA, LZ4 or Zstandard; expected zlib, "
                         "which 'osmium cat' writes");
    }
    if (found != SOUND) {
        return CB_REJECT(error, file, "the block at byte %lld is %s; download the file again",
                         (long long)whole.at, found == CUT_SHORT ? "cut short" : "damaged");
    }
    return CB_OK;
}
