#include "coverbound/moveup.h"

#include "report/commands/reports.h"

cb_status cb_moveup(const cb_scenario *scenario, int keep_steps, const cb_options *options,
                    cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(scenario, error);
    cb_optimum optimum = {0};
    cb_status status = cb_optimum_find(&optimum, scenario, options, error);
    if (status == CB_OK) {
        status = cb_moveup_report(&optimum, keep_steps != 0, out, error);
    }
    cb_pool_release(&optimum.pool);
    return status;
}
