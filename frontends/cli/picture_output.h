/* The picture of a panel that goes to -o, or to the terminal. */
#ifndef OLEDSIM_CLI_PICTURE_OUTPUT_H
#define OLEDSIM_CLI_PICTURE_OUTPUT_H

#include "session/session.h"

/* From --output-format, or else the name. Refuses to send one to a terminal. True without -o. */
bool picture_output_format(const option_values *asked, image_format *format, failure *error);
/* The value of -o, with the panel's name for %p. */
file_name picture_output_path(const option_values *asked, size_t panel);
/* Saves the glass as it is now, or without -o draws it on standard output. */
bool picture_output_show(const option_values *asked, const session *played, size_t panel,
                         image_format format, failure *error);

#endif
