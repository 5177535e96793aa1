/* How much must be worked out again when one key changes. */
#ifndef CB_IO_SETTINGS_KEY_EFFECT_H
#define CB_IO_SETTINGS_KEY_EFFECT_H

#include "io/settings/settings.h"

/* Each includes those before it. */
typedef enum {
    CB_CHANGES_RUN,    /* the tables stand */
    CB_CHANGES_SCORES, /* the busy times stand */
    CB_CHANGES_CALLS,  /* the places and the drives between them stand */
    CB_CHANGES_CITY
} cb_key_effect;

/* CB_KEY_COUNT, and any key that is not known to change less, changes the city. */
cb_key_effect cb_effect_of_key(cb_key key);

/* A key that was given in a layer, or CB_KEY_COUNT if it has none of the table of keys. */
cb_key cb_key_of_layer(const cb_settings *settings, int layer);

#endif
