#include "suite.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("port");
    suite_add_tcase(suite, limit_tests());
    suite_add_tcase(suite, byte_tests());
    return suite;
}
