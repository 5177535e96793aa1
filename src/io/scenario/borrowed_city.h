/* Lets a scenario take its city from another, without reading the files again. */
#ifndef CB_IO_SCENARIO_BORROWED_CITY_H
#define CB_IO_SCENARIO_BORROWED_CITY_H

#include "io/table/source.h"

/* As cb_city_read, and it records in the scenario what another needs to borrow the city. */
cb_status cb_city_read_to_lend(cb_scenario *scenario, const cb_settings *settings,
                               cb_source *demand, const cb_options *options, cb_error *error);

/* In place of cb_city_read. The lender must outlive the scenario. */
cb_status cb_city_borrow(cb_scenario *scenario, const cb_scenario *lender,
                         const cb_settings *settings, cb_source *demand, cb_error *error);

#endif
