#include "sdl/replay/scene.h"

#include <time.h>

double speed_beside(double speed, int direction)
{
    static const double speeds[] = {1 / 10000.0, 1 / 3000.0, 1 / 1000.0, 1 / 300.0, 1 / 100.0,
                                    1 / 30.0,    1 / 10.0,   1 / 4.0,    1 / 2.0,   1,
                                    2,           4,          10,         100};
    const int count = sizeof speeds / sizeof speeds[0];
    for (int i = 0; i < count && direction != 0; i++) {
        double next = speeds[direction > 0 ? i : count - 1 - i];
        if ((next - speed) * direction > 0) {
            return next;
        }
    }
    return direction == 0 ? 1 : speed;
}

oledsim_time step_length(oledsim *sim, request_kind kind)
{
    const char *period = kind == REQUEST_STEP_ROW ? "row_period" : "frame_period";
    oledsim_time length = (oledsim_time)oledsim_register(sim, period, 0);
    return length > 0 ? length : 10 * OLEDSIM_MS;
}

double wall_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
