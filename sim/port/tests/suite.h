#ifndef OLEDSIM_PORT_TESTS_SUITE_H
#define OLEDSIM_PORT_TESTS_SUITE_H

#include "rig.h"

TCase *limit_tests(void);
TCase *byte_tests(void);

#endif
