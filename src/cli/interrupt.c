#include "cli/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum {
    SECONDS_OF_GRACE = 1
};

static atomic_bool came;
static atomic_bool spared;
static atomic_int fatal_signal;
static atomic_flag announced = ATOMIC_FLAG_INIT;

/* A terminal's line may hold the meter and the echo of Ctrl-C. */
static const char *_Atomic fresh_line = "";

static void write_to_stderr(const char *text) {
    ssize_t ignored = write(STDERR_FILENO, text, strlen(text));
    (void)ignored;
}

/* Dying by the signal, unlike an exit status, also stops the shell loop that ran the program. The
 * default action comes back first, so that a blocked standard error cannot defy another Ctrl-C. */
static void die_by(int number) {
    sigset_t just_this;
    sigemptyset(&just_this);
    sigaddset(&just_this, number);
    signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &just_this, NULL);
    if (!atomic_flag_test_and_set(&announced)) {
        write_to_stderr(fresh_line);
        write_to_stderr(number == SIGINT ? "coverbound: interrupted\n"
                                         : "coverbound: terminated\n");
    }
    raise(number);
}

static void on_request(int number) {
    if (atomic_exchange(&came, true)) {
        die_by(number);
    } else if (number != SIGINT || !spared) {
        fatal_signal = number;
        alarm(SECONDS_OF_GRACE);
    }
}

static void on_alarm(int number) {
    if (fatal_signal != 0) {
        die_by(fatal_signal);
    } else {
        /* The alarm is one that the caller set, as a time limit. */
        die_by(number);
    }
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* A shell starts its background jobs with Ctrl-C ignored, and means it. */
static void handle_unless_ignored(int number) {
    struct sigaction inherited;
    if (sigaction(number, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
        handle(number, on_request);
    }
}

void interrupt_listen(void) {
    if (isatty(STDERR_FILENO)) {
        fresh_line = "\r\033[K";
    }
    handle(SIGALRM, on_alarm);
    handle_unless_ignored(SIGINT);
    handle_unless_ignored(SIGTERM);
}

void interrupt_spare_program(void) {
    spared = true;
}

bool interrupt_came(void) {
    return came;
}

void interrupt_obey(void) {
    if (fatal_signal != 0) {
        die_by(fatal_signal);
    }
}
