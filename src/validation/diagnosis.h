/* Names the input that is likeliest to have put a bound above what was observed. */
#ifndef CB_VALIDATION_DIAGNOSIS_H
#define CB_VALIDATION_DIAGNOSIS_H

#include "validation/findings.h"

/* For the worst group. */
cb_diagnosis cb_diagnose(const cb_findings *found);

#endif
