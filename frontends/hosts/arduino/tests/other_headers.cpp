/* The core's headers that none of its sources include, for the compiler and clang-tidy to check. */
#include "Preferences.h"
#include "Ticker.h"
#include "offline_network.h"
