#include "web/perform.h"

#include <math.h>
#include <string.h>

#include "web/archive.h"

/* A list of the request, as the library takes it. */
typedef struct {
    const char *word[WEB_LONGEST_LIST + 1];
} word_list;

static cb_status list_words(web_job *job, const char *key, word_list *list) {
    const json_t *words = json_object_get(job->request, key);
    if (json_array_size(words) > WEB_LONGEST_LIST) {
        return web_refuse(job, "there are too many changes at once; save the work and open it");
    }
    *list = (word_list){0};
    for (size_t k = 0; k < json_array_size(words); k++) {
        list->word[k] = json_string_value(json_array_get(words, k));
    }
    return CB_OK;
}

static double number_or(const json_t *object, const char *key, double otherwise) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : otherwise;
}

/* What was entered in the forms goes into the scenario file, so that the page runs just what it
 * saves. */
static cb_status edit_scenario(web_job *job) {
    word_list edits;
    WEB_TRY(list_words(job, "edits", &edits));
    return edits.word[0]
               ? cb_scenario_file_edit(web_text(job->request, "scenario"), edits.word, job->error)
               : CB_OK;
}

static cb_status load_scenario(web_job *job) {
    word_list settings;
    WEB_TRY(edit_scenario(job));
    WEB_TRY(list_words(job, "settings", &settings));
    return cb_scenario_load(web_text(job->request, "scenario"), settings.word, job->options,
                            &job->scenario, job->error);
}

static cb_status start_study(web_job *job) {
    cb_options_set_will_simulate(job->options, true);
    WEB_TRY(load_scenario(job));
    WEB_TRY(cb_study_new(job->scenario, &job->study, job->error));
    cb_study_set_strict(job->study, json_is_true(json_object_get(job->request, "strict")));
    return CB_OK;
}

static cb_status read_keys(web_job *job) {
    return cb_scenario_file_read(web_text(job->request, "scenario"), &job->report, job->error);
}

static cb_status find_columns(web_job *job) {
    word_list choices;
    WEB_TRY(list_words(job, "choices", &choices));
    return cb_import_columns(web_text(job->request, "export"), choices.word, &job->report,
                             job->error);
}

/* The edits come afterwards. They make the path of the map relative, so that the folder can move.
 */
static cb_status import(web_job *job) {
    word_list choices;
    WEB_TRY(list_words(job, "choices", &choices));
    WEB_TRY(cb_import(web_text(job->request, "export"), choices.word,
                      web_text(job->request, "folder"), job->options, &job->report, job->error));
    return edit_scenario(job);
}

static cb_status check(web_job *job) {
    WEB_TRY(load_scenario(job));
    return cb_report_scenario(job->scenario, &job->report, job->error);
}

static cb_status validate(web_job *job) {
    word_list choices;
    cb_options_set_will_simulate(job->options, true);
    WEB_TRY(load_scenario(job));
    WEB_TRY(list_words(job, "choices", &choices));
    return cb_validate(job->scenario, web_text(job->request, "export"), choices.word, job->options,
                       &job->report, job->error);
}

static cb_status bound(web_job *job) {
    cb_bound *found = NULL;
    WEB_TRY(load_scenario(job));
    WEB_TRY(cb_tables_build(job->scenario, 0, job->options, &job->tables, job->error));
    WEB_TRY(cb_bound_compute(job->tables, job->options, &found, job->error));
    cb_status status = cb_report_bound(found, &job->report, job->error);
    cb_bound_free(found);
    return status;
}

static cb_status add_bid(web_job *job, const json_t *bid) {
    const char *name = web_text(bid, "name");
    double price = number_or(bid, "price", NAN);
    WEB_TRY(cb_study_add_bid(job->study, web_text(bid, "path"), job->error));
    if (web_text(bid, "posts")) {
        WEB_TRY(cb_study_set_posts(job->study, name, web_text(bid, "posts"), job->error));
    }
    return isnan(price) ? CB_OK : cb_study_set_price(job->study, name, price, job->error);
}

