#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "import/importer.h"
#include "report/commands/import_travel.h"
#include "report/commands/import_warnings.h"
#include "report/commands/reports.h"
#include "report/shared/wording.h"
#include "report/validation/verdict.h"

static const char *const row_statuses[CB_ROW_STATUSES][2] = {
    [CB_IS_CALL] = {"calls", "Calls"},
    [CB_FILTERED] = {"filtered", "Filtered out"},
    [CB_MERGED] = {"merged", "Merged into their incidents"},
    [CB_MALFORMED] = {"malformed", "With the wrong number of cells"},
    [CB_NO_TIME] = {"no_time", "Without a readable time"},
    [CB_STRAY_TIME] = {"stray_time", "Dated far from all the others"},
    [CB_NO_PLACE] = {"no_place", "Without a readable place"},
    [CB_ZERO_PLACE] = {"zero_place", "Placed at 0,0"},
    [CB_FAR_PLACE] = {"far_place", "Far outside the area or the map"},
};

static const char *whole(cb_report *report, long count) {
    return cb_grouped(report, (unsigned long long)count);
}

static void put_figure(cb_report *report, json_t *object, const char *key, json_t *value) {
    CB_CELLS(report, &report->sheet, key, cb_exact(report, json_number_value(value)));
    cb_put(report, object, key, value);
}

static void account_for_rows(cb_report *report, const cb_imported *made) {
    const cb_export *export = &made->export;
    const cb_arrival_profile *arrivals = &made->arrivals;
    put_figure(report, report->data, "rows", json_integer(export->rows));
    put_figure(report, report->data, "calls", json_integer(export->count[CB_IS_CALL]));
    put_figure(report, report->data, "rate", json_real(arrivals->rate));
    put_figure(report, report->data, "hours", json_real(arrivals->hours));
    put_figure(report, report->data, "empty_days", json_integer(arrivals->empty_days));
    put_figure(report, report->data, "cells", json_integer(made->cells.count));
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "Wrote %s, from %s between %s and %s: %s, in %s.", made->path,
                          cb_counted(report, (unsigned long)export->count[CB_IS_CALL], "call"),
                          cb_date_of(arrivals->first_day).text, cb_date_of(arrivals->last_day).text,
                          cb_phrase(report, "%.4g an hour", arrivals->rate),
                          cb_counted(report, (unsigned)made->cells.count, "cell")));
    json_t *dropped = cb_put(report, report->data, "dropped", json_object());
    cb_grid grid = {.columns = 2, .alignment = "lr", .has_header = true};
    CB_CELLS(report, &grid, "Rows", whole(report, export->rows));
    for (cb_row_status row_status = 0; row_status < CB_ROW_STATUSES; row_status++) {
        if (row_status != CB_IS_CALL) {
            put_figure(report, dropped, row_statuses[row_status][0],
                       json_integer(export->count[row_status]));
        }
        if (export->count[row_status] > 0) {
            CB_CELLS(report, &grid, row_statuses[row_status][1],
                     whole(report, export->count[row_status]));
        }
    }
    cb_add_table(report, grid);
}

static void state_places(cb_report *report, const cb_imported *made) {
    put_figure(report, report->data, "bases", json_integer(made->bases.places.count));
    if (made->choices.base_filters.count > 0) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report, "Kept %s.",
                              cb_counted(report, (unsigned)made->bases.places.count, "base")));
    }
    if (!made->choices.zones) {
        return;
    }
    const char *attribute = made->zones.attribute;
    int zones = made->zones.names.count - 1;
    put_figure(report, report->data, "zones", json_integer(zones));
    put_figure(report, report->data, "outside_zones", json_integer(made->zoning.outside));
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "Read %s, %s. Calls outside all zones: %s.",
                          cb_counted(report, (unsigned)zones, "zone"),
                          attribute ? cb_phrase(report, "named by '%s'", attribute)
                                    : "numbered in their order",
                          whole(report, made->zoning.outside)));
}

static void list_columns(cb_report *report, const cb_export *export) {
    const cb_fields *fields = &export->fields;
    json_t *columns = cb_put(report, report->data, "columns", json_object());
    cb_grid grid = {.columns = 2, .alignment = "l", .has_header = true};
    CB_CELLS(report, &grid, "Read as", "Column");
    for (int k = 0; k < CB_FIELDS; k++) {
        int field = (CB_CALL_TIME + k) % CB_FIELDS;
        if (fields->header[field] && (field != CB_CALL_DATE || export->clock.needs_date)) {
            cb_put(report, columns, cb_field_names[field], json_string(fields->header[field]));
            CB_CELLS(report, &grid, cb_phrase(report, "--%s", cb_field_names[field]),
                     fields->header[field]);
        }
    }
    cb_add_table(report, grid);
}

