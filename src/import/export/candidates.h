/* The unused columns that could serve for a field, and the command that would try one. */
#ifndef CB_IMPORT_EXPORT_CANDIDATES_H
#define CB_IMPORT_EXPORT_CANDIDATES_H

#include "import/export/fields.h"

/* The texts are in the pool. They are empty if memory is short. */

/* The quoted headers of the candidates, or "". */
const char *cb_list_candidates(const cb_fields *fields, cb_export_field field, cb_pool *pool);

/* The likeliest, or -1. */
int cb_first_candidate(const cb_fields *fields, cb_export_field field);

/* "Try: coverbound import ..." with one more option. */
const char *cb_command_to_try(const cb_choices *choices, const char *option, const char *value,
                              cb_pool *pool);

/* Sentences that list the candidates and give the command. */
const char *cb_offer_candidates(const cb_fields *fields, const cb_choices *choices,
                                cb_export_field field, cb_pool *pool);

#endif
