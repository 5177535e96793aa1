/* Ctrl-C and SIGTERM. The first asks the work to stop, through the progress callback. A second ends
 * the program at once, and so does a second of waiting for work that cannot answer, such as a read
 * from an idle pipe. No draft is left either way, since cb_save holds signals back. */
#ifndef CB_CLI_INTERRUPT_H
#define CB_CLI_INTERRUPT_H

#include <stdbool.h>

void interrupt_listen(void);

/* For a command that has something to show when it is stopped: from now on a first Ctrl-C cancels
 * the work but spares the program, which may take its time and deliver. SIGTERM spares nothing. */
void interrupt_spare_program(void);

/* Whether the work should stop. */
bool interrupt_came(void);

/* If a signal is to end the program, says so and dies by it. Otherwise returns. */
void interrupt_obey(void);

#endif