static void list_durations(cb_report *report, const cb_durations *durations) {
    json_t *parts = cb_put(report, report->data, "durations", json_object());
    cb_grid grid = {.columns = 5, .alignment = "lr", .has_header = true};
    CB_CELLS(report, &grid, "Minutes", "Median", "Mean", "Calls", "Left out");
    for (cb_part part = 0; part < CB_REPORTED_PARTS; part++) {
        const cb_sample *sample = &durations->part[part];
        if (sample->used + sample->left_out > 0) {
            cb_put(report, parts, cb_parts[part].name,
                   json_pack("{sf sf sI sI}", "median", sample->median, "mean", sample->mean,
                             "used", (json_int_t)sample->used, "left_out",
                             (json_int_t)sample->left_out));
            CB_CELLS(report, &grid, cb_parts[part].label, cb_phrase(report, "%.1f", sample->median),
                     cb_phrase(report, "%.1f", sample->mean), whole(report, sample->used),
                     whole(report, sample->left_out));
        }
    }
    if (json_object_size(parts) > 0) {
        cb_add_table(report, grid);
    }
}

static cb_estimate late_share(cb_timed_counts counts) {
    return cb_wilson((double)counts.late / (double)counts.timed, (double)counts.timed);
}

static bool is_observed(const cb_imported *made, cb_timed_counts counts) {
    return made->durations.part[CB_RESPONSE].trusted && counts.timed > 0;
}

static const char *late_percent(cb_report *report, const cb_imported *made,
                                cb_timed_counts counts) {
    return is_observed(made, counts) ? cb_percent(report, late_share(counts).value, 1) : "";
}

static json_t *outcome_json(cb_report *report, const cb_imported *made, cb_timed_counts counts) {
    if (!is_observed(made, counts)) {
        return json_null();
    }
    json_t *observed = cb_estimate_json(report, late_share(counts), NULL);
    cb_put(report, observed, "calls", json_integer(counts.timed));
    return observed;
}

static void put_observed(cb_report *report, json_t *object, const cb_imported *made,
                         const cb_observed_counts *outcome) {
    cb_put(report, object, "observed", outcome_json(report, made, outcome->from_call));
    cb_put(report, object, "observed_from_dispatch",
           outcome_json(report, made, outcome->from_dispatch));
}

static void list_priorities(cb_report *report, const cb_imported *made) {
    json_t *list = cb_put(report, report->data, "priorities", json_array());
    bool has_dispatches = is_observed(made, made->durations.all.from_dispatch);
    cb_grid grid = {.columns = 3 + has_dispatches, .alignment = "lr", .has_header = true};
    CB_CELLS(report, &grid, "Priority", "Of calls", "Late");
    if (has_dispatches) {
        CB_CELLS(report, &grid, "Late from dispatch");
    }
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        const cb_observed_counts *outcome = &made->durations.priority[k];
        double share = (double)outcome->calls / (double)made->durations.all.calls;
        if (!made->priority_name[k]) {
            continue;
        }
        json_t *entry = json_pack("{ss sf}", "name", made->priority_name[k], "share", share);
        put_observed(report, cb_push(report, list, entry), made, outcome);
        CB_CELLS(report, &grid, made->priority_name[k], cb_percent(report, share, 1),
                 late_percent(report, made, outcome->from_call));
        if (has_dispatches) {
            CB_CELLS(report, &grid, late_percent(report, made, outcome->from_dispatch));
        }
    }
    if (json_array_size(list) > 0) {
        cb_add_table(report, grid);
    }
}

static const char *dispatch_sentence(cb_report *report, const cb_imported *made) {
    cb_timed_counts counts = made->durations.all.from_dispatch;
    if (!is_observed(made, counts)) {
        return "";
    }
    return cb_phrase(report,
                     " From the first dispatch ('%s'), %s did. That is the share on the clock "
                     "'assigned', and the share on the clock 'notified' lies between the two.",
                     made->export.fields.source[CB_DISPATCHED], late_percent(report, made, counts));
}

static void add_observed_row(cb_report *report, const cb_imported *made, const char *key,
                             cb_timed_counts counts) {
    if (is_observed(made, counts)) {
        CB_CELLS(report, &report->sheet, key, cb_exact(report, late_share(counts).value));
    }
}

