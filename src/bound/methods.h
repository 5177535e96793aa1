/* The table of bounding methods: the cover bound and its variants. */
#ifndef CB_BOUND_METHODS_H
#define CB_BOUND_METHODS_H

#include "bound/variants/method.h"

extern const cb_method *const cb_methods[CB_METHOD_COUNT];

/* NULL if the method suits the scenario and fleet, and otherwise the reason why not. */
const char *cb_method_refusal(cb_method_id method, const cb_scenario *scenario, int fleet);

/* Builds what a set of methods needs. The caller releases the tables' pool, also after a failure.
 */
cb_status cb_methods_build(cb_method_tables *tables, unsigned methods, cb_error *error);

/* Fills in the figures of a set of methods. Only the method `kept` fills one.keep. */
cb_status cb_methods_evaluate(cb_method_case one, unsigned methods, cb_method_id kept,
                              cb_estimate figures[CB_METHOD_COUNT], cb_error *error);

#endif
