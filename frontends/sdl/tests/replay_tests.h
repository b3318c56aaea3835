#ifndef OLEDSIM_SDL_TESTS_REPLAY_TESTS_H
#define OLEDSIM_SDL_TESTS_REPLAY_TESTS_H

#include "test_main.h"

TCase *transport_tests(void);

#endif
