#include "cli/picture_output.h"

#include <string.h>
#include <unistd.h>

#include "config/parse_value.h"

bool picture_output_format(const option_values *asked, image_format *format, failure *error)
{
    if (asked->output == NULL) {
        return asked->output_format == NULL || fail(error, "--output-format needs -o");
    }
    if (strcmp(asked->output, "-") == 0 && isatty(STDOUT_FILENO)) {
        fail(error, "-o -: a picture file is not for a terminal");
        return fail_hint(error, "redirect it, or leave -o out to draw in the terminal");
    }
    if (!file_name_serves_panels(asked->output, asked->panel_count, error)) {
        return false;
    }
    if (asked->output_format == NULL) {
        return image_format_of(asked->output, format, error);
    }
    int index = 0;
    if (!parse_choice(asked->output_format, IMAGE_FORMAT_NAMES, &index, error)) {
        return fail_within(error, "--output-format");
    }
    *format = (image_format)index;
    return true;
}

file_name picture_output_path(const option_values *asked, size_t panel)
{
    return file_name_expand(asked->output, 'p', asked->panels[panel].input.panel_name);
}

bool picture_output_show(const option_values *asked, const session *played, size_t panel,
                         image_format format, failure *error)
{
    oledsim *sim = session_panel(played, panel);
    if (asked->output != NULL) {
        return image_write(picture_output_path(asked, panel).text, format, sim, asked->scale,
                           error);
    }
    if (asked->panel_count > 1) {
        printf("%s\n", asked->panels[panel].input.panel_name);
    }
    image_print(stdout, sim);
    fflush(stdout);
    return true;
}
