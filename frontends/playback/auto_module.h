/* `--module auto`: reads ahead in a source, and gives it the module that its traffic suits. */
#ifndef OLEDSIM_PLAYBACK_AUTO_MODULE_H
#define OLEDSIM_PLAYBACK_AUTO_MODULE_H

#include "base/source.h"

/* Does as options->module_choice says, to a source of one panel that has not been read yet. The
 * source stays the same object, and still gives every event from the first. With `is_watched`,
 * someone is waiting for a window, so the wait for traffic is short. On failure the source is
 * closed and the result is NULL, as it is for a NULL source. */
source *auto_module_apply(source *input, const source_options *options, bool is_watched,
                          failure *error);

#endif
