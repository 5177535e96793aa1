/* What the words of a header or of a status mean, however they are joined or shortened. */
#ifndef CB_IMPORT_EXPORT_WORDS_H
#define CB_IMPORT_EXPORT_WORDS_H

#include <stdbool.h>
#include <stdint.h>

#include "import/export/choices.h"

typedef enum {
    CB_WORD_TIME,
    CB_WORD_DATE,
    CB_WORD_YEAR,
    CB_WORD_MONTH,
    CB_WORD_DAY,
    CB_WORD_HOUR,
    CB_WORD_MINUTE,
    CB_WORD_SECOND,
    CB_WORD_CALL,
    CB_WORD_RECEIVED,
    CB_WORD_ENTERED,
    CB_WORD_DISPATCH,
    CB_WORD_ENROUTE,
    CB_WORD_ARRIVE,
    CB_WORD_SCENE,
    CB_WORD_LEAVE,
    CB_WORD_TRANSPORT,
    CB_WORD_HOSPITAL,
    CB_WORD_CLEAR,
    CB_WORD_CLOSE,
    CB_WORD_RESPONSE,
    CB_WORD_TURNOUT,
    CB_WORD_DRIVE,
    CB_WORD_HANDOVER,
    CB_WORD_DELAY,
    CB_WORD_PATIENT,
    CB_WORD_STATION,
    CB_WORD_VEHICLE,
    CB_WORD_PRIORITY,
    CB_WORD_ZONE,
    CB_WORD_AREA,
    CB_WORD_STATUS,
    CB_WORD_OUTCOME,
    CB_WORD_TYPE,
    CB_WORD_ID,
    CB_WORD_NAME,
    CB_WORD_LOCATION,
    CB_WORD_LON,
    CB_WORD_LAT,
    CB_WORD_X,
    CB_WORD_Y,
    CB_WORD_TO,
    CB_WORD_FROM,
    CB_WORD_FINAL,
    CB_WORD_LAST,
    CB_WORD_ASIDE,  /* marks something else than a call's own course, as "updated" does */
    CB_WORD_FILLER, /* changes no meaning */
    CB_WORD_UNKNOWN
} cb_meaning;

/* A bit for each meaning. */
typedef uint64_t cb_words;

#define CB_WORD(name) ((cb_words)1 << CB_WORD_##name)

/* Reads such as "FIRST_ON_SCENE_DATETIME", "arrvTm", "unitenroute" and "eTimes.06". */
cb_words cb_words_of(const char *text);

/* Words that must all be there, and words of which none may be. */
typedef struct {
    cb_words all;
    cb_words none;
} cb_wording;

static inline bool cb_is_worded(cb_words words, cb_wording wording) {
    return (words & wording.all) == wording.all && !(words & wording.none);
}

/* Some whole headers are so common that they settle a column at once. The lower the rank the
 * better; it is -1 for any other header. */
int cb_usual_name_rank(cb_export_field field, const char *header);

#endif
