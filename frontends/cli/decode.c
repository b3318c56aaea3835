#include <unistd.h>

#include "base/output_file.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/listing.h"
#include "cli/playback.h"

static bool list(playback *played, const request *asked, FILE *out, failure *error)
{
    oledsim *sim = played->play.sim;
    const oledsim_config *config = oledsim_get_config(sim);
    fputs("# module: ", out);
    text_print(out, config->module->id);
    fprintf(out, "\n# bus: %s\n", oledsim_bus_name(config->bus));
    playback_print_remarks(played, asked, out);

    listing lines;
    listing_begin(&lines, sim, asked->options.transfers, out);
    bool whole = playback_run(played, OLEDSIM_NEVER, error);
    if (whole) {
        oledsim_finish(sim);
    }
    listing_end(&lines);
    return whole;
}

int command_decode(const request *asked, failure *error)
{
    /* A listing that goes to a terminal, or perhaps to a pager, is its own sign of progress. */
    bool is_watched = asked->options.output == NULL && lseek(STDOUT_FILENO, 0, SEEK_CUR) < 0;
    progress meter;
    playback played = {.meter = is_watched ? NULL : &meter};
    output_file file = {0};
    progress_start(&meter, 1);
    bool good =
        playback_open_file(&played, asked, error) &&
        output_open(&file, asked->options.output != NULL ? asked->options.output : "-", error) &&
        list(&played, asked, file.stream, error) && output_commit(&file, error);
    progress_end(&meter);
    output_discard(&file);
    playback_close(&played);
    return good ? EXIT_PASSED : EXIT_TROUBLE;
}
