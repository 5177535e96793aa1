#include "report/commands/import_columns.h"

#include <string.h>

#include "import/export/candidates.h"
#include "report/shared/wording.h"

enum {
    FEWEST_TO_QUOTE = 5, /* a rarer value may be a patient's detail in the wrong cell */
    MOST_TO_QUOTE = 12
};

static const char *command_to_try(cb_report *report, const cb_export *export, const char *option,
                                  const char *value) {
    return cb_command_to_try(export->clock.choices, option, value, &report->pool);
}

static const char *with_item(cb_report *report, const char *list, const char *separator,
                             const char *item) {
    return cb_phrase(report, "%s%s%s", list, *list ? separator : "", item);
}

static const char *command_for(cb_report *report, const cb_export *export, cb_export_field field) {
    const cb_fields *fields = &export->fields;
    return command_to_try(report, export, cb_field_names[field],
                          fields->contents[cb_first_candidate(fields, field)].header);
}

static void offer_stamps(cb_report *report, const cb_export *export) {
    const cb_fields *fields = &export->fields;
    const char *options = "";
    cb_export_field wanted = CB_FIELDS;
    for (cb_export_field field = 0; field < CB_CREW_STAMPS; field++) {
        if (!fields->source[field] && !export->clock.choices->header[field]) {
            options =
                with_item(report, options, ", ", cb_phrase(report, "--%s", cb_field_names[field]));
            wanted = wanted == CB_FIELDS || field == CB_ARRIVED ? field : wanted;
        }
    }
    if (*options && fields->column[CB_STATUS] < 0 && cb_first_candidate(fields, wanted) >= 0) {
        cb_warn(report,
                cb_phrase(report,
                          "These columns may hold times, and were not used: %s. If they are a "
                          "crew's stamps, name them with %s. %s",
                          cb_list_candidates(fields, wanted, &report->pool), options,
                          command_for(report, export, wanted)));
    }
}

/* A header seldom says when its clock starts, so only the user can name a duration. */
static void offer_durations(cb_report *report, const cb_export *export) {
    static const struct {
        cb_export_field field;
        cb_export_field end;
        const char *meaning;
    } stages[] = {
        {CB_RESPONSE_TIME, CB_ARRIVED, "the call to the arrival"},
        {CB_DELAY_TIME, CB_DISPATCHED, "the call to dispatch"},
        {CB_TURNOUT_TIME, CB_ENROUTE, "dispatch to setting out"},
        {CB_DRIVE_TIME, CB_ARRIVED, "setting out to the arrival"},
        {CB_SCENE_TIME, CB_DEPARTED, "the arrival to leaving the scene"},
        {CB_TRANSPORT_TIME, CB_AT_HOSPITAL, "the scene to the hospital"},
        {CB_HANDOVER_TIME, CB_CLEARED, "reaching the hospital to coming free"},
        {CB_BUSY_TIME, CB_CLEARED, "dispatch to coming free"},
    };
    const cb_fields *fields = &export->fields;
    for (size_t k = 0; k < CB_COUNT(stages); k++) {
        cb_export_field field = stages[k].field;
        if (!fields->source[stages[k].end] && !export->clock.choices->header[field] &&
            cb_first_candidate(fields, field) >= 0) {
            cb_warn(report, cb_phrase(report, "%s may hold the time from %s, and was not used. %s",
                                      cb_list_candidates(fields, field, &report->pool),
                                      stages[k].meaning, command_for(report, export, field)));
        }
    }
}

static void offer_labels(cb_report *report, const cb_export *export, cb_export_field field) {
    const cb_fields *fields = &export->fields;
    if (fields->column[field] < 0 && !export->clock.choices->header[field] &&
        cb_first_candidate(fields, field) >= 0) {
        const char *name = cb_field_names[field];
        cb_warn(report, cb_phrase(report,
                                  "The calls have no %s, though it may be in %s. Name its column, "
                                  "or give --%s none. %s",
                                  name, cb_list_candidates(fields, field, &report->pool), name,
                                  command_for(report, export, field)));
    }
}

static void warn_of_unused_status(cb_report *report, const cb_export *export) {
    const cb_fields *fields = &export->fields;
    if (fields->column[CB_STATUS] < 0 && !export->clock.choices->header[CB_STATUS] &&
        cb_first_candidate(fields, CB_STATUS) >= 0) {
        cb_warn(report, cb_phrase(report,
                                  "Rows count whatever their value in %s. Drop any duplicates and "
                                  "tests with --where. If each row is a change of status, name the "
                                  "column with --status; if not, give --status none.",
                                  cb_list_candidates(fields, CB_STATUS, &report->pool)));
    }
}

static void warn_of_statuses(cb_report *report, const cb_export *export) {
    const cb_status_rows *log = &export->status_rows;
    const char *header = export->fields.header[CB_STATUS];
    const char *unknown = "";
    for (int k = 1, quoted = 0; k < log->known && quoted < MOST_TO_QUOTE; k++) {
        if (log->stamp[k] == CB_FIELDS && log->statuses.rows[k] >= FEWEST_TO_QUOTE) {
            unknown = with_item(report, unknown, ", ",
                                cb_phrase(report, "'%s'", log->statuses.names.name[k]));
            quoted++;
        }
    }
    if (*unknown || !log->seen[CB_ARRIVED]) {
        cb_warn(report, cb_phrase(report,
                                  "Some statuses in '%s' were not used%s%s. To use one, give "
                                  "--status, and the status itself to --arrived or to the option "
                                  "of another stamp.",
                                  header, *unknown ? ": " : "", unknown));
    }
}

