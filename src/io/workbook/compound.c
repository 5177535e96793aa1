#include "io/workbook/compound.h"

#include <string.h>

#include "io/file/bytes.h"

enum {
    LARGEST_FILE_MIB = 200,
    HEADER_SIZE = 512,
    SMALL_SECTOR = 64,
    SMALLEST_LARGE_STREAM = 4096,
    NUMBER_SIZE = 4
};

/* Offsets in the header. */
enum {
    SECTOR_SHIFT = 30,
    TABLE_SECTORS = 44,
    FIRST_OF_DIRECTORY = 48,
    FIRST_OF_SMALL_TABLE = 60,
    FIRST_OF_TABLE_LIST = 68,
    TABLE_LIST = 76
};

/* Offsets in an entry of the directory. */
enum {
    LEFT_SIBLING = 68,
    RIGHT_SIBLING = 72,
    FIRST_CHILD = 76,
    FIRST_SECTOR = 116,
    STREAM_SIZE = 120,
    ENTRY_SIZE = 128
};

static const uint32_t LAST_SECTOR_NUMBER = 0xFFFFFFFA;

/* Sectors of one size, and the table that gives each one's successor. */
typedef struct {
    cb_text bytes;
    size_t sector_size;
    size_t first_offset;
    cb_text table;
} sectors;

typedef struct {
    cb_workbook *book;
    sectors large;
    sectors small; /* for short streams; they lie in the root's stream */
    cb_text directory;
    cb_text entries_to_visit;
} compound;

bool cb_is_compound_file(const cb_probe *file) {
    return cb_probe_starts_with(file, "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", 8);
}

static cb_status reject(const compound *file, cb_error *error) {
    return CB_REJECT_DAMAGE(file->book, "it is cut short, or its sectors do not join up", error);
}

static cb_status load(compound *file, cb_bytes *source, cb_error *error) {
    CB_TRY(cb_bytes_open(source, file->book->file->path, CB_NOWHERE, error));
    while (!source->ended) {
        if (source->size > LARGEST_FILE_MIB << 20 || source->given > LARGEST_FILE_MIB << 20) {
            return CB_REJECT(error, cb_workbook_origin(file->book),
                             "the file is past the limit of %d MiB for .xls; save it as .xlsx",
                             LARGEST_FILE_MIB);
        }
        CB_TRY(cb_bytes_read(source, &file->large.bytes, error));
    }
    return CB_OK;
}

