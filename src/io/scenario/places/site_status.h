/* Leaves out the bases or hospitals that their own table marks as closed. */
#ifndef CB_IO_SCENARIO_PLACES_SITE_STATUS_H
#define CB_IO_SCENARIO_PLACES_SITE_STATUS_H

#include "io/table/columns.h"

/* Notes what was left out, and what looks like a status but was not understood. A site in doubt
 * stays, since that can only lower the bound. `settled` may be NULL, or marks the columns by which
 * the user has chosen already. */
cb_status cb_drop_closed_sites(cb_source *source, const bool *settled, cb_notes *notes,
                               cb_pool *pool, cb_error *error);

#endif
