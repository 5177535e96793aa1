#include "io/osm/file.h"

#include <errno.h>
#include <locale.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/parallel.h"
#include "base/text.h"
#include "io/osm/blocks.h"
#include "io/osm/markup.h"

enum {
    HEAD_BYTES = 4096,
    ELEMENTS_PER_REPORT = 1 << 16
};

static const char XML[] = "OpenStreetMap XML, whose name must end in .osm";
static const char PBF[] = "OpenStreetMap PBF, whose name must end in .pbf";

static bool ends_with(const char *path, const char *ending) {
    size_t length = strlen(path);
    return length > strlen(ending) && strcasecmp(path + length - strlen(ending), ending) == 0;
}

static bool has_root(const char *head, size_t length) {
    const char *root = memmem(head, length, "<osm", 4);
    return root && root[4] != '\0' && strchr("> \t\r\n/", root[4]);
}

/* Says what a file is from its first bytes, which end with a zero. */
static const char *format_of(const char *head, size_t length) {
    static const struct {
        const char *start;
        const char *format;
    } signs[] = {
        {"\x1F\x8B", "compressed with gzip, and must be unpacked first"},
        {"BZh", "compressed with bzip2, and must be unpacked first"},
        {"PK\x03\x04", "a zip archive, and must be unpacked first"},
        {"{", "JSON"},
    };
    if (head[0] == '\0' && memmem(head, length, "OSMHeader", 9)) {
        return PBF;
    }
    for (size_t k = 0; k < CB_COUNT(signs); k++) {
        if (strncmp(head, signs[k].start, strlen(signs[k].start)) == 0) {
            return signs[k].format;
        }
    }
    if (has_root(head, length)) {
        return XML;
    }
    if (strcasestr(head, "<html") || strcasestr(head, "<!doctype html")) {
        return "a web page, perhaps from a failed download";
    }
    return length == 0 ? "empty" : "in an unknown format";
}

static cb_status check_whole(FILE *stream, off_t size, cb_origin file, const cb_options *options,
                             cb_error *error) {
    bool is_xml = ends_with(file.file, ".osm");
    file.line = is_xml ? 1 : 0;
    rewind(stream);
    for (off_t at = 0; at < size && !feof(stream); at = ftello(stream)) {
        CB_TRY(cb_checkpoint(options, "Checking the map", (double)at / (double)size, error));
        CB_TRY(is_xml ? cb_osm_check_markup(stream, &file, error)
                      : cb_osm_check_block(stream, file, error));
    }
    return CB_OK;
}

static cb_status check_contents(FILE *stream, off_t size, cb_origin file, const cb_options *options,
                                cb_error *error) {
    char head[HEAD_BYTES + 1] = {0};
    const char *format = format_of(head, fread(head, 1, HEAD_BYTES, stream));
    if (format == XML || format == PBF) {
        return ends_with(file.file, format == XML ? ".osm" : ".pbf")
                   ? check_whole(stream, size, file, options, error)
                   : CB_REJECT(error, file, "the file is %s; rename it", format);
    }
    return CB_REJECT(error, file,
                     "the file is %s; expected OpenStreetMap data, as .osm.pbf or .osm", format);
}

cb_status cb_osm_check(const char *path, cb_origin named_at, const cb_options *options,
                       cb_error *error) {
    cb_origin file = {path, 0};
    if (cb_utf8_prefix(path, strlen(path)) < strlen(path)) {
        return CB_REJECT(error, file, "the file's name is not UTF-8; rename it");
    }
    struct stat facts = {0};
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode)) {
        return CB_REJECT(error, named_at,
                         "'%s' is a folder, a pipe or a device; expected a file, which can be "
                         "read more than once",
                         path);
    }
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return CB_REJECT(error, named_at, "cannot open '%s': %s", path, strerror(errno));
    }
    cb_status status = check_contents(stream, facts.st_size, file, options, error);
    fclose(stream);
    return status;
}

typedef struct {
    cb_osm_visitor visitor;
    const cb_options *options;
    cb_error *error;
    size_t elements;
    cb_status status;
} pass;

/* ReadOSM may go on calling for a while after it was told to stop. */
static bool goes_on(pass *state) {
    if (state->status == CB_OK && state->elements++ % ELEMENTS_PER_REPORT == 0) {
        state->status =
            cb_checkpoint(state->options, "Reading the map", state->visitor.done, state->error);
    }
    return state->status == CB_OK;
}

static int on_node(const void *context, const readosm_node *node) {
    pass *state = (pass *)context;
    if (goes_on(state) && state->visitor.node) {
        state->status = state->visitor.node(state->visitor.context, node, state->error);
    }
    return state->status == CB_OK ? READOSM_OK : READOSM_ABORT;
}

static int on_way(const void *context, const readosm_way *way) {
    pass *state = (pass *)context;
    if (goes_on(state) && state->visitor.way) {
        state->status = state->visitor.way(state->visitor.context, way, state->error);
    }
    return state->status == CB_OK ? READOSM_OK : READOSM_ABORT;
}

static int parse(const char *path, pass *state) {
    /* In PBF, elements without a callback are skipped quickly. XML is parsed whole in any case,
     * so there every element serves as a chance to cancel. */
    bool is_xml = ends_with(path, ".osm");
    const void *handle = NULL;
    int result = readosm_open(path, &handle);
    if (result == READOSM_OK) {
        result = readosm_parse(handle, state, is_xml || state->visitor.node ? on_node : NULL,
                               is_xml || state->visitor.way ? on_way : NULL, NULL);
    }
    readosm_close(handle);
    return result;
}

static cb_status explain(int result, cb_origin file, cb_error *error) {
    switch (result) {
    case READOSM_OK:
        return CB_OK;
    case READOSM_INSUFFICIENT_MEMORY:
    case READOSM_CREATE_XML_PARSER_ERROR:
        return CB_OUT_OF_MEMORY(error);
    case READOSM_FILE_NOT_FOUND:
    case READOSM_READ_ERROR:
        return CB_REJECT(error, file, "cannot read the file");
    case READOSM_XML_ERROR:
        return CB_REJECT(error, file, "the XML is damaged or cut short; download the file again");
    default:
        return CB_REJECT(error, file, "the data in a block are damaged; download the file again");
    }
}

cb_status cb_osm_visit(const char *path, cb_osm_visitor visitor, const cb_options *options,
                       cb_error *error) {
    /* ReadOSM reads coordinates with atof, which would follow a host program's decimal comma. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return CB_OUT_OF_MEMORY(error);
    }
    locale_t previous = uselocale(plain);
    pass state = {.visitor = visitor, .options = options, .error = error};
    int result = parse(path, &state);
    uselocale(previous);
    freelocale(plain);
    CB_TRY(state.status);
    return explain(result, (cb_origin){path, 0}, error);
}
