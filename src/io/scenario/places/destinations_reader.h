/* Reads service.destinations: the shares in which a point or a zone sends patients to hospitals. */
#ifndef CB_IO_SCENARIO_PLACES_DESTINATIONS_READER_H
#define CB_IO_SCENARIO_PLACES_DESTINATIONS_READER_H

#include "io/table/columns.h"

/* Sets city.destinations. A point's own rows come before those of its zone. */
cb_status cb_destinations_read(cb_scenario *scenario, const cb_source *demand, cb_error *error);

#endif
