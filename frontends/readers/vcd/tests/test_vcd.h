#ifndef OLEDSIM_READERS_VCD_TESTS_TEST_VCD_H
#define OLEDSIM_READERS_VCD_TESTS_TEST_VCD_H

#include "readers/vcd/vcd.h"
#include "test_main.h"

/* The input is named "t.vcd". */
wave *try_open(const char *text, size_t size, failure *error);
wave *must_open(const char *text);
void assert_contains(const char *text, const char *part);

TCase *header_tests(void);
TCase *body_tests(void);
TCase *scan_tests(void);
TCase *instant_tests(void);

#endif
