/* The program `oledsim`: reads the command line, runs the command, and gives its exit status. */
#include <poll.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/mistake_reports.h"

static int carry_out(request *asked, int argc, char **argv, failure *error)
{
    if (argc < 2) {
        help_print(NULL, stderr);
        return EXIT_TROUBLE_TOLD;
    }
    if (!request_parse(asked, argc, argv, error)) {
        return mistake_reports_write(asked, error) ? EXIT_TROUBLE_TOLD : EXIT_TROUBLE;
    }
    if (asked->wants_version) {
        printf("oledsim %s\n", oledsim_version());
    } else if (asked->wants_help) {
        help_print(asked->command, stdout);
    } else {
        return asked->command->run(asked, error);
    }
    return EXIT_PASSED;
}

/* One that has seen enough, such as head, does not change the verdict. */
static bool reader_has_left(void)
{
    struct pollfd out = {.fd = STDOUT_FILENO};
    return poll(&out, 1, 0) > 0 && (out.revents & (POLLERR | POLLHUP)) != 0;
}

int main(int argc, char **argv)
{
    static request asked;
    failure error = {"", ""};
    int status = carry_out(&asked, argc, argv, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && !reader_has_left() && status < EXIT_TROUBLE) {
        fail_errno(&error, "standard output", "write");
        status = EXIT_TROUBLE;
    }
    if (status == EXIT_TROUBLE) {
        failure_print(&error, stderr);
    }
    request_free(&asked);
    return status == EXIT_TROUBLE_TOLD ? EXIT_TROUBLE : status;
}
