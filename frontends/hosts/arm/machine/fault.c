#include "hosts/arm/machine/fault.h"

#include <stdarg.h>

#include "base/units.h"
#include "hosts/arm/machine/clock.h"

place_text describe_code_address(const machine *self, uint32_t address)
{
    place_text place;
    for (size_t i = 0; i < self->image->function_count; i++) {
        const image_function *function = &self->image->functions[i];
        if (address - function->address < function->size) {
            snprintf(place.text, sizeof place.text, "0x%08x (%.90s+0x%x)", address, function->name,
                     address - function->address);
            return place;
        }
    }
    snprintf(place.text, sizeof place.text, "0x%08x", address);
    return place;
}

void machine_crash(machine *self, const char *format, ...)
{
    if (self->has_crashed) {
        return;
    }
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    const core *cpu = self->running != NULL ? self->running : &self->cores[0];
    fail(&self->crash, "%s crashed after %s near %s: it %s", self->file,
         format_time_short(clock_now(self)).text,
         describe_code_address(self, cpu->block_start).text, cause);
    self->has_crashed = true;
    clock_end_slice_by(self, clock_now(self));
}
