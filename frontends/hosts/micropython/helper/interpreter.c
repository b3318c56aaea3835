#include "interpreter.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/installed.h"
#include "hosts/mcu/mcu.h"
#include "posix/descriptor.h"

#define PACKAGE "@micropython/micropython-webassembly-pyscript"
#define PACKAGE_FILE PACKAGE "/micropython.mjs"

/* under_node.mjs and oledsim_link.py know the descriptor. */
enum { LINK_DESCRIPTOR = 5, WAIT_MS = 50, CPU_MS_BEFORE_STUCK = 3000 };

/* The path of `name` in the first of the folders that has it, or NULL. */
static char *search(const char *folders, const char *name, int access_mode)
{
    for (const char *folder = folders; folder != NULL && *folder != '\0';) {
        int length = (int)strcspn(folder, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s", length, folder, name);
        if (length > 0 && access(path, access_mode) == 0) {
            return realpath(path, NULL);
        }
        folder += length + (folder[length] == ':');
    }
    return NULL;
}

/* A program, the npm package's .mjs file, or NULL. */
static const char *find_interpreter(void)
{
    const char *found = getenv("OLEDSIM_MICROPYTHON");
    found = found != NULL ? found : search(getenv("PATH"), "micropython", X_OK);
    found = found != NULL ? found : installed_path("node_modules/" PACKAGE_FILE);
    found = found != NULL ? found : search(getenv("NODE_PATH"), PACKAGE_FILE, R_OK);
    const char *usual = "node_modules:/usr/local/lib/node_modules:/usr/lib/node_modules";
    return found != NULL ? found : search(usual, PACKAGE_FILE, R_OK);
}

/* Fills in up to four arguments. */
static bool choose_command(const char **command, const char *name, failure *error)
{
    const char *found = find_interpreter();
    if (found == NULL) {
        fail(error, "%s: no MicroPython is installed", name);
        return fail_hint(error, "put a `micropython` on PATH (conda-forge has one), or install the "
                                "package nodejs and run: npm install -g " PACKAGE);
    }
    const char *ending = strrchr(found, '.');
    bool is_for_node = ending != NULL && strcmp(ending, ".mjs") == 0;
    if (access(found, is_for_node ? R_OK : X_OK) != 0) {
        return fail_errno(error, found, "run it as MicroPython");
    }
    if (is_for_node) {
        command[0] = search(getenv("PATH"), "node", X_OK);
        command[1] = "--no-warnings";
        command[2] = installed_path("share/oledsim/micropython/under_node.mjs");
        command[3] = found;
    } else {
        command[0] = found;
        command[1] = "-X";
        command[2] = "heapsize=16M";
        command[3] = installed_path("share/oledsim/micropython/oledsim_start.py");
    }
    if (command[0] == NULL) {
        fail(error, "%s: MicroPython's npm package needs Node.js", name);
        return fail_hint(error, "install the package nodejs");
    }
    return (command[2] != NULL && command[3] != NULL) ||
           fail(error, "%s: share/oledsim/micropython is missing from this installation", name);
}

static _Noreturn void become_interpreter(const char **command, int socket, int output)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(socket, LINK_DESCRIPTOR);
    fcntl(LINK_DESCRIPTOR, F_SETFD, 0);
    execv(command[0], (char **)command);
    perror(command[0]);
    _exit(2);
}

bool interpreter_start(interpreter *self, const char *name, failure *error)
{
    const char *command[5] = {0};
    int sockets[2], output[2];
    if (!choose_command(command, name, error) || command[0] == NULL) {
        return false;
    }
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0 ||
        pipe2(output, O_CLOEXEC) != 0 || (self->id = fork()) < 0) {
        return fail_errno(error, command[0], "start");
    }
    if (self->id == 0) {
        become_interpreter(command, sockets[1], output[1]);
    }
    close(sockets[1]);
    close(output[1]);
    self->socket = sockets[0];
    self->output = output[0];
    return true;
}

static int64_t cpu_ms(const interpreter *self)
{
    clockid_t clock = 0;
    struct timespec used = {0};
    if (clock_getcpuclockid(self->id, &clock) == 0) {
        clock_gettime(clock, &used);
    }
    return used.tv_sec * 1000 + used.tv_nsec / 1000000;
}

static void pass_on_output(interpreter *self)
{
    char text[65536];
    size_t count = 0;
    if (descriptor_read(self->output, text, sizeof text, &count) && count > 0) {
        mcu_serial_write(text, count);
    } else {
        descriptor_close(&self->output);
    }
}

/* A `while` loop lets time pass by itself. Any other that goes on for seconds of CPU time is taken
 * to be endless, and time passes without it, so that the run comes to its end. */
static void await_request(interpreter *self, board *wires)
{
    int64_t first_ms = -1;
    int64_t last_ms = -1;
    for (unsigned round = 0;; round++) {
        struct pollfd waits[] = {{self->socket, POLLIN, 0}, {self->output, POLLIN, 0}};
        poll(waits, 2, WAIT_MS);
        if (waits[1].revents != 0) {
            pass_on_output(self);
        }
        if (waits[0].revents != 0) {
            return;
        }
        int64_t now_ms = cpu_ms(self);
        first_ms = round == 0 ? now_ms : first_ms;
        if (now_ms - first_ms > CPU_MS_BEFORE_STUCK) {
            mcu_spend((now_ms - last_ms) * 10 * (OLEDSIM_MS / OLEDSIM_NS));
        }
        if (now_ms != last_ms) {
            board_keep_alive(wires);
        }
        last_ms = now_ms;
    }
}

bool interpreter_read(interpreter *self, board *wires, void *into, size_t size)
{
    for (size_t done = 0, count = 0; done < size; done += count) {
        await_request(self, wires);
        if (!descriptor_read(self->socket, (char *)into + done, size - done, &count) ||
            count == 0) {
            return false;
        }
    }
    return true;
}

void interpreter_stop(interpreter *self)
{
    kill(self->id, SIGKILL);
    waitpid(self->id, NULL, 0);
    if (self->output >= 0 && descriptor_readable(self->output, 0)) {
        pass_on_output(self);
    }
}
