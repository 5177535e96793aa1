/* A shared library that is loaded on first use, so that neither the build nor the start of the
 * program needs it. It then stays loaded, so only the first use is slow. */
#ifndef CB_BASE_LIBRARY_H
#define CB_BASE_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;     /* such as "libproj" */
    const char *variable; /* of the environment, which may give its path */
    int oldest;           /* the number in NAME.so.N */
    int newest;
} cb_library;

typedef struct {
    const char *name;
    void *pointer; /* the address of the function pointer to fill in */
} cb_library_function;

/* False if the library or one of the functions is absent. */
bool cb_library_load(cb_library library, const cb_library_function *functions, size_t count);

#endif
