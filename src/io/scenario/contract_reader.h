/* Reads the windows of a contract, and each standard's bands of fines. */
#ifndef CB_IO_SCENARIO_CONTRACT_READER_H
#define CB_IO_SCENARIO_CONTRACT_READER_H

#include "io/table/columns.h"

/* `standards` are the scenario's, which have been read but for their fines. */
cb_status cb_contract_read(cb_scenario *scenario, const cb_settings *settings,
                           cb_standard *standards, cb_error *error);

#endif
