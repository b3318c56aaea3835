/* The STM32F1 and F4, as their peripherals see each other. Names of registers and bits are those
 * of ST's reference manuals, RM0008 for the F1 and RM0090 for the F4. */
#ifndef OLEDSIM_HOSTS_ARM_STM32_STM32_H
#define OLEDSIM_HOSTS_ARM_STM32_STM32_H

#include "hosts/arm/machine/machine.h"

#define FLASH_BASE 0x08000000U
#define PINS_PER_PORT 16
#define MAX_PORTS 9
#define NO_INTERRUPT (-1)
#define STM32_PIN(port, number) (((port) - 'A') * PINS_PER_PORT + (number))

typedef enum { AHB, APB1, APB2, CLOCK_BUS_COUNT } clock_bus;

/* The peripherals that pins, DMA or other peripherals refer to. */
typedef enum {
    UNIT_I2C1,
    UNIT_I2C2,
    UNIT_I2C3,
    UNIT_SPI1,
    UNIT_SPI2,
    UNIT_SPI3,
    UNIT_SPI4,
    UNIT_SPI5,
    UNIT_USART1,
    UNIT_USART2,
    UNIT_USART3,
    UNIT_USART6,
    UNIT_ADC1,
    UNIT_DMA1,
    UNIT_DMA2,
    UNIT_EXTI,
    UNIT_PIN_ROUTING, /* AFIO on the F1, SYSCFG on the F4 */
    UNIT_GPIOA,
    UNIT_COUNT = UNIT_GPIOA + MAX_PORTS,
    UNIT_OTHER = UNIT_COUNT
} unit_id;

typedef enum { TO_MEMORY, FROM_MEMORY } dma_direction;

typedef struct stm32 stm32;
typedef struct unit unit;

/* How one kind of peripheral behaves. Its struct begins with a unit. */
typedef struct {
    size_t struct_size;
    uint32_t (*read)(unit *self, uint32_t offset);
    void (*write)(unit *self, uint32_t offset, uint32_t value);
    void (*reset)(unit *self); /* may be NULL, like the next */
    void (*poll)(unit *self);
} unit_type;

/* A row of a chip's memory map. */
typedef struct {
    const char *name;
    uint32_t base;
    const unit_type *type; /* NULL if it is not modelled */
    unit_id id;
    clock_bus bus;
    int enable_bit; /* in that bus's enable register of the RCC, or -1 if it is always on */
    int interrupt, second_interrupt;
} unit_row;

struct unit {
    peripheral block;
    stm32 *chip;
    const unit_row *row;
    bool is_interrupting[2];
    bool was_named_as_unclocked;
};

typedef struct {
    bool is_f4;
    int cpu_model;
    uint32_t cpu_id, flash_size, ram_size, coupled_ram_size;
    double internal_hz; /* HSI */
    size_t port_count;
    const unit_row *rows;
    size_t row_count;
} stm32_model;

struct stm32 {
    machine *owner;
    const char *name;
    const stm32_model *model;
    uint8_t *flash;
    unit *units[UNIT_COUNT]; /* NULL where the chip has none */
    unit *all_units[MAX_PERIPHERALS];
    size_t unit_count;

    double given_crystal_hz, crystal_hz; /* each is 0 until it is known or used */
    double bus_hz[CLOCK_BUS_COUNT];
    uint32_t enabled_clocks[CLOCK_BUS_COUNT];

    uint32_t dma_requests[2]; /* by dma_direction; bit n is the line from unit_id n */
    timer serve_dma;
    uint32_t selecting_spis; /* bit n: the SPI with unit_id n drives its NSS low */
};

#endif
