#include "io/settings/ini_reader.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "io/file/file.h"

enum {
    LONGEST_HEADING = 49
};

/* inih splits long lines, joins indented ones and cuts values at " ;". So it is shown each line
 * without its indent and its value, and the value is passed round it. */
typedef struct {
    const char *path;
    cb_ini_visitor visit;
    void *context;
    char *rest; /* of the file */
    long line;
    const char *value; /* on the present line */
    bool in_section;
    long assumed_line; /* the one after the latest ASSUMED comment */
    cb_status status;
    cb_error *error;
} reading;

static bool starts_comment(const char *at) {
    bool after_blank = at[-1] == ' ' || at[-1] == '\t';
    /* A name such as "Station #4" is no comment. */
    return after_blank && (at[0] == ';' || (at[0] == '#' && !cb_is_digit(at[1])));
}

/* Cuts a comment from the text that follows a key's '=', and takes off quotes. */
static char *bare_value(char *text) {
    char *start = text + strspn(text, " \t");
    char *closing = *start == '"' || *start == '\'' ? strchr(start + 1, *start) : NULL;
    for (char *at = closing ? closing : start; *at; at++) {
        if (starts_comment(at)) {
            *at = '\0';
            break;
        }
    }
    start = cb_trim(start);
    if (closing && closing[1] == '\0') {
        *closing = '\0';
        return start + 1;
    }
    return start;
}

static bool is_section(const char *line) {
    const char *closing = strchr(line, ']');
    if (*line != '[' || !closing) {
        return false;
    }
    const char *after = closing + 1 + strspn(closing + 1, " \t");
    return *after == '\0' || *after == ';' || *after == '#';
}

static void show_line(reading *state, char *line, char *shown, size_t size) {
    static const char mark[] = "; ASSUMED:";
    if (strncmp(line, mark, strlen(mark)) == 0) {
        state->assumed_line = state->line + 1;
    }
    size_t key_length = strcspn(line, "=:");
    bool is_title = !state->in_section && *line != '[' && !strchr(line, '=');
    if (*line == '\0' || *line == ';' || *line == '#' || is_title) {
        snprintf(shown, size, "\n");
    } else if (is_section(line)) {
        state->in_section = true;
        snprintf(shown, size, "%.*s\n", (int)strcspn(line, "]") + 1, line);
        /* Cut short as inih cuts it, to match the keys that follow. */
        char heading[LONGEST_HEADING + 1];
        snprintf(heading, sizeof heading, "%.*s", (int)strcspn(line + 1, "]"), line + 1);
        cb_ini_entry entry = {.section = cb_trim(heading), .line = state->line};
        cb_keep_first(&state->status, state->visit(state->context, entry, state->error));
    } else if (*line != '[' && line[key_length] != '\0' && key_length + 3 < size) {
        snprintf(shown, size, "%.*s=\n", (int)key_length, line);
        state->value = bare_value(line + key_length + 1);
    } else {
        snprintf(shown, size, "\n");
        state->status = CB_REJECT(state->error, ((cb_origin){state->path, state->line}),
                                  "found '%.80s'; expected [section] or key = value", line);
    }
}

static char *next_line(char *shown, int size, void *context) {
    reading *state = context;
    char *end = strchr(state->rest, '\n');
    if (!end) {
        return NULL;
    }
    *end = '\0';
    state->line++;
    show_line(state, cb_trim(state->rest), shown, (size_t)size);
    state->rest = end + 1;
    return shown;
}

static int take_key(void *context, const char *section, const char *key, const char *unseen) {
    (void)unseen;
    reading *state = context;
    char padded[64];
    char name[280];
    snprintf(padded, sizeof padded, "%s", section);
    cb_ini_entry entry = {cb_trim(padded), name, state->value, state->line,
                          state->line == state->assumed_line};
    snprintf(name, sizeof name, "%s%s%s", entry.section, *section ? "." : "", key);
    cb_keep_first(&state->status, state->visit(state->context, entry, state->error));
    return 1;
}

/* Word processors put these in place of what was typed. */
static void undo_typography(char *text) {
    static const char *const swaps[][2] = {{"\xC2\xA0", " "},
                                           {"\xE2\x80\xAF", " "},
                                           {"\xE2\x80\x9C", "\""},
                                           {"\xE2\x80\x9D", "\""},
                                           {"\xE2\x80\x9E", "\""}};
    char *kept = text;
    while (*text) {
        size_t k = 0;
        while (k < CB_COUNT(swaps) && strncmp(text, swaps[k][0], strlen(swaps[k][0])) != 0) {
            k++;
        }
        *kept++ = *(k < CB_COUNT(swaps) ? swaps[k][1] : text);
        text += k < CB_COUNT(swaps) ? strlen(swaps[k][0]) : 1;
    }
    *kept = '\0';
}

cb_status cb_ini_scan(const char *path, char *text, cb_ini_visitor visit, void *context,
                      cb_error *error) {
    reading state = {
        .path = path, .visit = visit, .context = context, .rest = text, .error = error};
    undo_typography(text);
    int bad_line = ini_parse_stream(next_line, &state, take_key, &state);
    if (bad_line < 0) {
        return CB_OUT_OF_MEMORY(error);
    }
    if (bad_line > 0) {
        return CB_REJECT(error, ((cb_origin){path, bad_line}),
                         "cannot read the line; expected [section] or key = value");
    }
    if (!state.in_section && state.status == CB_OK) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "the file has no [section]; expected a scenario. 'coverbound example DIR' "
                         "writes one, and 'coverbound import' makes one from a table of calls");
    }
    return state.status;
}

typedef struct {
    cb_settings *settings;
    const char *folder;
} filling;

static cb_status put_entry(void *context, cb_ini_entry entry, cb_error *error) {
    const filling *job = context;
    cb_origin origin = {job->settings->path, entry.line};
    if (!entry.name) {
        cb_settings_open(job->settings, entry.section, origin);
        return CB_OK;
    }
    cb_setting setting = {
        .text = entry.value,
        .origin = origin,
        .folder = job->folder,
        .commented_assumed = entry.commented_assumed,
    };
    return cb_settings_put(job->settings, entry.name, setting, error);
}

cb_status cb_ini_read(cb_settings *settings, cb_input *input, cb_error *error) {
    const char *slash = strrchr(settings->path, '/');
    int folder_length = slash ? (int)(slash - settings->path) + 1 : 0;
    filling job = {settings, cb_pool_printf(settings->pool, "%.*s", folder_length, settings->path)};
    CB_TRY(cb_pool_check(settings->pool, error));
    cb_text text = {0};
    cb_status status = cb_file_read(settings->path, CB_NOWHERE, &text, input, error);
    if (status == CB_OK) {
        status = cb_ini_scan(settings->path, text.bytes, put_entry, &job, error);
    }
    cb_text_release(&text);
    return status;
}
