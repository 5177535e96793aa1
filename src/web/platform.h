/* What a browser has in place of an operating system's services. */
#ifndef CB_WEB_PLATFORM_H
#define CB_WEB_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>

/* Tells the page. It is written in progress.js. */
void web_show_progress(const char *stage, double done);

/* Whether the library has asked for one of those that it loads on first use, such as PROJ. */
bool web_has_missed_a_library(void);

/* The build has the library call this for dlopen, which would stop the program. It always fails. */
void *web_dlopen(const char *name, int flags);

/* And this for qsort. Like glibc's and unlike Emscripten's, it keeps equal items in their order. So
 * calls of the same second are replayed as the command replays them. */
void web_qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

#endif
