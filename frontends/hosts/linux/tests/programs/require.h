/* Checks for the test programs, which run without Check. */
#ifndef OLEDSIM_HOSTS_LINUX_TESTS_PROGRAMS_REQUIRE_H
#define OLEDSIM_HOSTS_LINUX_TESTS_PROGRAMS_REQUIRE_H

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(condition) require(condition, #condition)
#define REQUIRE_ERROR(call, cause) require((call) < 0 && errno == (cause), #call " gives " #cause)

static inline void require(bool holds, const char *what)
{
    if (!holds) {
        perror(what);
        exit(1);
    }
}

#endif
