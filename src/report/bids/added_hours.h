/* The unit hours that a bid in doubt would have to add, as far as a search could find them. */
#ifndef CB_REPORT_BIDS_ADDED_HOURS_H
#define CB_REPORT_BIDS_ADDED_HOURS_H

#include "report/shared/verdicts.h"

/* Puts `hours_to_add` in a bid's entry. It is null if none were sought. */
void cb_put_added_hours(cb_report *report, json_t *entry, const cb_bid *bid);

/* What the search found, or why it found nothing. NULL if none were sought. */
const char *cb_added_hours_sentences(cb_report *report, const cb_bid *bid);

#endif
