/* Tells whether a scenario's inputs are still those that were once checked. */
#ifndef CB_IO_SETTINGS_FINGERPRINT_H
#define CB_IO_SETTINGS_FINGERPRINT_H

#include "io/settings/settings.h"

/* Hashes of the given keys that shape the model, with each file's checksum in place of its path.
 * So neither a comment, the order of keys nor a move to another folder changes them. A failed
 * allocation is recorded in the settings' pool. */
cb_fingerprint cb_fingerprint_of(const cb_settings *settings, const cb_sources *sources);

#endif
