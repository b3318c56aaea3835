/* Commands in words. */
#ifndef OLEDSIM_CORE_DISASSEMBLY_H
#define OLEDSIM_CORE_DISASSEMBLY_H

#include "core/model.h"

/* count and size are at least 1. Bytes past the command's own are not looked at. */
void disassemble(const chip_model *model, const uint8_t *bytes, size_t count, char *text,
                 size_t size);

/* For the commands' describers. Text that does not fit is cut off. */
#if defined(__GNUC__)
__attribute__((format(printf, 2, 3)))
#endif
void text_append(text_line *out, const char *format, ...);

#endif
