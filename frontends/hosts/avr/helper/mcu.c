#include "hosts/avr/helper/mcu.h"

#include <avr_eeprom.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DEFAULT_MCU "atmega328p"
#define DEFAULT_HZ 16000000
/* All that SPM can address. */
#define FLASH_SPACE_BYTES (0x1000000 + 0x100)

extern avr_kind_t *avr_kind[]; /* exported, but declared only in a header that defines it */

static char name_in_use[64];

/* What simavr has to say is about parts of it that are not used. */
static void ignore_log(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

const char *mcu_name(void)
{
    return name_in_use;
}

/* simavr 1.6 crashes as it sets up this one's LIN controller. */
static bool is_usable(const avr_kind_t *kind)
{
    return strcmp(kind->names[0], "atmega16m1") != 0;
}

static const avr_kind_t *find_exact_kind(const char *name, size_t length)
{
    for (avr_kind_t *const *kind = avr_kind; *kind != NULL; kind++) {
        for (size_t i = 0; i < ARRAY_SIZE((*kind)->names) && (*kind)->names[i] != NULL; i++) {
            const char *known = (*kind)->names[i];
            if (strlen(known) == length && strncasecmp(known, name, length) == 0 &&
                is_usable(*kind)) {
                return *kind;
            }
        }
    }
    return NULL;
}

/* The A, P, PA and V parts differ from the plain ones only electrically. */
static const avr_kind_t *find_kind(const char *name)
{
    size_t length = strlen(name);
    const avr_kind_t *kind = find_exact_kind(name, length);
    while (kind == NULL && length > 0 && strchr("apvAPV", name[length - 1]) != NULL) {
        kind = find_exact_kind(name, --length);
    }
    return kind;
}

static void hint_kinds(failure *error)
{
    char list[sizeof error->hint] = "";
    for (size_t i = 0, listed = 0; avr_kind[i] != NULL; i++) {
        size_t used = strlen(list);
        if (is_usable(avr_kind[i])) {
            snprintf(list + used, sizeof list - used, "%s%s", listed++ % 7 == 0 ? "\n" : " ",
                     avr_kind[i]->names[0]);
        }
    }
    fail_hint(error, "--mcu with one of these, or its A or P version:%s", list);
}

static const avr_kind_t *choose_kind(const firmware *image, const char *wanted, failure *error)
{
    const char *name = wanted[0] != '\0'       ? wanted
                       : image->mcu[0] != '\0' ? image->mcu
                                               : DEFAULT_MCU;
    snprintf(name_in_use, sizeof name_in_use, "%s", name);
    const avr_kind_t *kind = find_kind(name);
    const avr_kind_t *built_for = find_kind(image->mcu);
    if (kind == NULL) {
        fail(error, "%s: simavr cannot run an MCU named %s", image->name, name);
        hint_kinds(error);
    } else if (built_for != NULL && built_for != kind) {
        fail(error, "%s: built for %s, not for %s", image->name, image->mcu, name);
        fail_hint(error, "leave out --mcu");
        return NULL;
    }
    return kind;
}

/* simavr's SPM does not check its address. */
static bool widen(uint8_t **memory, size_t size, size_t new_size)
{
    uint8_t *wide = calloc(1, new_size);
    if (wide == NULL) {
        return false;
    }
    memcpy(wide, *memory, size);
    free(*memory);
    *memory = wide;
    return true;
}

static bool load(avr_t *avr, firmware *image, failure *error)
{
    size_t flash_size = (size_t)avr->flashend + 1;
    if (image->flash_size > flash_size || image->eeprom_size > (size_t)avr->e2end + 1) {
        fail(error, "%s: %zu bytes of program and %zu of EEPROM do not fit an %s", image->name,
             image->flash_size, image->eeprom_size, name_in_use);
        return fail_hint(error, "name the right chip with --mcu");
    }
    if (!widen(&avr->flash, flash_size, FLASH_SPACE_BYTES)) {
        return fail_memory(error);
    }
    avr_loadcode(avr, image->flash, (uint32_t)image->flash_size, 0);
    if (image->eeprom_size > 0) {
        avr_eeprom_desc_t contents = {.ee = image->eeprom, .size = (uint32_t)image->eeprom_size};
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &contents);
    }
    return true;
}

avr_t *mcu_create(firmware *image, const char *wanted, uint32_t hertz, failure *error)
{
    enum { LOWEST_HZ = 1000 };
    avr_global_logger_set(ignore_log);
    const avr_kind_t *kind = choose_kind(image, wanted, error);
    if (kind == NULL) {
        return NULL;
    }
    avr_t *avr = kind->make();
    avr_init(avr);
    avr->frequency = hertz != 0                         ? hertz
                     : image->frequency_hz >= LOWEST_HZ ? image->frequency_hz
                                                        : DEFAULT_HZ;
    return load(avr, image, error) ? avr : NULL;
}

avr_io_t *mcu_peripheral(const avr_t *avr, const char *kind, const avr_io_t *after)
{
    avr_io_t *found = after != NULL ? after->next : avr->io_port;
    while (found != NULL && strcmp(found->kind, kind) != 0) {
        found = found->next;
    }
    return found;
}

void mcu_take_writes(avr_t *avr, avr_io_addr_t address, avr_io_write_t handler, void *context)
{
    if (address == 0) {
        return;
    }
    avr->io[AVR_DATA_TO_IO(address)].w.c = handler;
    avr->io[AVR_DATA_TO_IO(address)].w.param = context;
}

void mcu_take_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t handler, void *context)
{
    if (address == 0) {
        return;
    }
    avr->io[AVR_DATA_TO_IO(address)].r.c = handler;
    avr->io[AVR_DATA_TO_IO(address)].r.param = context;
}
