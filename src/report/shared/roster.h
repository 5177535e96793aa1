/* A roster as it was understood, for its author to confirm. */
#ifndef CB_REPORT_SHARED_ROSTER_H
#define CB_REPORT_SHARED_ROSTER_H

#include "report/document/document.h"

/* These do nothing for a roster that was not read from a table. */
void cb_put_roster(cb_report *report, json_t *object, const cb_roster *roster,
                   const cb_places *bases);
void cb_add_roster(cb_report *report, const cb_roster *roster, const cb_places *bases);

#endif
