#include "report/import_warnings.h"

#include <string.h>

#include "import/folder.h"
#include "report/wording.h"

/* A share of rows, above which their loss is more than the usual dirt. */
static const double NOTABLE = 0.02;

/* Minutes. */
static const double LONG_TURNOUT = 4;
static const double LONG_DELAY = 4;

static void doubt_rows(cb_report *report, const cb_export *export) {
    const long *count = export->count;
    long wanted = export->rows - count[CB_FILTERED] - count[CB_MERGED];
    double lost = 1 - (double)count[CB_IS_CALL] / (double)wanted;
    if (lost > NOTABLE) {
        cb_warn(report, cb_phrase(report,
                                  "%s of the incidents were dropped as unusable, so the rate may "
                                  "be that much too low.",
                                  cb_percent(report, lost, 1)));
    }
    for (size_t k = 0; k < export->fields.filter_count; k++) {
        const cb_filter *filter = &export->fields.filters[k];
        for (size_t value = 0; value < filter->values.count; value++) {
            if (!filter->met[value]) {
                cb_warn(report,
                        cb_phrase(report,
                                  "No row has the value '%s' of --where. Check its spelling.",
                                  filter->values.text[value]));
            }
        }
    }
    if (export->too_many_labels) {
        cb_warn(report, cb_phrase(report,
                                  "The column '%s' has too many values, or too long ones, to be "
                                  "priorities. It was not used.",
                                  export->fields.header[CB_PRIORITY]));
    }
}

static void doubt_incidents(cb_report *report, const cb_export *export) {
    double notable = NOTABLE * (double)export->count[CB_IS_CALL];
    if ((double)export->repeats > notable) {
        cb_warn(report, cb_phrase(report,
                                  "%s have the time and the place of another, and count as "
                                  "calls of their own. If an incident has a row for each vehicle, "
                                  "name its number's column with --incident.",
                                  cb_counted(report, (unsigned long)export->repeats, "row")));
    }
    if ((double)export->incidents.strangers > notable) {
        cb_warn(report,
                cb_phrase(report,
                          "%s were merged into a call at another time and place. Check that '%s' "
                          "holds incident numbers.",
                          cb_counted(report, (unsigned long)export->incidents.strangers, "row"),
                          export->fields.header[CB_INCIDENT]));
    }
}

static void doubt_days(cb_report *report, const cb_imported *made) {
    const cb_rhythm *rhythm = &made->rhythm;
    if (rhythm->empty_days > 0) {
        cb_warn(
            report,
            cb_phrase(report, "There are no calls on %s, starting with %s. %s",
                      cb_counted(report, (unsigned)rhythm->empty_days, "day"),
                      cb_date_of(rhythm->first_empty_day).text,
                      rhythm->missing_days > 0
                          ? cb_phrase(report, "The data look missing, so the rate leaves out %s.",
                                      cb_counted(report, (unsigned)rhythm->missing_days, "day"))
                          : "That could be chance, so the rate counts them."));
    }
    if (made->durations.all.calls < 1000) {
        cb_warn(report,
                cb_phrase(report,
                          "The export has only %s, so its map of demand and its profile are rough.",
                          cb_counted(report, (unsigned long)made->durations.all.calls, "call")));
    }
    if (made->export.clock.saw_utc && !made->choices.has_utc_offset) {
        cb_warn(report, "The times are in UTC, and so are the profile's hours. Give --utc-offset "
                        "for local hours, which rosters need.");
    }
}

static void doubt_durations(cb_report *report, const cb_imported *made) {
    const cb_durations *durations = &made->durations;
    for (cb_part part = 0; part < CB_PARTS; part++) {
        const cb_sample *sample = &durations->part[part];
        if (!sample->trusted && sample->left_out > 0) {
            cb_warn(report,
                    cb_phrase(report,
                              "%s: %ld of %ld durations are negative, absurd or unreadable, so "
                              "none was used. Check that the columns are the right ones.",
                              cb_parts[part].label, sample->left_out,
                              sample->left_out + sample->used));
        }
    }
    if (durations->part[CB_TURNOUT].trusted && durations->part[CB_TURNOUT].median > LONG_TURNOUT) {
        cb_warn(report, cb_phrase(report,
                                  "The median turnout is %.1f min, which is very long, and raises "
                                  "the bound. Check that '%s' is when a crew sets out.",
                                  durations->part[CB_TURNOUT].median,
                                  made->export.fields.header[CB_ENROUTE]));
    }
    double unattended = (double)durations->unattended / (double)durations->all.calls;
    if (durations->part[CB_RESPONSE].trusted && unattended > NOTABLE) {
        cb_warn(report, cb_phrase(report,
                                  "%s of the calls have no arrival, and count as whole calls. If "
                                  "they were cancelled, that overstates the work and raises the "
                                  "bound: leave them out with --where '%s!='.",
                                  cb_percent(report, unattended, 1),
                                  made->export.fields.header[CB_ARRIVED]));
    }
}

static void doubt_double_counts(cb_report *report, const cb_imported *made) {
    const cb_durations *durations = &made->durations;
    const cb_setting *given = made->choices.given->value;
    const cb_sample *delay = &durations->part[CB_DELAY];
    if (delay->trusted && delay->median > LONG_DELAY && delay->median < made->threshold &&
        !given[CB_KEY_DISPATCH_DELAY].given) {
        cb_warn(
            report,
            cb_phrase(report,
                      "The median dispatch delay is %.1f min, which is very long, and raises the "
                      "bound. If it includes waits for a free ambulance, or calls that were held "
                      "back, give the time to handle a call by --set calls.dispatch_delay.",
                      delay->median));
    }
    if (made->transports && durations->transported == 0 && durations->part[CB_SCENE].trusted &&
        !given[CB_KEY_SCENE].given) {
        cb_warn(report, "The scene time already holds any trip to hospital, so a transport share "
                        "counts that twice and raises the bound. Give service.scene too.");
    }
}

static void doubt_places(cb_report *report, const cb_imported *made) {
    if (made->area.swapped) {
        cb_warn(
            report,
            "The places were read with the longitude first, since that puts them near the bases.");
    } else if (made->export.order_assumed && !made->choices.bases) {
        cb_warn(report,
                "The places were read with the latitude first. With --bases, that is checked.");
    }
    if (made->export.order_assumed && made->bases.order_assumed) {
        cb_warn(report, "The calls and the bases were both read with the latitude first. To have "
                        "that checked, give the bases the columns lon and lat.");
    }
    if (!made->choices.bases) {
        cb_warn(report, "The bases are invented, so the scenario's bound says nothing of your "
                        "service until you give --bases.");
    }
}

void cb_warn_of_import(cb_report *report, const cb_imported *made) {
    doubt_rows(report, &made->export);
    doubt_incidents(report, &made->export);
    doubt_days(report, made);
    doubt_durations(report, made);
    doubt_double_counts(report, made);
    doubt_places(report, made);
    for (size_t k = 0; k < made->checked->warnings.count; k++) {
        const char *text = made->checked->warnings.text[k];
        const char *drafts = strstr(text, CB_DRAFTS);
        cb_warn(report, drafts ? cb_phrase(report, "%.*s%s", (int)(drafts - text), text,
                                           drafts + strlen(CB_DRAFTS))
                               : text);
    }
}
