/* The parts of an .xlsx workbook that its sheets share. */
#include <string.h>

#include "io/workbook/xlsx.h"

enum {
    MOST_LINKS = 4 * CB_MOST_SHEETS,
    LONGEST_PATH = 1024
};

/* Parts name each other through links, which the standard calls relationships. */
typedef struct {
    const char *id;
    const char *type; /* the last word of it, which strict and transitional files share */
    const cb_zip_entry *target;
} part_link;

typedef struct {
    cb_workbook *book;
    const char *folder; /* of the part whose links these are, with its '/' */
    part_link *links;
    int link_count;
    bool in_formats;
    bool in_cell_styles;
    cb_xlsx_string string;
} reading;

static bool is_open_document(const cb_zip *zip) {
    return cb_zip_find(zip, "mimetype") && cb_zip_find(zip, "content.xml");
}

bool cb_is_xlsx(const cb_probe *file) {
    return cb_zip_find(&file->zip, "_rels/.rels") || is_open_document(&file->zip);
}

static const char *last_word(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *attribute(const char **attributes, const char *name) {
    const char *value = cb_xml_attribute(attributes, name);
    return value ? value : "";
}

static bool is_true(const char **attributes, const char *name) {
    return cb_word_rank("1 true", attribute(attributes, name)) >= 0;
}

static const cb_zip_entry *find_target(const reading *state, const char *target) {
    const char *folder = state->folder;
    if (*target == '/' || strncmp(target, "../", 3) == 0) {
        folder = "";
    }
    char path[LONGEST_PATH];
    snprintf(path, sizeof path, "%s%s", folder, target + strspn(target, "./"));
    return cb_zip_find(&state->book->file->zip, path);
}

static cb_status start_link(void *context, const char *tag, const char **attributes,
                            cb_error *error) {
    reading *state = context;
    cb_pool *pool = &state->book->pool;
    if (strcmp(tag, "Relationship") != 0) {
        return CB_OK;
    }
    if (state->link_count == MOST_LINKS) {
        return CB_REJECT(error, cb_workbook_origin(state->book),
                         "the workbook is past the limit of %d sheets and other parts", MOST_LINKS);
    }
    state->links[state->link_count++] = (part_link){
        .id = cb_pool_printf(pool, "%.200s", attribute(attributes, "Id")),
        .type = cb_pool_printf(pool, "%.40s", last_word(attribute(attributes, "Type"))),
        .target = find_target(state, attribute(attributes, "Target")),
    };
    return cb_pool_check(pool, error);
}

static cb_status read_part(reading *state, const cb_zip_entry *part, cb_xml_handlers handlers,
                           cb_error *error) {
    handlers.context = state;
    return part ? cb_xml_read_entry(&state->book->file->zip, part, handlers, error) : CB_OK;
}

/* The archive's own links are those of the part without a name. */
static cb_status read_links(reading *state, const char *part, cb_error *error) {
    cb_pool *pool = &state->book->pool;
    const char *name = last_word(part);
    state->folder = cb_pool_printf(pool, "%.*s", (int)(name - part), part);
    const char *path = cb_pool_printf(pool, "%.*s_rels/%s.rels", (int)(name - part), part, name);
    CB_TRY(cb_pool_check(pool, error));
    state->link_count = 0;
    return read_part(state, cb_zip_find(&state->book->file->zip, path),
                     (cb_xml_handlers){.start = start_link}, error);
}

static const cb_zip_entry *linked_part(const reading *state, const char *type) {
    for (int k = 0; k < state->link_count; k++) {
        if (strcmp(state->links[k].type, type) == 0) {
            return state->links[k].target;
        }
    }
    return NULL;
}

static cb_status add_sheet(const reading *state, const char **attributes, cb_error *error) {
    cb_workbook *book = state->book;
    const char *id = attribute(attributes, "id");
    const part_link *link = state->links;
    while (link < state->links + state->link_count && strcmp(link->id, id) != 0) {
        link++;
    }
    bool is_linked = link < state->links + state->link_count;
    if (!*id || (is_linked && strcmp(link->type, "worksheet") != 0)) {
        return CB_OK;
    }
    if (!is_linked || !link->target) {
        return CB_REJECT_DAMAGE(book, "a sheet is missing", error);
    }
    cb_sheet sheet = {
        .name = attribute(attributes, "name"),
        .hidden = cb_word_rank("hidden veryHidden", attribute(attributes, "state")) >= 0,
        .place = (size_t)(link->target - book->file->zip.entries),
    };
    return cb_workbook_add_sheet(book, sheet, error);
}

static cb_status start_in_book(void *context, const char *tag, const char **attributes,
                               cb_error *error) {
    reading *state = context;
    if (strcmp(tag, "workbookPr") == 0) {
        state->book->from_1904 |= is_true(attributes, "date1904");
    } else if (strcmp(tag, "calcPr") == 0) {
        state->book->uncalculated = is_true(attributes, "fullCalcOnLoad");
    }
    return strcmp(tag, "sheet") == 0 ? add_sheet(state, attributes, error) : CB_OK;
}

static cb_status start_in_styles(void *context, const char *tag, const char **attributes,
                                 cb_error *error) {
    reading *state = context;
    state->in_formats |= strcmp(tag, "numFmts") == 0;
    state->in_cell_styles |= strcmp(tag, "cellXfs") == 0;
    int number = cb_xlsx_index(cb_xml_attribute(attributes, "numFmtId"));
    bool is_known = number >= 0 && number < CB_NUMBER_FORMATS;
    if (state->in_formats && is_known) {
        state->book->formats[number] = cb_number_format_of(attribute(attributes, "formatCode"));
    }
    if (state->in_cell_styles && strcmp(tag, "xf") == 0) {
        return cb_workbook_add_style(state->book, (uint16_t)(is_known ? number : 0), error);
    }
    return CB_OK;
}

static cb_status end_in_styles(void *context, const char *tag, const cb_text *text,
                               cb_error *error) {
    (void)text;
    (void)error;
    reading *state = context;
    state->in_formats &= strcmp(tag, "numFmts") != 0;
    state->in_cell_styles &= strcmp(tag, "cellXfs") != 0;
    return CB_OK;
}

static cb_status start_in_strings(void *context, const char *tag, const char **attributes,
                                  cb_error *error) {
    (void)attributes;
    (void)error;
    cb_xlsx_string_start(&((reading *)context)->string, tag);
    return CB_OK;
}

static cb_status end_in_strings(void *context, const char *tag, const cb_text *text,
                                cb_error *error) {
    reading *state = context;
    if (strcmp(tag, "si") != 0) {
        return cb_xlsx_string_end(&state->string, tag, text, state->book, error);
    }
    CB_TRY(cb_workbook_add_string(state->book, &state->string.text, error));
    state->string.text.length = 0;
    return CB_OK;
}

static cb_status refuse(const cb_workbook *book, const char *kind, cb_error *error) {
    return CB_REJECT(error, cb_workbook_origin(book),
                     "the file is %s, which is not read; save the table as .xlsx or CSV", kind);
}

static cb_status read_parts(reading *state, cb_error *error) {
    cb_workbook *book = state->book;
    if (is_open_document(&book->file->zip)) {
        return refuse(book, "an OpenDocument file (.ods)", error);
    }
    if (cb_zip_find(&book->file->zip, "xl/workbook.bin")) {
        return refuse(book, "a binary workbook (.xlsb)", error);
    }
    CB_TRY(read_links(state, "", error));
    const cb_zip_entry *main_part = linked_part(state, "officeDocument");
    if (!main_part) {
        return CB_REJECT_DAMAGE(book, "its list of sheets is missing", error);
    }
    CB_TRY(read_links(state, main_part->name, error));
    CB_TRY(read_part(state, main_part, (cb_xml_handlers){.start = start_in_book}, error));
    if (book->sheet_count == 0) {
        return refuse(book, "an Office document without sheets", error);
    }
    CB_TRY(read_part(state, linked_part(state, "styles"),
                     (cb_xml_handlers){.start = start_in_styles, .end = end_in_styles}, error));
    return read_part(state, linked_part(state, "sharedStrings"),
                     (cb_xml_handlers){.start = start_in_strings, .end = end_in_strings}, error);
}

cb_status cb_xlsx_read(cb_workbook *book, cb_error *error) {
    reading state = {.book = book, .links = CB_NEW(&book->pool, part_link, MOST_LINKS)};
    CB_TRY(cb_pool_check(&book->pool, error));
    cb_status status = read_parts(&state, error);
    cb_text_release(&state.string.text);
    return status;
}
