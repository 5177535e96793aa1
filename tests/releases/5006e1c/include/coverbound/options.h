/* How work is carried out. No option changes a result. Wherever options are asked for, NULL means
 * all cores and no progress reports. */
#ifndef COVERBOUND_OPTIONS_H
#define COVERBOUND_OPTIONS_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_options cb_options;

/* Called on the caller's thread with the name of the current stage and the share of it that is
 * done: when a stage starts, and every tenth of a second while threads work on it. Returning
 * non-zero ends the work with CB_CANCELLED, as a rule within a fraction of a second. */
typedef int (*cb_progress)(void *context, const char *stage, double done);

/* Returns the defaults, or NULL when memory is short. */
cb_options *cb_options_new(void);
void cb_options_free(cb_options *options);

/* Zero or less means one thread for each core. */
void cb_options_set_threads(cb_options *options, int threads);
void cb_options_set_progress(cb_options *options, cb_progress progress, void *context);

#ifdef __cplusplus
}
#endif

#endif
