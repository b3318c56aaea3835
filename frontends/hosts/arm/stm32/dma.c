/* A DMA controller: the channels of an F1 (RM0008 13) or the streams of an F4 (RM0090 10). The two
 * differ mostly in where their bits lie, which a layout describes. A transfer takes no time. */
#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/stm32/dma_requests.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

/* A channel's registers. */
enum { CONTROL = 0x0, COUNT = 0x4, PERIPHERAL_ADDRESS = 0x8, MEMORY_ADDRESS = 0xC };
enum { MAX_CHANNELS = 8 };

#define ENABLE BIT(0)

typedef struct {
    unsigned channel_count;
    uint32_t first_clear_register, first_channel, channel_bytes;
    uint32_t complete_enable, half_enable, from_memory, memory_to_memory, circular;
    uint32_t peripheral_increment, memory_increment;
    unsigned peripheral_size_at, memory_size_at;
    uint32_t complete_flag, half_flag, summary_flag; /* before the shift for a channel */
    uint8_t flags_at[MAX_CHANNELS];                  /* bits 32 and up are in the second register */
    uint8_t interrupts[2][MAX_CHANNELS];
} dma_layout;

static const dma_layout f1_layout = {
    .channel_count = 7,
    .first_clear_register = 0x04,
    .first_channel = 0x08,
    .channel_bytes = 0x14,
    .complete_enable = BIT(1),
    .half_enable = BIT(2),
    .from_memory = BIT(4),
    .memory_to_memory = BIT(14),
    .circular = BIT(5),
    .peripheral_increment = BIT(6),
    .memory_increment = BIT(7),
    .peripheral_size_at = 8,
    .memory_size_at = 10,
    .complete_flag = BIT(1),
    .half_flag = BIT(2),
    .summary_flag = BIT(0),
    .flags_at = {0, 4, 8, 12, 16, 20, 24},
    .interrupts = {{11, 12, 13, 14, 15, 16, 17}, {56, 57, 58, 59, 60, 61, 62}}};

/* Its FIFO keeps the order of the bytes, so the peripheral's size serves for memory too. */
static const dma_layout f4_layout = {
    .channel_count = 8,
    .first_clear_register = 0x08,
    .first_channel = 0x10,
    .channel_bytes = 0x18,
    .complete_enable = BIT(4),
    .half_enable = BIT(3),
    .from_memory = BIT(6),
    .memory_to_memory = BIT(7),
    .circular = BIT(8),
    .peripheral_increment = BIT(9),
    .memory_increment = BIT(10),
    .peripheral_size_at = 11,
    .memory_size_at = 11,
    .complete_flag = BIT(5),
    .half_flag = BIT(4),
    .flags_at = {0, 6, 16, 22, 32, 38, 48, 54},
    .interrupts = {{11, 12, 13, 14, 15, 16, 17, 47}, {56, 57, 58, 59, 60, 68, 69, 70}}};

typedef struct {
    unit base;
    const dma_layout *layout;
    struct {
        uint32_t total;      /* COUNT as it was when the channel was enabled */
        uint32_t requesters; /* see dma_requesters */
    } channels[MAX_CHANNELS];
} dma;

static uint32_t *channel_register(dma *self, unsigned channel, uint32_t offset)
{
    return &REG(self, self->layout->first_channel + channel * self->layout->channel_bytes + offset);
}

static uint32_t *flag_register(dma *self, unsigned channel)
{
    return &REG(self, self->layout->flags_at[channel] / 32 * 4);
}

static unsigned flag_shift(const dma *self, unsigned channel)
{
    return self->layout->flags_at[channel] % 32;
}

static void update_interrupt(dma *self, unsigned channel)
{
    const dma_layout *layout = self->layout;
    uint32_t control = *channel_register(self, channel, CONTROL);
    uint32_t flags = *flag_register(self, channel) >> flag_shift(self, channel);
    bool is_raised = ((flags & layout->complete_flag) && (control & layout->complete_enable)) ||
                     ((flags & layout->half_flag) && (control & layout->half_enable));
    machine_set_interrupt(unit_machine(&self->base),
                          layout->interrupts[self->base.row->id == UNIT_DMA2][channel], is_raised);
}

static void raise_flag(dma *self, unsigned channel, uint32_t flag)
{
    *flag_register(self, channel) |= (flag | self->layout->summary_flag)
                                     << flag_shift(self, channel);
    update_interrupt(self, channel);
}

static dma_direction direction_of(const dma *self, uint32_t control)
{
    return control & self->layout->from_memory ? FROM_MEMORY : TO_MEMORY;
}

static unsigned item_size(uint32_t control, unsigned at)
{
    uint32_t code = bit_field(control, at, 2);
    return code < 2 ? 1 + code : 4;
}