static void warn_of_clock_start(cb_report *report, const cb_export *export) {
    const cb_fields *fields = &export->fields;
    const cb_status_rows *log = &export->status_rows;
    int time = fields->column[CB_CALL_TIME];
    int status_time = fields->column[CB_STATUS_TIME];
    bool lacks_call = fields->column[CB_STATUS] >= 0 && (status_time < 0 || status_time == time) &&
                      !log->seen[CB_CALL_TIME];
    if (lacks_call || (fields->inferred[CB_CALL_TIME] && time == fields->column[CB_DISPATCHED])) {
        cb_warn(report, cb_phrase(report,
                                  "Nothing says when the calls came, so each starts at its first "
                                  "time in '%s'. Responses then leave out any delay before that.",
                                  fields->header[CB_CALL_TIME]));
    }
    int cleared = fields->column[CB_CLEARED];
    if (fields->inferred[CB_CLEARED] && !(fields->contents[cleared].words & CB_WORD(CLEAR))) {
        cb_warn(report,
                cb_phrase(report,
                          "'%s' was taken as when the crew came free. If incidents are "
                          "closed later than that, it raises the bound; give --cleared none.",
                          fields->header[CB_CLEARED]));
    }
}

static bool names_an_ambulance(const char *kind) {
    static const char *const signs[] = {"amb", "medic", "als", "bls", "ems", "private"};
    for (size_t k = 0; k < CB_COUNT(signs); k++) {
        if (strcasestr(kind, signs[k])) {
            return true;
        }
    }
    return false;
}

static void warn_of_kinds(cb_report *report, const cb_export *export) {
    const cb_column_values *kinds = &export->kinds;
    const char *header = export->fields.contents[export->fields.kind_column].header;
    const char *list = "";
    const char *ambulances = "";
    int quoted = 0;
    for (int k = 1; k < kinds->names.count && quoted < MOST_TO_QUOTE; k++) {
        const char *kind = kinds->names.name[k];
        if (kinds->rows[k] >= FEWEST_TO_QUOTE) {
            list = with_item(report, list, ", ",
                             cb_phrase(report, "%s (%s)", kind,
                                       cb_grouped(report, (unsigned long long)kinds->rows[k])));
            ambulances =
                names_an_ambulance(kind) ? with_item(report, ambulances, ",", kind) : ambulances;
            quoted++;
        }
    }
    if (quoted > 1) {
        const char *filter = cb_phrase(report, "%s=%s", header, *ambulances ? ambulances : "KIND");
        cb_warn(report,
                cb_phrase(report,
                          "The rows mix kinds of vehicle, and all count as ambulances. '%s' "
                          "has %s. Choose among them with --where. %s",
                          header, list, command_to_try(report, export, "where", filter)));
    }
}

/* Call signs such as E32 and "Ladder 4". */
static bool names_a_fire_vehicle(const char *name) {
    char letters[12];
    snprintf(letters, sizeof letters, "%.*s", (int)strcspn(name, "0123456789 -_"), name);
    return cb_word_rank("e en eng engine t tk trk truck l lad ladder bc chief pump", letters) >= 0;
}

static void warn_of_call_signs(cb_report *report, const cb_export *export) {
    const cb_names *names = &export->vehicles.names;
    int fire = 0;
    for (int k = 1; k < names->count; k++) {
        fire += names_a_fire_vehicle(names->name[k]);
    }
    if (fire > 0 && fire < names->count - 1) {
        const char *header = export->fields.header[CB_VEHICLE];
        cb_warn(report,
                cb_phrase(report,
                          "The rows may mix kinds of vehicle: %d of the %d in '%s' are named "
                          "as fire engines are. All count as ambulances, unless you choose "
                          "among them, as in --where '%s=M*'.",
                          fire, names->count - 1, header, header));
    }
}

static void warn_of_fires(cb_report *report, const cb_fields *fields) {
    for (int index = 0; index < fields->columns && fields->filter_count == 0; index++) {
        const cb_column_contents *column = &fields->contents[index];
        if ((column->words & CB_WORD(TYPE)) && 20 * column->fires > column->filled &&
            column->fires < column->filled) {
            cb_warn(report, cb_phrase(report,
                                      "Some values of '%s' speak of fire, and all rows count as "
                                      "ambulance calls. Choose among them with --where, in which * "
                                      "stands for any text.",
                                      column->header));
            return;
        }
    }
}

void cb_warn_of_columns(cb_report *report, const cb_export *export) {
    const cb_fields *fields = &export->fields;
    if (fields->kind_column >= 0) {
        warn_of_kinds(report, export);
    } else if (fields->filter_count == 0) {
        warn_of_call_signs(report, export);
    }
    warn_of_fires(report, fields);
    warn_of_clock_start(report, export);
    offer_stamps(report, export);
    offer_durations(report, export);
    offer_labels(report, export, CB_PRIORITY);
    offer_labels(report, export, CB_ZONE);
    warn_of_unused_status(report, export);
    if (fields->column[CB_STATUS] >= 0) {
        warn_of_statuses(report, export);
    }
}
