#include "validation/import_check.h"

#include "import/importer.h"
#include "validation/validation.h"

static void record(cb_imported *made, cb_key key, const char *value) {
    cb_draft_put(&made->draft, (cb_entry){cb_keys[key].name, value, CB_DERIVED, NULL});
}

static void record_share(cb_imported *made, cb_key key, double share) {
    record(made, key, cb_pool_printf(&made->pool, "%.2f%%", 100 * share));
}

static void record_busy(cb_imported *made, cb_key key, double busy) {
    if (!isnan(busy)) {
        record(made, key, cb_pool_printf(&made->pool, "%.2f", busy));
    }
}

static void record_findings(cb_imported *made, const cb_findings *found) {
    int group = found->consistent ? 0 : found->worst;
    const cb_comparison *comparison = &found->comparisons[group];
    record(made, CB_KEY_OUTCOME, found->consistent ? "passed" : "failed");
    record(made, CB_KEY_COMPARED_CALLS, cb_group_phrase(&found->groups.group[group], &made->pool));
    if (!comparison->on_mean) {
        record_share(made, CB_KEY_OBSERVED, comparison->observed.value);
        record_share(made, CB_KEY_SIMULATED, comparison->simulated.value);
        record_share(made, CB_KEY_COMPARED_BOUND, floor(1e4 * comparison->bound.value) / 1e4);
    }
    record_busy(made, CB_KEY_BUSY_OBSERVED, cb_busy_observed(found, CB_ALL_HOURS));
    record_busy(made, CB_KEY_BUSY_SIMULATED, cb_busy_simulated(found, CB_ALL_HOURS));
    if (!found->consistent) {
        record(made, CB_KEY_SUSPECT, found->diagnosis.key);
    }
    record(made, CB_KEY_FINGERPRINT, made->checked->sources.provenance.inputs.text);
}

static cb_status check(cb_imported *made, void *context, const cb_options *options,
                       cb_error *error) {
    cb_findings *found = context;
    found->scenario = made->checked;
    if (!made->durations.part[CB_RESPONSE].trusted) {
        return CB_OK;
    }
    CB_TRY(cb_validation_run_quickly(found, &made->export, options, error));
    if (found->comparisons) {
        record_findings(made, found);
    }
    return cb_pool_check(&made->pool, error);
}

cb_status cb_import_and_check(const char *path, const char *const *choices, const char *folder,
                              const cb_options *options, cb_imported *made, cb_findings *found,
                              cb_error *error) {
    made->check = (cb_import_check){check, found};
    return cb_import_run(path, choices, folder, options, made, error);
}
