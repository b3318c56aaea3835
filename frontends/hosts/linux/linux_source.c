#include "hosts/linux/linux_source.h"

#include <stdlib.h>
#include <string.h>

#include "base/installed.h"
#include "board/helper.h"

source *linux_source_open(const linux_options *run, const source_options *options, failure *error)
{
    size_t count = 0;
    while (run->command[count] != NULL) {
        count++;
    }
    char *path = installed_path("lib/oledsim/oledsim-linux");
    char **arguments = calloc(count + 2, sizeof *arguments);
    source *opened = NULL;
    if (count == 0) {
        fail(error, "no program follows --");
    } else if (path == NULL) {
        fail(error, "%s: this oledsim was built without its mock Linux devices", run->command[0]);
        fail_hint(error, "build it on Linux, with -DOLEDSIM_WITH_LINUX=ON");
    } else if (arguments == NULL) {
        fail_memory(error);
    } else {
        arguments[0] = path;
        memcpy(arguments + 1, run->command, count * sizeof *arguments);
        helper_request request = {.path = path,
                                  .arguments = arguments,
                                  .run = run->live,
                                  .name = run->command[0],
                                  .format = "Linux program",
                                  .resolution_from = "only the stated clock is checked",
                                  .paces_itself = true};
        opened = helper_open(&request, options, error);
    }
    free(arguments);
    free(path);
    return opened;
}
