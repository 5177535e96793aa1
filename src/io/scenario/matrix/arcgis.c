#include "io/scenario/matrix/arcgis.h"

#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/scenario/matrix/place_order.h"

static const char JOINT[] = " - ";
static const char REMEDY[] = "Give the places their ids as names in ArcGIS. If its numbers are the "
                             "ids, name their columns as times.from and times.to under [columns]";

static int column_among(const cb_table *table, const char *headers) {
    for (int column = 0; column < table->columns; column++) {
        if (cb_name_listed(headers, table->header[column])) {
            return column;
        }
    }
    return -1;
}

/* Finds places by id, or else by a name that only one of them has. */
typedef struct {
    const cb_names *ids;
    cb_names names;
    const char **id_of_name; /* "" if several have it */
} directory;

static cb_status list_names(cb_pairs *pairs, directory *known, cb_error *error) {
    const cb_city *city = &pairs->scenario->city;
    const cb_places *lists[] = {&city->bases, &city->demand, &city->hospitals};
    size_t count = (size_t)lists[0]->count + (size_t)lists[1]->count + (size_t)lists[2]->count;
    known->ids = &pairs->places;
    known->id_of_name = CB_NEW(&pairs->scratch, const char *, count);
    CB_TRY(cb_names_init(&known->names, &pairs->scratch, count, error));
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        for (int k = 0; k < lists[list]->count; k++) {
            const char **id = &known->id_of_name[cb_names_add(&known->names, lists[list]->name[k])];
            *id = !*id || strcmp(*id, lists[list]->id[k]) == 0 ? lists[list]->id[k] : "";
        }
    }
    return CB_OK;
}

/* NULL if there is no such place. */
static const char *id_of(const directory *known, const char *text) {
    int name = cb_names_find(&known->names, text);
    if (name >= 0 && *known->id_of_name[name] && cb_names_find(known->ids, text) < 0) {
        return known->id_of_name[name];
    }
    int place = cb_names_find_any_case(known->ids, text);
    return place >= 0 ? known->ids->name[place] : NULL;
}

/* A name may itself hold " - ", so the cut is the one that gives the most places. Returns how many
 * that is, or -1 if there is no cut. */
static int split_name(const directory *known, char *name, cb_drive_ends *ends) {
    int most = -1;
    char *best = NULL;
    for (char *cut = strstr(name, JOINT); cut; cut = strstr(cut + 1, JOINT)) {
        *cut = '\0';
        const char *from = id_of(known, name);
        const char *to = id_of(known, cut + strlen(JOINT));
        *cut = *JOINT;
        if ((from != NULL) + (to != NULL) > most) {
            most = (from != NULL) + (to != NULL);
            best = cut;
            *ends = (cb_drive_ends){{from ? from : name, to ? to : cut + strlen(JOINT)}};
        }
    }
    if (best) {
        *best = '\0';
    }
    return most;
}

/* Each of these sets *named if some row is between two places of the tables. */

static cb_status read_joined_names(cb_pairs *pairs, const cb_table *table, const directory *known,
                                   cb_drive_ends *ends, bool *named, cb_error *error) {
    int column = column_among(table, "name");
    int unsplit = -1;
    for (int row = 0; column >= 0 && row < table->rows; row++) {
        char *name = cb_pool_copy(&pairs->scenario->pool, cb_cell(table, row, column));
        CB_TRY(cb_pool_check(&pairs->scenario->pool, error));
        int places = split_name(known, name, &ends[row]);
        *named |= places == 2;
        unsplit = places < 0 && unsplit < 0 ? row : unsplit;
    }
    return *named && unsplit >= 0
               ? cb_reject_cell(table, unsplit, column, "two places, as in 'A - B'", error)
               : CB_OK;
}

static void read_separate_names(const cb_table *table, const directory *known, cb_drive_ends *ends,
                                bool *named) {
    int column[] = {column_among(table, "origin_name"), column_among(table, "destination_name")};
    for (int row = 0; column[0] >= 0 && column[1] >= 0 && row < table->rows; row++) {
        int places = 0;
        for (int end = 0; end < 2; end++) {
            const char *name = cb_cell(table, row, column[end]);
            const char *id = id_of(known, name);
            ends[row].id[end] = id ? id : name;
            places += id != NULL;
        }
        *named |= places == 2;
    }
}