static void state_observed(cb_report *report, const cb_imported *made) {
    const cb_observed_counts *all = &made->durations.all;
    put_figure(report, report->data, "threshold", json_real(made->threshold));
    put_observed(report, report->data, made, all);
    add_observed_row(report, made, "observed", all->from_call);
    add_observed_row(report, made, "observed_from_dispatch", all->from_dispatch);
    if (is_observed(made, all->from_call)) {
        cb_add_text(
            report, CB_PARAGRAPH,
            cb_phrase(report,
                      "Observed: %s of the %s with an arrival time took more than %s from the "
                      "call to the first arrival.%s",
                      late_percent(report, made, all->from_call),
                      cb_counted(report, (unsigned long)all->from_call.timed, "call"),
                      cb_duration(report, made->threshold), dispatch_sentence(report, made)));
    }
}

static void state_cancelled(cb_report *report, const cb_observed_counts *all) {
    double share = (double)all->cancelled / (double)all->calls;
    put_figure(report, report->data, "cancelled", json_real(share));
    if (all->cancelled > 0) {
        cb_add_text(
            report, CB_PARAGRAPH,
            cb_phrase(report,
                      "Nobody arrived at %s of the calls. They count as cancelled on the way.",
                      cb_percent(report, share, 1)));
    }
}

static void state_on_duty(cb_report *report, const cb_on_duty *duty) {
    if (!duty->known) {
        cb_put(report, report->data, "on_duty", json_null());
        return;
    }
    int most = 0;
    double mean = 0;
    for (int hour = 0; hour < duty->hours; hour++) {
        most = cb_max_int(most, duty->vehicles[hour]);
        mean += (double)duty->vehicles[hour] / duty->hours;
    }
    cb_put(report, report->data, "on_duty", json_pack("{sf si}", "mean", mean, "most", most));
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "Vehicles on duty, erring upward: %.1f on average, and up to %d.",
                          mean, most));
}

static void list_assumptions(cb_report *report, const cb_draft *draft) {
    json_t *assumed = cb_put(report, report->data, "assumed", json_array());
    for (size_t k = 0; k < draft->count; k++) {
        const cb_entry *entry = &draft->entries[k];
        if (entry->standing != CB_ASSUMED) {
            continue;
        }
        if (json_array_size(assumed) == 0) {
            cb_add_text(report, CB_HEADING, "Assumed, and marked so in the scenario");
        }
        cb_push(report, assumed, json_string(entry->key));
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report, "%s = %s: %s", entry->key, entry->value, entry->remark));
    }
}

static void state_check(cb_report *report, const cb_findings *found) {
    if (!found->comparisons) {
        cb_put(report, report->data, "validation", json_null());
        if (found->of_the_days && found->history.timed >= CB_FEWEST_SHOWN) {
            cb_warn(report, "The scenario was not checked against the calls, as it is too large "
                            "or too far from them. 'coverbound validate' checks it.");
        }
        return;
    }
    cb_put_validation_summary(report, cb_put(report, report->data, "validation", json_object()),
                              found);
    const char *verdict = cb_validation_verdict(report, found);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s 'coverbound validate' gives the details.", verdict));
    if (!found->consistent) {
        cb_warn(report, verdict);
    }
    cb_warn_of_road_responses(report, found);
}

typedef struct {
    const cb_imported *made;
    const cb_findings *found;
} checked_import;

static void compose(cb_report *report, const void *subject) {
    report->title = "How the calls were read";
    const checked_import *checked = subject;
    const cb_imported *made = checked->made;
    const cb_input *inputs[] = {&made->export.input, &made->bases.table.input,
                                &made->hospitals.table.input, &made->zones_input};
    for (size_t k = 0; k < CB_COUNT(inputs); k++) {
        if (inputs[k]->path) {
            cb_list_input(report, inputs[k]);
        }
    }
    report->sheet.columns = 2;
    CB_CELLS(report, &report->sheet, "key", "value");
    cb_put(report, report->data, "scenario", json_string(made->path));
    account_for_rows(report, made);
    state_places(report, made);
    list_columns(report, &made->export);
    list_durations(report, &made->durations);
    state_observed(report, made);
    list_priorities(report, made);
    state_cancelled(report, &made->durations.all);
    state_on_duty(report, &made->duty);
    cb_report_travel_fit(report, made);
    list_assumptions(report, &made->draft);
    state_check(report, checked->found);
    cb_add_text(report, CB_PARAGRAPH, cb_phrase(report, "Next: coverbound bound %s", made->path));
    cb_warn_of_import(report, made);
}

cb_status cb_import_report(const cb_imported *made, const cb_findings *found, cb_report **out,
                           cb_error *error) {
    /* The report's inputs are the user's files, and not the scenario's. */
    cb_scenario heading = {
        .name = made->checked->name, .standards = &(cb_standard){0}, .run = made->checked->run};
    return cb_document_make(&heading, compose, &(checked_import){made, found}, out, error);
}
