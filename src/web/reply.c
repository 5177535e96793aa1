#include "web/reply.h"

#include <stdlib.h>
#include <string.h>

#include "web/platform.h"

static const char *const STATUS_NAMES[] = {
    [CB_OK] = "ok",         [CB_BAD_INPUT] = "bad input", [CB_NO_MEMORY] = "no memory",
    [CB_FAILED] = "failed", [CB_CANCELLED] = "cancelled",
};

/* A message may quote part of a character. Such bytes become question marks. */
static json_t *string_of(const char *text) {
    json_t *string = json_string(text);
    char *plain = string ? NULL : strdup(text);
    for (char *at = plain; at && *at; at++) {
        *at = (char)(*at & 0x80 ? '?' : *at);
    }
    string = plain ? json_string(plain) : string;
    free(plain);
    return string;
}

/* The key or the section on a line of the scenario file, or "". */
static const char *name_on_line(const cb_report *file, long line) {
    static const char *const lists[] = {"keys", "sections"};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++) {
        for (size_t k = 0; k < cb_report_length(file, lists[list]); k++) {
            char path[64];
            snprintf(path, sizeof path, "%s.%zu.line", lists[list], k);
            if (cb_report_number(file, path) == (double)line) {
                snprintf(path, sizeof path, "%s.%zu.name", lists[list], k);
                return cb_report_string(file, path);
            }
        }
    }
    return "";
}

static json_t *problem_of(const char *file, long line, const char *key, const char *message) {
    return json_pack("{s:o, s:I, s:s, s:o}", "file", string_of(file), "line", (json_int_t)line,
                     "key", key, "message", string_of(message));
}

/* The user sees fields and not the scenario file, so a problem there also gives its key. */
static json_t *list_problems(const web_job *job) {
    const char *scenario = web_text(job->request, "scenario");
    json_t *problems = json_array();
    cb_report *keys = NULL;
    if (cb_error_count(job->error) > 0) {
        cb_scenario_file_read(scenario, &keys, NULL);
    }
    for (size_t k = 0; k < cb_error_count(job->error); k++) {
        const char *file = cb_error_file(job->error, k);
        long line = cb_error_line(job->error, k);
        const char *key = keys && strcmp(file, scenario) == 0 ? name_on_line(keys, line) : "";
        json_array_append_new(problems,
                              problem_of(file, line, key, cb_error_message(job->error, k)));
    }
    if (job->refusal) {
        json_array_append_new(problems, problem_of("", 0, "", job->refusal));
    }
    cb_report_free(keys);
    return problems;
}

static json_t *list_keys(void) {
    json_t *keys = json_array();
    for (size_t k = 0; cb_key_name(k); k++) {
        json_array_append_new(keys,
                              json_pack("{s:s, s:s, s:s, s:s, s:b}", "name", cb_key_name(k),
                                        "meaning", cb_key_meaning(k), "usual", cb_key_default(k),
                                        "choices", cb_key_choices(k), "isPath", cb_key_is_path(k)));
    }
    return keys;
}

static cb_status render(const web_job *job, cb_format format, json_t *forms) {
    static const char *const names[] = {
        [CB_FORMAT_JSON] = "json",
        [CB_FORMAT_CSV] = "csv",
        [CB_FORMAT_SVG] = "svg",
        [CB_FORMAT_HTML] = "html",
    };
    char *text = NULL;
    WEB_TRY(cb_report_render(job->report, format, &text, NULL, job->error));
    int failed = json_object_set_new(forms, names[format], string_of(text));
    cb_rendering_free(text);
    return failed ? CB_NO_MEMORY : CB_OK;
}

static cb_status render_all(const web_job *job, json_t *forms) {
    WEB_TRY(render(job, CB_FORMAT_JSON, forms));
    WEB_TRY(render(job, CB_FORMAT_HTML, forms));
    for (size_t k = 0; k < sizeof job->formats / sizeof *job->formats; k++) {
        WEB_TRY(job->formats[k] == CB_FORMAT_TEXT ? CB_OK : render(job, job->formats[k], forms));
    }
    return CB_OK;
}

json_t *web_reply(web_job *job, cb_status status) {
    json_t *forms = json_object();
    if (status == CB_OK && job->report) {
        status = render_all(job, forms);
    }
    const char *name = web_text(job->request, "job");
    bool starts = name && strcmp(name, "start") == 0;
    bool lacks_format = status != CB_OK && web_has_missed_a_library();
    return json_pack("{s:s, s:o, s:I, s:o, s:o*}", "status",
                     lacks_format ? "no library" : STATUS_NAMES[status], "problems",
                     list_problems(job), "omitted", (json_int_t)cb_error_omitted(job->error),
                     "forms", forms, "keys", starts ? list_keys() : NULL);
}
