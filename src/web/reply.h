#ifndef CB_WEB_REPLY_H
#define CB_WEB_REPLY_H

#include "web/job.h"

/* The reply to a job that ended with a status, or NULL if memory is short. */
json_t *web_reply(web_job *job, cb_status status);

#endif
