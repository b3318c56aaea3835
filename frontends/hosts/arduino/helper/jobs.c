/* A job's stamp is a hash of its command, and of the size and time of its output and of every file
 * that it read. While the stamp that was saved still matches, the output is good. */
#include "jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "paths.h"
#include "posix/descriptor.h"

enum { NAP_US = 2000, NAPS_BETWEEN_SIGNS_OF_LIFE = 50 };

static int lock = -1;

static void nap(board *wires)
{
    static unsigned naps;
    if (naps++ % NAPS_BETWEEN_SIGNS_OF_LIFE == 0) {
        board_keep_alive(wires);
    }
    usleep(NAP_US);
}

/* What is in the cache gets run, so it must be the user's own. */
static bool make_own_folder(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    mkdir(path, 0700);
    struct stat status;
    return lstat(path, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           access(path, W_OK) == 0;
}

static const char *variable_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value != NULL && value[0] == '/' ? value : otherwise;
}

const char *cache_lock(board *wires, failure *error)
{
    const char *home_cache = text_of("%s/.cache", variable_or("HOME", "/dev/null"));
    char *folder = text_of("%s/oledsim/arduino", variable_or("XDG_CACHE_HOME", home_cache));
    if (!make_own_folder(folder)) {
        folder = text_of("%s/oledsim-arduino-%u", variable_or("TMPDIR", "/tmp"), geteuid());
    }
    lock = make_own_folder(folder) ? open(folder, O_RDONLY | O_CLOEXEC) : -1;
    if (lock < 0) {
        fail(error, "%s: cannot keep the sketch's build there", folder);
        fail_hint(error, "set XDG_CACHE_HOME to a folder of your own");
        return NULL;
    }
    while (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        nap(wires);
    }
    return folder;
}

void cache_unlock(void)
{
    descriptor_close(&lock);
}

/* The file is a rule for make: "target: input input \", with \ before a space or #, and $$. */
text_list job_inputs(const job *self)
{
    text_list inputs = {0};
    char *text = read_text(text_of("%s.d", self->output));
    char *from = text != NULL ? strstr(text, ": ") : NULL;
    if (from == NULL) {
        return inputs;
    }
    for (from += 2; *from != '\0';) {
        char *start = from;
        char *to = from;
        for (; *from != '\0' && *from != ' ' && *from != '\n'; from++) {
            from += (from[0] == '\\' && (from[1] == ' ' || from[1] == '#')) ||
                    (from[0] == '$' && from[1] == '$');
            *to++ = *from;
        }
        from += *from != '\0';
        *to = '\0';
        if (start[0] == '/') {
            list_add(&inputs, start);
        }
    }
    return inputs;
}

static char *stamp_of(const job *self)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < self->command.count; i++) {
        hash = hash_text(hash, self->command.items[i]);
    }
    text_list files = job_inputs(self);
    list_add(&files, self->output);
    for (size_t i = 0; i < files.count; i++) {
        struct stat status = {0};
        stat(files.items[i], &status);
        char facts[80];
        snprintf(facts, sizeof facts, "%jd %jd.%ld", (intmax_t)status.st_size,
                 (intmax_t)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
        hash = hash_text(hash, facts);
    }
    return text_of("%016" PRIx64, hash);
}

static char *stamp_path(const job *self)
{
    return text_of("%s.stamp", self->output);
}

static bool is_cached(const job *self)
{
    const char *saved = read_text(stamp_path(self));
    return saved != NULL && strcmp(saved, stamp_of(self)) == 0;
}

void job_forget(const job *self)
{
    unlink(stamp_path(self));
}

/* The process, or 0. */
static pid_t start(job *self, failure *error)
{
    job_forget(self);
    unlink(self->output); /* another run may have it loaded */
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, text_of("%s.log", self->output),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t child = 0;
    const char *program = self->command.items[0];
    errno = posix_spawnp(&child, program, &actions, NULL, (char **)self->command.items, environ);
    if (errno != 0) {
        fail_errno(error, program, "start the compiler");
        fail_hint(error, "a sketch needs the package g++, or another compiler named in CXX");
        child = 0;
    }
    posix_spawn_file_actions_destroy(&actions);
    self->has_run = true;
    return child;
}

static const char *print_log(const job *self)
{
    const char *log = read_text(text_of("%s.log", self->output));
    for (const char *line = log; line != NULL && *line != '\0';) {
        size_t length = strcspn(line, "\n");
        text_print_span(stderr, line, length);
        fputc('\n', stderr);
        line += length + (line[length] == '\n');
    }
    return log != NULL ? log : "";
}

bool jobs_run(board *wires, job *jobs, size_t count, const char **said, failure *error)
{
    pid_t *children = resized(NULL, count + 1, sizeof *children);
    long most = sysconf(_SC_NPROCESSORS_ONLN);
    long running = 0;
    bool is_good = true;
    *said = NULL;
    for (size_t next = 0; running > 0 || (is_good && next < count);) {
        if (is_good && next < count && (running == 0 || running < most)) {
            bool is_needed = !is_cached(&jobs[next]);
            children[next] = is_needed ? start(&jobs[next], error) : 0;
            is_good = !is_needed || children[next] != 0;
            running += children[next++] != 0;
            continue;
        }
        nap(wires);
        for (size_t i = 0; i < next; i++) {
            int status = -1;
            if (children[i] == 0 || waitpid(children[i], &status, WNOHANG) == 0) {
                continue;
            }
            children[i] = 0;
            running--;
            if (status == 0) {
                write_text(stamp_path(&jobs[i]), stamp_of(&jobs[i]));
            } else if (is_good) {
                is_good = false;
                *said = print_log(&jobs[i]);
            }
        }
    }
    free(children);
    return is_good;
}
