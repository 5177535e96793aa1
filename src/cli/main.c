#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/delivery.h"
#include "cli/help.h"
#include "cli/interrupt.h"
#include "cli/meter.h"

static void print_problems(const cb_error *error) {
    for (size_t k = 0; k < cb_error_count(error); k++) {
        const char *file = cb_error_file(error, k);
        const char *message = cb_error_message(error, k);
        if (cb_error_line(error, k) > 0) {
            complain("%s, line %ld: %s", file, cb_error_line(error, k), message);
        } else {
            complain("%s%s%s", file, *file ? ": " : "", message);
        }
    }
    if (cb_error_omitted(error) > 0) {
        complain("and %zu more", cb_error_omitted(error));
    }
}

/* Left to itself, glibc serves ever larger blocks from heaps that it seldom gives back. That suits
 * a short command, but a long one then holds tens of megabytes that it has freed. */
static void return_large_blocks(void) {
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
    mallopt(M_TRIM_THRESHOLD, 2 << 20);
#endif
}

static cb_status perform(const command *chosen, workspace *work) {
    const arguments *given = work->arguments;
    meter progress;
    meter_start(&progress, work->options);
    cb_options_set_threads(work->options, given->threads);
    cb_options_set_will_simulate(work->options, chosen->simulates || given->value[FLAG_POLICY]);
    cb_options_set_mapless(work->options, !given->value[FLAG_REPORT]);
    if (chosen->simulates) {
        return_large_blocks();
    }
    cb_status status = CB_OK;
    if (!chosen->subject) {
        status = cb_scenario_load(given->subject, given->settings, work->options, &work->scenario,
                                  work->error);
    }
    if (status == CB_OK && chosen->outlives_interrupt) {
        interrupt_spare_program();
    }
    if (status == CB_OK) {
        status = chosen->run(work);
    }
    meter_erase(&progress);
    interrupt_obey();
    return status == CB_OK ? deliver(work) : status;
}

static int finish_printing(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("cannot write to standard output");
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

/* A command that brings its own fleets has no use for the scenario's roster. */
static void drop_roster(arguments *given) {
    static const char key[] = "fleet.shifts";
    const char **kept = given->settings;
    for (const char **each = given->settings; *each; each++) {
        if (strncasecmp(*each, key, strlen(key)) == 0 && strchr("= ", (*each)[strlen(key)])) {
            complain("warning: %s does not use fleet.shifts. To judge a roster, name it after the "
                     "scenario, as in 'coverbound bid SCENARIO.ini SHIFTS.csv'.",
                     given->command);
        } else {
            *kept++ = *each;
        }
    }
    *kept = NULL;
}

static int run_command(const command *chosen, int count, char **words) {
    arguments given = {
        .takes_files = chosen->operands != NULL,
        .output_is_made = chosen->makes != NULL,
        .settings = {chosen->brings_fleet ? "fleet.ambulances=1" : NULL},
    };
    if (!parse_arguments(count, words, flags_of(chosen), &given)) {
        return EXIT_BAD_INPUT;
    }
    if (given.value[FLAG_HELP]) {
        print_command_help(chosen);
        return finish_printing();
    }
    if (!given.subject) {
        complain("expected %s, as in 'coverbound %s %s'",
                 chosen->subject ? chosen->subject : "a scenario file", chosen->name,
                 chosen->example);
        return EXIT_BAD_INPUT;
    }
    if (!outputs_look_writable(&given)) {
        return EXIT_BAD_INPUT;
    }
    if (chosen->brings_fleet) {
        drop_roster(&given);
    }
    workspace work = {.arguments = &given, .options = cb_options_new(), .error = cb_error_new()};
    cb_status status = CB_NO_MEMORY;
    if (work.options && work.error) {
        status = perform(chosen, &work);
        print_problems(work.error);
    }
    if (status == CB_NO_MEMORY && cb_error_count(work.error) == 0) {
        complain("out of memory");
    }
    cb_report_free(work.report);
    cb_study_free(work.study);
    cb_tables_free(work.tables);
    cb_scenario_free(work.scenario);
    cb_options_free(work.options);
    cb_error_free(work.error);
    interrupt_obey();
    if (status == CB_OK) {
        return EXIT_SUCCESS;
    }
    return status == CB_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILURE;
}

static const command *command_named(const char *name) {
    const command *const *each = commands;
    while (*each && strcmp((*each)->name, name) != 0) {
        each++;
    }
    return *each;
}

static int print_help(const char *topic) {
    if (!topic || *topic == '-') {
        print_overview(stdout);
    } else if (strcmp(topic, "keys") == 0) {
        print_keys();
    } else if (strcmp(topic, "policies") == 0) {
        print_policies();
    } else if (strcmp(topic, "penalties") == 0) {
        print_penalties();
    } else if (command_named(topic)) {
        print_command_help(command_named(topic));
    } else {
        complain("there is no help on '%s'; expected a command, keys, policies or penalties",
                 topic);
        return EXIT_BAD_INPUT;
    }
    return finish_printing();
}

int main(int count, char **words) {
    /* Without these, an underflow inside GSL or a write that fails would kill the program. */
    gsl_set_error_handler_off();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    interrupt_listen();
    if (count < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    const char *name = words[1];
    if (command_named(name)) {
        return run_command(command_named(name), count - 1, words + 1);
    }
    if (strcmp(name, "help") == 0 || strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
        return print_help(words[2]);
    }
    if (strcmp(name, "--version") == 0) {
        printf("coverbound %s\n", cb_version());
        return finish_printing();
    }
    complain("'%s' is not a command; see 'coverbound --help'", name);
    return EXIT_BAD_INPUT;
}
