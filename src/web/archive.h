/* The one file in which the page saves everything: a zip archive of the working directory. */
#ifndef CB_WEB_ARCHIVE_H
#define CB_WEB_ARCHIVE_H

#include "web/job.h"

/* Writes the request's "paths" into its "archive". */
cb_status web_pack(web_job *job);

/* Writes the files of the request's "archive" into the working directory. */
cb_status web_unpack(web_job *job);

#endif
