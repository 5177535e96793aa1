/* Preloaded by test_faults.py, to make glibc fail on request.
 *
 *   FAIL_ALLOCATION=N   the N-th allocation fails; 0 fails none, and prints their number at exit
 *   FAIL_THREAD=N       the N-th thread and all later ones do not start
 *   SIGNAL_IN_DRAFT=1   two Ctrl-Cs come while an output file is still a draft
 */
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

static atomic_long allocations;
static atomic_long threads;

static long setting(const char *name) {
    const char *text = getenv(name);
    return text ? atol(text) : -1;
}

static bool must_fail(void) {
    if (++allocations != setting("FAIL_ALLOCATION")) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size) {
    return must_fail() ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    return must_fail() ? NULL : __libc_calloc(count, size);
}

void *realloc(void *old, size_t size) {
    return must_fail() ? NULL : __libc_realloc(old, size);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    long first = setting("FAIL_THREAD");
    if (first > 0 && ++threads >= first) {
        return EAGAIN;
    }
    __typeof__(pthread_create) *real = dlsym(RTLD_NEXT, "pthread_create");
    return real(thread, attributes, run, argument);
}

int rename(const char *from, const char *to) {
    if (setting("SIGNAL_IN_DRAFT") > 0) {
        kill(getpid(), SIGINT);
        kill(getpid(), SIGINT);
    }
    __typeof__(rename) *real = dlsym(RTLD_NEXT, "rename");
    return real(from, to);
}

__attribute__((destructor)) static void print_count(void) {
    if (setting("FAIL_ALLOCATION") == 0) {
        fprintf(stderr, "%ld\n", (long)allocations);
    }
}
