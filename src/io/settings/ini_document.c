#include "io/settings/ini_document.h"

#include <string.h>
#include <strings.h>

#include "io/file/file.h"

static cb_status keep_entry(void *context, cb_ini_entry entry, cb_error *error) {
    cb_ini_document *document = context;
    cb_pool *pool = &document->pool;
    entry.section = cb_pool_copy(pool, entry.section);
    entry.name = entry.name ? cb_pool_copy(pool, entry.name) : NULL;
    entry.value = entry.value ? cb_pool_copy(pool, entry.value) : NULL;
    cb_ini_entry *entries = cb_pool_grow(pool, document->entries, &document->capacity,
                                         document->count + 1, sizeof entry);
    CB_TRY(cb_pool_check(pool, error));
    entries[document->count++] = entry;
    document->entries = entries;
    return CB_OK;
}

static cb_status list_entries(cb_ini_document *document, cb_error *error) {
    cb_pool_release(&document->pool);
    *document = (cb_ini_document){.path = document->path, .text = document->text};
    char *copy = cb_pool_copy(&document->pool, cb_text_string(&document->text));
    CB_TRY(cb_pool_check(&document->pool, error));
    return cb_ini_scan(document->path, copy, keep_entry, document, error);
}

cb_status cb_ini_document_read(cb_ini_document *document, const char *path, cb_error *error) {
    cb_input input;
    document->path = path;
    CB_TRY(cb_file_read(path, CB_NOWHERE, &document->text, &input, error));
    return list_entries(document, error);
}

void cb_ini_document_release(cb_ini_document *document) {
    cb_text_release(&document->text);
    cb_pool_release(&document->pool);
}

static const char *start_of_line(const char *text, long line) {
    for (; line > 1 && *text; text++) {
        line -= *text == '\n';
    }
    return text;
}

/* Puts some text in place of the lines from `first` up to `end`. */
static cb_status replace_lines(cb_ini_document *document, long first, long end, const char *lines,
                               cb_error *error) {
    const char *old = cb_text_string(&document->text);
    cb_text text = {0};
    cb_text_append(&text, old, (size_t)(start_of_line(old, first) - old));
    cb_text_add(&text, lines);
    cb_text_add(&text, start_of_line(old, end));
    cb_text_release(&document->text);
    document->text = text;
    return text.failed ? CB_OUT_OF_MEMORY(error) : list_entries(document, error);
}

static const cb_ini_entry *find_key(const cb_ini_document *document, const char *name) {
    for (size_t k = 0; k < document->count; k++) {
        if (document->entries[k].name && strcasecmp(document->entries[k].name, name) == 0) {
            return &document->entries[k];
        }
    }
    return NULL;
}

static cb_status remove_key(cb_ini_document *document, const cb_ini_entry *entry, cb_error *error) {
    bool is_first = entry > document->entries && !entry[-1].name;
    bool is_last = entry == document->entries + document->count - 1 || !entry[1].name;
    long first = is_first && is_last ? entry[-1].line : entry->line - entry->commented_assumed;
    return replace_lines(document, first, entry->line + 1, "", error);
}

/* The keys of these sections have points in their names, and so have the names of the others. */
static size_t length_of_section(const char *name) {
    size_t first = strcspn(name, ".");
    bool has_long_keys = strncasecmp(name, "columns.", first + 1) == 0 ||
                         strncasecmp(name, "assumed.", first + 1) == 0;
    return has_long_keys || name[first] == '\0' ? first : (size_t)(strrchr(name, '.') - name);
}

/* The last entry of a section, or NULL. */
static const cb_ini_entry *end_of_section(const cb_ini_document *document, const char *section) {
    const cb_ini_entry *last = NULL;
    for (size_t k = 0; k < document->count; k++) {
        last =
            strcasecmp(document->entries[k].section, section) == 0 ? &document->entries[k] : last;
    }
    return last;
}

/* A value is quoted if part of it could be taken for a comment or for its quotes. */
static const char *line_for(cb_pool *pool, const char *key, const char *value) {
    bool is_plain = !strpbrk(value, ";#") && *value != '"' && *value != '\'';
    const char *quote = is_plain ? "" : strchr(value, '"') ? "'" : "\"";
    return cb_pool_printf(pool, "%s = %s%s%s\n", key, quote, value, quote);
}

static cb_status set_key(cb_ini_document *document, const char *name, const char *value,
                         cb_pool *scratch, cb_error *error) {
    const cb_ini_entry *entry = find_key(document, name);
    size_t length = entry ? strlen(entry->section) : length_of_section(name);
    const char *section = cb_pool_printf(scratch, "%.*s", (int)length, name);
    const char *line = line_for(scratch, name + length + (name[length] == '.'), value);
    CB_TRY(cb_pool_check(scratch, error));
    if (entry) {
        return strcmp(entry->value, value) == 0
                   ? CB_OK
                   : replace_lines(document, entry->line - entry->commented_assumed,
                                   entry->line + 1, line, error);
    }
    const cb_ini_entry *last = end_of_section(document, section);
    if (last) {
        return replace_lines(document, last->line + 1, last->line + 1, line, error);
    }
    cb_text_printf(&document->text, "\n[%s]\n%s", section, line);
    return document->text.failed ? CB_OUT_OF_MEMORY(error) : list_entries(document, error);
}

/* Reading it back shows whether the file can hold such a name and value. */
static cb_status give_value(cb_ini_document *document, const char *name, const char *value,
                            cb_pool *scratch, cb_error *error) {
    size_t mark = cb_error_mark(error);
    cb_status status = set_key(document, name, value, scratch, error);
    if (status == CB_NO_MEMORY) {
        return status;
    }
    cb_error_rewind(error, mark);
    const cb_ini_entry *entry = status == CB_OK ? find_key(document, name) : NULL;
    if (!entry || strcmp(entry->value, value) != 0) {
        return CB_REJECT(error, CB_NOWHERE,
                         "%.120s cannot be written as '%.80s'; expected a short name of plain "
                         "characters, and a value on one line with plain quotes and spaces",
                         name, value);
    }
    return CB_OK;
}

static cb_status apply(cb_ini_document *document, const char *change, cb_pool *scratch,
                       cb_error *error) {
    char *value = cb_pool_copy(scratch, change);
    CB_TRY(cb_pool_check(scratch, error));
    const char *name = cb_trim(strsep(&value, "="));
    if (!strchr(name, '.') || cb_utf8_prefix(change, strlen(change)) < strlen(change) ||
        strpbrk(change, "\r\n")) {
        return CB_REJECT(error, CB_NOWHERE,
                         "found '%.80s'; expected SECTION.KEY=VALUE or SECTION.KEY, on one line of "
                         "UTF-8",
                         change);
    }
    if (value) {
        return give_value(document, name, cb_trim(value), scratch, error);
    }
    const cb_ini_entry *entry = find_key(document, name);
    return entry ? remove_key(document, entry, error) : CB_OK;
}

cb_status cb_ini_document_change(cb_ini_document *document, const char *change, cb_error *error) {
    cb_pool scratch = {0};
    cb_status status = apply(document, change, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}
