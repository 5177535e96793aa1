#ifndef CB_WEB_PERFORM_H
#define CB_WEB_PERFORM_H

#include "web/job.h"

/* Does the job that the request names. */
cb_status web_perform(web_job *job);

#endif
