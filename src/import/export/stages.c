#include "import/export/stages.h"

#include <math.h>

#include "io/parse/duration.h"

typedef struct {
    cb_export_field field;
    cb_export_field from;
    cb_export_field to;
    /* The minutes between which any service's median lies. They are less than 60 times apart, so
     * only one unit can fit. */
    double least;
    double most;
} stage_spec;

/* Each comes after those that could give its start. */
static const stage_spec stage_specs[] = {
    {CB_RESPONSE_TIME, CB_CALL_TIME, CB_ARRIVED, 1.5, 45},
    {CB_DELAY_TIME, CB_CALL_TIME, CB_DISPATCHED, 0.2, 10},
    {CB_TURNOUT_TIME, CB_DISPATCHED, CB_ENROUTE, 0.1, 5},
    {CB_DRIVE_TIME, CB_ENROUTE, CB_ARRIVED, 1, 45},
    {CB_SCENE_TIME, CB_ARRIVED, CB_DEPARTED, 3, 120},
    {CB_TRANSPORT_TIME, CB_DEPARTED, CB_AT_HOSPITAL, 2, 90},
    {CB_BUSY_TIME, CB_DISPATCHED, CB_CLEARED, 8, 240},
    {CB_HANDOVER_TIME, CB_AT_HOSPITAL, CB_CLEARED, 3, 150},
};

static bool parse_without_unit(const char *text, double *value) {
    bool in_seconds = false;
    return cb_read_duration(text, value, &in_seconds) && !in_seconds;
}

bool cb_stage_is_named_for(const cb_choices *choices, cb_export_field stamp) {
    for (size_t k = 0; k < CB_COUNT(stage_specs); k++) {
        if (stage_specs[k].to == stamp && cb_names_a_column(choices, stage_specs[k].field)) {
            return true;
        }
    }
    return false;
}

static bool has_colons(const cb_preview *preview, int column) {
    for (int row = 0; row < preview->count; row++) {
        if (strchr(cb_preview_cell(preview, row, column), ':')) {
            return true;
        }
    }
    return false;
}

/* In seconds, or 0 if nothing shows it. */
static double unit_of(const cb_preview *preview, int column, const stage_spec *stage) {
    static const double units[] = {1, 60, 3600, CB_SECONDS_A_DAY, 0.001};
    cb_words words = has_colons(preview, column) ? 0 : preview->column[column].words;
    if (words & (CB_WORD(SECOND) | CB_WORD(MINUTE) | CB_WORD(HOUR))) {
        return words & CB_WORD(SECOND) ? 1 : words & CB_WORD(MINUTE) ? 60 : 3600;
    }
    double median = cb_preview_quantile(preview, column, parse_without_unit, 0.5);
    for (size_t k = 0; k < CB_COUNT(units); k++) {
        double minutes = median * units[k] / 60;
        if (minutes >= stage->least && minutes <= stage->most) {
            return units[k];
        }
    }
    return median == 0 && cb_preview_quantile(preview, column, cb_parse_duration, 0.5) > 0;
}

/* A drive counts from dispatch where nothing tells when the crew set out. */
static cb_export_field start_of(const cb_fields *fields, const stage_spec *stage) {
    bool has_enroute = fields->column[CB_ENROUTE] >= 0 || fields->column[CB_TURNOUT_TIME] >= 0;
    return stage->from == CB_ENROUTE && !has_enroute ? CB_DISPATCHED : stage->from;
}

static bool counts_back(const stage_spec *stage) {
    return stage->field == CB_TURNOUT_TIME || stage->field == CB_DRIVE_TIME;
}

static void find_sources(cb_fields *fields) {
    const char **source = fields->source;
    for (size_t k = CB_COUNT(stage_specs); k-- > 0;) {
        const stage_spec *stage = &stage_specs[k];
        cb_export_field from = start_of(fields, stage);
        bool has_end =
            source[stage->to] || (stage->to == CB_ARRIVED && fields->header[CB_RESPONSE_TIME]);
        if (counts_back(stage) && has_end && !source[from]) {
            source[from] = fields->header[stage->field];
        }
    }
    for (size_t k = 0; k < CB_COUNT(stage_specs); k++) {
        const stage_spec *stage = &stage_specs[k];
        source[stage->to] = source[stage->to] ? source[stage->to] : fields->header[stage->field];
    }
}

