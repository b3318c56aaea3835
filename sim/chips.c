/* What a program may ask about the chips. */
#include <string.h>

#include "core/chips/list.h"
#include "core/disassembly.h"
#include "oledsim.h"

bool oledsim_chip_at(size_t index, oledsim_chip *chip_id)
{
    for (unsigned number = 0; chip_id != NULL && number < MAX_CHIP_NUMBERS; number++) {
        if (chip_model_of(number) != NULL && index-- == 0) {
            *chip_id = (oledsim_chip)number;
            return true;
        }
    }
    return false;
}

const char *oledsim_chip_name(oledsim_chip chip_id)
{
    const chip_model *model = chip_model_of(chip_id);
    return model != NULL ? model->name : "?";
}

int oledsim_chip_columns(oledsim_chip chip_id)
{
    const chip_model *model = chip_model_of(chip_id);
    return model != NULL ? model->columns * model->dots_per_column : 0;
}

static oledsim_chip_info info_of(const chip_model *model)
{
    oledsim_chip_info info = {.name = model->name,
                              .family = model->family->name,
                              .ram_width = model->columns * model->dots_per_column,
                              .ram_height = model->pages * model->rows_per_page,
                              .channels = model->channels,
                              .max_level = model->max_level,
                              .dots_per_column = model->dots_per_column,
                              .rows_per_page = model->rows_per_page,
                              .arguments_are_data = model->arguments_are_data,
                              .has_addressing_modes = model->has_addressing_modes,
                              .has_pump = model->has_pump,
                              .scans_columns = model->scans_columns,
                              .setup = model->setup,
                              .setup_length = model->setup_length};
    for (unsigned bus = 0; bus < CHIP_BUSES; bus++) {
        info.buses |= model->ac[bus] != NULL ? 1U << bus : 0;
    }
    return info;
}

bool oledsim_get_chip_info(oledsim_chip chip_id, oledsim_chip_info *info)
{
    if (info == NULL) {
        return false;
    }
    const chip_model *model = chip_model_of(chip_id);
    oledsim_chip_info known = model != NULL ? info_of(model) : (oledsim_chip_info){0};
    known.size = info->size;
    memcpy(info, &known, known.size < sizeof known ? known.size : sizeof known);
    return model != NULL;
}

const char *oledsim_chip_advice(oledsim_chip chip_id, const char *topic)
{
    const chip_model *model = chip_model_of(chip_id);
    if (model == NULL || model->advice == NULL || topic == NULL) {
        return NULL;
    }
    const chip_advice *advice = model->advice;
    while (advice->topic != NULL && strcmp(advice->topic, topic) != 0) {
        advice++;
    }
    return advice->text;
}

int oledsim_argument_count(oledsim_chip chip_id, uint8_t opcode)
{
    const chip_model *model = chip_model_of(chip_id);
    const command_entry *entry = model != NULL ? command_find(model, opcode) : NULL;
    return entry != NULL ? command_argument_count(entry) : -1;
}

void oledsim_disassemble(oledsim_chip chip_id, const uint8_t *bytes, size_t count, char *text,
                         size_t size)
{
    if (text == NULL || size == 0) {
        return;
    }
    text[0] = '\0';
    const chip_model *model = chip_model_of(chip_id);
    if (bytes != NULL && count > 0 && model != NULL) {
        disassemble(model, bytes, count, text, size);
    }
}
