/* The exact optimum for one ambulance on a road network, after Zhang, Mason and Philpott. */
#ifndef COVERBOUND_MOVEUP_H
#define COVERBOUND_MOVEUP_H

#include "coverbound/report.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Reports where one ambulance should drive and wait, both for the next call alone and in the long
 * run, beside the best that returning to one base can do. The scenario's fleet plays no part. A
 * scenario without roads gives CB_BAD_INPUT.
 *
 * With a non-zero `keep_steps`, the report can also be written as CB_FORMAT_STEPS. */
cb_status cb_moveup(const cb_scenario *scenario, int keep_steps, const cb_options *options,
                    cb_report **out, cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
