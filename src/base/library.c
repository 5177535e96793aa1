#include "base/library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *open_library(cb_library library) {
    const char *chosen = secure_getenv(library.variable);
    if (chosen) {
        return dlopen(chosen, RTLD_LAZY);
    }
    void *handle = NULL;
    for (int version = library.newest; !handle && version >= library.oldest; version--) {
        char name[64];
        snprintf(name, sizeof name, "%s.so.%d", library.name, version);
        handle = dlopen(name, RTLD_LAZY);
    }
    return handle;
}

bool cb_library_load(cb_library library, const cb_library_function *functions, size_t count) {
    void *handle = open_library(library);
    for (size_t k = 0; handle && k < count; k++) {
        void *symbol = dlsym(handle, functions[k].name);
        if (!symbol) {
            return false;
        }
        /* ISO C has no cast from what dlsym returns to a function. */
        memcpy(functions[k].pointer, (const void *)&symbol, sizeof symbol);
    }
    return handle != NULL;
}
