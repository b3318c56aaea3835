#include "cli/single_input.h"

#include "base/text.h"

bool single_input_open(single_input *self, const option_values *asked, const char *path,
                       bool shows_progress, failure *error)
{
    session_setup setup = {0};
    progress_start(&self->meter, 1);
    self->share = (progress_share){&self->meter, 0};
    if (shows_progress) {
        progress_watch(&self->share, &setup);
    }
    self->playing = session_open_file(asked, path, &setup, error);
    return self->playing != NULL;
}

static void print_remark(const char *label, const char *text, FILE *out)
{
    if (text != NULL && text[0] != '\0') {
        fprintf(out, "# %s: ", label);
        text_print(out, text);
        fputc('\n', out);
    }
}

void single_input_print_remarks(const single_input *self, const option_values *asked, size_t panel,
                                FILE *out)
{
    source_panel given = source_panel_at(session_player(self->playing)->input, panel);
    print_remark("panel", asked->panels[panel].input.panel_name, out);
    print_remark("settings", asked->settings, out);
    print_remark("pins", given.pin_map, out);
    print_remark("remark", given.remark, out);
}
