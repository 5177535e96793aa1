#include <math.h>
#include <string.h>
#include <strings.h>

#include "io/policy/plan_reader.h"
#include "io/policy/policy_file.h"
#include "io/table/columns.h"

static int column_named(const cb_table *table, const char *header) {
    int column = -1;
    cb_column_headed(table, header, CB_NOWHERE, &column, NULL);
    return column;
}

static cb_status check_marks(const cb_table *table, const cb_scenario *scenario, cb_error *error) {
    static const cb_range known = {1, CB_POLICY_FORMAT,
                                   "1; a later format needs a later coverbound"};
    int format = column_named(table, CB_FORMAT_COLUMN);
    int tuned = column_named(table, CB_TUNED_COLUMN);
    cb_bases_mark mark = cb_mark_bases(scenario);
    for (int row = 0; row < table->rows; row++) {
        double version = 0;
        if (format >= 0 && *cb_cell(table, row, format)) {
            CB_TRY(cb_cell_number(table, row, format, known, &version, error));
        }
        const char *found = tuned < 0 ? "" : cb_cell(table, row, tuned);
        if (*found && strcasecmp(found, mark.text) != 0) {
            return CB_REJECT(error, cb_row_origin(table, row),
                             "the policy was tuned for other bases (%.40s) than those of %s (%s); "
                             "tune it again, or remove the column " CB_TUNED_COLUMN
                             " to try it as it is",
                             found, scenario->city.bases.file, mark.text);
        }
    }
    return CB_OK;
}

typedef struct {
    const cb_table *table;
    const cb_scenario *scenario;
    cb_policy *policy;
    int name;
    int base;
    int value;
    bool given[CB_MOST_PARAMETERS];
    bool any_by_base;
} reading;

static cb_status read_value(const reading *state, int row, const cb_policy_parameter *known,
                            double *value, cb_error *error) {
    CB_TRY(cb_cell_number(state->table, row, state->value,
                          (cb_range){known->least, known->most, known->meaning}, value, error));
    return cb_parameter_allows(known, *value)
               ? CB_OK
               : cb_reject_cell(state->table, row, state->value, known->meaning, error);
}

static cb_status read_for_base(reading *state, int row, int name, cb_error *error) {
    const cb_table *table = state->table;
    double *values =
        state->policy->by_base + (size_t)name * (size_t)state->scenario->city.bases.count;
    CB_TRY(cb_column_headed(table, "base", cb_header_origin(table), &state->base, error));
    int base = cb_place_called(&state->scenario->city.bases, cb_cell(table, row, state->base));
    if (base < 0 || !isnan(values[base])) {
        return cb_reject_cell(table, row, state->base, "each of the scenario's bases once", error);
    }
    state->any_by_base = true;
    return read_value(state, row, &state->policy->type->by_base, &values[base], error);
}

static cb_status read_row(reading *state, int row, cb_error *error) {
    const cb_table *table = state->table;
    cb_policy *policy = state->policy;
    const cb_policy_type *type = policy->type;
    const char *name = cb_cell(table, row, state->name);
    for (int k = 0; policy->by_base && cb_value_name(type, k); k++) {
        if (strcasecmp(name, cb_value_name(type, k)) == 0) {
            return read_for_base(state, row, k, error);
        }
    }
    int index = cb_parameter_named(type, name);
    if (index < 0 || state->given[index]) {
        return cb_reject_cell(table, row, state->name,
                              "each of the policy's parameters at most once", error);
    }
    if (state->base >= 0 && *cb_cell(table, row, state->base)) {
        return cb_reject_cell(table, row, state->base,
                              "nothing, as this parameter is the same for all bases", error);
    }
    state->given[index] = true;
    return read_value(state, row, &type->parameters[index], &policy->parameter[index], error);
}

