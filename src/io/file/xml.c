#include "io/file/xml.h"

#include <expat.h>
#include <string.h>

enum {
    MOST_DEPTH = 200,
    LONGEST_TAG_MIB = 4,
    LONGEST_TEXT_MIB = 64,
    LARGEST_PIECE = 1 << 18
};

static const char *without_prefix(const char *name) {
    for (const char *at = name; *at; at++) {
        if (*at == ':') {
            return at + 1;
        }
    }
    return name;
}

const char *cb_xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (strcmp(without_prefix(*attributes), name) == 0) {
            return attributes[1];
        }
    }
    return NULL;
}

long cb_xml_line(const cb_xml *xml) {
    return (long)XML_GetCurrentLineNumber(xml->parser);
}

static cb_origin origin_of(const cb_xml *xml) {
    return (cb_origin){xml->path, 0};
}

/* Expat may call a handler or two even after it was stopped, so each looks at the status first. */
static void stop_unless_ok(cb_xml *xml, cb_status status) {
    xml->status = status;
    if (status != CB_OK) {
        XML_StopParser(xml->parser, XML_FALSE);
    }
}

static void pass_tag(cb_xml *xml) {
    xml->pending = 0;
    if (xml->text.length > 0) {
        xml->text.length = 0;
        xml->text.bytes[0] = '\0';
    }
}

static void on_start(void *data, const char *name, const char **attributes) {
    cb_xml *xml = data;
    if (xml->status == CB_OK && ++xml->depth > MOST_DEPTH) {
        stop_unless_ok(xml, CB_REJECT(xml->error, origin_of(xml),
                                      "the XML is nested past the limit of %d levels", MOST_DEPTH));
    }
    if (xml->status == CB_OK && xml->handlers.start) {
        stop_unless_ok(xml, xml->handlers.start(xml->handlers.context, without_prefix(name),
                                                attributes, xml->error));
    }
    pass_tag(xml);
}

static void on_end(void *data, const char *name) {
    cb_xml *xml = data;
    xml->depth--;
    if (xml->status == CB_OK && xml->handlers.end) {
        stop_unless_ok(xml, xml->handlers.end(xml->handlers.context, without_prefix(name),
                                              &xml->text, xml->error));
    }
    pass_tag(xml);
}

static cb_status add_text(cb_xml *xml, const char *text, size_t length) {
    if (xml->text.length + length > (size_t)LONGEST_TEXT_MIB << 20) {
        return CB_REJECT(xml->error, origin_of(xml),
                         "an XML element holds more than the limit of %d MiB of text",
                         LONGEST_TEXT_MIB);
    }
    cb_text_append(&xml->text, text, length);
    return xml->text.failed ? CB_OUT_OF_MEMORY(xml->error) : CB_OK;
}

static void on_text(void *data, const char *text, int length) {
    cb_xml *xml = data;
    xml->pending = 0;
    if (xml->status == CB_OK) {
        stop_unless_ok(xml, add_text(xml, text, (size_t)length));
    }
}

static void on_document_type(void *data, const char *name, const char *system_id,
                             const char *public_id, int has_definitions) {
    (void)name;
    (void)system_id;
    (void)public_id;
    cb_xml *xml = data;
    if (has_definitions) {
        stop_unless_ok(xml, CB_REJECT(xml->error, origin_of(xml),
                                      "the XML has a document type with definitions, which could "
                                      "swell without end; expected none"));
    }
}

cb_status cb_xml_open(cb_xml *xml, const char *path, cb_xml_handlers handlers, cb_error *error) {
    *xml = (cb_xml){.path = path, .handlers = handlers, .parser = XML_ParserCreate(NULL)};
    if (!xml->parser) {
        return CB_OUT_OF_MEMORY(error);
    }
    XML_SetUserData(xml->parser, xml);
    XML_SetElementHandler(xml->parser, on_start, on_end);
    XML_SetCharacterDataHandler(xml->parser, on_text);
    XML_SetStartDoctypeDeclHandler(xml->parser, on_document_type);
    return CB_OK;
}

void cb_xml_close(cb_xml *xml) {
    XML_ParserFree(xml->parser);
    cb_text_release(&xml->text);
    *xml = (cb_xml){0};
}

static cb_status feed_piece(cb_xml *xml, const char *bytes, size_t length, bool is_last) {
    if (xml->pending > (size_t)LONGEST_TAG_MIB << 20) {
        return CB_REJECT(xml->error, origin_of(xml),
                         "an XML tag or comment is longer than the limit of %d MiB",
                         LONGEST_TAG_MIB);
    }
    xml->pending += length;
    if (XML_Parse(xml->parser, bytes, (int)length, is_last) == XML_STATUS_OK ||
        xml->status != CB_OK) {
        return xml->status;
    }
    enum XML_Error fault = XML_GetErrorCode(xml->parser);
    if (fault == XML_ERROR_NO_MEMORY) {
        return CB_OUT_OF_MEMORY(xml->error);
    }
    return CB_REJECT(xml->error, origin_of(xml), "the XML is damaged on its line %ld: %s",
                     cb_xml_line(xml), XML_ErrorString(fault));
}

cb_status cb_xml_feed(cb_xml *xml, cb_text *block, bool is_last, cb_error *error) {
    xml->error = error;
    const char *bytes = cb_text_string(block);
    size_t left = block->length;
    block->length = 0;
    for (; left > LARGEST_PIECE; left -= LARGEST_PIECE) {
        CB_TRY(feed_piece(xml, bytes, LARGEST_PIECE, false));
        bytes += LARGEST_PIECE;
    }
    return feed_piece(xml, bytes, left, is_last);
}

static cb_status feed_entry(cb_xml *xml, cb_zip_stream *stream, cb_text *block, cb_error *error) {
    while (!stream->ended) {
        CB_TRY(cb_zip_read(stream, block, error));
        CB_TRY(cb_xml_feed(xml, block, stream->ended, error));
    }
    return CB_OK;
}

cb_status cb_xml_read_entry(const cb_zip *zip, const cb_zip_entry *entry, cb_xml_handlers handlers,
                            cb_error *error) {
    cb_zip_stream stream;
    cb_xml xml = {0};
    cb_text block = {0};
    cb_status status = cb_zip_open(&stream, zip, entry, error);
    if (status == CB_OK) {
        status = cb_xml_open(&xml, zip->path, handlers, error);
    }
    if (status == CB_OK) {
        status = feed_entry(&xml, &stream, &block, error);
    }
    cb_text_release(&block);
    cb_xml_close(&xml);
    cb_zip_close(&stream);
    return status;
}
