/* Stands in for ivlpp, the preprocessor of Icarus Verilog, under `iverilog -BP FOLDER`.
 *
 * The panels need -g2012, and Icarus has one language for all files. So this runs the real
 * preprocessor, and escapes the names of a plain Verilog bench that SystemVerilog reserves. */
#include "base/failure.h"
#include "rtl/icarus/reserved_names.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_UNUSABLE = 2 };

/* iverilog names its VHDL preprocessor in the file of -F, and keeps ivlpp in the same folder. That
 * finds the right one where several versions are installed. */
static void find_real_preprocessor(char **arguments, char path[PATH_MAX])
{
    static const char key[] = "vhdlpp:";
    snprintf(path, PATH_MAX, "%s/ivlpp", ICARUS_PROGRAMS);
    while (*arguments != NULL && strncmp(*arguments, "-F", 2) != 0) {
        arguments++;
    }
    FILE *settings = *arguments != NULL ? fopen(*arguments + 2, "r") : NULL;
    if (settings == NULL) {
        return;
    }
    char line[PATH_MAX];
    while (fgets(line, sizeof line, settings) != NULL) {
        const char *slash = strrchr(line, '/');
        if (strncmp(line, key, strlen(key)) == 0 && slash != NULL) {
            const char *folder = line + strlen(key);
            snprintf(path, PATH_MAX, "%.*s/ivlpp", (int)(slash - folder), folder);
        }
    }
    fclose(settings);
}

/* Gives the descriptor of its output, or -1 with errno set. Its messages go straight to the user.
 */
static int start(char **arguments, pid_t *child)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe2(ends, O_CLOEXEC) != 0 || posix_spawn_file_actions_init(&actions) != 0) {
        return -1;
    }
    int problem = posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    if (problem == 0) {
        problem = posix_spawn(child, arguments[0], &actions, NULL, arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    errno = problem;
    return problem == 0 ? ends[0] : -1;
}

static bool copy_escaped(int input, FILE *out)
{
    char *source = NULL;
    size_t size = 0;
    FILE *whole = open_memstream(&source, &size);
    if (whole == NULL) {
        return false;
    }
    char block[BUFSIZ];
    ssize_t got = 0;
    do {
        got = read(input, block, sizeof block);
    } while (got > 0 && fwrite(block, 1, (size_t)got, whole) == (size_t)got);
    bool is_whole = fclose(whole) == 0 && got == 0;
    if (is_whole) {
        reserved_names_escape(source, size, out);
    }
    free(source);
    return is_whole && fflush(out) == 0 && !ferror(out);
}

static int give_up(const char *program, const char *action)
{
    failure error;
    fail_errno(&error, program, action);
    fail_hint(&error, "leave out the -BP argument that `oledsim config --iverilog` prints");
    failure_print(&error, stderr);
    return EXIT_UNUSABLE;
}

int main(int count, char **arguments)
{
    static char real[PATH_MAX];
    if (count < 1) {
        return EXIT_UNUSABLE;
    }
    find_real_preprocessor(arguments, real);
    arguments[0] = real;
    pid_t child = 0;
    int output = start(arguments, &child);
    if (output < 0) {
        return give_up(real, "run it");
    }
    int status = 0;
    if (!copy_escaped(output, stdout) || waitpid(child, &status, 0) < 0) {
        return give_up(real, "pass on its output");
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_UNUSABLE;
}
