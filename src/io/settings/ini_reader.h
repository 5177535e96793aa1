/* Reads the scenario file into settings. */
#ifndef CB_IO_SETTINGS_INI_READER_H
#define CB_IO_SETTINGS_INI_READER_H

#include "io/settings/settings.h"
#include "scenario/scenario.h"

/* Reads settings->path. */
cb_status cb_ini_read(cb_settings *settings, cb_input *input, cb_error *error);

#endif
