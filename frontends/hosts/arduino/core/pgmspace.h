/* Program memory is ordinary memory here. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

#ifdef __cplusplus
extern "C++" {
template <class Value> Value oledsim_read_flash(const volatile void *address)
{
    Value value;
    memcpy(&value, const_cast<const void *>(address), sizeof value);
    return value;
}

/* A pointer fits in a word on an AVR, and in a double word on an ESP. Here it needs all its bits.
 */
template <class Value, class Target> uintptr_t oledsim_read_flash(Target *const *address)
{
    return reinterpret_cast<uintptr_t>(*address);
}

template <class Value> Value oledsim_read_flash(uintptr_t address)
{
    return oledsim_read_flash<Value>(
        reinterpret_cast<const void *>(address)); // NOLINT(performance-no-int-to-ptr)
}
}
#define pgm_read_word(address) oledsim_read_flash<uint16_t>(address)
#define pgm_read_dword(address) oledsim_read_flash<uint32_t>(address)
#else
#define pgm_read_word(address) (*(const uint16_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#endif

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_byte_far pgm_read_byte

#define memcmp_P memcmp
#define memcpy_P memcpy
#define printf_P printf
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strstr_P strstr
#define vsnprintf_P vsnprintf
