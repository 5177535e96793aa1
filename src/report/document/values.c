/* Reads a report's values by their paths. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/document/document.h"

/* NULL where there is no such value, which jansson's readers all accept. */
static json_t *value_at(const cb_report *report, const char *path) {
    json_t *value = report && path ? report->data : NULL;
    while (value && *path) {
        char key[64];
        size_t length = strcspn(path, ".");
        snprintf(key, sizeof key, "%.*s", (int)length, path);
        bool is_index = json_is_array(value) && length > 0 && strspn(key, "0123456789") == length;
        value =
            is_index ? json_array_get(value, strtoul(key, NULL, 10)) : json_object_get(value, key);
        path += length + (path[length] == '.');
    }
    return value;
}

static double number_of(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : NAN;
}

cb_value_type cb_report_type(const cb_report *report, const char *path) {
    static const cb_value_type types[] = {
        [JSON_NULL] = CB_VALUE_NULL,  [JSON_TRUE] = CB_VALUE_FLAG,
        [JSON_FALSE] = CB_VALUE_FLAG, [JSON_INTEGER] = CB_VALUE_INTEGER,
        [JSON_REAL] = CB_VALUE_REAL,  [JSON_STRING] = CB_VALUE_STRING,
        [JSON_ARRAY] = CB_VALUE_LIST, [JSON_OBJECT] = CB_VALUE_OBJECT,
    };
    const json_t *value = value_at(report, path);
    return value ? types[json_typeof(value)] : CB_VALUE_MISSING;
}

size_t cb_report_length(const cb_report *report, const char *path) {
    const json_t *value = value_at(report, path);
    return json_is_array(value) ? json_array_size(value) : json_object_size(value);
}

const char *cb_report_key(const cb_report *report, const char *path, size_t index) {
    json_t *object = value_at(report, path);
    void *entry = json_object_iter(object);
    for (size_t k = 0; entry && k < index; k++) {
        entry = json_object_iter_next(object, entry);
    }
    return json_object_iter_key(entry);
}

double cb_report_number(const cb_report *report, const char *path) {
    return number_of(value_at(report, path));
}

const char *cb_report_string(const cb_report *report, const char *path) {
    return json_string_value(value_at(report, path));
}

int cb_report_flag(const cb_report *report, const char *path) {
    const json_t *value = value_at(report, path);
    return json_is_true(value);
}

size_t cb_report_numbers(const cb_report *report, const char *path, double *values,
                         size_t capacity) {
    const json_t *list = value_at(report, path);
    for (size_t k = 0; values && k < capacity && k < json_array_size(list); k++) {
        values[k] = number_of(json_array_get(list, k));
    }
    return json_array_size(list);
}
