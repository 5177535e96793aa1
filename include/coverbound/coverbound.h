/* The whole public API. Data flow one way: scenario, tables, bound, report; or scenario, study,
 * report.
 *
 * The library leaves GSL's error handler alone, and uses GLPK only on threads of its own. */
#ifndef COVERBOUND_COVERBOUND_H
#define COVERBOUND_COVERBOUND_H

#include "coverbound/bound.h"
#include "coverbound/dataset.h"
#include "coverbound/error.h"
#include "coverbound/estimate.h"
#include "coverbound/import.h"
#include "coverbound/moveup.h"
#include "coverbound/options.h"
#include "coverbound/policy.h"
#include "coverbound/report.h"
#include "coverbound/scenario.h"
#include "coverbound/scenario_file.h"
#include "coverbound/study.h"
#include "coverbound/tables.h"
#include "coverbound/validate.h"
#include "coverbound/version.h"

#endif
