/* What the user said about an export, and about the scenario that is to be made from it. */
#ifndef CB_IMPORT_EXPORT_CHOICES_H
#define CB_IMPORT_EXPORT_CHOICES_H

#include "import/export/stamp.h"
#include "io/settings/settings.h"

/* The columns of an export. The time stamps of a crew come first, in the order of their events. */
typedef enum {
    CB_DISPATCHED,
    CB_ENROUTE,
    CB_ARRIVED,
    CB_DEPARTED,
    CB_AT_HOSPITAL,
    CB_CLEARED,
    CB_CREW_STAMPS,
    CB_CALL_TIME = CB_CREW_STAMPS,
    CB_CALL_DATE,
    CB_INCIDENT,
    CB_PRIORITY,
    CB_VEHICLE,
    CB_ZONE,
    CB_ORIGIN,
    CB_LOCATION,
    CB_LON,
    CB_LAT,
    CB_X,
    CB_Y,
    CB_STATUS,
    CB_STATUS_TIME,
    CB_RESPONSE_TIME,
    CB_DELAY_TIME,
    CB_TURNOUT_TIME,
    CB_DRIVE_TIME,
    CB_SCENE_TIME,
    CB_TRANSPORT_TIME,
    CB_HANDOVER_TIME,
    CB_BUSY_TIME,
    CB_FIELDS,
    CB_FIRST_DURATION = CB_RESPONSE_TIME
} cb_export_field;

/* As the choices spell them. */
extern const char *const cb_field_names[CB_FIELDS];

typedef struct {
    const char *header[CB_FIELDS]; /* NULL where it is left to be recognised */
    const char *sheet;             /* of a workbook, or NULL */
    cb_notes filters;              /* "COLUMN=A,B" or "COLUMN!=A,B" */
    int first_day;                 /* from 1970, on the local clock; both are included */
    int last_day;
    cb_date_order order;
    bool has_utc_offset;
    int utc_offset; /* seconds */
    double cell;    /* km */
    double radius;  /* km, or 0 to work it out */
    const char *bases;
    const char *hospitals;
    const char *zones;
    cb_notes base_filters; /* as `filters` */
    cb_notes reading;    /* "NAME=VALUE": those that say how to read the export, but for the unit */
    cb_notes settings;   /* "SECTION.KEY=VALUE", for the scenario */
    cb_settings *given;  /* the same, checked */
    const char *command; /* as a shell would take it, or NULL */
} cb_choices;

/* `list` is as cb_import takes it. */
cb_status cb_choices_read(const char *const *list, cb_pool *pool, cb_choices *choices,
                          cb_error *error);

/* Sets the command that would import with `list`, for messages to extend. */
void cb_choices_set_command(cb_choices *choices, const char *path, const char *const *list,
                            const char *folder, cb_pool *pool);

/* The text, in quotes if a shell needs them. It is "" if memory is short. */
const char *cb_shell_word(const char *text, cb_pool *pool);

/* Whether the user gave a field something other than "none". */
bool cb_names_a_column(const cb_choices *choices, cb_export_field field);

/* Whether "NAME=VALUE" says how to read an export, whichever of its days are taken. */
bool cb_is_reading_choice(const char *text);

/* The number of a key that the user gave, or `otherwise`. */
static inline double cb_chosen(const cb_choices *choices, cb_key key, double otherwise) {
    return choices->given->value[key].given ? choices->given->value[key].number : otherwise;
}

#endif
