/* Reads the tables of every period, and the bound of every standard.
 *
 *     read_tables data/town/scenario.ini
 *
 * docs/api.md says how to compile it. */
#include <stdio.h>
#include <stdlib.h>

#include <coverbound/coverbound.h>

/* A call without an array gives the number of values, and a second call copies them. */
static int print_v(const cb_tables *tables, int period, int standard) {
    size_t count = cb_tables_copy_v(tables, period, standard, NULL, 0);
    double *v = malloc(count * sizeof *v);
    if (!v) {
        return 0;
    }
    cb_tables_copy_v(tables, period, standard, v, count);
    printf("  v in period '%s':", cb_tables_period(tables, period));
    for (size_t m = 0; m < count; m++) {
        printf(" %.3f", v[m]);
    }
    printf("\n");
    free(v);
    return 1;
}

static int print_standards(const cb_tables *tables, const cb_bound *bound) {
    for (int standard = 0; cb_tables_standard(tables, standard); standard++) {
        printf("standard '%s': bound %f\n", cb_tables_standard(tables, standard),
               cb_bound_estimate_for(bound, standard).value);
        for (int period = 0; cb_tables_period(tables, period); period++) {
            if (!print_v(tables, period, standard)) {
                return 0;
            }
        }
    }
    return 1;
}

int main(int count, char **words) {
    cb_error *error = cb_error_new();
    cb_scenario *scenario = NULL;
    cb_tables *tables = NULL;
    cb_bound *bound = NULL;

    int done = count == 2 && cb_scenario_load(words[1], NULL, NULL, &scenario, error) == CB_OK &&
               cb_tables_build(scenario, 0, NULL, &tables, error) == CB_OK &&
               cb_bound_compute(tables, NULL, &bound, error) == CB_OK;
    if (done) {
        done = print_standards(tables, bound);
    } else {
        fprintf(stderr, "%s\n", count == 2 ? cb_error_message(error, 0) : "expected a scenario");
    }

    cb_bound_free(bound);
    cb_tables_free(tables);
    cb_scenario_free(scenario);
    cb_error_free(error);
    return !done;
}
