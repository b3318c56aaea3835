/* How the tables spell each symbol, and which edges it joins. */
#include "buses/timing/ac_table.h"

#include <string.h>

#define ON_SPI4 (1U << BUS_SPI4)
#define ON_SPI (ON_SPI4 | 1U << BUS_SPI3)
#define ON_I2C (1U << BUS_I2C)
#define ON_6800 (1U << BUS_6800)
#define ON_8080 (1U << BUS_8080)
#define ON_PARALLEL (ON_6800 | ON_8080)

static const ac_spelling spellings[] = {
    {"tcycle", AC_CYCLE, ON_SPI, "SCLK rising to the next SCLK rising, or falling to falling"},
    {"tAS", AC_AS, ON_SPI4, "D/C# changing to the eighth SCLK rising"},
    {"tAH", AC_AH, ON_SPI4, "the eighth SCLK rising to D/C# changing"},
    {"tCSS", AC_CSS, ON_SPI, "CS# falling to the first SCLK rising"},
    {"tCSH", AC_CSH, ON_SPI, "the last SCLK rising to CS# rising"},
    {"tDW", AC_DW, ON_SPI, "SDIN changing before SCLK rises to SDIN changing after it"},
    {"tDSW", AC_DSW, ON_SPI, "SDIN changing to SCLK rising"},
    {"tDHW", AC_DHW, ON_SPI, "SCLK rising to SDIN changing"},
    {"tCLKL", AC_CLKL, ON_SPI, "SCLK falling to SCLK rising"},
    {"tCLKH", AC_CLKH, ON_SPI, "SCLK rising to SCLK falling"},
    {"tR", AC_RISE, ON_SPI, "SCLK rising from 20 % to 80 % of VDD"},
    {"tF", AC_FALL, ON_SPI, "SCLK falling from 80 % to 20 % of VDD"},

    {"tcycle", AC_CYCLE, ON_I2C, "SCL falling to the next SCL falling"},
    {"tCLKL", AC_CLKL, ON_I2C, "SCL falling to SCL rising"},
    {"tCLKH", AC_CLKH, ON_I2C, "SCL rising to SCL falling"},
    {"tHSTART", AC_HSTART, ON_I2C, "a START to SCL falling"},
    {"tHD_OUT", AC_HD_OUT, ON_I2C, "SCL falling to the chip changing SDA"},
    {"tHD_IN", AC_HD_IN, ON_I2C, "SCL falling to the host changing SDA"},
    {"tSD", AC_SD, ON_I2C, "SDA changing to SCL rising"},
    {"tSSTART", AC_SSTART, ON_I2C, "SCL rising to a repeated START"},
    {"tSSTOP", AC_SSTOP, ON_I2C, "SCL rising to a STOP"},
    {"tIDLE", AC_IDLE, ON_I2C, "a STOP to the next START"},
    {"tR", AC_RISE, ON_I2C, "SCL or SDA rising from 20 % to 80 % of VDD"},
    {"tF", AC_FALL, ON_I2C, "SCL or SDA falling from 80 % to 20 % of VDD"},

    {"tcycle", AC_CYCLE, ON_PARALLEL, "the start of an access to the start of the next"},
    {"tcycle_W", AC_CYCLE_W, ON_PARALLEL, "the start of a write to the start of the next access"},
    {"tcycle_R", AC_CYCLE_R, ON_PARALLEL, "the start of a read to the start of the next access"},
    {"tAS", AC_AS, ON_6800, "D/C# or R/W# changing to the start of an access"},
    {"tAH", AC_AH, ON_6800, "the end of an access to D/C# or R/W# changing"},
    {"tAS", AC_AS, ON_8080, "D/C# changing to the start of an access"},
    {"tAH", AC_AH, ON_8080, "the end of an access to D/C# changing"},
    {"tCS", AC_CS, ON_6800, "CS# falling to E rising"},
    {"tCSH", AC_CSH, ON_6800, "E falling in a read to CS# rising"},
    {"tCSF", AC_CSF, ON_6800, "CS# rising after a write to the next E rising"},
    {"tCS", AC_CS, ON_8080, "CS# falling to WR# or RD# falling"},
    {"tCSH", AC_CSH, ON_8080, "RD# rising to CS# rising"},
    {"tCSF", AC_CSF, ON_8080, "CS# rising after a write to the next WR# falling"},
    {"tDW", AC_DW, ON_PARALLEL, "D7..D0 changing before a write ends to D7..D0 changing after it"},
    {"tDSW", AC_DSW, ON_PARALLEL, "D7..D0 changing to the end of a write"},
    {"tDHW", AC_DHW, ON_PARALLEL, "the end of a write to D7..D0 changing"},
    {"tDHR", AC_DHR, ON_PARALLEL, "the end of a read to the chip's data changing"},
    {"tOH", AC_OH, ON_PARALLEL, "the end of a read to the host driving D7..D0"},
    {"tACC", AC_ACC, ON_PARALLEL, "the start of a read to its end, when the host takes the data"},
    {"PWCSL_R", AC_PULSE_R, ON_PARALLEL, "the start of a read to its end"},
    {"tPWLR", AC_PULSE_R, ON_PARALLEL, "the start of a read to its end"},
    {"PWCSL_W", AC_PULSE_W, ON_PARALLEL, "the start of a write to its end"},
    {"tPWLW", AC_PULSE_W, ON_PARALLEL, "the start of a write to its end"},
    {"PWCSH_R", AC_REST_R, ON_PARALLEL, "the end of a read to the start of the next access"},
    {"tPWHR", AC_REST_R, ON_PARALLEL, "the end of a read to the start of the next access"},
    {"PWCSH_W", AC_REST_W, ON_PARALLEL, "the end of a write to the start of the next access"},
    {"tPWHW", AC_REST_W, ON_PARALLEL, "the end of a write to the start of the next access"},
    {"tR", AC_RISE, ON_6800, "CS# or E rising from 20 % to 80 % of VDD"},
    {"tF", AC_FALL, ON_6800, "CS# or E falling from 80 % to 20 % of VDD"},
    {"tR", AC_RISE, ON_8080, "the strobe rising from 20 % to 80 % of VDD"},
    {"tF", AC_FALL, ON_8080, "the strobe falling from 80 % to 20 % of VDD"},
};

const ac_spelling *ac_spelling_find(bus_kind kind, const char *name)
{
    if (name == NULL || (unsigned)kind >= BUS_KIND_COUNT) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof spellings / sizeof spellings[0]; i++) {
        if ((spellings[i].buses >> kind & 1U) != 0 && strcmp(spellings[i].name, name) == 0) {
            return &spellings[i];
        }
    }
    return NULL;
}
