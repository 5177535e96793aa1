#include "report/commands/import_warnings.h"

#include <math.h>
#include <string.h>

#include "import/folder.h"
#include "report/commands/import_columns.h"
#include "report/shared/wording.h"

/* A share of rows, above which their loss is more than the usual dirt. */
static const double NOTABLE = 0.02;

/* A share of calls, above which stamps are more likely missing than calls cancelled. */
static const double MANY_UNATTENDED = 0.2;

/* Minutes. */
static const double LONG_TURNOUT = 4;
static const double LONG_DELAY = 4;
static const double CLOCK_APART = 30;

/* Times the calls of the next fullest cell. */
static const long CROWDED = 4;

static void warn_of_rows(cb_report *report, const cb_export *export) {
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

static void warn_of_incidents(cb_report *report, const cb_export *export) {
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

static void warn_of_days(cb_report *report, const cb_imported *made) {
    const cb_arrival_profile *arrivals = &made->arrivals;
    if (arrivals->empty_days > 0) {
        cb_warn(
            report,
            cb_phrase(report, "There are no calls on %s, starting with %s. %s",
                      cb_counted(report, (unsigned)arrivals->empty_days, "day"),
                      cb_date_of(arrivals->first_empty_day).text,
                      arrivals->missing_days > 0
                          ? cb_phrase(report, "The data look missing, so the rate leaves out %s.",
                                      cb_counted(report, (unsigned)arrivals->missing_days, "day"))
                          : "That could be chance, so the rate counts them."));
    }
    if (arrivals->silent_hours > 0) {
        cb_warn(report,
                cb_phrase(report,
                          "The calls stop for too long to be chance, first on %s at %02d:00. The "
                          "data look missing, so the rate leaves out %s.",
                          cb_date_of(arrivals->first_silent_hour / 24).text,
                          arrivals->first_silent_hour % 24,
                          cb_counted(report, (unsigned)arrivals->silent_hours, "hour")));
    }
    if (made->durations.all.calls < 1000) {
        cb_warn(report,
                cb_phrase(report,
                          "The export has only %s, so its map of demand and its profile are rough.",
                          cb_counted(report, (unsigned long)made->durations.all.calls, "call")));
    }
}

/* Whether no three hours clearly have fewer calls than those from 03:00, as on a local clock. */
static bool is_quiet_before_dawn(const cb_export *export) {
    double from_hour[24] = {0};
    for (size_t k = 0; k < export->incidents.count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        for (int back = 0; back < 3; back++) {
            from_hour[(cb_local_time(call) / 3600 - back) % 24] += call->row_status == CB_IS_CALL;
        }
    }
    double fewest = from_hour[0];
    for (int hour = 1; hour < 24; hour++) {
        fewest = fmin(fewest, from_hour[hour]);
    }
    double usual = (double)export->count[CB_IS_CALL] / 8;
    return usual >= 5 && from_hour[3] <= 0.7 * usual &&
           from_hour[3] <= 1.1 * fewest + 2 * sqrt(fewest + 1);
}

static void warn_of_utc(cb_report *report, const cb_imported *made) {
    if (made->export.clock.saw_utc && !made->choices.has_utc_offset) {
        cb_warn(report, is_quiet_before_dawn(&made->export)
                            ? "The times are marked as UTC, but calls are already fewest around "
                              "04:00, so the hours look local and were kept."
                            : "The times are in UTC, and so are the profile's hours. Give "
                              "--utc-offset for local hours, which rosters need.");
    }
}

static void warn_of_durations(cb_report *report, const cb_imported *made) {
    const cb_durations *durations = &made->durations;
    for (cb_part part = 0; part < CB_REPORTED_PARTS; part++) {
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
                                  made->export.fields.source[CB_ENROUTE]));
    }
    double unattended = (double)durations->unattended / (double)durations->all.calls;
    if (durations->part[CB_RESPONSE].trusted && unattended > MANY_UNATTENDED) {
        cb_warn(report,
                cb_phrase(report,
                          "%s of the calls have no arrival, so they count as %s. Check that '%s' "
                          "is filled in whenever a crew arrives.",
                          cb_percent(report, unattended, 1),
                          durations->all.cancelled > 0 ? "cancelled, and are not scored"
                                                       : "whole calls, which may raise the bound",
                          made->export.fields.source[CB_ARRIVED]));
    }
}

