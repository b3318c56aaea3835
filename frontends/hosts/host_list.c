#include "hosts/host_list.h"

#include <elf.h>

const host_kind host_kinds[] = {
    {.name = "avr",
     .format = "AVR firmware",
     .resolution_from = "a simulation is exact",
     .needs = "install libsimavr-dev and libelf-dev, and build it again",
     .mcus = " atmega attiny at90 ",
     .elf_machine = EM_AVR},
    {.name = "arm",
     .format = "Cortex-M firmware",
     .resolution_from = "only the clock that the dividers set is checked",
     .needs = "install libunicorn-dev and libelf-dev, and build it again",
     .endings = " .uf2 ",
     .mcus = " rp2040 stm32 ",
     .elf_machine = EM_ARM},
    {.name = "arduino",
     .format = "Arduino sketch",
     .resolution_from = "only the clock of Wire or SPI is checked",
     .needs = "build it again",
     .endings = " .ino .pde .cpp ",
     .takes_libraries = true},
    {.name = "micropython",
     .format = "MicroPython program",
     .resolution_from = "only the clock of I2C or SPI is checked",
     .needs = "build it again",
     .endings = " .py "},
    {.name = "linux",
     .format = "Linux program",
     .resolution_from = "only the stated clock is checked",
     .needs = "build it on Linux, with -DOLEDSIM_WITH_LINUX=ON",
     .runs_commands = true,
     .mcus = " linux "},
};

const size_t host_kind_count = sizeof host_kinds / sizeof host_kinds[0];