static cb_status judge_bids(web_job *job) {
    const json_t *bids = json_object_get(job->request, "bids");
    WEB_TRY(start_study(job));
    for (size_t k = 0; k < json_array_size(bids); k++) {
        WEB_TRY(add_bid(job, json_array_get(bids, k)));
    }
    job->formats[0] = CB_FORMAT_CSV;
    return cb_study_bids(job->study, job->options, &job->report, job->error);
}

static cb_status gap(web_job *job) {
    const char *policy = web_text(job->request, "policy");
    const json_t *figure = json_object_get(job->request, "figure");
    WEB_TRY(start_study(job));
    if (policy) {
        WEB_TRY(cb_study_add_policy(job->study, policy, job->error));
    }
    if (figure) {
        WEB_TRY(cb_study_add_figure(job->study, NULL, number_or(figure, "percent", NAN) / 100,
                                    number_or(figure, "points", 0) / 100, job->error));
    }
    job->formats[0] = CB_FORMAT_CSV;
    return cb_study_gap(job->study, job->options, &job->report, job->error);
}

typedef struct {
    size_t count;
    double value[WEB_LONGEST_LIST];
} number_list;

/* A range that the request lacks is empty. */
static cb_status list_range(web_job *job, const char *key, number_list *list) {
    const json_t *range = json_object_get(job->request, key);
    double first = number_or(range, "from", 1);
    double step = number_or(range, "step", 1);
    double steps = floor((number_or(range, "to", first) - first) / step + 1e-9);
    if (!(steps >= 0 && steps < WEB_LONGEST_LIST)) {
        return web_refuse(job, "a range is empty or too long; expected the lower number first, "
                               "and at most 2000 steps");
    }
    list->count = range ? (size_t)steps + 1 : 0;
    for (size_t k = 0; k < list->count; k++) {
        /* Rounding turns 0.1 + 2 * 0.1 into 0.3. */
        list->value[k] = round((first + (double)k * step) * 1e9) / 1e9;
    }
    return CB_OK;
}

static cb_status sweep(web_job *job) {
    number_list rates;
    number_list sizes;
    int fleets[WEB_LONGEST_LIST];
    WEB_TRY(list_range(job, "rates", &rates));
    WEB_TRY(list_range(job, "fleets", &sizes));
    for (size_t k = 0; k < sizes.count; k++) {
        fleets[k] = (int)fmin(sizes.value[k], 1e9);
    }
    WEB_TRY(load_scenario(job));
    WEB_TRY(cb_study_new(job->scenario, &job->study, job->error));
    job->formats[0] = CB_FORMAT_CSV;
    job->formats[1] = CB_FORMAT_SVG;
    return cb_study_sweep(job->study, rates.value, rates.count, fleets, sizes.count, job->options,
                          &job->report, job->error);
}

static cb_status pack(web_job *job) {
    WEB_TRY(edit_scenario(job));
    return web_pack(job);
}

/* Its reply has what the page builds its forms from. */
static cb_status do_nothing(web_job *job) {
    (void)job;
    return CB_OK;
}

static const struct {
    const char *name;
    cb_status (*run)(web_job *job);
} jobs[] = {
    {"start", do_nothing}, {"keys", read_keys}, {"columns", find_columns},
    {"import", import},    {"check", check},    {"validate", validate},
    {"bound", bound},      {"bid", judge_bids}, {"gap", gap},
    {"sweep", sweep},      {"pack", pack},      {"unpack", web_unpack},
};

cb_status web_perform(web_job *job) {
    const char *name = web_text(job->request, "job");
    const char *command = web_text(job->request, "command");
    cb_options_set_mapless(job->options, json_is_true(json_object_get(job->request, "mapless")));
    for (size_t k = 0; name && k < sizeof jobs / sizeof *jobs; k++) {
        if (strcmp(jobs[k].name, name) == 0) {
            WEB_TRY(jobs[k].run(job));
            return command ? cb_report_set_command(job->report, command, job->error) : CB_OK;
        }
    }
    return web_refuse(job, "the page asked for a job that does not exist");
}
