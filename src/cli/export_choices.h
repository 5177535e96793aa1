/* Turns the flags about an export into the list that cb_import and cb_validate take. */
#ifndef CB_CLI_EXPORT_CHOICES_H
#define CB_CLI_EXPORT_CHOICES_H

#include "cli/command.h"

/* `settings` ends with NULL, or is NULL itself. */
cb_status run_with_choices(workspace *work, const char *const *settings,
                           cb_status (*run)(workspace *work, const char *const *choices));

#endif
