/* The helper is told of each sleep, so that the board's clock counts the time that was asked for
 * rather than the time that a busy machine took. */
#include <errno.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

enum { NS_PER_US = 1000, US_PER_S = 1000000, NS_PER_S = 1000000000 };
/* Telling of a shorter sleep would take longer than the sleep. A longer one is as good as a pause.
 */
enum { SHORTEST_TOLD_NS = 200 * NS_PER_US, LONGEST_TOLD_S = 24 * 60 * 60 };
/* A sleep until a given time has lost a few microseconds since the program read its clock. */
enum { ROUNDING_NS = 100 * NS_PER_US };

int mock_clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                         struct timespec *left) REPLACES(clock_nanosleep);
int mock_nanosleep(const struct timespec *length, struct timespec *left) REPLACES(nanosleep);
int mock_usleep(useconds_t length) REPLACES(usleep);
unsigned mock_sleep(unsigned seconds) REPLACES(sleep);

/* 0 for a sleep that the helper is not told of. */
static int64_t length_of(clockid_t clock, int flags, const struct timespec *time)
{
    struct timespec from = {0};
    bool is_absolute = (flags & TIMER_ABSTIME) != 0;
    if (time == NULL || time->tv_sec < 0 || time->tv_nsec < 0 || time->tv_nsec >= NS_PER_S ||
        (is_absolute && clock_gettime(clock, &from) != 0) ||
        time->tv_sec - from.tv_sec > LONGEST_TOLD_S) {
        return 0;
    }
    int64_t length =
        (int64_t)(time->tv_sec - from.tv_sec) * NS_PER_S + time->tv_nsec - from.tv_nsec;
    if (is_absolute) {
        length = (length + ROUNDING_NS - 1) / ROUNDING_NS * ROUNDING_NS;
    }
    return length;
}

/* No answer is waited for, since a signal that came meanwhile would fail to end the sleep. */
int sleep_begin(int64_t length_ns)
{
    if (length_ns < SHORTEST_TOLD_NS || length_ns / NS_PER_S > LONGEST_TOLD_S) {
        return -1;
    }
    int saved = errno;
    int told = call_connect(helper_socket_name(), SOCK_CLOEXEC);
    if (told >= 0) {
        call_request request = {.kind = CALL_SLEEP, .argument = (uint64_t)length_ns};
        call_send(told, &request, sizeof request, -1);
    }
    errno = saved;
    return told;
}

bool sleep_end(int told, bool ran_its_time)
{
    /* Another thread may have closed it, and its number may be in use again. */
    if (told < 0 || !device_is_mock(told)) {
        return false;
    }
    int saved = errno;
    ssize_t unused = 0;
    if (ran_its_time) {
        helper_call(told, (call_request){.kind = CALL_WAKE}, &unused);
    }
    close(told);
    errno = saved;
    return ran_its_time;
}

int mock_clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                         struct timespec *left)
{
    FIND_NEXT(mock_clock_nanosleep, clock_nanosleep)
    int told = sleep_begin(length_of(clock, flags, time));
    int cause = next(clock, flags, time, left);
    sleep_end(told, cause == 0);
    return cause;
}

int mock_nanosleep(const struct timespec *length, struct timespec *left)
{
    int cause = mock_clock_nanosleep(CLOCK_MONOTONIC, 0, length, left);
    errno = cause != 0 ? cause : errno;
    return cause != 0 ? -1 : 0;
}

int mock_usleep(useconds_t length)
{
    struct timespec time = {length / US_PER_S, (long)(length % US_PER_S) * NS_PER_US};
    return mock_nanosleep(&time, NULL);
}

unsigned mock_sleep(unsigned seconds)
{
    struct timespec time = {.tv_sec = seconds};
    return mock_nanosleep(&time, &time) == 0 ? 0 : (unsigned)time.tv_sec;
}
