/* The RP2040, as its peripherals see each other. Names of registers and section numbers are those
 * of the RP2040 datasheet. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_RP2040_H
#define OLEDSIM_HOSTS_ARM_RP2040_RP2040_H

#include "hosts/arm/machine/machine.h"

#define XIP_BASE 0x10000000U
#define FLASH_BYTES (16U << 20)
#define GPIO_COUNT 30
#define NOT_RESETTABLE (-1)

/* The blocks that others refer to. */
typedef enum {
    BLOCK_SIO,
    BLOCK_CLOCKS,
    BLOCK_PLL_SYS,
    BLOCK_PLL_USB,
    BLOCK_IO_BANK,
    BLOCK_PADS,
    BLOCK_FLASH_PORT,
    BLOCK_USB,
    BLOCK_USB_RAM,
    BLOCK_PWM,
    BLOCK_COUNT,
    BLOCK_OTHER = BLOCK_COUNT
} block_id;

/* Table 119. Each receiver's request follows its transmitter's. */
enum { DREQ_SPI0_TX = 16, DREQ_UART0_TX = 20, DREQ_PWM0 = 24, DREQ_I2C0_TX = 32, DREQ_ADC = 36 };

typedef struct rp2040 rp2040;
typedef struct block block;

/* How one kind of peripheral behaves. Its struct begins with a block. Any function may be NULL. */
typedef struct {
    size_t struct_size;
    uint32_t (*read)(block *self, uint32_t offset);
    void (*write)(block *self, uint32_t offset, uint32_t value);
    void (*reset)(block *self);
    void (*poll)(block *self);
    /* A write to the set, clear or XOR alias starts from `read`, and not from the stored word. */
    bool aliases_use_read;
} block_type;

/* A row of the memory map. */
typedef struct {
    const char *name;
    uint32_t base;
    const block_type *type; /* NULL if it is not modelled */
    block_id id;
    int reset_bit;   /* in RESETS */
    unsigned number; /* among those of its kind, as in I2C1 */
} block_row;

struct block {
    peripheral registers;
    rp2040 *chip;
    const block_row *row;
    /* The bits of the write being served, before an alias merged them with the old value. */
    uint32_t written_bits;
};

struct rp2040 {
    machine *owner;
    uint8_t *flash;
    block *blocks[BLOCK_COUNT];
    block *all_blocks[MAX_PERIPHERALS];
    size_t block_count;

    double crystal_hz, peripheral_hz;
    uint32_t held_in_reset;
    uint32_t gpio_out, gpio_output_enable; /* SIO's */
    bool spi_selects[2];
    uint64_t dma_requests; /* a bit for each DREQ */
    timer serve_dma;
};

#endif
