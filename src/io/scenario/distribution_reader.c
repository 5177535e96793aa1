#include "io/scenario/distribution_reader.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "io/file/file.h"
#include "io/table/columns.h"

enum {
    MOST_ARGUMENTS = 3
};

typedef struct {
    const cb_setting *setting;
    const char *key;
    const cb_distribution_type *type;
    int count;
    const char *name[MOST_ARGUMENTS];
    const char *value[MOST_ARGUMENTS];
} call;

static cb_status reject(const call *distribution, const char *expected, cb_error *error) {
    return CB_REJECT(
        error, distribution->setting->origin, "%s is '%.160s'; expected %s, as in %s",
        distribution->key, distribution->setting->text, expected,
        (distribution->type ? distribution->type : &cb_distribution_types[0])->example);
}

static cb_status reject_type(const call *distribution, cb_error *error) {
    cb_text names = {0};
    for (size_t k = 0; k < cb_distribution_type_count; k++) {
        cb_text_printf(&names, "%s%s", k ? ", " : "one of the laws ",
                       cb_distribution_types[k].name);
    }
    cb_status status = reject(distribution, cb_text_string(&names), error);
    cb_text_release(&names);
    return status;
}

/* Like strsep, but a comma before a digit is a decimal comma. */
static char *next_argument(char **list) {
    char *start = *list;
    char *end = strpbrk(start, ",;");
    while (end && *end == ',' && cb_is_digit(end[1])) {
        end = strpbrk(end + 1, ",;");
    }
    *list = end ? end + 1 : NULL;
    if (end) {
        *end = '\0';
    }
    return start;
}

static bool split_arguments(call *distribution, char *list) {
    while (list) {
        char *value = next_argument(&list);
        char *name = strsep(&value, "=");
        if (!value || distribution->count == MOST_ARGUMENTS) {
            return false;
        }
        distribution->name[distribution->count] = cb_trim(name);
        distribution->value[distribution->count++] = cb_trim(value);
    }
    return true;
}

static cb_status split(call *distribution, char *text, cb_error *error) {
    char *last = text + strlen(text) - 1;
    distribution->type = cb_distribution_type_named(cb_trim(strsep(&text, "(")));
    if (!distribution->type) {
        return reject_type(distribution, error);
    }
    if (!text || *last != ')') {
        return reject(distribution, "its parameters in brackets", error);
    }
    *last = '\0';
    return split_arguments(distribution, text)
               ? CB_OK
               : reject(distribution, "a name for each parameter", error);
}

static const char *argument(const call *distribution, const char *name) {
    for (int k = 0; k < distribution->count; k++) {
        if (strcasecmp(distribution->name[k], name) == 0) {
            return distribution->value[k];
        }
    }
    return NULL;
}

static cb_status read_parametric(const call *given, cb_distribution *distribution,
                                 cb_error *error) {
    const cb_distribution_parameter *wanted = given->type->parameters;
    int count = wanted[1].name ? 2 : 1;
    double parameter[2] = {0};
    for (int k = 0; k < count; k++) {
        const char *text = argument(given, wanted[k].name);
        if (!text || given->count != count) {
            return reject(given, "each of the law's parameters once", error);
        }
        cb_dimension dimension = wanted[k].is_time ? CB_TIME : CB_BARE_NUMBER;
        if (!cb_parse_quantity(text, dimension, &parameter[k])) {
            return reject(given, wanted[k].is_time ? "times with a unit" : "a plain shape", error);
        }
        if (parameter[k] != 0 && (parameter[k] < 1e-6 || parameter[k] > 1e6)) {
            return reject(given, "zero, or values from a millionth to a million", error);
        }
    }
    const char *expected = cb_distribution_make(distribution, given->type, parameter);
    return expected ? reject(given, expected, error) : CB_OK;
}

static cb_status read_samples(cb_scenario *scenario, const call *given, const cb_table *table,
                              cb_distribution *distribution, cb_error *error) {
    int column = 0;
    CB_TRY(cb_sources_add(&scenario->sources, &scenario->pool, &table->input, error));
    CB_TRY(
        cb_column_headed(table, argument(given, "column"), given->setting->origin, &column, error));
    double *samples = CB_NEW(&scenario->pool, double, table->rows);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(cb_column_numbers(table, column, CB_ANY_TIME, samples, error));
    double unit = cb_unit_size(argument(given, "unit"), CB_TIME);
    if (cb_names_other_unit(table->header[column], unit)) {
        return CB_REJECT(error, cb_header_origin(table),
                         "the samples are headed '%.60s'; expected the same unit as in %s",
                         table->header[column], given->key);
    }
    for (int row = 0; row < table->rows; row++) {
        samples[row] *= unit;
    }
    *distribution = cb_distribution_empirical(samples, (size_t)table->rows);
    return CB_OK;
}

static cb_status read_empirical(cb_scenario *scenario, const call *given,
                                cb_distribution *distribution, cb_error *error) {
    const char *file = argument(given, "file");
    const char *unit = argument(given, "unit");
    if (!file || !argument(given, "column") || !unit || cb_unit_size(unit, CB_TIME) == 0) {
        return reject(given, "a file, a column and a unit of s, min or h", error);
    }
    cb_table_location location = cb_setting_table(given->setting, file, scenario);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_table table;
    cb_status status = cb_table_read_up_to(&table, INT_MAX, location, error);
    if (status == CB_OK) {
        status = read_samples(scenario, given, &table, distribution, error);
    }
    cb_pool_release(&table.pool);
    return status;
}

cb_status cb_distribution_read(cb_scenario *scenario, const cb_setting *setting, const char *key,
                               cb_distribution *distribution, cb_error *error) {
    call given = {.setting = setting, .key = key};
    char *text = cb_pool_copy(&scenario->pool, setting->text);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(split(&given, text, error));
    return given.type->prepare ? read_parametric(&given, distribution, error)
                               : read_empirical(scenario, &given, distribution, error);
}

cb_status cb_time_or_law_read(cb_scenario *scenario, const cb_setting *setting, cb_key key,
                              cb_distribution *distribution, cb_error *error) {
    if (!isnan(setting->number)) {
        *distribution = cb_distribution_constant(setting->number);
        return CB_OK;
    }
    CB_TRY(cb_distribution_read(scenario, setting, cb_keys[key].name, distribution, error));
    if (distribution->mean > cb_keys[key].form.most) {
        return CB_REJECT(error, setting->origin,
                         "%s is '%.160s'; expected a mean of at most %g min", cb_keys[key].name,
                         setting->text, cb_keys[key].form.most);
    }
    if (cb_distribution_is_constant(distribution)) {
        *distribution = cb_distribution_constant(distribution->mean);
    }
    return CB_OK;
}
