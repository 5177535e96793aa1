/* GLPK aborts if its error hook returns, so the hook leaves by longjmp. See glpk_guard.h. */
#include "bound/solver/glpk_guard.h"

#include <glpk.h>
#include <setjmp.h>
#include <stdio.h>

/* A result of glp_init_env. */
enum {
    ALREADY_IN_USE = 1
};

typedef struct {
    jmp_buf escape;
    char complaint[160];
} guard;

static int note_output(void *context, const char *text) {
    guard *self = context;
    if (glp_at_error() && self->complaint[0] == '\0') {
        snprintf(self->complaint, sizeof self->complaint, "%s", text);
    }
    return 1;
}

static void escape(void *context) {
    longjmp(((guard *)context)->escape, 1);
}

static bool survives(guard *self, void (*work)(void *context), void *context) {
    if (setjmp(self->escape) != 0) {
        return false;
    }
    glp_term_hook(note_output, self);
    glp_error_hook(escape, self);
    work(context);
    return true;
}

cb_status cb_with_glpk(void (*work)(void *context), void *context, cb_error *error) {
    int environment = glp_init_env();
    if (environment == ALREADY_IN_USE) {
        return CB_FAIL(error, "this thread already uses GLPK, whose objects would be destroyed; "
                              "call glp_free_env first, or allow threads");
    }
    if (environment != 0) {
        return CB_OUT_OF_MEMORY(error);
    }
    guard self = {.complaint = ""};
    bool survived = survives(&self, work, context);
    glp_free_env();
    return survived ? CB_OK : CB_FAIL(error, "GLPK stopped: %s", self.complaint);
}

cb_options cb_glpk_options(const cb_options *options) {
    cb_options copy = options ? *options : (cb_options){0};
    if (!glp_config("TLS")) {
        copy.threads = 1;
    }
    return copy;
}
