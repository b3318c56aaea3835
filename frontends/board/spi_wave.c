#include "board/spi_wave.h"

spi_wave spi_wave_of(uint32_t word, unsigned bits, unsigned mode, bool lsb_first)
{
    spi_wave wave = {.bits = bits, .idles_high = (mode & 2) != 0, .samples_late = (mode & 1) != 0};
    for (unsigned i = 0; i < bits; i++) {
        wave.word |= (word >> i & 1) << (lsb_first ? bits - 1 - i : i);
    }
    return wave;
}

bool spi_wave_suits_panel(const spi_wave *wave)
{
    return wave->idles_high == wave->samples_late;
}

uint32_t spi_wave_pins(const spi_wave *wave, unsigned step)
{
    bool clock = wave->idles_high != (step % 2 == 1);
    unsigned index = (wave->samples_late && step > 0 ? step - 1 : step) / 2;
    bool data = wave->word >> (index < wave->bits ? wave->bits - 1 - index : 0) & 1;
    return (clock ? OLEDSIM_PIN_SCLK : 0) | (data ? OLEDSIM_PIN_SDIN : 0);
}
