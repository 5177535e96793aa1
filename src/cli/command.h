/* What a command is given, and what it leaves for main to print and free. */
#ifndef CB_CLI_COMMAND_H
#define CB_CLI_COMMAND_H

#include "cli/arguments.h"

typedef struct {
    const arguments *arguments;
    cb_options *options;
    cb_error *error;
    cb_scenario *scenario;
    cb_tables *tables;
    cb_study *study;
    cb_report *report;
} workspace;

typedef struct {
    const char *name;
    const char *summary;
    const char *subject;     /* what it takes in place of a scenario, such as "DIR", or NULL */
    const char *operands;    /* after the scenario, or NULL */
    const char *example;     /* what follows the command's name */
    const flag *flags;       /* beyond the common ones, or NULL */
    const flag *omits;       /* the common ones that mean nothing to it, or NULL */
    flag last_import_flag;   /* if set, it also takes import's flags up to this one */
    const flag_spec *makes;  /* what -o means, if it names a thing to make and not the result */
    bool outlives_interrupt; /* it has something to deliver after a Ctrl-C */
    bool brings_fleet;       /* so the scenario need not have one */
    bool simulates;          /* a policy, even if no flag names one */
    /* Sets work->report. After a complaint about its own flags it returns CB_BAD_INPUT. */
    cb_status (*run)(workspace *work);
} command;

extern const command check_command;
extern const command tables_command;
extern const command bound_command;
extern const command sweep_command;
extern const command simulate_command;
extern const command gap_command;
extern const command tune_command;
extern const command variants_command;
extern const command bid_command;
extern const command fleet_command;
extern const command sites_command;
extern const command moveup_command;
extern const command import_command;
extern const command validate_command;
extern const command example_command;

/* Ends with NULL. */
extern const command *const commands[];

/* Those that a command takes unless it omits them. */
flag_set common_flags(void);

/* All the flags that a command takes. */
flag_set flags_of(const command *chosen);

/* Sets work->tables, for the scenario's own fleet. */
cb_status build_tables(workspace *work);

/* Sets work->study, from the flags about policies and variants. */
cb_status describe_study(workspace *work);

#endif
