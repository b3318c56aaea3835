/* Every chip. A chip's number is its place in the list, and its value as an oledsim_chip. */
#ifndef OLEDSIM_CORE_CHIPS_LIST_H
#define OLEDSIM_CORE_CHIPS_LIST_H

#include "core/model.h"

/* Findings name sets of chips by bits, which limits the list to this. */
enum { MAX_CHIP_NUMBERS = 32 };

/* NULL for a number that no chip has. */
const chip_model *chip_model_of(unsigned number);

/* Whether traffic for the first chip should be compared with the commands of the second. Siblings
 * are of one family. The chips of the first release have no siblings but each other, so that a new
 * chip cannot change their findings. */
bool chip_has_sibling(unsigned number, unsigned other);

#endif
