/* The checksum of a file that is too large to hold in memory. */
#ifndef CB_IO_CHECKSUM_H
#define CB_IO_CHECKSUM_H

#include "scenario/scenario.h"

/* Fills in `input`, which borrows the path. */
cb_status cb_file_checksum(const char *path, cb_input *input, cb_error *error);

#endif
