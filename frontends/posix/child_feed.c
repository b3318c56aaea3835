/* The standard output of another program. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/platform.h"
#include "posix/descriptor.h"
#include "posix/files.h"

#define MAX_ARGUMENTS 15

typedef struct {
    feed base;
    char *argv[MAX_ARGUMENTS + 1];
    int input, output;
    int error_output; /* its standard error: a file, so that it never blocks on it */
    pid_t pid;        /* or 0 */
} child_feed;

static int redirect(posix_spawn_file_actions_t *actions, int fd, int target)
{
    return fd >= 0 ? posix_spawn_file_actions_adddup2(actions, fd, target)
                   : posix_spawn_file_actions_addopen(actions, target, "/dev/null", O_RDWR, 0);
}

/* 0 or an errno value. */
static int spawn(child_feed *child, int output)
{
    posix_spawn_file_actions_t actions;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem != 0) {
        return problem;
    }
    const int wanted[] = {child->input, output, child->error_output};
    for (int target = 0; target < 3 && problem == 0; target++) {
        problem = redirect(&actions, wanted[target], target);
    }
    if (problem == 0) {
        problem = posix_spawnp(&child->pid, child->argv[0], &actions, NULL, child->argv, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

static bool start(child_feed *child, failure *error)
{
    int ends[2] = {-1, -1};
    child->error_output = descriptor_temporary();
    bool prepared =
        (child->input < 0 || lseek(child->input, 0, SEEK_SET) == 0) && pipe2(ends, O_CLOEXEC) == 0;
    int problem = prepared ? spawn(child, ends[1]) : errno;
    descriptor_close(&ends[1]);
    child->output = ends[0];
    if (problem != 0) {
        child->pid = 0;
        fail(error, "%s: cannot run %s: %s", child->base.name, child->argv[0], strerror(problem));
        errno = problem;
    }
    return problem == 0;
}

static int reap(child_feed *child)
{
    int status = 0;
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR) {
    }
    child->pid = 0;
    return status;
}

static void stop(child_feed *child)
{
    if (child->pid > 0) {
        kill(child->pid, SIGKILL);
        reap(child);
    }
    descriptor_close(&child->output);
    descriptor_close(&child->error_output);
}

static bool check_exit(child_feed *child, failure *error)
{
    int status = reap(child);
    if (status == 0) {
        return true;
    }
    char said[200] = "";
    if (pread(child->error_output, said, sizeof said - 1, 0) > 0) {
        said[strcspn(said, "\r\n")] = '\0';
    }
    bool killed = WIFSIGNALED(status);
    return fail(error, "%s: %s %s %d%s%s", child->base.name, child->argv[0],
                killed ? "was ended by signal" : "failed with status",
                killed ? WTERMSIG(status) : WEXITSTATUS(status), said[0] != '\0' ? ": " : "", said);
}

static bool read_child(feed *self, char *into, size_t room, size_t *got, failure *error)
{
    child_feed *child = (child_feed *)self;
    if (!descriptor_read(child->output, into, room, got)) {
        return fail_errno(error, self->name, "read it");
    }
    return *got > 0 || child->pid == 0 || check_exit(child, error);
}

static bool rewind_child(feed *self, failure *error)
{
    stop((child_feed *)self);
    return start((child_feed *)self, error);
}

static void release_child(feed *self)
{
    child_feed *child = (child_feed *)self;
    stop(child);
    descriptor_close(&child->input);
    for (char **argument = child->argv; *argument != NULL; argument++) {
        free(*argument);
    }
}

static bool keep_arguments(child_feed *child, const char *const *argv, blob *input, failure *error)
{
    for (size_t i = 0; argv[i] != NULL; i++) {
        if (i == MAX_ARGUMENTS) {
            return fail(error, "%s: too many arguments for %s", child->base.name, argv[0]);
        }
        child->argv[i] = strdup(argv[i]);
        if (child->argv[i] == NULL) {
            return fail_memory(error);
        }
    }
    child->input = input != NULL ? blob_descriptor(input, error) : -1;
    return input == NULL || child->input >= 0;
}

feed *platform_open_child(const char *const *argv, blob *input, const char *name, failure *error)
{
    child_feed *child = feed_allocate(sizeof *child, error);
    if (child == NULL) {
        return NULL;
    }
    child->base =
        (feed){.name = name, .read = read_child, .rewind = rewind_child, .release = release_child};
    child->input = child->output = child->error_output = -1;
    if (!keep_arguments(child, argv, input, error) || !start(child, error)) {
        int cause = errno;
        release_child(&child->base);
        free(child);
        errno = cause;
        return NULL;
    }
    return &child->base;
}
