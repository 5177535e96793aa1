#ifndef CB_CLI_HELP_H
#define CB_CLI_HELP_H

#include "cli/command.h"

void print_overview(FILE *stream);
void print_command_help(const command *chosen);
void print_keys(void);
void print_policies(void);
void print_penalties(void);

#endif
