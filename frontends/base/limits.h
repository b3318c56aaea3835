/* What the readers accept. Each limit is far above real use; docs/captures.md lists them. */
#ifndef OLEDSIM_BASE_LIMITS_H
#define OLEDSIM_BASE_LIMITS_H

#include <stdint.h>

#define LIMIT_SIGNALS 2000000
#define LIMIT_NAME_BYTES 4096            /* of one signal or scope */
#define LIMIT_ALL_NAMES_BYTES (1U << 29) /* of all signals' paths together */
#define LIMIT_SCOPE_DEPTH 256
#define LIMIT_VECTOR_BITS (1 << 20)
#define LIMIT_CODE_BYTES 64 /* of a VCD identifier code */
#define LIMIT_LINE_BYTES (1U << 20)
#define LIMIT_TOKEN_BYTES (1U << 21)             /* one word of a VCD */
#define LIMIT_UNPACKED_BYTES (UINT64_C(1) << 38) /* of a gzip file, an archive or a pipe's copy */

#define LIMIT_CHANNELS 1024 /* of an instrument's file; also the columns of a table */
#define LIMIT_ARCHIVE_MEMBERS 100000
#define LIMIT_SETTINGS_BYTES (1U << 22) /* of the member that names an archive's channels */
#define LIMIT_SAL_CHUNK_BYTES (1U << 24)
#define LIMIT_EXPORT_FILES 256 /* of a Saleae binary export */

/* Bus scripts; docs/scripts.md lists these. */
#define LIMIT_SCRIPT_REPEAT 10000000
#define LIMIT_SCRIPT_BYTES 250000000 /* on the bus, with repeats written out */
#define LIMIT_SCRIPT_READ 4096       /* bytes in one `read` */
#define LIMIT_SCRIPT_DAYS 20

/* Pasted text; docs/pasted-text.md lists these. */
#define LIMIT_PASTE_TEXT_BYTES (1U << 22) /* of code or shell commands */
#define LIMIT_PASTE_BYTES 4000000         /* on the bus, with loops written out */
#define LIMIT_PASTE_STEPS 3000000         /* roughly, tokens read with loops written out */

#endif
