#include "io/workbook/xls_record.h"

#include "io/workbook/compound.h"

enum {
    HEADER_SIZE = 4,
    WIDE_FLAG = 1,
    PHONETIC_FLAG = 4,
    RICH_FLAG = 8,
    FONT_RUN_SIZE = 4
};

cb_xls_record cb_xls_records(const cb_workbook *book, size_t start, size_t end) {
    const char *bytes = cb_text_string(&book->records);
    const char *first = bytes + (start < end ? start : end);
    return (cb_xls_record){.at = first, .record_end = first, .end = bytes + end};
}

void cb_xls_next(cb_xls_record *record) {
    const char *header = record->record_end;
    if (record->end - header < HEADER_SIZE ||
        record->end - header - HEADER_SIZE < cb_uint16_at(header + 2)) {
        record->damaged = true;
        record->type = CB_XLS_EOF;
        return;
    }
    record->type = cb_uint16_at(header);
    record->at = header + HEADER_SIZE;
    record->record_end = record->at + cb_uint16_at(header + 2);
}

bool cb_xls_has_more(cb_xls_record *record) {
    while (!record->damaged && record->at == record->record_end &&
           record->end - record->at >= HEADER_SIZE && cb_uint16_at(record->at) == CB_XLS_CONTINUE) {
        cb_xls_next(record);
    }
    return !record->damaged && record->at < record->record_end;
}

uint32_t cb_xls_field(cb_xls_record *record, int size) {
    uint32_t value = 0;
    for (int k = 0; k < size; k++) {
        if (!cb_xls_has_more(record)) {
            record->damaged = true;
            return 0;
        }
        value |= (uint32_t)(unsigned char)*record->at++ << 8 * k;
    }
    return value;
}

/* Characters take one byte or two. Each record that continues them starts by saying which. */
static void read_characters(cb_xls_record *record, uint32_t count, bool wide) {
    uint32_t high_surrogate = 0;
    for (uint32_t k = 0; k < count && !record->damaged; k++) {
        if (record->at == record->record_end) {
            wide = cb_xls_field(record, 1) & WIDE_FLAG;
        }
        uint32_t code = cb_xls_field(record, wide ? 2 : 1);
        if (high_surrogate && code >= 0xDC00 && code < 0xE000) {
            code = 0x10000 + ((high_surrogate - 0xD800) << 10) + (code - 0xDC00);
        }
        high_surrogate = code >= 0xD800 && code < 0xDC00 ? code : 0;
        if (!high_surrogate && code != '\r') {
            cb_add_character(&record->string, code);
        }
    }
}

const char *cb_xls_string(cb_xls_record *record, int length_size) {
    uint32_t count = cb_xls_field(record, length_size);
    uint32_t flags = count > 0 || cb_xls_has_more(record) ? cb_xls_field(record, 1) : 0;
    uint64_t extra = flags & RICH_FLAG ? FONT_RUN_SIZE * cb_xls_field(record, 2) : 0;
    extra += flags & PHONETIC_FLAG ? cb_xls_field(record, 4) : 0;
    record->string.length = 0;
    read_characters(record, count, flags & WIDE_FLAG);
    for (; extra > 0 && !record->damaged; extra--) {
        cb_xls_field(record, 1);
    }
    return record->string.length > 0 ? record->string.bytes : "";
}

cb_status cb_xls_check(const cb_xls_record *record, const cb_workbook *book, cb_error *error) {
    if (record->string.failed) {
        return CB_OUT_OF_MEMORY(error);
    }
    return record->damaged ? CB_REJECT_DAMAGE(book, "a record is cut short", error) : CB_OK;
}