static cb_status settle_stage(const cb_preview *preview, const stage_spec *stage, cb_origin header,
                              cb_fields *fields, cb_error *error) {
    int column = fields->column[stage->field];
    const char *option = cb_field_names[stage->field];
    const cb_column_contents *contents = &preview->column[column];
    if (contents->filled > 0 && !cb_is_most(contents, contents->durations)) {
        return CB_REJECT(error, header,
                         "'%.60s' holds no durations; expected such as 330, 5.5 or 0:05:30 for "
                         "--%s. If it holds stamps, name it with --%s",
                         contents->header, option, cb_field_names[stage->to]);
    }
    cb_export_field from = start_of(fields, stage);
    if (from != CB_CALL_TIME && !fields->source[from]) {
        return CB_REJECT(error, header,
                         "--%s counts from a time that no column gives; expected --%s too, or the "
                         "duration that ends then",
                         option, cb_field_names[from]);
    }
    double *unit = &fields->seconds[stage->field];
    *unit = *unit > 0 ? *unit : unit_of(preview, column, stage);
    if (*unit == 0) {
        return CB_REJECT(error, header,
                         "cannot tell the unit of '%.60s'; give it as in --%s '%.60s:s' or "
                         "'%.60s:min'",
                         contents->header, option, contents->header, contents->header);
    }
    return CB_OK;
}

cb_status cb_stages_settle(const cb_preview *preview, cb_origin header, cb_fields *fields,
                           cb_error *error) {
    find_sources(fields);
    for (size_t k = 0; k < CB_COUNT(stage_specs); k++) {
        if (fields->column[stage_specs[k].field] >= 0) {
            fields->has_stages = true;
            CB_TRY(settle_stage(preview, &stage_specs[k], header, fields, error));
        }
    }
    return CB_OK;
}

static const char *duration_cell(const cb_fields *fields, const cb_row *row,
                                 cb_export_field field) {
    const char *cell = fields->column[field] < 0 ? "" : cb_row_cell(row, fields->column[field]);
    return cb_means_nothing(cell) && strcmp(cell, "0") != 0 ? "" : cell;
}

/* The stamp so long after another, or before it if `sign` is -1. */
static cb_instant shifted(cb_instant stamp, const char *cell, double unit, int sign) {
    double value = 0;
    bool in_seconds = false;
    if (*cell == '\0' || stamp <= CB_BAD_STAMP) {
        return *cell ? stamp : CB_NO_STAMP;
    }
    bool good = cb_read_duration(cell, &value, &in_seconds);
    double seconds = round(in_seconds ? value : value * unit);
    return good && seconds >= 0 && seconds <= CB_SECONDS_A_DAY
               ? (cb_instant)(stamp + sign * (int64_t)seconds)
               : CB_BAD_STAMP;
}

/* Many systems write 0 for a trip that was not made. */
static bool lasts(const cb_fields *fields, const cb_row *row, cb_export_field field) {
    double value = 0;
    return cb_parse_duration(duration_cell(fields, row, field), &value) && value > 0;
}

static void count_back(const cb_fields *fields, const cb_row *row, cb_instant *crew) {
    for (size_t k = CB_COUNT(stage_specs); k-- > 0;) {
        const stage_spec *stage = &stage_specs[k];
        cb_export_field from = start_of(fields, stage);
        if (counts_back(stage) && crew[from] == CB_NO_STAMP) {
            crew[from] = shifted(crew[stage->to], duration_cell(fields, row, stage->field),
                                 fields->seconds[stage->field], -1);
        }
    }
}

void cb_stages_apply(const cb_fields *fields, const cb_row *row, cb_recorded_call *call) {
    cb_instant *crew = call->crew;
    bool transported = cb_was_transported(call) || lasts(fields, row, CB_TRANSPORT_TIME) ||
                       lasts(fields, row, CB_HANDOVER_TIME);
    for (size_t k = 0; k < CB_COUNT(stage_specs); k++) {
        const stage_spec *stage = &stage_specs[k];
        cb_export_field from = start_of(fields, stage);
        cb_export_field to = stage->to == CB_DEPARTED && !transported ? CB_CLEARED : stage->to;
        if (stage->field == CB_SCENE_TIME) {
            count_back(fields, row, crew);
        }
        /* The whole of a job is a better guide to its end than the time on scene. */
        bool is_open = crew[to] == CB_NO_STAMP ||
                       (stage->field == CB_BUSY_TIME && lasts(fields, row, CB_BUSY_TIME));
        if (is_open && (transported || to != CB_AT_HOSPITAL)) {
            crew[to] =
                shifted(from == CB_CALL_TIME ? call->called : crew[from],
                        duration_cell(fields, row, stage->field), fields->seconds[stage->field], 1);
        }
    }
}
