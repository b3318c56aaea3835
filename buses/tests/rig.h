/* Waveforms drawn edge by edge, without the library's masters, and questions about the result. */
#ifndef OLEDSIM_BUSES_TESTS_RIG_H
#define OLEDSIM_BUSES_TESTS_RIG_H

#include "oledsim.h"
#include "test_main.h"

#define NS OLEDSIM_NS
#define US OLEDSIM_US

#define DATA OLEDSIM_PIN_DATA
#define SCLK OLEDSIM_PIN_SCLK
#define SDIN OLEDSIM_PIN_SDIN
#define SCL OLEDSIM_PIN_SCL
#define SDA OLEDSIM_PIN_SDA
#define CS OLEDSIM_PIN_CS_N
#define DC OLEDSIM_PIN_DC
#define RES OLEDSIM_PIN_RES_N
#define WR OLEDSIM_PIN_WR_N
#define RD OLEDSIM_PIN_RD_N
#define RW OLEDSIM_PIN_RW
#define E OLEDSIM_PIN_E
#define LOW 0U
#define HIGH 0xFFFFU

#define NOP 0xE3

typedef struct {
    oledsim_time time;
    uint32_t pins, levels;
} wave_edge;

typedef struct {
    oledsim_time start, now;
    oledsim_time step; /* the relaxed pace of the helpers below */
    uint32_t first_levels;
    size_t count;
    wave_edge edges[4096];
} wave;

/* The one waveform, emptied, with the bus idle at time 0. */
wave *wave_new(oledsim_bus bus);
/* Edges may be added in any order. Those of one instant arrive together. */
void wave_at(wave *w, oledsim_time time, uint32_t pins, uint32_t levels);
void wave_after(wave *w, oledsim_time gap, uint32_t pins, uint32_t levels);
void wave_step(wave *w, uint32_t pins, uint32_t levels);
/* With the panel's resolution, each edge shows at the next sample: at phase + n x resolution. */
void wave_play(wave *w, oledsim *sim, oledsim_time phase);
/* Plays it into a new panel, which lasts until the next one is made. */
oledsim *wave_run(wave *w, oledsim_config config);

/* Mode 0, from the top bit down. */
void spi_bits(wave *w, unsigned bits, int count);
void spi_transfer(wave *w, bool is_data, uint8_t byte);
void i2c_start(wave *w);
void i2c_bits(wave *w, unsigned bits, int count);
void i2c_byte(wave *w, unsigned byte, bool acknowledged);
void i2c_stop(wave *w);
void i2c_transfer(wave *w, unsigned address, bool acknowledged, const char *bytes, size_t count);
void write_8080(wave *w, bool is_data, uint8_t byte);

/* A new panel, which lasts until the next one is made. */
oledsim *new_panel(oledsim_config config);
oledsim_config on(const char *module, oledsim_bus bus);
oledsim_config sampled(oledsim_config config, oledsim_time resolution);

/* The bytes that the latest panel has taken, as in "cAE dFF r00". */
const char *bytes_taken(void);
/* The timing and bus rules that were broken, sorted and separated by spaces. */
const char *broken_rules(const oledsim *sim);
const oledsim_occurrence *first_place(const oledsim *sim, const char *rule);
oledsim_timing timing_row(const oledsim *sim, const char *symbol);

/* Two panels have the same RAM, errors and measurements. */
void assert_same_results(oledsim *one, oledsim *other);
#define assert_rules(sim, expected) ck_assert_str_eq(broken_rules(sim), expected)
#define assert_bytes(expected) ck_assert_str_eq(bytes_taken(), expected)

TCase *sampling_tests(void);
TCase *spi_tests(void);
TCase *i2c_tests(void);
TCase *parallel_tests(void);
TCase *analog_tests(void);
TCase *master_tests(void);
TCase *i2c_fault_tests(void);
TCase *wire_fault_tests(void);

#endif
