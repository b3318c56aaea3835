#include "hosts/open_host.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/installed.h"
#include "hosts/host_list.h"

/* Whether the text is one of the words, or with `as_prefix` begins with one. */
static bool is_among(const char *words, const char *text, bool as_prefix)
{
    for (const char *word = words; word != NULL && word[0] != '\0' && word[1] != '\0';) {
        size_t length = strcspn(++word, " ");
        if (strncasecmp(word, text, length) == 0 && (as_prefix || text[length] == '\0')) {
            return true;
        }
        word += length;
    }
    return false;
}

/* 0 unless it is a little-endian ELF file. A pipe is left unread, for the helper. */
static unsigned elf_machine_of(const char *path)
{
    struct stat status;
    FILE *in = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (in == NULL) {
        return 0;
    }
    const size_t at = offsetof(Elf32_Ehdr, e_machine);
    uint8_t head[sizeof(Elf32_Ehdr)];
    bool is_elf = fread(head, sizeof head, 1, in) == 1 && memcmp(head, ELFMAG, SELFMAG) == 0;
    fclose(in);
    return is_elf ? head[at] | (unsigned)head[at + 1] << 8 : 0;
}

static const host_kind *choose_for_file(const char *file, const char *mcu)
{
    const char *ending = strrchr(file, '.');
    unsigned machine = elf_machine_of(file);
    const host_kind *by_mcu = NULL;
    const host_kind *by_content = NULL;
    for (const host_kind *kind = host_kinds; kind < host_kinds + host_kind_count; kind++) {
        if (ending != NULL && is_among(kind->endings, ending, false)) {
            return kind;
        }
        by_mcu = by_mcu == NULL && is_among(kind->mcus, mcu, true) ? kind : by_mcu;
        by_content = machine != 0 && kind->elf_machine == machine ? kind : by_content;
    }
    return by_mcu != NULL ? by_mcu : by_content != NULL ? by_content : &host_kinds[0];
}

static const host_kind *choose(const host_request *request, const char *mcu)
{
    for (size_t i = 0; request->command != NULL && i < host_kind_count; i++) {
        if (host_kinds[i].runs_commands) {
            return &host_kinds[i];
        }
    }
    return choose_for_file(request->file, mcu);
}

static bool check_command(const host_request *request, const host_kind *kind,
                          const run_options *run, failure *error)
{
    const board_description *parts = &run->board->parts;
    if (request->command == NULL) {
        fail(error, "%s: this board runs Linux programs, not firmware", request->file);
        return fail_hint(error, "put -- before the program, as in: -- python3 clock.py");
    }
    if (run->board_name != NULL && !is_among(kind->mcus, parts->mcu, true)) {
        fail(error, "--board %s: it runs firmware, not Linux programs", run->board_name);
        return fail_hint(error, "--board pi, or a firmware file in place of -- PROGRAM");
    }
    if (run->serial_in != NULL || run->eeprom != NULL) {
        fail(error, "%s: a Linux program has its own standard input and files",
             run->eeprom != NULL ? "--eeprom" : "--serial-in");
        return fail_hint(error, "leave it out");
    }
    return request->command[0] != NULL || fail(error, "no program follows --");
}

/* The helper's path, and then either the command or the file and its libraries. */
static char **make_arguments(char *path, const host_request *request, const option_list *libraries)
{
    size_t count = 0;
    while (request->command != NULL && request->command[count] != NULL) {
        count++;
    }
    char **arguments = calloc(count + libraries->count + 3, sizeof *arguments);
    if (arguments == NULL) {
        return NULL;
    }
    arguments[0] = path;
    if (request->command != NULL) {
        memcpy(arguments + 1, request->command, count * sizeof *arguments);
    } else {
        arguments[1] = (char *)request->file;
        memcpy(arguments + 2, libraries->values, libraries->count * sizeof *arguments);
    }
    return arguments;
}

static source *start(const host_kind *kind, const host_request *request,
                     const option_values *options, failure *error)
{
    const char *name = request->command != NULL ? request->command[0] : request->file;
    char relative[64];
    snprintf(relative, sizeof relative, "lib/oledsim/oledsim-%s", kind->name);
    char *path = installed_path(relative);
    char **arguments = make_arguments(path, request, &options->run.libraries);
    source *opened = NULL;
    if (path == NULL) {
        fail(error, "%s: this oledsim was built without its host for it (%s)", name, kind->format);
        fail_hint(error, "%s", kind->needs);
    } else if (arguments == NULL) {
        fail_memory(error);
    } else {
        helper_request helper = {.arguments = arguments,
                                 .name = name,
                                 .format = kind->format,
                                 .resolution_from = kind->resolution_from,
                                 .paces_itself = kind->runs_commands,
                                 .stdout_taken = request->stdout_taken};
        opened = live_source_open(&helper, options, error);
    }
    free(arguments);
    free(path);
    return opened;
}

source *host_open(const host_request *request, const option_values *options, failure *error)
{
    const run_options *run = &options->run;
    const host_kind *kind = choose(request, run->board->parts.mcu);
    if (kind->runs_commands && !check_command(request, kind, run, error)) {
        return NULL;
    }
    if (run->libraries.count > 0 && !kind->takes_libraries) {
        fail(error, "--library %s: only a sketch is built with libraries",
             run->libraries.values[0]);
        return NULL;
    }
    return start(kind, request, options, error);
}
