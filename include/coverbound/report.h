/* Results as the command prints them. A report is complete in itself, and may outlive what it was
 * made from. */
#ifndef COVERBOUND_REPORT_H
#define COVERBOUND_REPORT_H

#include <stdio.h>

#include "coverbound/bound.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_report cb_report;

typedef enum {
    CB_FORMAT_TEXT = 0,
    CB_FORMAT_JSON = 1,
    CB_FORMAT_CSV = 2,
    CB_FORMAT_SVG = 3,      /* the picture of a sweep */
    CB_FORMAT_TRACE = 4,    /* the events of a simulation that was traced, as CSV */
    CB_FORMAT_POLICY = 5,   /* a simulated policy, as a policy file */
    CB_FORMAT_HTML = 6,     /* one page with pictures, warnings and checksums */
    CB_FORMAT_STEPS = 7,    /* each road node's next step, from cb_moveup, as CSV */
    CB_FORMAT_MARKDOWN = 8, /* the text, with its tables */
    CB_FORMAT_LATEX = 9,    /* likewise, for a document that uses the package booktabs */
    CB_FORMAT_PDF = 10,     /* the picture of a sweep; needs the library cairo */
    CB_FORMAT_PNG = 11,     /* likewise */
    CB_FORMAT_TOTALS = 12,  /* each replication of a bound, a simulation or a gap, as CSV */
    CB_FORMAT_TIMES = 13,   /* the driving times, from cb_report_geography, as a matrix in CSV */
    CB_FORMAT_REACH = 14    /* each demand point's reach, from cb_report_geography, as GeoJSON */
} cb_format;

/* Fails if the format needs a library that is not installed, so that a caller can learn it before a
 * long run. */
cb_status cb_format_check(cb_format format, cb_error *error);

cb_status cb_report_scenario(const cb_scenario *scenario, cb_report **out, cb_error *error);
cb_status cb_report_tables(const cb_tables *tables, cb_report **out, cb_error *error);
cb_status cb_report_bound(const cb_bound *bound, cb_report **out, cb_error *error);

/* The report of cb_report_scenario, which can also be written as CB_FORMAT_TIMES if `with_times` is
 * not 0, and as CB_FORMAT_REACH if `with_reach` is not 0. */
cb_status cb_report_geography(const cb_scenario *scenario, int with_times, int with_reach,
                              const cb_options *options, cb_report **out, cb_error *error);

void cb_report_free(cb_report *report);

/* A path names a value of the JSON form by its keys and indices, such as "policy.late" or
 * "rows.2.bound.ci95.0". The path "" names the whole report, which is an object. */
typedef enum {
    CB_VALUE_MISSING = 0, /* the report has no such path */
    CB_VALUE_NULL = 1,    /* it has the path, but nothing to give there */
    CB_VALUE_FLAG = 2,
    CB_VALUE_INTEGER = 3,
    CB_VALUE_REAL = 4,
    CB_VALUE_STRING = 5,
    CB_VALUE_LIST = 6,
    CB_VALUE_OBJECT = 7
} cb_value_type;

cb_value_type cb_report_type(const cb_report *report, const char *path);

/* The number of items in a list or of keys in an object, and otherwise 0. */
size_t cb_report_length(const cb_report *report, const char *path);

/* A key of an object, in the order of the JSON form, or NULL past the last. The report owns it. */
const char *cb_report_key(const cb_report *report, const char *path, size_t index);

/* An integer or a real, and otherwise NAN. */
double cb_report_number(const cb_report *report, const char *path);

/* A string in UTF-8, which the report owns, and otherwise NULL. */
const char *cb_report_string(const cb_report *report, const char *path);

/* 1 for a flag that is true, and otherwise 0. */
int cb_report_flag(const cb_report *report, const char *path);

/* Copies the first `capacity` items of a list, with NAN for any that is not a number. Returns the
 * length of the whole list, which is 0 if the path names no list. */
size_t cb_report_numbers(const cb_report *report, const char *path, double *values,
                         size_t capacity);

/* A warning about the input or the result, which the report owns, or NULL past the last one. Of the
 * formats, only JSON and HTML include them. */
const char *cb_report_warning(const cb_report *report, size_t index);

/* Notes the command that repeats the report, for its HTML form. Only this and the next two
 * functions change a report, so call them before threads share it. */
cb_status cb_report_set_command(cb_report *report, const char *command, cb_error *error);

/* Replaces the title of a sweep's picture. */
cb_status cb_report_set_title(cb_report *report, const char *title, cb_error *error);

/* Lays a named curve over that picture. Its table has the columns `rate` (or `ambulances`, if the
 * picture is against the fleet), `late` (or `value`, under a penalty) and perhaps `uncertainty`. */
cb_status cb_report_add_curve(cb_report *report, const char *name, const char *path,
                              cb_error *error);

/* Writes to a stream, and flushes it. */
cb_status cb_report_write(const cb_report *report, cb_format format, FILE *stream, cb_error *error);

/* Gives the same bytes in memory, followed by a zero byte that `length` does not count. `length`
 * may be NULL. The bytes may outlive the report; free them with cb_rendering_free. */
cb_status cb_report_render(const cb_report *report, cb_format format, char **out, size_t *length,
                           cb_error *error);
void cb_rendering_free(char *bytes);

/* Replaces a file whole, or leaves it as it was. Refuses to replace one of the inputs. */
cb_status cb_report_save(const cb_report *report, cb_format format, const char *path,
                         cb_error *error);

/* Writes into a folder the two MathProg models, and their data for m ambulances and one time of
 * the grid, so that glpsol can check v and eta there. */
cb_status cb_tables_write_model(const cb_tables *tables, int m, double minutes, const char *folder,
                                cb_error *error);

/* Writes a small scenario with comments into a folder, which is made if need be, and reports the
 * files. It replaces none: if one is in the way, it adds nothing and returns CB_BAD_INPUT. */
cb_status cb_example_write(const char *folder, cb_report **out, cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
