/* Parses XML a block at a time. Names lose their prefixes, so namespaces make no difference. A
 * document that defines entities is refused, so that it cannot swell. */
#ifndef CB_IO_FILE_XML_H
#define CB_IO_FILE_XML_H

#include "io/file/zip.h"

/* Either function may be NULL. A failure ends the parsing, and is passed on. */
typedef struct {
    cb_status (*start)(void *context, const char *name, const char **attributes, cb_error *error);
    /* The text is all since the last tag, which for an element without children is its content. */
    cb_status (*end)(void *context, const char *name, const cb_text *text, cb_error *error);
    void *context;
} cb_xml_handlers;

typedef struct {
    const char *path; /* for messages */
    cb_xml_handlers handlers;
    struct XML_ParserStruct *parser;
    cb_text text;
    int depth;
    size_t pending; /* bytes that were fed since the last tag or text */
    cb_status status;
    cb_error *error;
} cb_xml;

/* The parser must not move, and the caller closes it, also after a failure. */
cb_status cb_xml_open(cb_xml *xml, const char *path, cb_xml_handlers handlers, cb_error *error);
void cb_xml_close(cb_xml *xml);

/* Calls the handlers for the tags in the next bytes of the document, and empties `block`. */
cb_status cb_xml_feed(cb_xml *xml, cb_text *block, bool is_last, cb_error *error);

/* Within a handler, the line of its tag. */
long cb_xml_line(const cb_xml *xml);

/* The value of the attribute with this name, whatever its prefix, or NULL. */
const char *cb_xml_attribute(const char **attributes, const char *name);

/* Parses a whole entry of an archive. */
cb_status cb_xml_read_entry(const cb_zip *zip, const cb_zip_entry *entry, cb_xml_handlers handlers,
                            cb_error *error);

#endif
