#include "core/chips/list.h"

#include <string.h>

/* A new chip is one more line at the end, since the numbers are released. The gap is at the number
 * that OLEDSIM_CHIP_COUNT has. */
/* clang-format off */
#define CHIP_LIST \
    CHIP(ssd1306) \
    CHIP(ssd1315) \
    CHIP(ssd1309) \
    CHIP(ssd1305) \
    CHIP(sh1106) \
    GAP \
    CHIP(ssd1331) \
    CHIP(ssd1351) \
    CHIP(ssd1322) \
    CHIP(ssd1327) \
    CHIP(ssd1325) \
    CHIP(sh1107) \
    /* end of the list */

#define CHIP(name) extern const chip_model name##_model;
#define GAP
CHIP_LIST
#undef CHIP
#undef GAP

#define CHIP(name) &name##_model,
#define GAP NULL,
static const chip_model *const models[] = {CHIP_LIST};
/* clang-format on */

enum { FIRST_RELEASE_CHIPS = 5, NUMBERS = sizeof models / sizeof models[0] };
_Static_assert((int)NUMBERS <= (int)MAX_CHIP_NUMBERS, "the list has outgrown a set of bits");

const chip_model *chip_model_of(unsigned number)
{
    return number < NUMBERS ? models[number] : NULL;
}

bool chip_has_sibling(unsigned number, unsigned other)
{
    if (chip_model_of(number) == NULL || chip_model_of(other) == NULL ||
        (number < FIRST_RELEASE_CHIPS && other >= FIRST_RELEASE_CHIPS)) {
        return false;
    }
    return strcmp(models[number]->family->name, models[other]->family->name) == 0;
}
