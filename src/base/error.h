/* Recording problems. Every function here accepts a NULL list. */
#ifndef CB_BASE_ERROR_H
#define CB_BASE_ERROR_H

#include <stdbool.h>

#include "coverbound/error.h"

#define CB_PRINTF(format_at, values_at) __attribute__((format(printf, format_at, values_at)))

#define CB_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Returns from the calling function if a step fails. */
#define CB_TRY(step)                                                                               \
    do {                                                                                           \
        cb_status step_status = (step);                                                            \
        if (step_status != CB_OK) {                                                                \
            return step_status;                                                                    \
        }                                                                                          \
    } while (0)

enum {
    CB_MOST_PROBLEMS = 10
};

/* Where a value came from. The file may be NULL and the line 0. */
typedef struct {
    const char *file;
    long line;
} cb_origin;

#define CB_NOWHERE ((cb_origin){NULL, 0})

typedef struct {
    char file[1024];
    long line;
    char message[768];
} cb_problem;

struct cb_error {
    size_t total;
    cb_problem problems[CB_MOST_PROBLEMS];
};

void cb_error_add(cb_error *error, cb_origin origin, const char *format, ...) CB_PRINTF(3, 4);
void cb_error_append(cb_error *error, const cb_error *more);

/* Rewinding to a mark forgets the problems that were recorded since. */
size_t cb_error_mark(const cb_error *error);
void cb_error_rewind(cb_error *error, size_t mark);

/* These record a problem and evaluate to its status. As macros, they let the static analyser see
 * that the status is never CB_OK. */
#define CB_RAISE(status, ...) (cb_error_add(__VA_ARGS__), (cb_status)(status))
#define CB_REJECT(error, origin, ...) CB_RAISE(CB_BAD_INPUT, error, origin, __VA_ARGS__)
#define CB_FAIL(error, ...) CB_RAISE(CB_FAILED, error, CB_NOWHERE, __VA_ARGS__)
#define CB_OUT_OF_MEMORY(error) CB_RAISE(CB_NO_MEMORY, error, CB_NOWHERE, "out of memory")

/* For public functions: returns from the caller with CB_BAD_INPUT if an argument is NULL. */
#define CB_REQUIRE(argument, error)                                                                \
    CB_TRY((argument) ? CB_OK                                                                      \
                      : CB_REJECT(error, CB_NOWHERE, "the argument '%s' is NULL", #argument))

/* For readers that carry on after a failure, to report several problems in one run. */
static inline void cb_keep_first(cb_status *status, cb_status next) {
    if (*status == CB_OK) {
        *status = next;
    }
}

#endif
