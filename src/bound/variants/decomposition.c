/* The decomposition variant, equation 5.3 of Maxwell's thesis: the sum of v(n) times the share of
 * calls that find n free under a reference policy with instant moves.
 *
 * It is a heuristic, and need not err on the safe side: a better policy would keep more free. */
#include "bound/variants/method.h"

static double score_by_v(const void *coverage, int free_count, int at_bases) {
    (void)at_bases;
    return cb_coverage_v(coverage, free_count);
}

static cb_status evaluate(const cb_method_case *one, cb_estimate *figures, cb_error *error) {
    const cb_tables *from_bases = cb_queue_tables_of(one->tables, CB_BASES)->tables;
    cb_call_scorer scorer = {score_by_v, NULL, &from_bases->parts->coverage};
    return one->simulate(one->host, &scorer, true, &figures[CB_DECOMPOSITION], error);
}

const cb_method cb_decomposition_method = {
    .name = "decomposition",
    .label = "With a policy's busy times",
    .kind = CB_HEURISTIC,
    .meaning = "a policy's busy times",
    .needs_tables = CB_ONLY(CB_BASES),
    .needs_alike_calls = true,
    .needs_reference = true,
    .evaluate = evaluate,
};
