/* A scenario without any file: two stations and three villages, given as arrays.
 *
 * It prints the least share of calls that one ambulance cannot reach in 8 minutes, and then derives
 * a scenario with 12 minutes and prints the same. docs/api.md says how to compile it. */
#include <coverbound/coverbound.h>

static const char *const STATIONS[] = {"North", "South"};
static const char *const VILLAGES[] = {"Ash", "Birch", "Cedar"};
static const double CALLS[] = {50, 30, 20};
static const double MINUTES[] = {
    4,  7, 15, /* from North to each village */
    11, 9, 3,  /* from South */
};

/* Where a scenario file would name a CSV file, these name a table. */
static const char *const SETTINGS[] = {
    "places.demand=villages",
    "places.bases=stations",
    "travel.model=matrix",
    "travel.times=drives",
    "travel.unit=min",
    "calls.rate=0.5/h",
    "calls.threshold=8 min",
    "service.scene=exponential(mean=30 min)",
    "service.transport_probability=0",
    "fleet.ambulances=2",
    NULL,
};

static int add_tables(cb_dataset *data, cb_error *error) {
    return cb_dataset_add_text(data, "stations", "id", STATIONS, 2, error) == CB_OK &&
           cb_dataset_add_text(data, "villages", "id", VILLAGES, 3, error) == CB_OK &&
           cb_dataset_add_numbers(data, "villages", "weight", CALLS, 3, error) == CB_OK &&
           cb_dataset_add_matrix(data, "drives", STATIONS, 2, VILLAGES, 3, MINUTES, error) == CB_OK;
}

static int print_uncovered(const char *label, const cb_scenario *scenario, cb_error *error) {
    cb_tables *tables = NULL;
    if (cb_tables_build(scenario, 0, NULL, &tables, error) != CB_OK) {
        return 0;
    }
    printf("%s: one ambulance, at %s, leaves %.0f%% of calls out of reach\n", label,
           cb_tables_site(tables, 1, 0), 100 * cb_tables_v(tables, 1));
    cb_tables_free(tables);
    return 1;
}

int main(void) {
    const char *const changes[] = {"calls.threshold=12 min", NULL};
    cb_error *error = cb_error_new();
    cb_dataset *data = NULL;
    cb_scenario *scenario = NULL;
    cb_scenario *relaxed = NULL;

    int done = cb_dataset_new(&data, error) == CB_OK && add_tables(data, error) &&
               cb_scenario_build(SETTINGS, data, NULL, &scenario, error) == CB_OK &&
               cb_scenario_derive(scenario, changes, NULL, NULL, &relaxed, error) == CB_OK &&
               print_uncovered("8 min", scenario, error) &&
               print_uncovered("12 min", relaxed, error);
    if (!done) {
        fprintf(stderr, "%s\n", cb_error_message(error, 0));
    }

    cb_scenario_free(relaxed);
    cb_scenario_free(scenario);
    cb_dataset_free(data);
    cb_error_free(error);
    return !done;
}
