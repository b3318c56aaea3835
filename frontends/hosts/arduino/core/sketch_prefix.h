/* Read before the first line of a sketch. */
#pragma once

/* This computer's C library takes names that are free on a processor, and that sketches like. */
#define y0 host_y0
#define y1 host_y1
#define yn host_yn
#define j0 host_j0
#define j1 host_j1
#define jn host_jn
#define gamma host_gamma
#define index host_index
#ifdef OLEDSIM_AVR
#define time host_time
#define clock host_clock
#endif

#include <functional>
#include <math.h>
#include <string.h>
#include <string>
#include <time.h>

#undef y0
#undef y1
#undef yn
#undef j0
#undef j1
#undef jn
#undef gamma
#undef index
#undef time
#undef clock

#include "Arduino.h"
