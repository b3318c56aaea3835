/* What a program may ask about the chips. */
#include <string.h>

#include "core/model.h"
#include "oledsim.h"

static const chip_model *model_of(oledsim_chip chip_id)
{
    return (unsigned)chip_id < OLEDSIM_CHIP_COUNT ? chip_model_of((chip_kind)chip_id) : NULL;
}

bool oledsim_chip_at(size_t index, oledsim_chip *chip_id)
{
    if (chip_id == NULL || index >= OLEDSIM_CHIP_COUNT) {
        return false;
    }
    *chip_id = (oledsim_chip)index;
    return true;
}

const char *oledsim_chip_name(oledsim_chip chip_id)
{
    return model_of(chip_id) != NULL ? model_of(chip_id)->name : "?";
}

int oledsim_chip_columns(oledsim_chip chip_id)
{
    return model_of(chip_id) != NULL ? model_of(chip_id)->columns : 0;
}

bool oledsim_get_chip_info(oledsim_chip chip_id, oledsim_chip_info *info)
{
    if (info == NULL) {
        return false;
    }
    static const uint8_t setup[] = {0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D,
                                    0x14, 0x20, 0x00, 0xA1, 0xC8, 0xDA, 0x12, 0x81, 0xCF,
                                    0xD9, 0xF1, 0xDB, 0x40, 0x2E, 0xA4, 0xA6, 0xAF};
    const chip_model *model = model_of(chip_id);
    oledsim_chip_info known = {0};
    if (model != NULL) {
        known = (oledsim_chip_info){.name = model->name,
                                    .family = "SSD1306",
                                    .buses = oledsim_module_find(model->name)->buses,
                                    .ram_width = model->columns,
                                    .ram_height = ROWS,
                                    .channels = 1,
                                    .max_level = 1,
                                    .dots_per_column = 1,
                                    .rows_per_page = 8,
                                    .has_addressing_modes = !model->column_stops,
                                    .has_pump = model->has_pump,
                                    .setup = setup,
                                    .setup_length = sizeof setup};
    }
    known.size = info->size;
    memcpy(info, &known, known.size < sizeof known ? known.size : sizeof known);
    return model != NULL;
}
