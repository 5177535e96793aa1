/* Sends a command's report to standard output and to the files that its flags name. */
#ifndef CB_CLI_DELIVERY_H
#define CB_CLI_DELIVERY_H

#include "cli/command.h"

/* Catches a wrong path before any work is done or any file written. Complains if there is one. */
bool outputs_look_writable(const arguments *given);

cb_status deliver(const workspace *work);

#endif
