/* Reads what differs by place in the transport of patients: its chance, the hospitals that they go
 * to, and each hospital's handover. */
#ifndef CB_IO_SCENARIO_TRANSPORT_READER_H
#define CB_IO_SCENARIO_TRANSPORT_READER_H

#include "io/table/columns.h"

/* After the places. `hospitals` is NULL if nobody is transported. */
cb_status cb_transport_read(cb_scenario *scenario, const cb_source *demand,
                            const cb_source *hospitals, cb_error *error);

/* After the periods and priorities. Refuses a handover that cannot be scaled, and warns where one
 * value hides another. */
cb_status cb_check_transport(cb_scenario *scenario, const cb_settings *settings, cb_error *error);

#endif
