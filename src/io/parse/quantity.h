/* Numbers with units, as in "8 min", "8:59", "45 km/h", "8/h", "90%" and "1,5 h". */
#ifndef CB_IO_PARSE_QUANTITY_H
#define CB_IO_PARSE_QUANTITY_H

#include <stdbool.h>

/* Each with the unit of the result. */
typedef enum {
    CB_BARE_NUMBER,
    CB_SHARE,    /* a fraction */
    CB_TIME,     /* minutes */
    CB_DISTANCE, /* km */
    CB_SPEED,    /* km a minute */
    CB_RATE      /* an hour */
} cb_dimension;

bool cb_parse_quantity(const char *text, cb_dimension dimension, double *value);

/* The size of a unit of time or distance, or 0 if there is no such unit. */
double cb_unit_size(const char *name, cb_dimension dimension);

/* Whether a header such as "minutes", "time (s)" or "scene_min" ends in a unit of time that is not
 * of this size. */
bool cb_names_other_unit(const char *header, double minutes);

/* Whether it is refused because its mark could be for decimals or thousands, as in "1,250/d". */
bool cb_quantity_is_ambiguous(const char *text);

#endif
