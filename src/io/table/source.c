#include "io/table/source.h"

#include <limits.h>

cb_table_location cb_setting_table(const cb_setting *setting, const char *name,
                                   cb_scenario *scenario) {
    const char *path = cb_setting_path(setting, name, &scenario->pool);
    return (cb_table_location){
        .path = path, .named_at = setting->origin, .dataset = scenario->sources.dataset};
}

cb_status cb_source_read(cb_source *source, cb_scenario *scenario, const cb_setting *setting,
                         cb_error *error) {
    cb_table_location location = cb_setting_table(setting, setting->text, scenario);
    location.role = source->role;
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_status status = source->may_have_totals
                           ? cb_table_read_with_totals(&source->table, location, error)
                           : cb_table_read_up_to(&source->table, INT_MAX, location, error);
    cb_pool_adopt(&scenario->pool, &source->table.pool);
    CB_TRY(status);
    return cb_sources_add(&scenario->sources, &scenario->pool, &source->table.input, error);
}
