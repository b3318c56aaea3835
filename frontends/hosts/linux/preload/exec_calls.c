/* A static or Go program that the program starts gets the seccomp filter on its way in. */
#include <errno.h>
#include <pthread.h>
#include <spawn.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"
#include "hosts/linux/shared/call_trap.h"

typedef int spawn_function(pid_t *pid, const char *name, const posix_spawn_file_actions_t *actions,
                           const posix_spawnattr_t *attributes, char *const *arguments,
                           char *const *environment);

typedef struct {
    spawn_function *spawn;
    pid_t *pid;
    const char *name;
    const posix_spawn_file_actions_t *actions;
    const posix_spawnattr_t *attributes;
    char *const *arguments, *const *environment;
    int result;
} spawn_job;

/* The program may be a tool that has no use for the devices, so it runs in any case. The helper
 * says why if it gets none. */
static void trap_if_needed(const char *name, bool searches_path)
{
    if (program_linkage_of(name, searches_path) == PROGRAM_CALLS_KERNEL) {
        call_trap_install(helper_socket_name());
    }
}

#define DEFINE_EXEC(name, searches_path, parameters, passed)                                       \
    int mock_##name parameters REPLACES(name);                                                     \
    int mock_##name parameters                                                                     \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        trap_if_needed(file, searches_path);                                                       \
        return next passed;                                                                        \
    }

DEFINE_EXEC(execv, false, (const char *file, char *const *arguments), (file, arguments))
DEFINE_EXEC(execvp, true, (const char *file, char *const *arguments), (file, arguments))
DEFINE_EXEC(execve, false, (const char *file, char *const *arguments, char *const *environment),
            (file, arguments, environment))
DEFINE_EXEC(execvpe, true, (const char *file, char *const *arguments, char *const *environment),
            (file, arguments, environment))

static int run_job(const spawn_job *job)
{
    return job->spawn(job->pid, job->name, job->actions, job->attributes, job->arguments,
                      job->environment);
}

static void *run_trapped_job(void *context)
{
    spawn_job *job = context;
    call_trap_install(helper_socket_name());
    job->result = run_job(job);
    return NULL;
}

/* Nothing of ours runs between its fork and its exec. But a filter belongs to one thread and to
 * what that starts, so a thread is made for the purpose. */
static int spawn(spawn_job job, bool searches_path)
{
    pthread_t thread;
    if (program_linkage_of(job.name, searches_path) != PROGRAM_CALLS_KERNEL ||
        pthread_create(&thread, NULL, run_trapped_job, &job) != 0) {
        return run_job(&job);
    }
    pthread_join(thread, NULL);
    return job.result;
}

#define DEFINE_SPAWN(name, searches_path)                                                          \
    spawn_function mock_##name REPLACES(name);                                                     \
    int mock_##name(pid_t *pid, const char *file, const posix_spawn_file_actions_t *actions,       \
                    const posix_spawnattr_t *attributes, char *const *arguments,                   \
                    char *const *environment)                                                      \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        return spawn((spawn_job){next, pid, file, actions, attributes, arguments, environment, 0}, \
                     searches_path);                                                               \
    }

DEFINE_SPAWN(posix_spawn, false)
DEFINE_SPAWN(posix_spawnp, true)
