/* Tabulates the two cdfs of completion.h: the time on scene, and that plus the handover. */
#include "bound/tables/completion.h"

cb_status cb_completion_build(cb_completion *completion, cb_pool *pool, const cb_workload *workload,
                              double step, cb_error *error) {
    *completion = (cb_completion){.workload = workload};
    double limit = (CB_MOST_GRID_TIMES + 1) * step;
    cb_step_cdf steps;
    CB_TRY(cb_step_cdf_of(&steps, pool, &workload->scene, limit, error));
    CB_TRY(cb_delayed_cdf_build(&completion->on_scene, pool, &steps, step, error));
    if (workload->trips_per_point == 0) {
        return CB_OK;
    }
    CB_TRY(cb_step_cdf_of_sum(&steps, pool, &workload->scene, &workload->handover, limit, error));
    return cb_delayed_cdf_build(&completion->with_handover, pool, &steps, step, error);
}
