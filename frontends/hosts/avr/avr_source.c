#include "hosts/avr/avr_source.h"

#include <math.h>
#include <stdlib.h>

#include "base/installed.h"
#include "board/helper.h"

#define LOWEST_HZ 1e3
#define HIGHEST_HZ 1e9

source *avr_source_open(const avr_options *run, const source_options *options, failure *error)
{
    double hertz = run->frequency_hz;
    if (hertz != 0 && !(hertz >= LOWEST_HZ && hertz <= HIGHEST_HZ)) {
        fail(error, "--freq: %g Hz is not a CPU clock between 1 kHz and 1 GHz", hertz);
        fail_hint(error, "give the unit, as in --freq 16MHz");
        return NULL;
    }
    char *path = installed_path("lib/oledsim/oledsim-avr");
    if (path == NULL) {
        fail(error, "%s: this oledsim was built without simavr, which runs AVR firmware",
             run->firmware);
        fail_hint(error, "install libsimavr-dev and libelf-dev, and build it again");
        return NULL;
    }
    char frequency[24];
    snprintf(frequency, sizeof frequency, "%ld", lround(hertz));
    char *arguments[] = {path, (char *)run->firmware, (char *)(run->mcu != NULL ? run->mcu : ""),
                         frequency, NULL};
    helper_request request = {.path = path,
                              .arguments = arguments,
                              .run = run->live,
                              .name = run->firmware,
                              .format = "AVR firmware",
                              .resolution_from = "a simulation is exact"};
    source *opened = helper_open(&request, options, error);
    free(path);
    return opened;
}
