#include "io/settings/unknown_key.h"

#include <string.h>
#include <strings.h>

#include "base/spelling.h"
#include "base/text.h"
#include "io/settings/keys.h"

enum {
    MOST_NAMES = CB_KEY_COUNT + CB_RENAMEABLE_COLUMNS
};

typedef struct {
    const char *const *name;
    size_t count;
    const char *otherwise; /* what to expect where even the first part is unknown */
} vocabulary;

static const char *last_part(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

static bool share_first_part(const char *known, const char *given) {
    return strncasecmp(known, given, strcspn(given, ".") + 1) == 0;
}

/* Compares last parts alone, as a long section name would make any two of its keys look near. */
static const char *nearest_by_last_part(const char *given, vocabulary known, bool in_section) {
    const char *whole[MOST_NAMES];
    const char *last[MOST_NAMES];
    size_t count = 0;
    for (size_t k = 0; k < known.count && count < MOST_NAMES; k++) {
        if (!in_section || share_first_part(known.name[k], given)) {
            whole[count] = known.name[k];
            last[count] = last_part(known.name[k]);
            count++;
        }
    }
    const char *nearest = count > 0 ? cb_nearest_word(last_part(given), last, count) : NULL;
    for (size_t k = 0; nearest && k < count; k++) {
        if (last[k] == nearest) {
            return whole[k];
        }
    }
    return NULL;
}

/* Of the names that end as the given one does, the one that is most like it. */
static const char *in_another_section(const char *given, vocabulary known) {
    const char *alike[MOST_NAMES];
    size_t count = 0;
    for (size_t k = 0; k < known.count && count < MOST_NAMES; k++) {
        if (cb_same_name(last_part(known.name[k]), last_part(given))) {
            alike[count++] = known.name[k];
        }
    }
    if (count == 0) {
        return NULL;
    }
    const char *nearest = cb_nearest_word(given, alike, count);
    return nearest ? nearest : alike[0];
}

static const char *likely_meant(const char *given, vocabulary known) {
    const char *meant = nearest_by_last_part(given, known, true);
    if (!meant) {
        meant = in_another_section(given, known);
    }
    if (!meant) {
        meant = nearest_by_last_part(given, known, false);
    }
    /* A section too many, or one without a name, has a right key that is no help to repeat. */
    return meant && strcasecmp(meant, given) != 0 ? meant : NULL;
}

static cb_status reject(const char *name, const char *given, vocabulary known, cb_origin origin,
                        cb_error *error) {
    cb_text expected = {0};
    for (size_t k = 0; k < known.count; k++) {
        if (share_first_part(known.name[k], given)) {
            cb_text_printf(&expected, "%s%s", expected.length ? ", " : "one of ", known.name[k]);
        }
    }
    const char *choices = expected.length ? expected.bytes : known.otherwise;
    const char *meant = likely_meant(given, known);
    if (meant) {
        cb_error_add(error, origin, "unknown key '%.80s' (did you mean %s?); expected %s", name,
                     meant, choices);
    } else {
        cb_error_add(error, origin, "unknown key '%.80s'; expected %s", name, choices);
    }
    cb_text_release(&expected);
    return CB_BAD_INPUT;
}

cb_status cb_reject_unknown_key(const char *name, cb_origin origin, cb_error *error) {
    const char *names[CB_KEY_COUNT];
    for (int key = 0; key < CB_KEY_COUNT; key++) {
        names[key] = cb_keys[key].name;
    }
    vocabulary known = {names, CB_KEY_COUNT,
                        "a key in a section such as [calls]; 'coverbound help keys' lists them"};
    return reject(name, name, known, origin, error);
}

cb_status cb_reject_unknown_column(const char *name, const char *const *known, size_t count,
                                   cb_origin origin, cb_error *error) {
    vocabulary columns = {known, count, "TABLE.COLUMN, such as demand.weight"};
    return reject(name, strchr(name, '.') + 1, columns, origin, error);
}
