/* The state of the 3-wire and 4-wire SPI decoder. */
#ifndef OLEDSIM_BUSES_DECODE_SPI_STATE_H
#define OLEDSIM_BUSES_DECODE_SPI_STATE_H

#include "buses/pins.h"

/* Room for a whole frame in nine-bit words, and more. */
#define SPI_BACKLOG_BITS 16384

/* As a host starts, its pins wake up in any order and may clock in this many stray bits. */
#define SPI_STRAY_BITS 2
/* Stray bits under more CS# lows than this are the host's own doing, and are reported. */
#define SPI_STRAY_SELECTIONS 8

/* The bits of an input that begins with CS# low, kept until a word boundary shows. */
typedef struct {
    enum { SPI_ALIGNED, SPI_IN_DOUBT, SPI_JOINED_LATE } state;
    bool has_past; /* the input may have missed the start of the transfer */
    bus_time input_start, first_rise;
    bus_time period; /* the latest while in doubt */
    size_t count;
    size_t first_pause; /* bits before the clock first paused, or 0 */
    bool is_data;
    uint8_t bits[SPI_BACKLOG_BITS / 8];
} spi_backlog;

/* Each time is that of an edge that an interval still waits to end from, or BUS_NONE. */
typedef struct {
    bus_time cs_fell;    /* until the first clock */
    bus_time rose, fell; /* within this CS# low */
    bus_time high_since; /* the rise that shifted a bit, until SCLK falls */
    bus_time sdin_moved;
    bus_time sdin_held; /* the last rise that shifted a bit, until SDIN moves */
    bus_time dc_moved;
    bus_time dc_held; /* the last eighth rise, until D/C# moves */
    bus_time period;  /* the last one of the last word */
    bus_time last_selected;
    bus_time rose_before; /* the rise before `rose` */

    unsigned shift, bit_count, word_bits;
    uint32_t unknown_pins; /* latched as X or Z in this word */
    bool dc_moved_in_word;
    bool idles_high;
    bool missed_rise; /* at exact times, SCLK rose at the instant that CS# fell */
    bus_time selected_at;
    unsigned stray_selections;
    bool began_with_input;    /* CS# was already low when the input began */
    uint64_t moves_on_rise;   /* of SDIN, as in modes 1 and 2 */
    uint64_t short_setups[2]; /* of no sample and of one, under a clock that is well resolved */
    spi_backlog backlog;
} spi_decoder;

#endif
