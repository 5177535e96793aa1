/* Reads a report without knowing its keys, as a binding for another language would. It prints each
 * value of the town's bound with its path, and then the report's CSV form from memory.
 *
 * Run it from the top of the repository. docs/api.md says how to compile it. */
#include <coverbound/coverbound.h>

static void print_value(const cb_report *report, const char *path);

static void print_items(const cb_report *report, const char *path) {
    for (size_t k = 0; k < cb_report_length(report, path); k++) {
        const char *key = cb_report_key(report, path, k);
        char inner[256];
        if (key) {
            snprintf(inner, sizeof inner, "%s%s%s", path, *path ? "." : "", key);
        } else {
            snprintf(inner, sizeof inner, "%s.%zu", path, k);
        }
        print_value(report, inner);
    }
}

static void print_value(const cb_report *report, const char *path) {
    switch (cb_report_type(report, path)) {
    case CB_VALUE_OBJECT:
    case CB_VALUE_LIST:
        print_items(report, path);
        break;
    case CB_VALUE_INTEGER:
    case CB_VALUE_REAL:
        printf("%s = %.17g\n", path, cb_report_number(report, path));
        break;
    case CB_VALUE_STRING:
        printf("%s = %s\n", path, cb_report_string(report, path));
        break;
    case CB_VALUE_FLAG:
        printf("%s = %s\n", path, cb_report_flag(report, path) ? "true" : "false");
        break;
    case CB_VALUE_NULL:
        printf("%s = null\n", path);
        break;
    case CB_VALUE_MISSING:
        break;
    }
}

static cb_status print_report(const cb_report *report, cb_error *error) {
    print_value(report, "");

    double limits[2];
    if (cb_report_numbers(report, "bound.ci95", limits, 2) == 2) {
        printf("The 95%% interval is %.4f to %.4f.\n", limits[0], limits[1]);
    }

    char *csv = NULL;
    cb_status status = cb_report_render(report, CB_FORMAT_CSV, &csv, NULL, error);
    if (status == CB_OK) {
        fputs(csv, stdout);
    }
    cb_rendering_free(csv);
    return status;
}

int main(void) {
    const char *settings[] = {"run.replications=20", NULL};
    cb_error *error = cb_error_new();
    cb_scenario *scenario = NULL;
    cb_tables *tables = NULL;
    cb_bound *bound = NULL;
    cb_report *report = NULL;
    int failed = cb_scenario_load("data/town/scenario.ini", settings, NULL, &scenario, error) ||
                 cb_tables_build(scenario, 0, NULL, &tables, error) ||
                 cb_bound_compute(tables, NULL, &bound, error) ||
                 cb_report_bound(bound, &report, error) || print_report(report, error);
    if (failed) {
        fprintf(stderr, "%s\n", cb_error_message(error, 0));
    }
    cb_report_free(report);
    cb_bound_free(bound);
    cb_tables_free(tables);
    cb_scenario_free(scenario);
    cb_error_free(error);
    return failed;
}