/* Some writers do not fill the last sector. Output longer than the file shows a loop. */
static cb_status add_sector(const compound *file, const sectors *from, uint32_t number,
                            cb_text *out, cb_error *error) {
    uint64_t offset = from->first_offset + (uint64_t)number * from->sector_size;
    if (offset >= from->bytes.length || out->length > from->bytes.length) {
        return reject(file, error);
    }
    size_t left = from->bytes.length - (size_t)offset;
    cb_text_append(out, from->bytes.bytes + offset,
                   left < from->sector_size ? left : from->sector_size);
    return out->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status read_chain(const compound *file, const sectors *from, uint32_t number,
                            cb_text *out, cb_error *error) {
    while (number <= LAST_SECTOR_NUMBER) {
        if (number >= from->table.length / NUMBER_SIZE) {
            return reject(file, error);
        }
        CB_TRY(add_sector(file, from, number, out, error));
        number = cb_uint32_at(from->table.bytes + (size_t)number * NUMBER_SIZE);
    }
    return CB_OK;
}

/* The header lists the table's first sectors. Each further list ends with the next one's number. */
static cb_status read_table(compound *file, cb_error *error) {
    sectors *large = &file->large;
    const char *header = large->bytes.bytes;
    const char *at = header + TABLE_LIST;
    const char *end = header + HEADER_SIZE;
    uint32_t next_list = cb_uint32_at(header + FIRST_OF_TABLE_LIST);
    for (uint32_t k = 0; k < cb_uint32_at(header + TABLE_SECTORS); k++) {
        if (at == end) {
            if (((uint64_t)next_list + 2) * large->sector_size > large->bytes.length) {
                return reject(file, error);
            }
            at = header + ((size_t)next_list + 1) * large->sector_size;
            end = at + large->sector_size - NUMBER_SIZE;
            next_list = cb_uint32_at(end);
        }
        CB_TRY(add_sector(file, large, cb_uint32_at(at), &large->table, error));
        at += NUMBER_SIZE;
    }
    return CB_OK;
}

static cb_status read_directory(compound *file, cb_error *error) {
    sectors *large = &file->large;
    const char *header = large->bytes.bytes;
    int shift = large->bytes.length >= HEADER_SIZE ? cb_uint16_at(header + SECTOR_SHIFT) : 0;
    if (shift != 9 && shift != 12) {
        return reject(file, error);
    }
    large->sector_size = (size_t)1 << shift;
    large->first_offset = large->sector_size;
    CB_TRY(read_table(file, error));
    CB_TRY(read_chain(file, large, cb_uint32_at(header + FIRST_OF_DIRECTORY), &file->directory,
                      error));
    return file->directory.length >= ENTRY_SIZE ? CB_OK : reject(file, error);
}

/* Names are in UTF-16, and their letter case does not matter. */
static bool is_named(const char *entry, const char *capitals) {
    for (size_t k = 0; k <= strlen(capitals); k++) {
        int letter = cb_uint16_at(entry + 2 * k);
        if ((letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter) != capitals[k]) {
            return false;
        }
    }
    return true;
}

/* Only the root's children count, since an embedded workbook has a stream of the same name. */
static const char *find_stream(compound *file, const char *capitals) {
    size_t count = file->directory.length / ENTRY_SIZE;
    cb_text *queue = &file->entries_to_visit;
    queue->length = 0;
    cb_text_append(queue, file->directory.bytes + FIRST_CHILD, NUMBER_SIZE);
    for (size_t k = 0; k < queue->length / NUMBER_SIZE && k <= 2 * count; k++) {
        size_t number = cb_uint32_at(queue->bytes + k * NUMBER_SIZE);
        if (number >= count) {
            continue;
        }
        const char *entry = file->directory.bytes + number * ENTRY_SIZE;
        if (is_named(entry, capitals)) {
            return entry;
        }
        cb_text_append(queue, entry + LEFT_SIBLING, NUMBER_SIZE);
        cb_text_append(queue, entry + RIGHT_SIBLING, NUMBER_SIZE);
    }
    return NULL;
}

static cb_status read_stream(compound *file, const char *entry, cb_text *out, cb_error *error) {
    size_t size = cb_uint32_at(entry + STREAM_SIZE);
    const sectors *from = &file->large;
    if (size < SMALLEST_LARGE_STREAM) {
        CB_TRY(read_chain(file, from, cb_uint32_at(from->bytes.bytes + FIRST_OF_SMALL_TABLE),
                          &file->small.table, error));
        CB_TRY(read_chain(file, from, cb_uint32_at(file->directory.bytes + FIRST_SECTOR),
                          &file->small.bytes, error));
        from = &file->small;
    }
    CB_TRY(read_chain(file, from, cb_uint32_at(entry + FIRST_SECTOR), out, error));
    if (out->length < size) {
        return reject(file, error);
    }
    out->length = size;
    return CB_OK;
}

static cb_status read_records(compound *file, cb_error *error) {
    cb_workbook *book = file->book;
    CB_TRY(read_directory(file, error));
    if (find_stream(file, "ENCRYPTEDPACKAGE")) {
        return CB_REJECT_PASSWORD(book, error);
    }
    const char *entry = find_stream(file, "WORKBOOK");
    entry = entry ? entry : find_stream(file, "BOOK");
    if (file->entries_to_visit.failed) {
        return CB_OUT_OF_MEMORY(error);
    }
    if (!entry) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "the file is an Office document, but no workbook; save the table as .xlsx "
                         "or CSV");
    }
    return read_stream(file, entry, &book->records, error);
}

cb_status cb_compound_read_records(cb_workbook *book, cb_error *error) {
    compound file = {.book = book, .small.sector_size = SMALL_SECTOR};
    cb_bytes source;
    cb_status status = load(&file, &source, error);
    cb_bytes_close(&source);
    if (status == CB_OK) {
        status = read_records(&file, error);
    }
    cb_text_release(&file.large.bytes);
    cb_text_release(&file.large.table);
    cb_text_release(&file.small.bytes);
    cb_text_release(&file.small.table);
    cb_text_release(&file.directory);
    cb_text_release(&file.entries_to_visit);
    return status;
}
