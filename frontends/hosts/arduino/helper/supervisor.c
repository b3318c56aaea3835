/* Simulated time passes only in calls on the core, so a loop such as `while (!flag);` would stop
 * the clock for good. A timer of CPU time notices that the clock stands still. Its handler then
 * lets time pass, as the interrupt that it is. CPU time does not depend on the machine's load, and
 * a loop that really waits is left at the same simulated time in every run. */
#include "supervisor.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/units.h"
#include "hosts/mcu/mcu_host.h"
#include "paths.h"
#include "posix/descriptor.h"

enum {
    TICK_US = 10000,
    TICKS_BEFORE_FIRST_SPIN = 25,
    TICKS_BEFORE_LATER_SPINS = 2,
    MOST_FRAMES = 24,
    HANDLER_STACK_BYTES = 256 * 1024
};

static const char *sketch_name, *sketch_folder, *object_path;
static void (*let_time_pass)(unsigned turn);

/* False if the address is not in the sketch, its libraries or the core. */
static bool offset_in_object(void *address, size_t *offset)
{
    Dl_info info;
    if (dladdr(address, &info) == 0 || strcmp(info.dli_fname, object_path) != 0) {
        return false;
    }
    *offset = (size_t)((char *)address - (char *)info.dli_fbase);
    return true;
}

/* The C library must be left alone, since it may be in the middle of malloc. */
static bool interrupted_the_sketch(const ucontext_t *context)
{
    void *address = NULL;
#if defined(__x86_64__)
    memcpy(&address, &context->uc_mcontext.gregs[REG_RIP], sizeof address);
#elif defined(__aarch64__)
    memcpy(&address, &context->uc_mcontext.pc, sizeof address);
#else
    (void)context;
#endif
    size_t offset = 0;
    return address == NULL || offset_in_object(address, &offset);
}

static void on_tick(int number, siginfo_t *info, void *context)
{
    static int64_t last_time;
    static unsigned still_ticks, patience = TICKS_BEFORE_FIRST_SPIN, turn;
    (void)number;
    (void)info;
    if (mcu_now() != last_time) {
        last_time = mcu_now();
        still_ticks = turn = 0;
    }
    if (++still_ticks < patience || !interrupted_the_sketch(context)) {
        return;
    }
    unsigned this_turn = turn;
    patience = TICKS_BEFORE_LATER_SPINS;
    if (let_time_pass != NULL) {
        let_time_pass(this_turn);
    } else {
        mcu_spend(OLEDSIM_S / OLEDSIM_NS); /* a constructor spins, before the core has started */
    }
    turn = this_turn + 1;
    last_time = mcu_now();
    still_ticks = patience;
}

/* What addr2line says of each frame in the object, one line for each. The heap may be spoilt, so
 * nothing is allocated. */
static void look_up_frames(char *lines, size_t room)
{
    void *frames[MOST_FRAMES];
    char offsets[MOST_FRAMES][24];
    const char *command[MOST_FRAMES + 4] = {"addr2line", "-e", object_path};
    size_t count = 0;
    for (int i = 0, depth = backtrace(frames, MOST_FRAMES); i < depth; i++) {
        size_t offset = 0;
        if (offset_in_object(frames[i], &offset)) {
            /* A caller's frame holds the address after its call. */
            snprintf(offsets[count], sizeof offsets[count], "%zx", offset - (count > 0));
            command[3 + count] = offsets[count];
            count++;
        }
    }
    int ends[2];
    if (count == 0 || pipe2(ends, O_CLOEXEC) != 0 || dup2(ends[1], STDOUT_FILENO) < 0) {
        return;
    }
    pid_t child = 0;
    posix_spawnp(&child, command[0], NULL, NULL, (char **)command, environ);
    close(ends[1]);
    close(STDOUT_FILENO);
    for (size_t got = 1; got > 0 && descriptor_read(ends[0], lines, room - 1, &got); room -= got) {
        lines += got;
    }
}

static void on_crash(int number)
{
    static char lines[16384], message[1024];
    look_up_frames(lines, sizeof lines);
    const char *place = sketch_name;
    for (char *line = strtok(lines, "\n"); line != NULL; line = strtok(NULL, "\n")) {
        if (is_inside(line, sketch_folder)) {
            char *detail = strstr(line, " (discriminator");
            if (detail != NULL) {
                *detail = '\0';
            }
            place = line;
            break;
        }
    }
    const char *cause = number == SIGFPE    ? "a division by zero"
                        : number == SIGABRT ? "it was aborted"
                        : number == SIGILL  ? "an invalid instruction"
                                            : "a bad pointer or index, or a full stack";
    snprintf(message, sizeof message, "%s: the sketch crashed after %s: %s", place,
             format_time_short(mcu_now() * OLEDSIM_NS).text, cause);
    mcu_halt(message);
}

static void catch_signals(void)
{
    static char stack[HANDLER_STACK_BYTES];
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
    void *frame = NULL;
    backtrace(&frame, 1); /* its first call loads a library, which a handler must not do */
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof crashes / sizeof crashes[0]; i++) {
        sigaction(crashes[i], &action, NULL);
    }
    /* The handler may switch to another task of the sketch, which can spin in its turn. */
    action = (struct sigaction){.sa_sigaction = on_tick,
                                .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, TICK_US}, {0, TICK_US}}, NULL);
}

static ssize_t write_to_serial(void *cookie, const char *bytes, size_t count)
{
    (void)cookie;
    mcu_serial_write(bytes, count);
    mcu_spend((int64_t)count * 1000);
    return (ssize_t)count;
}

/* On a processor, exit stops the program whatever its status. */
static void on_sketch_exit(int status, void *context)
{
    (void)status;
    (void)context;
    mcu_halt(NULL);
}

void supervise_sketch(const char *name, const char *folder, const char *object)
{
    sketch_name = name;
    sketch_folder = folder;
    object_path = object;
    /* On a processor, printf writes to the serial port. */
    FILE *serial = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_to_serial});
    if (serial != NULL) {
        setvbuf(serial, NULL, _IONBF, 0);
        stdout = serial;
    }
    catch_signals();
    on_exit(on_sketch_exit, NULL);
    void *sketch = dlopen(object, RTLD_NOW);
    void *start = sketch != NULL ? dlsym(sketch, "oledsim_run_sketch") : NULL;
    void *wait = start != NULL ? dlsym(sketch, "oledsim_let_time_pass") : NULL;
    if (wait == NULL) {
        mcu_halt(text_of("%s: cannot load the built sketch: %s", name, dlerror()));
    }
    void (*run_sketch)(void) = NULL;
    memcpy(&run_sketch, &start, sizeof start);
    memcpy(&let_time_pass, &wait, sizeof wait);
    run_sketch();
    mcu_halt(NULL);
}
