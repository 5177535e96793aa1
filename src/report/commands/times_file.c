/* Writes a scenario's drives as a matrix. They are the travel model's own, before turnout and the
 * factors of periods and priorities, since a matrix scenario applies those again. */
#include <math.h>

#include "base/parallel.h"
#include "io/table/cell_writer.h"
#include "report/commands/attachments.h"

typedef struct {
    cb_pool pool;
    cb_text text;
    cb_places points; /* each row of the demand table, once */
    cb_drives responses;
    cb_drives trips;
    cb_names bases;
    cb_names point_ids;
} writing;

static double time_of(const cb_drives *drives, int point, int other) {
    return drives->minutes[(size_t)point * (size_t)drives->few->count + (size_t)other];
}

static cb_status measure(writing *job, const cb_travel *travel, cb_drives *drives,
                         const cb_options *options, cb_error *error) {
    if (drives->few->count == 0) {
        return CB_OK;
    }
    drives->minutes = CB_NEW_TABLE(&job->pool, double, drives->many->count, drives->few->count);
    CB_TRY(cb_pool_check(&job->pool, error));
    return cb_travel_measure(travel, *drives, options, error);
}

static void write_drive(cb_text *text, const char *from, const char *to, double minutes) {
    cb_write_cell(text, from);
    cb_text_add(text, ",");
    cb_write_cell(text, to);
    cb_text_add(text, ",");
    cb_text_number(text, minutes);
    cb_text_add(text, "\n");
}

/* Where the tables share ids, a trip can have the same two as a response. A matrix has one time for
 * them. */
static cb_status write_trip(writing *job, int point, int hospital, cb_error *error) {
    const char *from = job->points.id[point];
    const char *to = job->trips.few->id[hospital];
    double minutes = time_of(&job->trips, point, hospital);
    int as_base = cb_names_find(&job->bases, from);
    int as_point = cb_names_find(&job->point_ids, to);
    if (as_base < 0 || as_point < 0) {
        write_drive(&job->text, from, to, minutes);
    } else if (fabs(time_of(&job->responses, as_point, as_base) - minutes) > CB_TIE) {
        return CB_REJECT(error, cb_place_origin(&job->points, point),
                         "the times cannot be written as a matrix, as '%.80s' to '%.80s' is both a "
                         "response and a trip to hospital, with different times; expected each id "
                         "to name one place in all the tables",
                         from, to);
    }
    return CB_OK;
}

static cb_status write_times(writing *job, const cb_city *city, const cb_options *options,
                             cb_error *error) {
    CB_TRY(measure(job, &city->travel, &job->responses, options, error));
    CB_TRY(measure(job, &city->travel, &job->trips, options, error));
    CB_TRY(cb_index_places(&job->bases, &city->bases, &job->pool, error));
    CB_TRY(cb_index_places(&job->point_ids, &job->points, &job->pool, error));
    cb_text_add(&job->text, "from,to,time\n");
    for (int base = 0; base < city->bases.count; base++) {
        CB_TRY(cb_checkpoint(options, "Writing drives", (double)base / city->bases.count, error));
        for (int point = 0; point < job->points.count; point++) {
            write_drive(&job->text, city->bases.id[base], job->points.id[point],
                        time_of(&job->responses, point, base));
        }
    }
    for (int point = 0; point < job->points.count; point++) {
        for (int hospital = 0; hospital < city->hospitals.count; hospital++) {
            CB_TRY(write_trip(job, point, hospital, error));
        }
    }
    return CB_OK;
}

cb_status cb_attach_times(cb_report *report, const cb_scenario *scenario, const cb_options *options,
                          cb_error *error) {
    const cb_city *city = &scenario->city;
    writing job = {.points = city->demand};
    job.points.count = city->demand_rows;
    job.responses = (cb_drives){&job.points, &city->bases, false, NULL};
    job.trips = (cb_drives){&job.points, &city->hospitals, true, NULL};
    cb_status status = write_times(&job, city, options, error);
    report->times = cb_attached_text(report, &job.text);
    cb_pool_release(&job.pool);
    return status == CB_OK ? cb_pool_check(&report->pool, error) : status;
}
