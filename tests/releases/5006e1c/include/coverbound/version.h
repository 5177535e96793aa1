#ifndef COVERBOUND_VERSION_H
#define COVERBOUND_VERSION_H

#ifdef __cplusplus
extern "C" {
#endif

/* Of these headers, and of the library that was linked. */
#define CB_VERSION "0.1.0"
const char *cb_version(void);

#ifdef __cplusplus
}
#endif

#endif
