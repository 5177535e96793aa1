#include "io/scenario/matrix/cutoff.h"

#include <math.h>

#include "base/number.h"

/* As shares of the cutoff. */
static const double LEAST_LONGEST_TIME = 0.75;
static const double LEAST_WAY_BACK = 0.5;

static bool is_needed(const cb_pairs *pairs, cb_arc arc) {
    return cb_pairs_joins(pairs, arc, CB_IS_BASE, CB_IS_POINT) ||
           cb_pairs_joins(pairs, arc, CB_IS_POINT, CB_IS_HOSPITAL);
}

/* Responses and trips alone can name every id at both ends, if the bases and hospitals are demand
 * points. So some other drive must be given too. */
static bool tried_every_pair(const cb_pairs *pairs) {
    bool all_are_bases = true;
    for (int id = 0; id < pairs->matrix->ids.count; id++) {
        int role = pairs->role[id];
        if (!(role & CB_IS_ORIGIN && role & CB_IS_DESTINATION)) {
            return false;
        }
        all_are_bases &= role & CB_IS_BASE && role & CB_IS_POINT;
    }
    bool has_other_drive = false;
    for (const cb_arc *arc = pairs->arcs; arc < pairs->arcs + pairs->count; arc++) {
        has_other_drive |= arc->from != arc->to && !is_needed(pairs, *arc);
    }
    return all_are_bases || has_other_drive;
}

void cb_cutoff_prepare(cb_pairs *pairs) {
    for (int place = 0; place < pairs->places.count; place++) {
        cb_pairs_number(pairs, pairs->places.name[place], 0);
    }
    pairs->matrix->tried_every_pair = tried_every_pair(pairs);
}

typedef struct {
    long long needed;
    long long given;
    bool *has_time; /* of each id, at either end of such a drive */
} drive_count;

static drive_count count_drives(cb_pairs *pairs, int from_role, int to_role) {
    const cb_matrix *matrix = pairs->matrix;
    drive_count drives = {.has_time = CB_NEW(&pairs->scratch, bool, matrix->ids.count)};
    long long origins = 0;
    long long destinations = 0;
    for (int id = 0; drives.has_time && id < matrix->ids.count; id++) {
        origins += (pairs->role[id] & from_role) != 0;
        destinations += (pairs->role[id] & to_role) != 0;
        drives.has_time[id] = cb_pairs_joins(pairs, (cb_arc){id, id, 0}, from_role, to_role);
        drives.needed -= drives.has_time[id];
    }
    drives.needed += origins * destinations;
    const cb_arc *arcs = matrix->times.arcs;
    for (int k = 0; drives.has_time && k < pairs->count; k++) {
        bool repeated = k > 0 && arcs[k].from == arcs[k - 1].from && arcs[k].to == arcs[k - 1].to;
        if (!repeated && arcs[k].from != arcs[k].to &&
            cb_pairs_joins(pairs, arcs[k], from_role, to_role)) {
            drives.given++;
            drives.has_time[arcs[k].from] = true;
            drives.has_time[arcs[k].to] = true;
        }
    }
    return drives;
}

/* The first id at that end of a drive which is in none of the tables, or NULL. */
static const char *unknown_id(const cb_pairs *pairs, int end) {
    for (int id = 0; id < pairs->matrix->ids.count; id++) {
        if (pairs->role[id] & end && !(pairs->role[id] & CB_IS_PLACE)) {
            return pairs->matrix->ids.name[id];
        }
    }
    return NULL;
}

