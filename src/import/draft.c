#include "import/draft.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

void cb_draft_put(cb_draft *draft, cb_entry entry) {
    if (draft->pool->failed) {
        return;
    }
    for (size_t k = 0; k < draft->count; k++) {
        if (strcasecmp(draft->entries[k].key, entry.key) == 0) {
            draft->entries[k] = entry.standing == CB_GIVEN ? entry : draft->entries[k];
            return;
        }
    }
    cb_entry *entries =
        cb_pool_grow(draft->pool, draft->entries, &draft->capacity, draft->count + 1, sizeof entry);
    if (entries) {
        draft->entries = entries;
        entries[draft->count++] = entry;
    }
}

cb_draft cb_draft_from(const cb_notes *settings, cb_pool *pool) {
    cb_draft draft = {.pool = pool};
    for (size_t k = 0; k < settings->count && !pool->failed; k++) {
        char *value = cb_pool_copy(pool, settings->text[k]);
        char *key = strsep(&value, "=");
        if (value) {
            cb_draft_put(&draft, (cb_entry){cb_trim(key), cb_trim(value), CB_GIVEN, NULL});
        }
    }
    return draft;
}

static int section_length(const char *key) {
    bool is_column = strncasecmp(key, "columns.", strlen("columns.")) == 0;
    return (int)((is_column ? strchr(key, '.') : strrchr(key, '.')) - key);
}

static bool share_section(const char *first, const char *second) {
    int length = section_length(first);
    return length == section_length(second) && strncasecmp(first, second, (size_t)length) == 0;
}

static void write_entry(const cb_entry *entry, cb_text *out) {
    const char *quote = strpbrk(entry->value, ";#") ? "\"" : "";
    if (entry->remark) {
        cb_text_printf(out, "; %s%s\n", entry->standing == CB_ASSUMED ? "ASSUMED: " : "",
                       entry->remark);
    }
    cb_text_printf(out, "%s = %s%s%s\n", entry->key + section_length(entry->key) + 1, quote,
                   entry->value, quote);
}

/* Writes the section of one entry, if that is its first. */
static void write_section(const cb_draft *draft, size_t first, cb_text *out) {
    const char *key = draft->entries[first].key;
    for (size_t k = 0; k < first; k++) {
        if (share_section(key, draft->entries[k].key)) {
            return;
        }
    }
    cb_text_printf(out, "\n[%.*s]\n", section_length(key), key);
    for (size_t k = first; k < draft->count; k++) {
        if (share_section(key, draft->entries[k].key)) {
            write_entry(&draft->entries[k], out);
        }
    }
}

/* The usual sections come in their usual order, and the others after them. */
static int rank_of(const char *key) {
    char section[16];
    snprintf(section, sizeof section, "%.*s", (int)strcspn(key, "."), key);
    int rank = cb_word_rank("scenario places travel calls service fleet", section);
    return rank < 0 ? 6 : rank;
}

/* The values are repeated, so that the reader can tell when one has been edited. */
static void write_assumed(const cb_draft *draft, cb_text *out) {
    const char *heading =
        "\n[assumed]\n; Reports call a key assumed for as long as it has the value below.\n";
    for (size_t k = 0; k < draft->count; k++) {
        const cb_entry *entry = &draft->entries[k];
        if (entry->standing == CB_ASSUMED) {
            cb_text_printf(out, "%s%s = %s\n", heading, entry->key, entry->value);
            heading = "";
        }
    }
}

void cb_draft_write(const cb_draft *draft, cb_text *out) {
    cb_text_add(out, "; Made by 'coverbound import'. A value that the export could not give is "
                     "marked as assumed.\n");
    for (int rank = 0; rank <= rank_of("other"); rank++) {
        for (size_t k = 0; k < draft->count; k++) {
            if (rank_of(draft->entries[k].key) == rank) {
                write_section(draft, k, out);
            }
        }
    }
    write_assumed(draft, out);
}
