/* Makes text from a user's files safe to show. */
#ifndef CB_BASE_CONTROLS_H
#define CB_BASE_CONTROLS_H

#include <stddef.h>

/* Puts a space for each character that could command a terminal or spoil XML: the control
 * characters that are not in `kept`, U+FFFE and U+FFFF. Returns the new length. */
size_t cb_blank_controls(char *string, const char *kept);

#endif
