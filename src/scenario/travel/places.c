#include "scenario/travel/places.h"

#include <string.h>
#include <strings.h>

static int find_place(const cb_places *places, const char *text) {
    int named = -1;
    int namesakes = 0;
    for (int k = 0; k < places->count; k++) {
        if (strcmp(places->id[k], text) == 0) {
            return k;
        }
        if (strcasecmp(places->name[k], text) == 0 || strcasecmp(places->id[k], text) == 0) {
            named = k;
            namesakes++;
        }
    }
    return namesakes == 1 ? named : -1;
}

bool cb_is_guarded_name(const char *text) {
    return text[0] == '\'' && text[1] && strchr("=+-@\t", text[1]);
}

int cb_place_called(const cb_places *places, const char *text) {
    int place = find_place(places, text);
    return place < 0 && cb_is_guarded_name(text) ? find_place(places, text + 1) : place;
}

cb_status cb_index_places(cb_names *names, const cb_places *places, cb_pool *pool,
                          cb_error *error) {
    CB_TRY(cb_names_init(names, pool, (size_t)places->count, error));
    for (int k = 0; k < places->count; k++) {
        cb_names_add(names, places->id[k]);
    }
    return CB_OK;
}
