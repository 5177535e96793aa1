/* Holds back, on the calling thread, the signals with which a user or a system ends a program. */
#ifndef CB_BASE_SIGNALS_H
#define CB_BASE_SIGNALS_H

#include <signal.h>

/* Returns the mask as it was. */
static inline sigset_t cb_hold_signals(void) {
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigaddset(&held, SIGHUP);
    sigaddset(&held, SIGALRM);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    return before;
}

/* A signal that came meanwhile takes effect now. */
static inline void cb_restore_signals(const sigset_t *before) {
    pthread_sigmask(SIG_SETMASK, before, NULL);
}

#endif
