/* oledsim-arm: runs Cortex-M firmware on Unicorn, which is GPL and so has a process of its own. */
#include <string.h>
#include <strings.h>

#include "base/append.h"
#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/run.h"
#include "hosts/arm/mcu.h"

static const mcu_kind *const kinds[] = {&rp2040_kind,    &stm32f103_kind, &stm32f401_kind,
                                        &stm32f411_kind, &stm32f429_kind, &stm32f446_kind};

typedef struct {
    machine processor;
    firmware_image image;
    const mcu_kind *kind;
    bool is_powered;
} arm_host;

static bool hint_at_kinds(failure *error)
{
    char names[256] = "";
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        append(names, sizeof names, ", ", "%s", kinds[i]->name);
    }
    return fail_hint(error, "--mcu takes %s", names);
}

/* The chip whose flash lies where the program does, if only one's does. */
static const mcu_kind *kind_by_address(const firmware_image *image)
{
    const mcu_kind *found = NULL;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (image->segments[0].address >> 24 == kinds[i]->family->flash_base >> 24) {
            if (found != NULL) {
                return NULL;
            }
            found = kinds[i];
        }
    }
    return found;
}

static bool choose_kind(arm_host *self, const board_program *program, failure *error)
{
    const char *name = program->mcu[0] != '\0' ? program->mcu : self->image.mcu;
    if (name == NULL) {
        self->kind = kind_by_address(&self->image);
        fail(error, "%s: the file does not say which chip it is for", program->file);
        return self->kind != NULL || hint_at_kinds(error);
    }
    /* A whole part number, such as STM32F103C8T6, begins with the chip's name. */
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (strncasecmp(name, kinds[i]->name, strlen(kinds[i]->name)) == 0) {
            self->kind = kinds[i];
            return true;
        }
    }
    fail(error, "--mcu: there is no chip called '%s'", name);
    return hint_at_kinds(error);
}

static bool copy_image(arm_host *self, failure *error)
{
    uint32_t offset = self->image.is_plain_binary ? self->kind->family->flash_base : 0;
    for (size_t i = 0; i < self->image.segment_count; i++) {
        const image_segment *segment = &self->image.segments[i];
        uint8_t *bytes = memory_at(&self->processor, offset + segment->address, segment->size);
        if (bytes == NULL) {
            fail(error, "%s: its %zu bytes at %08Xh do not fit the memory of an %s",
                 self->processor.file, segment->size, offset + segment->address, self->kind->name);
            return hint_at_kinds(error);
        }
        memcpy(bytes, segment->bytes, segment->size);
    }
    return true;
}

static bool load(void *context, board *wires, const board_program *program, failure *error)
{
    arm_host *self = context;
    self->processor = (machine){.wires = wires, .file = program->file, .image = &self->image};
    stream *in = stream_open(program->file, error);
    bool was_read = in != NULL && image_read(&self->image, in, error);
    stream_close(in);
    return was_read && choose_kind(self, program, error) &&
           self->kind->family->build(&self->processor, self->kind, program->hertz, error) &&
           copy_image(self, error) && self->kind->family->boot(&self->processor, error);
}

static host_status run_until(void *context, oledsim_time until, oledsim_time *now, failure *crash)
{
    arm_host *self = context;
    machine *processor = &self->processor;
    /* The first reset waits until now, since it drives the pins. */
    if (!self->is_powered || processor->wants_reset) {
        self->is_powered = true;
        machine_reset(processor);
        processor->has_crashed = !self->kind->family->boot(processor, &processor->crash);
    }
    machine_run_until(processor, until);
    *now = processor->now;
    if (processor->has_crashed) {
        *crash = processor->crash;
        return HOST_CRASHED;
    }
    return HOST_RUNNING;
}

static board_pin pin_by_name(void *context, const char *name, failure *error)
{
    arm_host *self = context;
    return self->kind->family->pin_by_name(&self->processor, name, error);
}

static pin_name name_of_pin(void *context, board_pin pin)
{
    const arm_host *self = context;
    return self->kind->family->name_of_pin(pin);
}

static void on_input(void *context, board_pin pin)
{
    arm_host *self = context;
    if (self->is_powered) {
        self->kind->family->on_input(&self->processor, pin);
    }
}

static void finish(void *context)
{
    arm_host *self = context;
    self->kind->family->describe(&self->processor);
}

int main(int argc, char **argv)
{
    (void)argc;
    static const board_host host = {.load = load,
                                    .pin_by_name = pin_by_name,
                                    .run_until = run_until,
                                    .name_of_pin = name_of_pin,
                                    .on_input = on_input,
                                    .finish = finish,
                                    .timing_is_estimated = true,
                                    .routes_pins = true};
    static arm_host self;
    board_serve(&host, &self, argv);
}
