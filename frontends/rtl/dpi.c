/* The imports of sv/oledsim_dpi.svh. They use only C's own types, so svdpi.h is not needed. */
#include "rtl/questions.h"
#include "rtl/simulation.h"

#include <string.h>

typedef void abort_handler(void *unused);

OLEDSIM_API void *oledsim_dpi_open(const char *path, const char *bus, const char *settings,
                                   int precision, uint8_t fr);
OLEDSIM_API void oledsim_dpi_input(void *panel, long long now, int levels);
OLEDSIM_API void oledsim_dpi_packed(void *panel, long long now, int packed);
OLEDSIM_API int oledsim_dpi_drive(void *panel, long long now, int changes, long long *next_change);
OLEDSIM_API int oledsim_dpi_ask(void *panel, long long now, const char *question, const char *text,
                                int x, int y);
OLEDSIM_API void oledsim_dpi_close(void *panel, long long now);
OLEDSIM_API abort_handler *oledsim_dpi_abort_handler(void);

void *oledsim_dpi_open(const char *path, const char *bus, const char *settings, int precision,
                       uint8_t fr)
{
    static const char root[] = "TOP.";
    bool rooted = strncmp(path, root, strlen(root)) == 0;
    return simulation_open(&(rtl_instance){.path = rooted ? path + strlen(root) : path,
                                           .bus = bus,
                                           .parameters = settings,
                                           .simulator = "Verilator",
                                           .precision = precision,
                                           .drives_fr = fr != 0});
}

void oledsim_dpi_input(void *panel, long long now, int levels)
{
    panel_input(panel, (uint64_t)now, (uint32_t)levels);
}

void oledsim_dpi_packed(void *panel, long long now, int packed)
{
    panel_input_packed(panel, (uint64_t)now, (uint32_t)packed);
}

int oledsim_dpi_drive(void *panel, long long now, int changes, long long *next_change)
{
    (void)changes; /* it only tells Verilator when to call */
    uint64_t next = 0;
    uint32_t drive = panel_drive(panel, (uint64_t)now, &next);
    *next_change = (long long)next;
    return (int)drive;
}

static uint64_t or_latest_seen(const rtl_panel *panel, long long now)
{
    return now != 0 ? (uint64_t)now : panel->now;
}

int oledsim_dpi_ask(void *panel, long long now, const char *question, const char *text, int x,
                    int y)
{
    return panel_answer(panel, or_latest_seen(panel, now), &(rtl_question){question, text, x, y});
}

void oledsim_dpi_close(void *panel, long long now)
{
    simulation_close(panel, or_latest_seen(panel, now));
}

static void report_before_abort(void *unused)
{
    (void)unused;
    simulation_close_all(0);
}

abort_handler *oledsim_dpi_abort_handler(void)
{
    return report_before_abort;
}
