#include "io/table/source.h"

#include "io/file/file.h"

cb_status cb_source_read(cb_source *source, cb_scenario *scenario, const cb_setting *setting,
                         cb_error *error) {
    const char *path = cb_setting_path(setting, setting->text, &scenario->pool);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_status status = cb_table_read(&source->table, path, setting->origin, error);
    cb_pool_adopt(&scenario->pool, &source->table.pool);
    CB_TRY(status);
    return cb_sources_add(&scenario->sources, &scenario->pool, &source->table.input, error);
}
