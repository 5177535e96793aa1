#include "io/scenario/provenance_reader.h"

#include <string.h>

#include "io/file/file.h"
#include "io/settings/fingerprint.h"
#include "io/table/dataset.h"

/* A scenario without [provenance] marks a value only by a comment, which stays when the value is
 * edited. These are the fixed values that were written under such comments. */
static const char *const commented_values[CB_KEY_COUNT] = {
    [CB_KEY_BASES] = "bases.csv",     [CB_KEY_HOSPITALS] = "hospitals.csv",
    [CB_KEY_TURNOUT] = "0 s",         [CB_KEY_SPEED_FACTOR] = "1",
    [CB_KEY_SPEED] = "50 km/h",       [CB_KEY_DETOUR] = "1.2",
    [CB_KEY_PROFILE] = "profile.csv", [CB_KEY_THRESHOLD] = "8 min",
    [CB_KEY_DISPATCH_DELAY] = "0 s",  [CB_KEY_HANDOVER] = "exponential(mean=20 min)",
};

/* NULL if the key has no mark. */
static const char *marked_value(const cb_settings *settings, cb_key key) {
    const cb_setting *setting = &settings->value[key];
    bool has_section = cb_setting_rank(&settings->value[CB_KEY_RECORDED_CALLS]) == 1;
    if (settings->assumed[key].given) {
        return settings->assumed[key].text;
    }
    if (has_section || !setting->commented_assumed) {
        return NULL;
    }
    return commented_values[key] ? commented_values[key] : setting->text;
}

static bool has_value(const cb_setting *setting, cb_key key, const char *text) {
    double number = -1;
    return strcmp(setting->text, text) == 0 ||
           (cb_keys[key].form.kind == CB_AS_QUANTITY && cb_key_parse(key, text, &number) &&
            number == setting->number);
}

static bool has_effect(const cb_settings *settings, cb_key key) {
    if (key == CB_KEY_THRESHOLD) {
        return settings->named[CB_STANDARD_SECTION].count == 0;
    }
    if (key == CB_KEY_AMBULANCES) {
        return cb_setting_rank(&settings->value[CB_KEY_SHIFTS]) <
               cb_setting_rank(&settings->value[key]);
    }
    return cb_settings_uses(settings, key);
}

/* Without the import's record of checksums, a file is taken to be as it was written. */
static bool table_was_replaced(const cb_setting *setting, const cb_sources *sources,
                               cb_pool *pool) {
    const char *path = cb_setting_path(setting, setting->text, pool);
    const char *record_path = cb_setting_path(setting, CB_IMPORT_RECORD, pool);
    if (pool->failed) {
        return false;
    }
    if (cb_dataset_find(sources->dataset, setting->text)) {
        return true;
    }
    const cb_input *table = cb_sources_input(sources, path);
    cb_text record = {0};
    cb_input input;
    bool replaced = table &&
                    cb_file_read(record_path, CB_NOWHERE, &record, &input, NULL) == CB_OK &&
                    !strstr(cb_text_string(&record), table->sha256);
    cb_text_release(&record);
    return replaced;
}

static bool is_still_assumed(const cb_settings *settings, const cb_sources *sources, cb_key key) {
    const cb_setting *setting = &settings->value[key];
    const char *marked = marked_value(settings, key);
    if (!marked || cb_setting_rank(setting) != 1 || !has_value(setting, key, marked) ||
        !has_effect(settings, key)) {
        return false;
    }
    return cb_keys[key].form.kind != CB_AS_PATH ||
           !table_was_replaced(setting, sources, settings->pool);
}

/* Lists the keys of named sections that are still assumed, and returns their number. */
static size_t list_named(const cb_settings *settings, cb_given_key *assumed) {
    size_t count = 0;
    for (size_t k = 0; k < settings->named_mark_count; k++) {
        const cb_given_key *mark = &settings->named_marks[k];
        cb_key key = CB_KEY_COUNT;
        const cb_setting *setting = cb_settings_named(settings, mark->name, &key);
        if (setting && cb_setting_rank(setting) == 1 && has_value(setting, key, mark->text)) {
            assumed[count++] = (cb_given_key){mark->name, setting->text, setting->origin};
        }
    }
    return count;
}

/* Without a fingerprint, the inputs are taken to be as they were checked. */
static cb_past_validation past_validation(const cb_setting *value, cb_fingerprint now) {
    const char *then = value[CB_KEY_FINGERPRINT].given ? value[CB_KEY_FINGERPRINT].text : now.text;
    bool same_model = strncmp(then, now.text, CB_FINGERPRINT_PART) == 0;
    return (cb_past_validation){
        .was_run = value[CB_KEY_OUTCOME].given,
        .failed = value[CB_KEY_OUTCOME].number == 1,
        .calls = value[CB_KEY_COMPARED_CALLS].text,
        .observed = value[CB_KEY_OBSERVED].number,
        .simulated = value[CB_KEY_SIMULATED].number,
        .bound = value[CB_KEY_COMPARED_BOUND].number,
        .busy_observed = value[CB_KEY_BUSY_OBSERVED].number,
        .busy_simulated = value[CB_KEY_BUSY_SIMULATED].number,
        .suspect = value[CB_KEY_SUSPECT].text,
        .model_changed = !same_model,
        .any_changed = strcmp(then, now.text) != 0,
    };
}

cb_status cb_provenance_read(const cb_settings *settings, cb_sources *sources, cb_error *error) {
    const cb_setting *value = settings->value;
    cb_given_key *assumed =
        CB_NEW(settings->pool, cb_given_key, CB_KEY_COUNT + settings->named_mark_count);
    CB_TRY(cb_pool_check(settings->pool, error));
    size_t count = 0;
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        if (is_still_assumed(settings, sources, key)) {
            assumed[count++] =
                (cb_given_key){cb_keys[key].name, value[key].text, value[key].origin};
        }
    }
    count += list_named(settings, assumed + count);
    const cb_setting *calls = &value[CB_KEY_RECORDED_CALLS];
    sources->provenance = (cb_provenance){
        .first_day = value[CB_KEY_FIRST_DAY].text,
        .last_day = value[CB_KEY_LAST_DAY].text,
        .calls = calls->given ? (long long)calls->number : 0,
        .assumed = assumed,
        .assumed_count = count,
        .export_choices = settings->export_choices,
        .inputs = cb_fingerprint_of(settings, sources),
    };
    sources->provenance.validation = past_validation(value, sources->provenance.inputs);
    return cb_pool_check(settings->pool, error);
}