static void move_item(dma *self, unsigned channel, uint32_t control, uint32_t index)
{
    const dma_layout *layout = self->layout;
    machine *owner = unit_machine(&self->base);
    unsigned peripheral_size = item_size(control, layout->peripheral_size_at);
    unsigned memory_size = item_size(control, layout->memory_size_at);
    uint32_t at_peripheral = *channel_register(self, channel, PERIPHERAL_ADDRESS) +
                             (control & layout->peripheral_increment ? index * peripheral_size : 0);
    uint32_t in_memory = *channel_register(self, channel, MEMORY_ADDRESS) +
                         (control & layout->memory_increment ? index * memory_size : 0);
    if (direction_of(self, control) == FROM_MEMORY) {
        machine_write(owner, at_peripheral, peripheral_size,
                      machine_read(owner, in_memory, memory_size));
    } else {
        machine_write(owner, in_memory, memory_size,
                      machine_read(owner, at_peripheral, peripheral_size));
    }
}

/* Moves one item if the channel has one to move and its peripheral asks for it. */
static bool step_channel(dma *self, unsigned channel)
{
    const dma_layout *layout = self->layout;
    uint32_t *control = channel_register(self, channel, CONTROL);
    uint32_t *left = channel_register(self, channel, COUNT);
    uint32_t total = self->channels[channel].total;
    uint32_t requests = self->base.chip->dma_requests[direction_of(self, *control)];
    bool is_asked =
        (*control & layout->memory_to_memory) || (requests & self->channels[channel].requesters);
    if ((*control & ENABLE) == 0 || *left == 0 || !is_asked) {
        return false;
    }
    uint32_t index = total - (*left)--;
    move_item(self, channel, *control, index);
    if (*left == total / 2) {
        raise_flag(self, channel, layout->half_flag);
    }
    if (*left > 0) {
        return true;
    }
    raise_flag(self, channel, layout->complete_flag);
    if (*control & layout->circular) {
        *left = total;
    } else if (self->base.chip->model->is_f4) {
        *control &= ~ENABLE;
    }
    return false; /* A circular channel whose request never drops must not go round for ever. */
}

static void serve_requests(void *context)
{
    stm32 *chip = context;
    for (unit_id id = UNIT_DMA1; id <= UNIT_DMA2; id++) {
        dma *self = (dma *)chip->units[id];
        for (unsigned channel = 0; channel < self->layout->channel_count; channel++) {
            while (step_channel(self, channel) && !chip->owner->has_crashed) {
            }
        }
    }
    /* A request that rose meanwhile is served a little later, so that time always moves on. */
    if (chip->serve_dma.is_running) {
        timer_start(chip->owner, &chip->serve_dma, 4 * chip->owner->cycle_time);
    }
}

static void clear_flags(dma *self, uint32_t flag_offset, uint32_t value)
{
    /* On the F1, clearing a channel's summary flag clears its other three. */
    uint32_t summaries = value & self->layout->summary_flag * 0x11111111U;
    REG(self, flag_offset) &= ~(value | summaries * 0xF);
    for (unsigned channel = 0; channel < self->layout->channel_count; channel++) {
        update_interrupt(self, channel);
    }
}

static void write_channel(dma *self, unsigned channel, uint32_t offset, uint32_t value)
{
    bool is_f4 = self->base.chip->model->is_f4;
    bool was_enabled = *channel_register(self, channel, CONTROL) & ENABLE;
    if (offset == COUNT && was_enabled) {
        return;
    }
    *channel_register(self, channel, offset) = offset == COUNT ? value & 0xFFFF : value;
    if (offset == CONTROL && (value & ENABLE) && !was_enabled) {
        uint32_t *left = channel_register(self, channel, COUNT);
        /* An F4 stream that is enabled again repeats its last count (RM0090 10.3.11). */
        *left = *left == 0 && is_f4 ? self->channels[channel].total : *left;
        self->channels[channel].total = *left;
        self->channels[channel].requesters = dma_requesters(
            &self->base, channel, is_f4 ? bit_field(value, 25, 3) : 0, direction_of(self, value));
        timer_start(unit_machine(&self->base), &self->base.chip->serve_dma, 0);
    } else if (offset == CONTROL && (value & ENABLE) == 0 && was_enabled && is_f4) {
        raise_flag(self, channel, self->layout->complete_flag);
    }
    update_interrupt(self, channel);
}

static uint32_t read_dma(unit *base, uint32_t offset)
{
    return REG(base, offset);
}

static void write_dma(unit *base, uint32_t offset, uint32_t value)
{
    dma *self = (dma *)base;
    const dma_layout *layout = self->layout;
    unsigned channel = (offset - layout->first_channel) / layout->channel_bytes;
    if (offset >= layout->first_clear_register && offset < layout->first_channel) {
        clear_flags(self, offset - layout->first_clear_register, value);
    } else if (channel < layout->channel_count) {
        write_channel(self, channel, (offset - layout->first_channel) % layout->channel_bytes,
                      value);
    }
}

static void reset_dma(unit *base)
{
    ((dma *)base)->layout = base->chip->model->is_f4 ? &f4_layout : &f1_layout;
    base->chip->serve_dma.fire = serve_requests;
    base->chip->serve_dma.context = base->chip;
}

const unit_type dma_type = {sizeof(dma), read_dma, write_dma, reset_dma, NULL};
