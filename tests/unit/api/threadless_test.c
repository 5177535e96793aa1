/* Runs every command with and without threads, and counts the threads that are created. */
#include <dlfcn.h>
#include <ftw.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "coverbound/coverbound.h"
#include "support/check.h"

#define FILES "tests/releases/5006e1c/files/typed/"

static const char SMALL_CITY[] = FILES "roads.ini";
static const char *const SHORT_RUN[] = {"run.replications=3", "run.horizon=48 h",
                                        "standard.all.within=8 min", "standard.all.target=50%",
                                        NULL};

static int threads_created;

/* Stands in front of the system's function, for the whole of this program. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*start_routine)(void *),
                   void *arg) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *) = NULL;
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    threads_created++;
    return create(thread, attr, start_routine, arg);
}

typedef struct {
    const char *path; /* that a command may write to */
    const cb_options *options;
    cb_scenario *scenario;
    cb_study *study;
    cb_report *report;
} run;

static cb_status gap(run *self) {
    assert_ok(cb_study_add_policy(self->study, "static", NULL));
    assert_ok(cb_study_add_policy(self->study, "erlang", NULL));
    return cb_study_gap(self->study, self->options, &self->report, NULL);
}

static cb_status variants(run *self) {
    return cb_study_variants(self->study, self->options, &self->report, NULL);
}

static cb_status bids(run *self) {
    assert_ok(cb_study_add_bid(self->study, FILES "shifts.csv", NULL));
    assert_ok(cb_study_set_posts(self->study, "shifts", FILES "bases.csv", NULL));
    return cb_study_bids(self->study, self->options, &self->report, NULL);
}

static cb_status fleet(run *self) {
    return cb_study_fleet(self->study, self->options, &self->report, NULL);
}

static cb_status tune(run *self) {
    assert_ok(cb_study_add_policy(self->study, "dmexclp", NULL));
    assert_ok(cb_study_set_budget(self->study, "12", NULL));
    return cb_study_tune(self->study, self->path, self->options, &self->report, NULL);
}

static cb_status moveup(run *self) {
    return cb_moveup(self->scenario, 0, self->options, &self->report, NULL);
}

static cb_status import(run *self) {
    const char *choices[] = {"unit=km", "bases=data/town/bases.csv", NULL};
    return cb_import("data/town/calls.csv", choices, self->path, self->options, &self->report,
                     NULL);
}

static cb_status example(run *self) {
    return cb_example_write(self->path, &self->report, NULL);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static char *json_of(cb_status (*command)(run *), const char *path, const cb_options *options) {
    run self = {.path = path, .options = options};
    char *json = NULL;
    assert_ok(cb_scenario_load(SMALL_CITY, SHORT_RUN, options, &self.scenario, NULL));
    assert_ok(cb_study_new(self.scenario, &self.study, NULL));
    assert_ok(command(&self));
    assert_ok(cb_report_render(self.report, CB_FORMAT_JSON, &json, NULL, NULL));
    cb_report_free(self.report);
    cb_study_free(self.study);
    cb_scenario_free(self.scenario);
    nftw(path, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    return json;
}

static cb_options *threadless_options(void) {
    cb_options *options = cb_options_new();
    cb_options_set_threadless(options, 1);
    cb_options_set_threads(options, 4);
    return options;
}

TEST(commands_give_the_same_bytes_and_create_no_thread) {
    cb_status (*const commands[])(run *) = {gap,  variants, bids,   fleet,
                                            tune, moveup,   import, example};
    char folder[] = "/tmp/coverbound-XXXXXX";
    char path[64];
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/made", folder);
    cb_options *options = threadless_options();
    for (size_t k = 0; k < CB_COUNT(commands); k++) {
        threads_created = 0;
        char *without = json_of(commands[k], path, options);
        assert_int_equal(threads_created, 0);
        char *with = json_of(commands[k], path, NULL);
        assert_true(threads_created > 0);
        assert_string_equal(without, with);
        cb_rendering_free(without);
        cb_rendering_free(with);
    }
    cb_options_free(options);
    assert_int_equal(remove(folder), 0);
}

static int cancel_once_tuning(void *context, const char *stage, double done) {
    bool *cancelling = context;
    assert_between(done, 0, 1);
    *cancelling |= strncmp(stage, "Tuning:", strlen("Tuning:")) == 0;
    return *cancelling;
}

TEST(a_cancelled_tuning_is_reported_without_a_thread) {
    char path[] = "/tmp/coverbound-XXXXXX";
    assert_non_null(mkdtemp(path));
    char file[64];
    snprintf(file, sizeof file, "%s/policy.csv", path);
    bool cancelling = false;
    cb_options *options = threadless_options();
    cb_options_set_progress(options, cancel_once_tuning, &cancelling);
    threads_created = 0;
    char *json = json_of(tune, file, options);
    assert_non_null(strstr(json, "\"interrupted\": true"));
    assert_int_equal(threads_created, 0);
    cb_rendering_free(json);
    cb_options_free(options);
    assert_int_equal(remove(path), 0);
}

RUN_TESTS(cmocka_unit_test(commands_give_the_same_bytes_and_create_no_thread),
          cmocka_unit_test(a_cancelled_tuning_is_reported_without_a_thread))
