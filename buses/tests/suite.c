#include "rig.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("buses");
    suite_add_tcase(suite, sampling_tests());
    suite_add_tcase(suite, spi_tests());
    suite_add_tcase(suite, i2c_tests());
    suite_add_tcase(suite, parallel_tests());
    suite_add_tcase(suite, analog_tests());
    suite_add_tcase(suite, master_tests());
    suite_add_tcase(suite, i2c_fault_tests());
    suite_add_tcase(suite, wire_fault_tests());
    return suite;
}
