/* Policy files: homes, a list, a compliance table or parameters, told apart by the header. */
#ifndef CB_IO_POLICY_POLICY_FILE_H
#define CB_IO_POLICY_POLICY_FILE_H

#include "base/text.h"
#include "io/table/table.h"
#include "policy/policy.h"

/* The version of the policy files that this release writes. */
enum {
    CB_POLICY_FORMAT = 1
};

#define CB_FORMAT_COLUMN "format_version"
#define CB_TUNED_COLUMN "tuned_for"

/* The path is borrowed and becomes the label. The pool owns the rest. */
cb_status cb_policy_read(const char *path, const cb_scenario *scenario, cb_pool *pool,
                         cb_policy *policy, cb_input *input, cb_error *error);

/* Reads a file of parameters into a policy that has its type already, and no values by base. The
 * path is borrowed. */
cb_status cb_policy_read_parameters(const char *path, const cb_scenario *scenario,
                                    cb_policy *policy, cb_input *input, cb_error *error);

/* Writes a prepared policy, or nothing if it has neither a plan nor parameters. One that was tuned
 * is marked, so that a scenario with other bases refuses it. */
void cb_policy_write(cb_text *out, const cb_policy *policy, const cb_scenario *scenario,
                     bool tuned);

typedef struct {
    char text[48];
} cb_bases_mark;

/* Such as "17 bases #3fa9c2d1". It depends on their ids and positions, and not on their order. */
cb_bases_mark cb_mark_bases(const cb_scenario *scenario);

#endif
