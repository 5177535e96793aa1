#include "io/settings/fingerprint.h"

#include <stdio.h>
#include <string.h>

#include "base/hash_index.h"

static bool starts_with(const char *name, const char *prefix) {
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

static bool shapes_model(cb_key key) {
    static const char *const others[] = {"scenario.",   "run.",        "bound.",
                                         "provenance.", "validation.", "contract."};
    for (size_t k = 0; k < CB_COUNT(others); k++) {
        if (starts_with(cb_keys[key].name, others[k])) {
            return false;
        }
    }
    bool is_money = key == CB_KEY_FEE || key == CB_KEY_FEE_PER_MINUTE || key == CB_KEY_FINES;
    return !is_money && key != CB_KEY_PENALTY && key != CB_KEY_MAX_OFFROAD;
}

static uint64_t add_text(uint64_t hash, const char *text) {
    for (; *text; text++) {
        hash = cb_hash_add(hash, (unsigned char)*text);
    }
    return cb_hash_add(hash, 1);
}

/* NULL if the key names no file that was read. */
static const cb_input *file_of(const cb_setting *setting, const cb_sources *sources,
                               cb_pool *pool) {
    const char *path = setting->given ? cb_setting_path(setting, setting->text, pool) : NULL;
    return path ? cb_sources_input(sources, path) : NULL;
}

static const char *content_of(const cb_setting *setting, cb_key key, const cb_sources *sources,
                              cb_pool *pool) {
    bool is_path = cb_keys[key].form.kind == CB_AS_PATH;
    const cb_input *file = is_path ? file_of(setting, sources, pool) : NULL;
    return file ? file->sha256 : setting->text;
}

typedef struct {
    uint64_t fleet;
    uint64_t rest;
} hashes;

static void add_section(hashes *sums, const char *section, const cb_setting *value,
                        const cb_sources *sources, cb_pool *pool) {
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        if (value[key].given && shapes_model(key)) {
            uint64_t name = add_text(add_text(0, section), cb_keys[key].name);
            uint64_t *sum = starts_with(cb_keys[key].name, "fleet.") ? &sums->fleet : &sums->rest;
            *sum += add_text(name, content_of(&value[key], key, sources, pool));
        }
    }
}

static bool holds_fines(const cb_input *file, const cb_settings *settings,
                        const cb_sources *sources) {
    const cb_sections *standards = &settings->named[CB_STANDARD_SECTION];
    bool holds = false;
    for (int k = 0; k < standards->count; k++) {
        const cb_setting *fines = &standards->section[k]->value[CB_KEY_FINES];
        const cb_input *named = file_of(fines, sources, settings->pool);
        holds |= named && strcmp(named->sha256, file->sha256) == 0;
    }
    return holds;
}

/* A law may name a file inside its value. */
static void add_files(hashes *sums, const cb_settings *settings, const cb_sources *sources) {
    const cb_input *shifts = file_of(&settings->value[CB_KEY_SHIFTS], sources, settings->pool);
    const cb_input *penalty = file_of(&settings->value[CB_KEY_PENALTY], sources, settings->pool);
    const cb_input *own = sources->path ? cb_sources_input(sources, sources->path) : NULL;
    for (size_t k = 0; k < sources->input_count; k++) {
        const cb_input *file = &sources->inputs[k];
        if (file != shifts && file != penalty && file != own &&
            !holds_fines(file, settings, sources)) {
            sums->rest += add_text(0, file->sha256);
        }
    }
}

cb_fingerprint cb_fingerprint_of(const cb_settings *settings, const cb_sources *sources) {
    hashes sums = {0, 0};
    add_section(&sums, "", settings->value, sources, settings->pool);
    for (cb_section_kind kind = 0; kind < CB_SECTION_KINDS; kind++) {
        for (int k = 0; k < settings->named[kind].count; k++) {
            const cb_section *section = settings->named[kind].section[k];
            add_section(&sums, section->name, section->value, sources, settings->pool);
        }
    }
    add_files(&sums, settings, sources);
    cb_fingerprint print;
    snprintf(print.text, sizeof print.text, "%0*x%0*x", CB_FINGERPRINT_PART, (uint32_t)sums.rest,
             CB_FINGERPRINT_PART, (uint32_t)sums.fleet);
    return print;
}
