/* A build tool: writes the manual page and the shells' completions into the current folder. */
#include "base/output_file.h"
#include "cli/manual/manual.h"

int main(void)
{
    static const struct {
        const char *name;
        void (*write)(FILE *out);
    } files[] = {{"oledsim.1", write_man_page},
                 {"oledsim.bash", write_bash_completion},
                 {"oledsim.fish", write_fish_completion},
                 {"_oledsim", write_zsh_completion}};
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        output_file file;
        failure error;
        bool opened = output_open(&file, files[i].name, &error);
        if (opened) {
            files[i].write(file.stream);
        }
        if (!opened || !output_commit(&file, &error)) {
            failure_print(&error, stderr);
            return 1;
        }
    }
    return 0;
}
