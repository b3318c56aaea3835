/* 1. The sketch's tabs are preprocessed as one file, given prototypes, and compiled.
 * 2. Every library is on the include path. The compiler says which headers it read, and the
 *    libraries that those belong to are compiled in their turn, until no new one appears.
 * 3. All of it is linked with the core. */
#include "build.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/installed.h"
#include "header_case.h"
#include "jobs.h"
#include "paths.h"
#include "prototypes.h"

typedef struct {
    board *wires;
    const char *name, *cache, *core, *standard_headers, *aliases;
    const sketch_files *sketch;
    const processor *chip;
    failure *error;
    text_list sources, headers_seen, objects;
} build;

static void add_words(text_list *command, const char *words)
{
    char *rest = text_of("%s", words);
    for (const char *word = strtok(rest, " "); word != NULL; word = strtok(NULL, " ")) {
        list_add(command, word);
    }
}

static text_list compiler(const build *self)
{
    const char *chosen = getenv("CXX");
    text_list command = {0};
    add_words(&command, chosen != NULL && chosen[strspn(chosen, " ")] != '\0' ? chosen : "g++");
    add_words(&command, "-w -g1 -fPIC -fvisibility=hidden -ffunction-sections -fdata-sections "
                        "-fno-strict-aliasing -fwrapv -fdiagnostics-color=never");
    list_add(&command, self->chip->family == FAMILY_AVR ? "-fsigned-char" : "-funsigned-char");
    return command;
}

static void add_language(text_list *command, bool is_c)
{
    add_words(command,
              is_c ? "-x c -std=gnu11" : "-x c++ -std=gnu++17 -fpermissive -Wno-narrowing");
}

/* Libraries must not take the host for Linux. Nor is __AVR__ defined, since they would then use
 * its registers. */
static void add_macros(const build *self, text_list *command)
{
    static const char *const of_family[] = {[FAMILY_AVR] = "-DOLEDSIM_AVR",
                                            [FAMILY_ESP32] =
                                                "-DESP32 -DESP_PLATFORM -DARDUINO_ARCH_ESP32",
                                            [FAMILY_ESP8266] = "-DESP8266 -DARDUINO_ARCH_ESP8266",
                                            [FAMILY_RP2040] = "-DOLEDSIM_RP2040"};
    add_words(command, "-DARDUINO=10819 -DOLEDSIM -Ulinux -Uunix -U_FORTIFY_SOURCE");
    add_words(command, of_family[self->chip->family]);
    list_add(command, text_of("-DF_CPU=%" PRIu32 "L", self->chip->hertz));
    list_add(command, text_of("-DOLEDSIM_PIN_NAMES=%s", self->chip->pin_names));
}

static void add_include_path(const build *self, text_list *command, const char *source)
{
    const text_list *libraries = &self->sketch->libraries;
    list_add(command, text_of("-I%s", self->core));
    if (is_inside(source, self->core)) {
        return;
    }
    /* A library's own headers go before those of others. */
    for (size_t i = 0; i < libraries->count; i++) {
        if (is_inside(source, libraries->items[i])) {
            list_add(command, text_of("-I%s", libraries->items[i]));
            list_add(command, text_of("-I%s/utility", libraries->items[i]));
        }
    }
    for (size_t i = 0; i < libraries->count; i++) {
        list_add(command, text_of("-I%s", libraries->items[i]));
    }
    /* They come after the system's, so that a library's Time.h does not hide time.h. */
    if (!sketch_is_in_library(self->sketch, source)) {
        list_add(command, text_of("-idirafter%s", self->aliases));
    }
}

/* The output is named after the command, so that no two builds share one by mistake. */
static job job_of(const build *self, text_list command, const char *source, const char *ending)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < command.count; i++) {
        hash = hash_text(hash, command.items[i]);
    }
    const char *output =
        text_of("%s/%016" PRIx64 "%s", self->cache, hash_text(hash, source), ending);
    add_words(&command, "-o");
    list_add(&command, output);
    return (job){.command = command, .output = output};
}

