/* The public ways to make a scenario. Each lays settings and tables over some earlier sources: a
 * file, nothing, or those of another scenario. */
#include <stdlib.h>
#include <string.h>

#include "io/scenario/scenario_reader.h"
#include "io/table/dataset.h"

typedef struct {
    const cb_sources *earlier;
    const char *const *settings;
    const cb_dataset *dataset;
    cb_variation *variation;
} request;

static void stack_overrides(cb_sources *sources, const request *asked, cb_pool *pool) {
    const cb_override *earlier = asked->earlier->overrides;
    size_t kept = asked->earlier->override_count;
    size_t added = 0;
    while (asked->settings && asked->settings[added]) {
        added++;
    }
    int new_layer = kept > 0 ? earlier[kept - 1].layer + 1 : 1;
    const char *source = sources->path ? CB_COMMAND_LINE : "settings";
    cb_override *all = CB_NEW(pool, cb_override, kept + added);
    for (size_t k = 0; all && k < kept; k++) {
        all[k] = (cb_override){cb_pool_copy(pool, earlier[k].text), source, earlier[k].layer};
    }
    for (size_t k = 0; all && k < added; k++) {
        all[kept + k] = (cb_override){cb_pool_copy(pool, asked->settings[k]), source, new_layer};
    }
    sources->overrides = all;
    sources->override_count = kept + added;
}

/* A derived scenario is compared with its original, so it must differ only as was asked. */
static cb_status check_files_unchanged(const cb_sources *sources, const cb_sources *earlier,
                                       cb_error *error) {
    cb_status status = CB_OK;
    for (size_t k = 0; k < earlier->input_count; k++) {
        const cb_input *before = &earlier->inputs[k];
        const cb_input *now = cb_sources_input(sources, before->path);
        bool is_file = !cb_dataset_find(sources->dataset, before->path);
        if (now && is_file && strcmp(now->sha256, before->sha256) != 0) {
            status = CB_REJECT(error, ((cb_origin){before->path, 0}),
                               "the file has changed since the scenario was loaded; load it again");
        }
    }
    return status;
}

static cb_status fill(cb_scenario *scenario, const request *asked, const cb_options *options,
                      cb_error *error) {
    cb_sources *sources = &scenario->sources;
    const cb_sources *earlier = asked->earlier;
    sources->path = earlier->path ? cb_pool_copy(&scenario->pool, earlier->path) : NULL;
    sources->dataset = cb_dataset_merge(earlier->dataset, asked->dataset, &scenario->pool);
    stack_overrides(sources, asked, &scenario->pool);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(cb_scenario_read(scenario, asked->variation, options, error));
    return check_files_unchanged(sources, earlier, error);
}

static cb_status make(request asked, const cb_options *options, cb_scenario **out,
                      cb_error *error) {
    cb_scenario *scenario = calloc(1, sizeof *scenario);
    if (!scenario) {
        return CB_OUT_OF_MEMORY(error);
    }
    cb_status status = fill(scenario, &asked, options, error);
    if (status != CB_OK) {
        cb_scenario_free(scenario);
        return status;
    }
    *out = scenario;
    return CB_OK;
}

static cb_status clear_result(cb_scenario **out, cb_error *error) {
    if (!out) {
        return CB_REJECT(error, CB_NOWHERE, "out is NULL; expected a place for the scenario");
    }
    *out = NULL;
    return CB_OK;
}

cb_status cb_scenario_load(const char *path, const char *const *settings, const cb_options *options,
                           cb_scenario **out, cb_error *error) {
    CB_TRY(clear_result(out, error));
    if (!path) {
        return CB_REJECT(error, CB_NOWHERE, "the path is NULL; expected a scenario file");
    }
    cb_sources file = {.path = path};
    return make((request){&file, settings, NULL, NULL}, options, out, error);
}

cb_status cb_scenario_build(const char *const *settings, const cb_dataset *dataset,
                            const cb_options *options, cb_scenario **out, cb_error *error) {
    CB_TRY(clear_result(out, error));
    cb_sources none = {0};
    return make((request){&none, settings, dataset, NULL}, options, out, error);
}

cb_status cb_scenario_derive(const cb_scenario *original, const char *const *settings,
                             const cb_dataset *dataset, const cb_options *options,
                             cb_scenario **out, cb_error *error) {
    CB_TRY(clear_result(out, error));
    if (!original) {
        return CB_REJECT(error, CB_NOWHERE, "the original is NULL; expected a scenario");
    }
    return make((request){&original->sources, settings, dataset, NULL}, options, out, error);
}

cb_status cb_scenario_vary(cb_variation *variation, const char *setting, const cb_options *options,
                           cb_scenario **out, cb_error *error) {
    const char *settings[] = {setting, NULL};
    return make((request){&variation->original->sources, settings, NULL, variation}, options, out,
                error);
}
