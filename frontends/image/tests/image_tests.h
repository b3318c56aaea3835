/* What the tests of pictures share. */
#ifndef OLEDSIM_IMAGE_TESTS_IMAGE_TESTS_H
#define OLEDSIM_IMAGE_TESTS_IMAGE_TESTS_H

#include "image/image.h"
#include "test_main.h"

/* An empty file that each test gets afresh. */
extern char scratch_path[];
extern failure error;

TCase *case_with_scratch(const char *name);
void scratch_write(const void *bytes, size_t size);
/* Returns the size. */
size_t scratch_read(void *bytes, size_t capacity);

/* A settled panel that shows seeded noise. */
oledsim *noisy_panel(const char *module_id, uint8_t contrast, oledsim_picture *shown);

TCase *expected_tests(void);
TCase *screenshot_tests(void);
TCase *animation_tests(void);

#endif