static job source_job(const build *self, text_list command, const char *source, const char *ending)
{
    add_macros(self, &command);
    add_include_path(self, &command, source);
    list_add(&command, source);
    job made = job_of(self, command, source, ending);
    add_words(&made.command, "-MD -MT target -MF");
    list_add(&made.command, text_of("%s.d", made.output));
    return made;
}

/* For a command that cannot say what it reads. Those are all files of the cache. */
static job job_with_inputs(job made, const text_list *inputs)
{
    FILE *out = fopen(text_of("%s.d", made.output), "we");
    if (out != NULL) {
        fputs("target: ", out);
        for (size_t i = 0; i < inputs->count; i++) {
            for (const char *next = inputs->items[i]; *next != '\0'; next++) {
                fprintf(out, "%s%c", *next == ' ' ? "\\" : "", *next);
            }
            fputc(' ', out);
        }
        fclose(out);
    }
    list_add_all(&made.command, inputs);
    return made;
}

static void explain(const build *self, const char *said)
{
    fail(self->error, "%s: the sketch does not build as for %s", self->name, self->chip->name);
    if (strstr(said, "No such file") != NULL || strstr(said, "file not found") != NULL) {
        fail_hint(self->error,
                  "if a library is missing, install it in ~/Arduino/libraries, or name "
                  "its folder with --library");
    } else if (strstr(said, "was not declared") != NULL || strstr(said, "undeclared") != NULL) {
        fail_hint(self->error, "if it is written for another processor, name that with --mcu\n"
                               "if it uses an AVR's registers, run its compiled .hex file instead");
    }
}

static bool run(build *self, job *jobs, size_t count)
{
    const char *said = NULL;
    bool is_good = jobs_run(self->wires, jobs, count, &said, self->error);
    if (said != NULL) {
        explain(self, said);
    }
    return is_good;
}

static void add_sources_needed_by(build *self, const job *done)
{
    text_list inputs = job_inputs(done);
    for (size_t i = 0; i < inputs.count; i++) {
        const char *header = inputs.items[i];
        if (!list_has(&self->headers_seen, header) && !list_has(&self->sources, header) &&
            !list_has(&self->sketch->tabs, header) && !is_inside(header, self->core)) {
            list_add(&self->headers_seen, header);
            sketch_add_sources_for(self->sketch, header, &self->sources);
        }
    }
}

static bool add_prototypes(build *self, const job *preprocessing, const char *path)
{
    if (!preprocessing->has_run && is_file(path)) {
        return true;
    }
    const char *text = read_text(preprocessing->output);
    FILE *out = text != NULL ? fopen(path, "we") : NULL;
    if (out != NULL) {
        write_with_prototypes(text, out);
    }
    if (out == NULL || fclose(out) != 0) {
        fail_errno(self->error, path, "write");
        job_forget(preprocessing);
        return false;
    }
    return true;
}

/* The sketch itself is not optimised. A missing `return` or `volatile`, which a processor's
 * compiler may let pass, is then harmless here too. */
static bool compile_tabs(build *self)
{
    const text_list *tabs = &self->sketch->tabs;
    text_list command = compiler(self);
    add_language(&command, false);
    add_words(&command, "-E -include");
    list_add(&command, text_of("%s/sketch_prefix.h", self->core));
    for (size_t i = 0; i + 1 < tabs->count; i++) {
        add_words(&command, "-include");
        list_add(&command, tabs->items[i]);
    }
    job preprocessing = source_job(self, command, tabs->items[tabs->count - 1], ".joined");
    text_list declared = {0};
    list_add(&declared, text_of("%s.ii", preprocessing.output));
    if (!run(self, &preprocessing, 1) || !add_prototypes(self, &preprocessing, declared.items[0])) {
        return false;
    }
    add_sources_needed_by(self, &preprocessing);

    command = compiler(self);
    add_language(&command, false);
    add_words(&command, "-O0 -c -x c++-cpp-output");
    job compiling = job_with_inputs(job_of(self, command, declared.items[0], ".o"), &declared);
    list_add(&self->objects, compiling.output);
    return run(self, &compiling, 1);
}

