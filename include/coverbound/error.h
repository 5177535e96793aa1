/* How calls fail.
 *
 * A function that can fail returns a cb_status. Its last argument is a cb_error, which may be
 * NULL, and to which it adds what went wrong. A function that makes an object sets *out to NULL on
 * failure. Every cb_x_free accepts NULL. The library never prints, exits or aborts.
 *
 * NULL for a handle, a path or `out` gives CB_BAD_INPUT. Where a function returns no status, a
 * getter gives what it gives out of range (NAN, NULL, 0 or -1), and a setter does nothing. */
#ifndef COVERBOUND_ERROR_H
#define COVERBOUND_ERROR_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    CB_OK = 0,
    CB_BAD_INPUT = 1, /* a file, setting or argument that the user must correct */
    CB_NO_MEMORY = 2,
    CB_FAILED = 3,   /* the system or the solver let us down */
    CB_CANCELLED = 4 /* the progress callback asked to stop */
} cb_status;

/* A list of problems. It keeps the first ten and counts the rest. */
typedef struct cb_error cb_error;

/* Returns an empty list, or NULL when memory is short. */
cb_error *cb_error_new(void);
void cb_error_free(cb_error *error);
void cb_error_clear(cb_error *error);

/* The number of problems that can be read, and the number that did not fit. */
size_t cb_error_count(const cb_error *error);
size_t cb_error_omitted(const cb_error *error);

/* The parts of one problem. The strings last until the list is cleared or freed. The file is ""
 * and the line is 0 where they do not apply, or where the index is out of range. */
const char *cb_error_file(const cb_error *error, size_t index);
long cb_error_line(const cb_error *error, size_t index);
const char *cb_error_message(const cb_error *error, size_t index);

#ifdef __cplusplus
}
#endif

#endif
