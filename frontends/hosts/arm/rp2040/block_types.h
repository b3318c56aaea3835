/* The kinds of peripheral that the memory map lists, by the file that defines them. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_BLOCK_TYPES_H
#define OLEDSIM_HOSTS_ARM_RP2040_BLOCK_TYPES_H

#include "hosts/arm/rp2040/rp2040.h"

extern const block_type rp_adc_type, rp_dma_type, rp_i2c_type, rp_pio_type, rp_pwm_type,
    rp_rtc_type, rp_sio_type, rp_spi_type, rp_timer_type, rp_uart_type;
/* clocks.c */
extern const block_type rp_clocks_type, rp_pll_type, rp_crystal_type, rp_ring_oscillator_type;
/* flash_port.c */
extern const block_type rp_flash_port_type, rp_flash_pins_type, rp_flash_cache_type;
/* gpio.c */
extern const block_type rp_io_bank_type, rp_pads_type;
/* system.c */
extern const block_type rp_resets_type, rp_power_states_type, rp_watchdog_type, rp_identity_type,
    rp_regulator_type, rp_test_bench_type;
/* usb.c */
extern const block_type rp_usb_type, rp_usb_ram_type;

#endif