static cb_status count_side(const cb_table *table, int column, cb_matrix_side *side,
                            cb_error *error) {
    for (int row = 0; row < table->rows; row++) {
        int number = 0;
        CB_TRY(cb_cell_count(table, row, column, &number, error));
        CB_TRY(number > 0 ? CB_OK : cb_reject_cell(table, row, column, "a number from 1", error));
        side->count = cb_max_int(side->count, number);
    }
    return CB_OK;
}

static cb_status name_side(cb_pairs *pairs, const cb_table *table, int column, cb_matrix_side side,
                           int end, cb_drive_ends *ends, cb_error *error) {
    cb_names ids;
    CB_TRY(cb_names_init(&ids, &pairs->scratch, (size_t)side.count, error));
    for (int k = 0; k < side.count; k++) {
        cb_names_add(&ids, side.id[k]);
    }
    for (int row = 0; row < table->rows; row++) {
        const char *cell = cb_cell(table, row, column);
        int number = 0;
        CB_TRY(cb_cell_count(table, row, column, &number, error));
        ends[row].id[end] = side.id[number - 1];
        if (cb_names_find(&ids, cell) >= 0 && strcmp(cell, side.id[number - 1]) != 0) {
            return CB_REJECT(error, cb_row_origin(table, row),
                             "%.60s %.20s could be the place with that id, or '%.80s', which comes "
                             "at that position; expected one meaning. %s",
                             table->header[column], cell, side.id[number - 1], REMEDY);
        }
    }
    return CB_OK;
}

static cb_status read_numbers(cb_pairs *pairs, const cb_table *table, const int *column,
                              cb_drive_ends *ends, cb_error *error) {
    const cb_city *city = &pairs->scenario->city;
    cb_matrix_side side[2] = {{0}};
    CB_TRY(count_side(table, column[0], &side[0], error));
    CB_TRY(count_side(table, column[1], &side[1], error));
    /* The last demand points may be beyond the cutoff from every base. */
    if (pairs->matrix->cutoff > 0 && side[0].count == city->bases.count &&
        side[0].count != city->demand.count) {
        side[1].count = cb_max_int(side[1].count, city->demand.count);
    }
    CB_TRY(cb_order_places(pairs, side, REMEDY, error));
    CB_TRY(name_side(pairs, table, column[0], side[0], 0, ends, error));
    return name_side(pairs, table, column[1], side[1], 1, ends, error);
}

/* QNEAT3 has origin_id too, and there it is an id. A shapefile cuts headers to ten letters. */
static bool is_from_arcgis(const cb_table *table) {
    bool has_total = false;
    bool has_origin = false;
    for (int column = 0; column < table->columns; column++) {
        const char *header = table->header[column];
        has_total |= strncasecmp(header, "Total_", strlen("Total_")) == 0;
        has_origin |= cb_word_rank("OriginID OriginOID OriginName Name", header) >= 0;
    }
    return (has_total && has_origin && column_among(table, "total_cost") < 0) ||
           column_among(table, "destination_rank destinat_1") >= 0;
}

cb_status cb_arcgis_ends(cb_pairs *pairs, const cb_table *table, cb_drive_ends **ends,
                         cb_error *error) {
    *ends = NULL;
    if (!is_from_arcgis(table)) {
        return CB_OK;
    }
    directory known;
    bool named = false;
    cb_drive_ends *found = CB_NEW(&pairs->scratch, cb_drive_ends, table->rows);
    CB_TRY(list_names(pairs, &known, error));
    read_separate_names(table, &known, found, &named);
    CB_TRY(named ? CB_OK : read_joined_names(pairs, table, &known, found, &named, error));
    int column[] = {column_among(table, "origin_id origin_oid"),
                    column_among(table, "destination_id destination_oid destinatio")};
    double number = 0;
    bool numbered = column[0] >= 0 && column[1] >= 0 &&
                    cb_parse_number(cb_cell(table, 0, column[0]), &number) &&
                    cb_parse_number(cb_cell(table, 0, column[1]), &number);
    *ends = named || numbered ? found : NULL;
    return !named && numbered ? read_numbers(pairs, table, column, found, error) : CB_OK;
}
