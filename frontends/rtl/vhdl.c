/* The calls of vhdl/oledsim_link.vhd, for GHDL. vhdl/oledsim_location.vhd.in says why they have the
 * form of a comparison function. */
#include "rtl/questions.h"
#include "rtl/simulation.h"
#include "rtl/stop.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* The record call_t. VHDL's `time` is the only 64-bit type that it is sure of. */
typedef struct {
    rtl_panel *panel;
    int64_t now;
    int64_t duration; /* in: one nanosecond, for open. Out: how long `answer` holds, or 0 */
    int32_t x, y;     /* the levels, in two halves; or a question's place */
    int32_t answer, later_answer;
} vhdl_call;

OLEDSIM_API int oledsim_vhdl_open(vhdl_call *call, char *text);
OLEDSIM_API int oledsim_vhdl_update(vhdl_call *call, const char *unused);
OLEDSIM_API int oledsim_vhdl_ask(vhdl_call *call, char *text);

/* VHDL has no final block, so the time at which the run ended is asked of GHDL's VPI. When the
 * events have simply run out, that gives the end of time, and the panels keep their latest. */
static void close_panels(void)
{
    struct {
        int32_t type;
        uint32_t high, low;
        double real;
    } time = {.type = 2 /* vpiSimTime */};
    void (*get_time)(void *object, void *time) = NULL;
    void *symbol = dlsym(RTLD_DEFAULT, "vpi_get_time");
    memcpy((void *)&get_time, (const void *)&symbol, sizeof symbol);
    if (get_time != NULL && rtl_stop_reason() == NULL) {
        get_time(NULL, &time);
        uint64_t now = (uint64_t)time.high << 32 | time.low;
        simulation_close_all(now < INT64_MAX ? now : 0);
    }
}

/* GHDL's ":tb:lane(2):panel:" becomes "tb.lane(2).panel". */
static const char *dotted_path(char *path)
{
    for (char *colon = strchr(path, ':'); colon != NULL; colon = strchr(colon, ':')) {
        *colon = colon[1] == '\0' ? '\0' : '.';
    }
    return path[0] == '.' ? path + 1 : path;
}

/* The text is the path, the bus and the parameters, each on lines of its own. x is DRIVE_FR. */
int oledsim_vhdl_open(vhdl_call *call, char *text)
{
    static bool has_exit_handler;
    rtl_instance instance = {.simulator = "GHDL", .precision = -9, .drives_fr = call->x != 0};
    instance.path = dotted_path(strsep(&text, "\n"));
    instance.bus = strsep(&text, "\n");
    instance.parameters = text;
    for (int64_t ticks = call->duration; ticks > 1; ticks /= 10) {
        instance.precision--;
    }
    call->panel = simulation_open(&instance);
    /* Handlers run in reverse order, so this one comes before that of rtl/simulation.c. */
    has_exit_handler = has_exit_handler || atexit(close_panels) == 0;
    return 0;
}

int oledsim_vhdl_update(vhdl_call *call, const char *unused)
{
    (void)unused;
    uint64_t now = (uint64_t)call->now;
    uint64_t next_change = 0;
    /* A port that is left out is H, so a Z on RES# really floats. */
    call->panel->model.res_was_driven = true;
    panel_input(call->panel, now, (uint32_t)call->x | OLEDSIM_X(call->y));
    call->answer = (int32_t)panel_drive(call->panel, now, &next_change);
    call->duration = next_change > now ? (int64_t)(next_change - now) : 0;
    call->later_answer =
        call->duration > 0 ? (int32_t)panel_drive_at(call->panel, next_change) : call->answer;
    return 0;
}

/* The text is the panel's name, the question and its text, each on a line of its own. */
int oledsim_vhdl_ask(vhdl_call *call, char *text)
{
    failure error;
    rtl_panel *panel = simulation_find(dotted_path(strsep(&text, "\n")), &error);
    if (panel == NULL) {
        rtl_stop(&error);
    }
    const char *name = strsep(&text, "\n");
    rtl_question question = {name, text, call->x, call->y};
    call->answer = panel_answer(panel, (uint64_t)call->now, &question);
    return 0;
}
