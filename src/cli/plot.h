/* The flags that shape a plot: --plot, --title and --curve. */
#ifndef CB_CLI_PLOT_H
#define CB_CLI_PLOT_H

#include "cli/command.h"

/* By the ending of the file's name. */
cb_format plot_format(const arguments *given);

/* Finds what it can before a long run. */
cb_status check_plot(const workspace *work);

/* Gives the report its title and curves. */
cb_status complete_plot(const workspace *work);

#endif
