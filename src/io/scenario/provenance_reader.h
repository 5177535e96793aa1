/* Works out which of a scenario's values are still those that an import assumed. */
#ifndef CB_IO_SCENARIO_PROVENANCE_READER_H
#define CB_IO_SCENARIO_PROVENANCE_READER_H

#include "io/settings/settings.h"

/* Sets sources->provenance. The scenario's tables must be among the sources' inputs already. */
cb_status cb_provenance_read(const cb_settings *settings, cb_sources *sources, cb_error *error);

#endif
