/* A roster as it was understood, for its author to confirm. */
#ifndef CB_REPORT_SHARED_ROSTER_H
#define CB_REPORT_SHARED_ROSTER_H

#include "report/document/document.h"

/* Shifts that differ only in their day share an entry. None may be endless. */
void cb_put_shifts(cb_report *report, json_t *entry, const cb_roster *roster,
                   const cb_places *bases);

/* "2 ambulances from 10:00 to 18:00 every day; 1 ambulance from 20:00 to 00:00 on Fri-Sat" */
const char *cb_shifts_phrase(cb_report *report, const cb_roster *roster);

/* These do nothing for a roster that was not read from a table. */
void cb_put_roster(cb_report *report, json_t *object, const cb_roster *roster,
                   const cb_places *bases);
void cb_add_roster(cb_report *report, const cb_roster *roster, const cb_places *bases);

#endif