static void warn_of_few_stamps(cb_report *report, const cb_durations *durations) {
    for (cb_part part = 0; part < CB_PARTS; part++) {
        const cb_sample *sample = &durations->part[part];
        if (part != CB_DELAY && part != CB_RESPONSE && sample->trusted &&
            !cb_sample_suffices(sample)) {
            cb_warn(report,
                    cb_phrase(report, "%s: no law was fitted to just %s, since that takes %d.",
                              cb_parts[part].label,
                              cb_counted(report, (unsigned long)sample->used, "call"),
                              CB_FEWEST_TO_FIT));
        }
    }
    const cb_sample *response = &durations->part[CB_RESPONSE];
    if (response->trusted && response->resolution == CB_TO_THE_MINUTE && response->sd > 0) {
        cb_warn(report,
                "The stamps have no seconds. The laws allow for that, but the observed share "
                "misses some calls that were less than a minute late.");
    }
}

static void warn_of_labels(cb_report *report, const cb_imported *made) {
    const cb_fields *fields = &made->export.fields;
    if (made->export.zones.overflowed) {
        cb_warn(report, cb_phrase(report,
                                  "The column '%s' has too many values, or too long ones, to be "
                                  "zones. It was not used.",
                                  fields->header[CB_ZONE]));
    }
    if (fields->header[CB_VEHICLE] && !made->duty.known) {
        cb_warn(report,
                cb_phrase(report,
                          "The column '%s' does not show the fleet on duty. That takes a vehicle "
                          "in nearly every row, and several calls for each vehicle.",
                          fields->header[CB_VEHICLE]));
    }
}

static void warn_of_clocks(cb_report *report, const cb_imported *made) {
    cb_part part = made->durations.part[CB_DELAY].trusted ? CB_DELAY : CB_RESPONSE;
    const cb_sample *sample = &made->durations.part[part];
    if (sample->trusted && sample->median >= (part == CB_DELAY ? made->threshold : CLOCK_APART)) {
        cb_warn(report, cb_phrase(report,
                                  "%s: the median is %.0f min, so the observed share is in doubt. "
                                  "Check that '%s' is in the same time zone as the later stamps.",
                                  cb_parts[part].label, sample->median,
                                  made->export.fields.header[CB_CALL_TIME]));
    }
}

static void warn_of_stamps(cb_report *report, const cb_export *export) {
    if (export->instant_arrivals > 0) {
        cb_warn(report,
                cb_phrase(report,
                          "In %s the crew arrived within seconds, as on a booked journey. "
                          "They count as demand, but not in the delay, the turnout, the "
                          "drives or the observed share.",
                          cb_counted(report, (unsigned long)export->instant_arrivals, "call")));
    }
    if (export->clock.past_midnight > 0) {
        cb_warn(report,
                cb_phrase(report,
                          "The next day was taken for %s that came after midnight, but "
                          "had the date of the call.",
                          cb_counted(report, (unsigned long)export->clock.past_midnight, "stamp")));
    }
}

