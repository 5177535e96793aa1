/* How work is carried out. No option changes a result. Wherever options are asked for, NULL means
 * all cores and no progress reports. */
#ifndef COVERBOUND_OPTIONS_H
#define COVERBOUND_OPTIONS_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_options cb_options;

/* Called on the caller's thread with the name of the current stage and the share of it that is
 * done: when a stage starts, and every tenth of a second while work on it goes on. Returning
 * non-zero ends the work with CB_CANCELLED, as a rule within a fraction of a second. */
typedef int (*cb_progress)(void *context, const char *stage, double done);

/* Returns the defaults, or NULL when memory is short. */
cb_options *cb_options_new(void);
void cb_options_free(cb_options *options);

/* Zero or less means one thread for each core. */
void cb_options_set_threads(cb_options *options, int threads);

/* Non-zero has the library create no thread, whatever number was set, and do all the work on the
 * caller's. The progress callback then runs in the middle of that work, so it must call neither
 * GLPK nor a function that takes options.
 *
 * This matters to a program that uses GLPK itself. GLPK keeps one environment for each thread, and
 * the library frees it after each use, with every object in it. Threads of the library's own keep
 * that apart from your objects. Without them, work that needs GLPK gives CB_FAILED if your thread
 * has an environment, and leaves it untouched. Call glp_free_env first, or allow threads. */
void cb_options_set_threadless(cb_options *options, int threadless);

/* Non-zero says that a policy will be simulated on any scenario that is loaded with these options.
 * Roads that are too large for that are then refused at once, and not after their drives have been
 * measured, which can take minutes. */
void cb_options_set_will_simulate(cb_options *options, int will_simulate);

/* Non-zero leaves the map out of the reports on any scenario that is loaded with these options.
 * Only the HTML form shows the map, and on roads it can take longer to draw than a bound to find.
 */
void cb_options_set_mapless(cb_options *options, int mapless);

void cb_options_set_progress(cb_options *options, cb_progress progress, void *context);

#ifdef __cplusplus
}
#endif

#endif
