#include "report/wording/finding_text.h"

#include "report/wording/hint_options.h"
#include "report/wording/phrases.h"

void finding_describe(const oledsim_config *config, const oledsim_occurrence *occurrence,
                      finding_text *text)
{
    *text = (finding_text){0};
    if (occurrence->command_length > 0) {
        char meaning[120];
        oledsim_disassemble(config->module->chip, occurrence->command, occurrence->command_length,
                            meaning, sizeof meaning);
        snprintf(text->during, sizeof text->during, "command %s (%s)",
                 format_bytes(occurrence->command, occurrence->command_length).text, meaning);
    } else if (occurrence->in_data) {
        snprintf(text->during, sizeof text->during, "data for %s %d, column %d",
                 chip_info_of(config->module->chip).rows_per_page > 1 ? "page" : "row",
                 occurrence->page, occurrence->column);
    }
    if (!describe_raster(config, occurrence, text) && !describe_timing(config, occurrence, text) &&
        !describe_bus(config, occurrence, text) && !describe_command(config, occurrence, text) &&
        !describe_power(config, occurrence, text) && !describe_wiring(occurrence, text) &&
        !describe_addressing(config, occurrence, text) &&
        !describe_mismatch(config, occurrence, text) &&
        !describe_mix_up(config, occurrence, text) && !describe_look(config, occurrence, text)) {
        describe_picture(config, occurrence, text);
    }
    add_chip_advice(config, occurrence, text);
}

void finding_describe_in(const oledsim *sim, const oledsim_occurrence *occurrence,
                         finding_text *text)
{
    finding_describe(oledsim_get_config(sim), occurrence, text);
    const char *message = NULL, *hint = NULL;
    if (oledsim_wiring_text(sim, occurrence, &message, &hint)) {
        SAY("%s", message);
        HINT("%s", hint);
    }
    describe_in_context(sim, occurrence, text);
    hint_fit_options(oledsim_declared(sim), text->hint, sizeof text->hint);
    if (text->hint[0] == '\0') {
        HINT("`oledsim rules %s` says more.", occurrence->rule);
    }
}