static cb_status check_every_base(const reading *state, cb_error *error) {
    const cb_places *bases = &state->scenario->city.bases;
    const cb_policy *policy = state->policy;
    for (int k = 0; policy->by_base && k < (int)cb_values_by_base(policy->type, bases->count);
         k++) {
        if (isnan(policy->by_base[k])) {
            return CB_REJECT(error, cb_row_origin(state->table, state->table->rows - 1),
                             "there is no %s for '%.80s'; expected one for each base of %s",
                             cb_value_name(policy->type, k / bases->count),
                             bases->id[k % bases->count], bases->file);
        }
    }
    return CB_OK;
}

static cb_status read_rows(const cb_table *table, const cb_scenario *scenario, cb_policy *policy,
                           cb_error *error) {
    reading state = {
        .table = table,
        .scenario = scenario,
        .policy = policy,
        .base = column_named(table, "base"),
    };
    int kind = 0;
    CB_TRY(cb_column_headed(table, "policy", cb_header_origin(table), &kind, error));
    CB_TRY(cb_column_headed(table, "parameter", cb_header_origin(table), &state.name, error));
    CB_TRY(cb_column_headed(table, "value", cb_header_origin(table), &state.value, error));
    for (int row = 0; row < table->rows; row++) {
        if (strcasecmp(cb_cell(table, row, kind), policy->type->name) != 0) {
            const char *expected = row > 0 ? "the same policy in every row" : policy->type->name;
            return cb_reject_cell(table, row, kind, expected, error);
        }
        CB_TRY(read_row(&state, row, error));
    }
    /* Preparing the policy then gives every base the default. */
    policy->by_base = state.any_by_base ? policy->by_base : NULL;
    return check_every_base(&state, error);
}

static cb_status read_parameters(const cb_table *table, const cb_scenario *scenario, cb_pool *pool,
                                 cb_policy *policy, cb_error *error) {
    int kind = 0;
    CB_TRY(cb_column_headed(table, "policy", cb_header_origin(table), &kind, error));
    const cb_policy_type *type = cb_policy_named(cb_cell(table, 0, kind));
    if (!type) {
        return cb_reject_cell(table, 0, kind, "the name of a policy, such as erlang", error);
    }
    *policy = cb_policy_of_type(type, table->input.path);
    size_t values = cb_values_by_base(type, scenario->city.bases.count);
    policy->by_base = values > 0 ? CB_NEW(pool, double, values) : NULL;
    CB_TRY(cb_pool_check(pool, error));
    for (size_t k = 0; k < values; k++) {
        policy->by_base[k] = NAN;
    }
    return read_rows(table, scenario, policy, error);
}

static cb_status interpret(cb_table *table, const cb_scenario *scenario, cb_pool *pool,
                           cb_policy *policy, cb_error *error) {
    CB_TRY(check_marks(table, scenario, error));
    if (column_named(table, "parameter") >= 0) {
        return read_parameters(table, scenario, pool, policy, error);
    }
    cb_plan plan = {0};
    CB_TRY(cb_plan_read(table, scenario, pool, &plan, error));
    *policy = cb_policy_of_plan(plan, table->input.path);
    return CB_OK;
}

cb_status cb_policy_read(const char *path, const cb_scenario *scenario, cb_pool *pool,
                         cb_policy *policy, cb_input *input, cb_error *error) {
    cb_table table;
    cb_status status = cb_table_read_with_totals(
        &table, (cb_table_location){.path = path, .role = "policy"}, error);
    if (status == CB_OK) {
        *input = table.input;
        status = interpret(&table, scenario, pool, policy, error);
    }
    cb_pool_release(&table.pool);
    return status;
}

cb_status cb_policy_read_parameters(const char *path, const cb_scenario *scenario,
                                    cb_policy *policy, cb_input *input, cb_error *error) {
    cb_table table;
    cb_status status = cb_table_read(&table, path, "policy", error);
    if (status == CB_OK) {
        *input = table.input;
        status = check_marks(&table, scenario, error);
    }
    if (status == CB_OK) {
        status = read_rows(&table, scenario, policy, error);
    }
    cb_pool_release(&table.pool);
    return status;
}
