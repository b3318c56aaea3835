/* Something to see, for a set-up that draws nothing. */
#ifndef OLEDSIM_READERS_PASTE_TEST_PICTURE_H
#define OLEDSIM_READERS_PASTE_TEST_PICTURE_H

#include "readers/paste/traffic.h"

/* Adds the commands and data that draw it. `set_up` is a panel that has had the set-up. */
void test_picture_add(traffic *out, oledsim *set_up);

#endif
