#include "cli/command.h"

const command *const commands[] = {
    &example_command,  &check_command,  &tables_command, &bound_command,    &sweep_command,
    &simulate_command, &gap_command,    &tune_command,   &variants_command, &bid_command,
    &fleet_command,    &moveup_command, &import_command, &validate_command, NULL};

flag_set flags_of(const command *chosen) {
    return chosen->flags | (COMMON_FLAGS & ~chosen->omits);
}

cb_status build_tables(workspace *work) {
    return cb_tables_build(work->scenario, 0, work->options, &work->tables, work->error);
}
