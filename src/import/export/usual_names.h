/* The headers that are so common that they settle a column at once. */
#ifndef CB_IMPORT_EXPORT_USUAL_NAMES_H
#define CB_IMPORT_EXPORT_USUAL_NAMES_H

#include "import/export/choices.h"

/* The lower the better, or -1 if the header is no usual name of the field. */
int cb_usual_name_rank(cb_export_field field, const char *header);

#endif
