/* A powered chip, and a record of what its COM pins last showed. */
#ifndef OLEDSIM_CORE_TESTS_BENCH_H
#define OLEDSIM_CORE_TESTS_BENCH_H

#include "core/chips/list.h"
#include "core/decoder.h"
#include "core/families/paged.h"
#include "core/scan.h"
#include "test_main.h"

/* The chips' places in the list. */
typedef enum {
    SSD1306,
    SSD1315,
    SSD1309,
    SSD1305,
    SH1106,
    FIRST_CHIPS,
    SSD1331,
    SSD1351,
    SSD1322,
    SSD1327,
    SSD1325,
    SH1107
} chip_kind;

/* Of the five chips of the first release. */
enum { ROWS = 64 };
#define TAF_PS (100 * PS_PER_MS)

extern chip dut;
extern driven_row shown[MAX_COMS]; /* by COM pin */
extern uint64_t rows_driven;

#define EACH_CHIP(kind) for (chip_kind kind = 0; (kind) < FIRST_CHIPS; (kind)++)
#define EACH_RASTER(kind) for (chip_kind kind = SSD1331; (kind) <= SSD1325; (kind)++)
#define EACH_SOLOMON(kind) for (chip_kind kind = 0; (kind) < SH1106; (kind)++)

void power_up(chip_kind kind);
/* Each forgets earlier remarks. */
void command(const char *hex);
void data(const char *hex);
/* Whole commands, with their arguments at whichever level of D/C# the chip takes them. */
void issue(const char *hex);
/* Opens RAM where the chip needs that, and writes to it. */
void draw(const char *hex);
/* A level in RAM. On a colour chip, sample 3 x SEG is pin SA. */
int stored_level(int ram_row, int sample);
bool remarked(remark_kind kind);

void run_until(int64_t time);
void run_frames(int frames);
/* AFh, and then on to the start of the first frame after tAF. */
void light_up(void);

#endif
