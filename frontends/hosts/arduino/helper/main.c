/* The host for Arduino sketches. It builds one for this computer, against the core in ../core, and
 * runs it in simulated time. docs/arduino.md is its manual. */
#include "build.h"
#include "hosts/mcu/mcu_host.h"
#include "supervisor.h"

typedef struct {
    sketch_files files;
    const char *name, *object;
} loaded_sketch;

static bool load(void *context, board *wires, const board_program *program, failure *error)
{
    loaded_sketch *self = context;
    self->name = program->file;
    if (!sketch_files_find(&self->files, program->file, program->libraries, error)) {
        return false;
    }
    const processor *chip = mcu_choose(wires, program, sketch_guess_processor(&self->files), error);
    if (chip == NULL || !mcu_attach_eeprom(error)) {
        return false;
    }
    self->object = build_sketch(wires, program->file, &self->files, chip, error);
    board_remark(wires, "built as for %s%s", chip->name,
                 program->mcu[0] == '\0' ? " (--mcu chooses another)" : "");
    return self->object != NULL;
}

int main(int count, char **arguments)
{
    static loaded_sketch sketch;
    (void)count;
    mcu_open(load, NULL, &sketch, arguments);
    supervise_sketch(sketch.name, sketch.files.folder, sketch.object);
}