/* A misspelt id, or a place that the router could not find, looks like one that is far away. */
static cb_status check_places(cb_pairs *pairs, const bool *has_time, int role, const char *plural,
                              cb_error *error) {
    const cb_matrix *matrix = pairs->matrix;
    int count = 0;
    int first = 0;
    for (int id = matrix->ids.count - 1; id >= 0; id--) {
        if (pairs->role[id] & role && !has_time[id]) {
            count++;
            first = id;
        }
    }
    bool is_named = pairs->role[first] & (CB_IS_ORIGIN | CB_IS_DESTINATION);
    const char *unknown = unknown_id(pairs, CB_IS_ORIGIN);
    if (count > 0 && role == CB_IS_BASE && !is_named && unknown) {
        return CB_REJECT(error, ((cb_origin){matrix->file, 0}),
                         "there is no time from the base '%.80s', but there are times from "
                         "'%.80s', which is in no table; expected the ids of the tables",
                         matrix->ids.name[first], unknown);
    }
    if (count > 0) {
        cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                     "%s has no time at all for %d of the %s, such as '%.60s'. If the id is wrong, "
                     "or the router did not find the place, travel.cutoff can raise the bound.",
                     matrix->file, count, plural, matrix->ids.name[first]);
    }
    return CB_OK;
}

static void warn_of_longest_time(const cb_pairs *pairs) {
    double longest = 0;
    for (int k = 0; k < pairs->count; k++) {
        longest = cb_max(longest, pairs->arcs[k].minutes);
    }
    if (longest < LEAST_LONGEST_TIME * pairs->matrix->cutoff) {
        cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                     "The longest time in %s is %.3g min, well short of travel.cutoff. If the "
                     "router gave up sooner, the bound can be too high.",
                     pairs->matrix->file, longest);
    }
}

/* As in a matrix of which only one triangle is filled in. */
static void warn_of_way_back(const cb_pairs *pairs) {
    cb_matrix given = *pairs->matrix;
    given.tried_every_pair = false;
    for (const cb_arc *arc = pairs->arcs; arc < pairs->arcs + pairs->count; arc++) {
        if (arc->minutes < LEAST_WAY_BACK * given.cutoff &&
            is_needed(pairs, (cb_arc){arc->to, arc->from, 0}) && !is_needed(pairs, *arc) &&
            isnan(cb_matrix_time(&given, arc->to, arc->from))) {
            cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                         "%s: the drive from '%.60s' to '%.60s' takes travel.cutoff, though the "
                         "way back takes %.3g min. If the router never tried it, the bound can be "
                         "too high.",
                         given.file, given.ids.name[arc->to], given.ids.name[arc->from],
                         arc->minutes);
            return;
        }
    }
}

static cb_status need_some(const cb_pairs *pairs, drive_count drives, const char *kind,
                           cb_error *error) {
    if (drives.given > 0 || drives.needed == 0) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){pairs->matrix->file, 0}),
                     "there is no time from any %s; expected those within travel.cutoff. Check "
                     "that the ids are those of the tables",
                     kind);
}

cb_status cb_cutoff_check(cb_pairs *pairs, cb_error *error) {
    cb_matrix *matrix = pairs->matrix;
    drive_count responses = count_drives(pairs, CB_IS_BASE, CB_IS_POINT);
    drive_count trips = count_drives(pairs, CB_IS_POINT, CB_IS_HOSPITAL);
    CB_TRY(cb_pool_check(&pairs->scratch, error));
    CB_TRY(need_some(pairs, responses, "base to a demand point", error));
    CB_TRY(need_some(pairs, trips, "demand point to a hospital", error));
    CB_TRY(check_places(pairs, responses.has_time, CB_IS_BASE, "bases", error));
    CB_TRY(check_places(pairs, responses.has_time, CB_IS_POINT, "demand points", error));
    CB_TRY(check_places(pairs, trips.has_time, CB_IS_HOSPITAL, "hospitals", error));
    long long needed = responses.needed + trips.needed;
    long long absent = needed - responses.given - trips.given;
    matrix->lacks_responses = responses.given < responses.needed;
    if (absent > 0) {
        cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                     "%s lacks %lld of the %lld drives that are needed, and they take "
                     "travel.cutoff, %g min. Longer drives would leave the bound valid, but "
                     "simulated policies may do worse than is shown.",
                     matrix->file, absent, needed, matrix->cutoff);
        warn_of_longest_time(pairs);
        warn_of_way_back(pairs);
    }
    return CB_OK;
}
