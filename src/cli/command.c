#include "cli/command.h"

const command *const commands[] = {
    &example_command,  &check_command,    &tables_command,   &bound_command,
    &sweep_command,    &simulate_command, &gap_command,      &tune_command,
    &variants_command, &bid_command,      &fleet_command,    &sites_command,
    &moveup_command,   &import_command,   &validate_command, NULL};

static void mark(flag_set *set, const flag *list, bool value) {
    for (; list && *list != FLAG_COUNT; list++) {
        set->has[*list] = value;
    }
}

flag_set common_flags(void) {
    flag_set common = {0};
    for (int k = 0; k <= LAST_COMMON_FLAG; k++) {
        common.has[k] = true;
    }
    return common;
}

flag_set flags_of(const command *chosen) {
    flag_set taken = common_flags();
    for (int k = FIRST_IMPORT_FLAG; k <= (int)chosen->last_import_flag; k++) {
        taken.has[k] = true;
    }
    mark(&taken, chosen->flags, true);
    mark(&taken, chosen->omits, false);
    return taken;
}

cb_status build_tables(workspace *work) {
    return cb_tables_build(work->scenario, 0, work->options, &work->tables, work->error);
}
