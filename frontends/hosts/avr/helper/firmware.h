/* A firmware file, read and checked here because simavr's own loaders trust their input. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_FIRMWARE_H
#define OLEDSIM_HOSTS_AVR_HELPER_FIRMWARE_H

#include "base/stream.h"

#define FIRMWARE_FLASH_BYTES (384 * 1024)
#define FIRMWARE_EEPROM_BYTES (64 * 1024)

typedef struct {
    const char *name;
    char mcu[64];          /* the device that the file names, or "" */
    uint32_t frequency_hz; /* likewise, or 0 */
    size_t flash_size, eeprom_size;
    uint8_t flash[FIRMWARE_FLASH_BYTES];
    uint8_t eeprom[FIRMWARE_EEPROM_BYTES];
} firmware;

/* `self` must be zeroed. */
bool firmware_read(firmware *self, const char *path, failure *error);

#endif