/* Reading the C++ library's headers would be half of a first build, so they are precompiled. The
 * compiler looks for NAME.gch when it is told to include NAME. */
static bool precompile_standard_headers(build *self)
{
    static const char text[] = "#include <algorithm>\n#include <functional>\n"
                               "#include <math.h>\n#include <string>\n";
    text_list command = compiler(self);
    add_language(&command, false);
    add_words(&command, "-O1 -c -U_FORTIFY_SOURCE -x c++-header");
    job precompiling = job_of(self, command, text, ".h.gch");
    self->standard_headers = without_ending(precompiling.output);
    if (!is_file(self->standard_headers) && !write_text(self->standard_headers, text)) {
        return fail_errno(self->error, self->standard_headers, "write");
    }
    text_list inputs = {0};
    list_add(&inputs, self->standard_headers);
    precompiling = job_with_inputs(precompiling, &inputs);
    return run(self, &precompiling, 1);
}

static job compile_job(const build *self, const char *source)
{
    text_list command = compiler(self);
    add_language(&command, ends_with(source, ".c"));
    bool is_of_sketch =
        !is_inside(source, self->core) && !sketch_is_in_library(self->sketch, source);
    add_words(&command, is_of_sketch ? "-O0 -c" : "-O1 -c");
    if (!is_of_sketch && ends_with(source, ".cpp")) {
        add_words(&command, "-include");
        list_add(&command, self->standard_headers);
    }
    if (strcmp(base_name(source), "Adafruit_SPIDevice.cpp") == 0) {
        add_words(&command, "-include");
        list_add(&command, text_of("%s/busio_prefix.h", self->core));
    }
    return source_job(self, command, source, ".o");
}

static bool compile_sources(build *self)
{
    bool is_good = precompile_standard_headers(self);
    for (size_t done = 0; is_good && done < self->sources.count;) {
        size_t count = self->sources.count - done;
        job *jobs = resized(NULL, count, sizeof *jobs);
        for (size_t i = 0; i < count; i++) {
            jobs[i] = compile_job(self, self->sources.items[done++]);
        }
        is_good = run(self, jobs, count);
        for (size_t i = 0; is_good && i < count; i++) {
            list_add(&self->objects, jobs[i].output);
            add_sources_needed_by(self, &jobs[i]);
        }
        free(jobs);
    }
    return is_good;
}

static const char *link_objects(build *self)
{
    text_list command = compiler(self);
    add_words(&command, "-shared -Wl,--gc-sections,-z,defs,-Bsymbolic");
    job linking =
        job_with_inputs(job_of(self, command, self->objects.items[0], ".so"), &self->objects);
    return run(self, &linking, 1) ? linking.output : NULL;
}

const char *build_sketch(board *wires, const char *name, const sketch_files *sketch,
                         const processor *chip, failure *error)
{
    build self = {.wires = wires, .name = name, .sketch = sketch, .chip = chip, .error = error};
    self.core = installed_path("share/oledsim/arduino");
    if (self.core == NULL) {
        fail(error, "%s: share/oledsim/arduino is missing from this installation", name);
        return NULL;
    }
    self.cache = cache_lock(wires, error);
    if (self.cache == NULL) {
        return NULL;
    }
    self.aliases = text_of("%s/%016" PRIx64, self.cache, hash_text(0, sketch->folder));
    write_header_aliases(sketch, self.core, self.aliases);
    add_sources(&self.sources, self.core, 0);
    sketch_add_own_sources(sketch, &self.sources);
    const char *object = compile_tabs(&self) && compile_sources(&self) ? link_objects(&self) : NULL;
    cache_unlock();
    return object;
}
