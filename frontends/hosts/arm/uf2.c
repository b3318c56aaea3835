/* A UF2 file is a row of 512-byte blocks. Each has eight words of header, up to 476 bytes for one
 * address, and a closing mark. A block also gives its own number and how many there are. */
#include "hosts/arm/uf2.h"

#include <string.h>

enum { BLOCK_BYTES = 512, DATA_AT = 32, MOST_DATA = 476, END_MARK_AT = 508 };
enum { FLAGS_AT = 8, ADDRESS_AT = 12, SIZE_AT = 16, COUNT_AT = 24, FAMILY_AT = 28 };

#define START_MARK "UF2\nWQ]\x9E"
#define END_MARK 0x0AB16F30U
#define NOT_FOR_FLASH 0x0001U
#define HAS_FAMILY 0x2000U

typedef struct {
    uint32_t id;
    const char *mcu; /* NULL where --mcu must say which member it is */
    const char *unsupported;
} uf2_family;

static const uf2_family families[] = {
    {0xE48BFF56, "rp2040", NULL},    {0x5EE21072, "stm32f103", NULL},
    {0x57755A57, NULL, NULL}, /* any STM32F4 */
    {0xE48BFF57, NULL, "an RP2350"}, {0xE48BFF59, NULL, "an RP2350"},
    {0xE48BFF5A, NULL, "an RP2350"}, {0xE48BFF5B, NULL, "an RP2350"},
};

bool is_uf2(stream_window start)
{
    return start.size >= strlen(START_MARK) &&
           memcmp(start.bytes, START_MARK, strlen(START_MARK)) == 0;
}

static bool take_family(const char *name, uint32_t id, const char **mcu, failure *error)
{
    const uf2_family *family = NULL;
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        family = families[i].id == id ? &families[i] : family;
    }
    if (family != NULL && family->unsupported == NULL) {
        *mcu = family->mcu;
        return true;
    }
    fail(error, "%s: built for %s (UF2 family %08Xh), which oledsim does not run", name,
         family != NULL ? family->unsupported : "another chip", id);
    return fail_hint(error, "build it for an RP2040 or an STM32F1 or F4, or run its source: "
                            "oledsim run sketch.ino");
}

static bool damaged(stream *in, uint64_t index, const char *problem, failure *error)
{
    fail(error, "%s: block %llu: %s", stream_name(in), (unsigned long long)index, problem);
    return fail_hint(error, "build or download the UF2 file again");
}

bool load_uf2(stream *in, const load_target *target, const char **mcu, failure *error)
{
    uint32_t promised = 0;
    for (uint64_t index = 0;; index++) {
        uint8_t block[BLOCK_BYTES];
        size_t got = 0;
        if (!stream_read(in, block, sizeof block, &got, error)) {
            return false;
        }
        if (got == 0 && index >= promised) {
            return true;
        }
        if (got < sizeof block) {
            return damaged(in, index, "the file is cut off here", error);
        }
        uint32_t flags = little_endian_32(block + FLAGS_AT);
        uint32_t size = little_endian_32(block + SIZE_AT);
        if (!is_uf2((stream_window){(const char *)block, sizeof block}) || size > MOST_DATA ||
            little_endian_32(block + END_MARK_AT) != END_MARK) {
            return damaged(in, index, "it is not a UF2 block", error);
        }
        promised = little_endian_32(block + COUNT_AT);
        if ((flags & HAS_FAMILY) &&
            !take_family(stream_name(in), little_endian_32(block + FAMILY_AT), mcu, error)) {
            return false;
        }
        if ((flags & NOT_FOR_FLASH) == 0 &&
            !target->place(target->context, little_endian_32(block + ADDRESS_AT), block + DATA_AT,
                           size)) {
            return damaged(in, index, "its bytes fit no chip's memory", error);
        }
    }
}
