/* A table in one of the roles that [columns] knows, such as "demand". */
#ifndef CB_IO_TABLE_SOURCE_H
#define CB_IO_TABLE_SOURCE_H

#include "io/settings/settings.h"
#include "io/table/table.h"
#include "scenario/scenario.h"

typedef struct {
    cb_table table;
    const char *role;
    const cb_settings *settings;
    bool may_have_totals; /* its reader checks them, so they are not refused */
} cb_source;

/* Where the table is that a setting calls `name`. A failed allocation is recorded in the scenario's
 * pool. */
cb_table_location cb_setting_table(const cb_setting *setting, const char *name,
                                   cb_scenario *scenario);

/* Reads a table that a setting names, for the scenario to keep and to list among its inputs. */
cb_status cb_source_read(cb_source *source, cb_scenario *scenario, const cb_setting *setting,
                         cb_error *error);

#endif
