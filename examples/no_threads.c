/* Computes the town's bound without creating a thread, as a web page must. The progress callback
 * still runs, and could cancel the work by returning 1.
 *
 * Run it from the top of the repository. docs/api.md says how to compile it. */
#include <coverbound/coverbound.h>

static int show_progress(void *context, const char *stage, double done) {
    fprintf(context, "%s: %.0f%%\n", stage, 100 * done);
    return 0;
}

int main(void) {
    cb_options *options = cb_options_new();
    if (!options) {
        return 1;
    }
    cb_options_set_threadless(options, 1);
    cb_options_set_progress(options, show_progress, stderr);

    cb_error *error = cb_error_new();
    cb_scenario *scenario = NULL;
    cb_tables *tables = NULL;
    cb_bound *bound = NULL;
    int failed = cb_scenario_load("data/town/scenario.ini", NULL, options, &scenario, error) ||
                 cb_tables_build(scenario, 0, options, &tables, error) ||
                 cb_bound_compute(tables, options, &bound, error);
    if (failed) {
        fprintf(stderr, "%s\n", cb_error_message(error, 0));
    } else {
        printf("%.17g\n", cb_bound_estimate(bound).value);
    }
    cb_bound_free(bound);
    cb_tables_free(tables);
    cb_scenario_free(scenario);
    cb_error_free(error);
    cb_options_free(options);
    return failed;
}
