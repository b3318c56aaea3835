/* `decode`: a listing of the commands and data, for each panel in turn. */
#include <stdlib.h>
#include <unistd.h>

#include "base/output_file.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/single_input.h"
#include "report/listing.h"

/* A panel has its own file if -o has %p. Otherwise those after the first are held in memory, and
 * follow the first when the input has ended. */
typedef struct {
    listing lines;
    output_file file;
    FILE *held;
    char *held_text;
    size_t held_size;
} panel_listing;

static bool open_listing(panel_listing *self, const option_values *asked, size_t panel,
                         failure *error)
{
    if (panel > 0 && !file_name_is_per_panel(asked->output)) {
        self->held = open_memstream(&self->held_text, &self->held_size);
        return self->held != NULL || fail_memory(error);
    }
    const char *pattern = asked->output != NULL ? asked->output : "-";
    file_name path = file_name_expand(pattern, 'p', asked->panels[panel].input.panel_name);
    return output_open(&self->file, path.text, error);
}

static void begin_listing(panel_listing *self, const single_input *input,
                          const option_values *asked, size_t panel)
{
    FILE *out = self->held != NULL ? self->held : self->file.stream;
    oledsim *sim = session_panel(input->playing, panel);
    const oledsim_config *config = oledsim_get_config(sim);
    fputs("# module: ", out);
    text_print(out, config->module->id);
    fprintf(out, "\n# bus: %s\n", oledsim_bus_name(config->bus));
    single_input_print_remarks(input, asked, panel, out);
    listing_begin(&self->lines, sim, asked->transfers, out);
}

static bool list(panel_listing *listings, const single_input *input, const option_values *asked,
                 failure *error)
{
    for (size_t i = 0; i < asked->panel_count; i++) {
        if (!open_listing(&listings[i], asked, i, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < asked->panel_count; i++) {
        begin_listing(&listings[i], input, asked, i);
    }
    bool whole = session_run(input->playing, OLEDSIM_NEVER, error);
    if (whole) {
        session_finish(input->playing, NULL);
    }
    for (size_t i = 0; i < asked->panel_count; i++) {
        listing_end(&listings[i].lines);
        if (whole && listings[i].held != NULL) {
            whole = fflush(listings[i].held) == 0 || fail_memory(error);
            fprintf(listings[0].file.stream, "\n%s", whole ? listings[i].held_text : "");
        }
    }
    return whole;
}

int command_decode(const request *asked, failure *error)
{
    const option_values *given = &asked->options;
    /* A listing that goes to a terminal, or perhaps to a pager, is its own sign of progress. */
    bool is_watched = given->output == NULL && lseek(STDOUT_FILENO, 0, SEEK_CUR) < 0;
    single_input input;
    panel_listing listings[SOURCE_MAX_PANELS] = {0};
    bool good = single_input_open(&input, given, asked->operands[0], !is_watched, error) &&
                list(listings, &input, given, error);
    progress_end(&input.meter);
    for (panel_listing *each = listings; each < listings + given->panel_count; each++) {
        good = good && (each->file.stream == NULL || output_commit(&each->file, error));
        output_discard(&each->file);
        if (each->held != NULL) {
            fclose(each->held);
            free(each->held_text);
        }
    }
    session_close(input.playing);
    return good ? EXIT_PASSED : EXIT_TROUBLE;
}
