/* Words as people type them. */
#ifndef CB_BASE_SPELLING_H
#define CB_BASE_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

/* Whether two names differ only in letter case, spaces and punctuation, as "Node ID" and "node_id"
 * do. */
bool cb_same_name(const char *first, const char *second);

/* Like strcasecmp, but it also knows the accented letters of western Europe. */
bool cb_same_but_for_case(const char *first, const char *second);

/* Whether a list of words, with single spaces between, has one that is the same name. */
bool cb_name_listed(const char *list, const char *name);

/* Whether some word of a phrase, such as "No. of units", is in such a list. */
bool cb_has_word(const char *list, const char *phrase);

/* The bytes of the hyphen that a text starts with, or of a word processor's dash; or 0. */
size_t cb_dash_at(const char *text);

/* The candidate that `word` is most likely a slip for, or NULL if none is near. */
const char *cb_nearest_word(const char *word, const char *const *candidates, size_t count);

#endif