static void warn_of_double_counts(cb_report *report, const cb_imported *made) {
    const cb_durations *durations = &made->durations;
    const cb_setting *given = made->choices.given->value;
    const cb_sample *delay = &durations->part[CB_HANDLING];
    if (cb_sample_suffices(delay) && delay->median > LONG_DELAY &&
        delay->median < made->threshold && !given[CB_KEY_DISPATCH_DELAY].given) {
        cb_warn(
            report,
            cb_phrase(report,
                      "The median dispatch delay is %.1f min, which is very long, and raises the "
                      "bound. If it includes waits for a free ambulance, or calls that were held "
                      "back, give the time to handle a call by --set calls.dispatch_delay.",
                      delay->median));
    }
    if (made->transports && durations->all.transported == 0 && durations->part[CB_SCENE].trusted &&
        !given[CB_KEY_SCENE].given) {
        cb_warn(report, "The scene time already holds any trip to hospital, so a transport share "
                        "counts that twice and raises the bound. Give service.scene too.");
    }
}

/* A geocoder that fails may answer with one place, such as the middle of the country. */
static void warn_of_crowding(cb_report *report, const cb_imported *made) {
    const long *calls = made->cells.calls;
    int fullest = 0;
    long second = 0;
    for (int cell = 1; cell < made->cells.count; cell++) {
        long fewer = calls[cell] > calls[fullest] ? calls[fullest] : calls[cell];
        second = fewer > second ? fewer : second;
        fullest = calls[cell] > calls[fullest] ? cell : fullest;
    }
    double share = (double)calls[fullest] / (double)made->durations.all.calls;
    if (share > NOTABLE && calls[fullest] > CROWDED * second) {
        cb_warn(report, cb_phrase(report,
                                  "The cell c%d in demand.csv has %s of the calls, far more than "
                                  "any other. If calls whose address was not found are put there, "
                                  "remove its row, as it distorts the bound.",
                                  fullest + 1, cb_percent(report, share, 1)));
    }
}

static void warn_of_places(cb_report *report, const cb_imported *made) {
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

static void warn_of_sites(cb_report *report, const cb_site_list *sites) {
    for (size_t k = 0; k < sites->notes.count; k++) {
        cb_warn(report, sites->notes.text[k]);
    }
}

static void warn_of_zones(cb_report *report, cb_zoning zoning) {
    if (zoning.outside > 0) {
        cb_warn(report, cb_phrase(report,
                                  "Outside all zones: %s. They stay in the demand without a zone, "
                                  "so a standard that lists zones does not score them.",
                                  cb_counted(report, (unsigned long)zoning.outside, "call")));
    }
    if (zoning.in_several > 0) {
        cb_warn(report, cb_phrase(report,
                                  "Zones overlap at %s. Each has the zone of the smallest polygon "
                                  "round it.",
                                  cb_counted(report, (unsigned long)zoning.in_several, "call")));
    }
    if (zoning.hidden > 0) {
        cb_warn(report, cb_phrase(report,
                                  "Some zones are smaller than a cell and have very few calls. To "
                                  "give away no address, the demand has no zone for their %s.",
                                  cb_counted(report, (unsigned long)zoning.hidden, "call")));
    }
}

void cb_warn_of_import(cb_report *report, const cb_imported *made) {
    cb_warn_of_columns(report, &made->export);
    warn_of_rows(report, &made->export);
    warn_of_incidents(report, &made->export);
    warn_of_days(report, made);
    warn_of_durations(report, made);
    warn_of_few_stamps(report, &made->durations);
    warn_of_labels(report, made);
    warn_of_clocks(report, made);
    warn_of_stamps(report, &made->export);
    warn_of_utc(report, made);
    warn_of_double_counts(report, made);
    warn_of_crowding(report, made);
    warn_of_places(report, made);
    warn_of_sites(report, &made->bases);
    warn_of_sites(report, &made->hospitals);
    warn_of_zones(report, made->zoning);
    for (size_t k = 0; k < made->checked->warnings.count; k++) {
        const char *text = made->checked->warnings.text[k];
        const char *drafts = strstr(text, CB_DRAFTS);
        cb_warn(report, drafts ? cb_phrase(report, "%.*s%s", (int)(drafts - text), text,
                                           drafts + strlen(CB_DRAFTS))
                               : text);
    }
}
