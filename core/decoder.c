#include "core/decoder.h"

#include <string.h>

static bool is_listed(const argument_field *field, uint8_t value)
{
    if (field->listed_count > 0) {
        return memchr(field->listed, value, field->listed_count) != NULL;
    }
    value &= field->mask;
    return value >= field->min && (field->max == 0 || value <= field->max);
}

static uint8_t as_obeyed(const argument_field *field, uint8_t value)
{
    return (value & (field->mask | field->ignored)) | field->fixed;
}

bool argument_is_exact(const argument_field *field, uint8_t value)
{
    return is_listed(field, value) && value == as_obeyed(field, value);
}

/* Whether the end of a range lies past its field, so that the mask makes the range shorter than the
 * host meant. FFh for "all" does not, nor does a page sent as its opcode, B0h to B7h. */
static bool is_wrapped_end(const command_entry *command, const argument_field *field, uint8_t value)
{
    bool is_end = field->role == ROLE_LAST_COLUMN || command->op == OP_MULTIPLEX ||
                  (field->role == ROLE_LAST_PAGE && (value & ~field->mask) != 0xB0);
    return is_end && value > field->mask && (value & field->mask) != field->mask;
}

static void check_argument(chip *self, int index, uint8_t value)
{
    const argument_field *field = command_field(self->command, index);
    if (is_wrapped_end(self->command, field, value)) {
        chip_add_remark(self, REMARK_WRAPPED_END, index, value, field->mask);
    } else if (!is_listed(field, value)) {
        chip_add_remark(self, field->harmful ? REMARK_INVALID_VALUE : REMARK_UNLISTED_VALUE, index,
                        value, 0);
    } else if (value != as_obeyed(field, value)) {
        chip_add_remark(self, REMARK_STRAY_BITS, index, value, as_obeyed(field, value));
    }
}

static bool is_locked_out(const chip *self)
{
    return self->registers.locked && (self->command == NULL || self->command->op != OP_LOCK);
}

/* Guess: a chip still counts the arguments of a command that its lock makes it ignore. */
static bool obeys_command(const chip *self)
{
    return self->command != NULL && !is_locked_out(self) &&
           !(self->command->is_protected && self->registers.protects);
}

static void take_opcode(chip *self, uint8_t opcode)
{
    self->command = command_find(self->model, opcode);
    self->command_bytes[0] = opcode;
    self->command_length = 1;
    /* Guess, from drivers that work on the wrong chip: an unknown opcode takes no arguments. */
    self->arguments_wanted = self->command != NULL ? command_argument_count(self->command) : 0;
    /* Guess: an opcode drops a dot whose bytes have not all come. */
    self->registers.address_bytes = 0;
    self->registers.access = RAM_CLOSED;

    if (is_locked_out(self)) {
        chip_add_remark(self, REMARK_LOCKED, 0, 0, 0);
    } else if (self->command == NULL) {
        chip_add_remark(self, REMARK_UNKNOWN_COMMAND, opcode, 0, 0);
    } else if (!obeys_command(self)) {
        chip_add_remark(self, REMARK_PROTECTED, opcode, 0, 0);
    } else if (self->command->is_extension) {
        chip_add_remark(self, REMARK_EXTENSION, opcode, 0, 0);
    }
    if (self->arguments_wanted == 0 && obeys_command(self)) {
        self->command->execute(self, chip_operand(self));
    }
}

static void take_argument(chip *self, uint8_t byte)
{
    self->command_bytes[self->command_length++] = byte;
    self->arguments_wanted--;
    if (!obeys_command(self)) {
        return;
    }
    check_argument(self, self->command_length - 2, byte);
    /* Guess: each end of a window acts as it arrives. */
    bool is_window = self->command->op == OP_COLUMN_WINDOW || self->command->op == OP_PAGE_WINDOW;
    if (self->arguments_wanted == 0 || is_window) {
        self->command->execute(self, chip_argument(self, 0));
    }
}

void chip_command(chip *self, uint8_t byte)
{
    if (!chip_is_awake(self)) {
        return;
    }
    if (self->arguments_wanted > 0 && !self->model->arguments_are_data) {
        take_argument(self, byte);
        return;
    }
    /* Guess, which a driver that works on real parts bears out: the unfinished command is lost. */
    if (self->arguments_wanted > 0) {
        chip_add_remark(self, self->command_length == 1 ? REMARK_ARGUMENT_LEVEL : REMARK_CUT_SHORT,
                        self->command_bytes[0], self->arguments_wanted, byte);
    }
    take_opcode(self, byte);
}

/* False if the chip ignores the access. */
static inline bool begin_access(chip *self, ram_access access, uint8_t byte)
{
    if (self->registers.locked) {
        chip_add_remark(self, REMARK_LOCKED, 0, 0, 0);
        return false;
    }
    /* Guess: without the command that opens RAM, the byte is dropped. */
    if (self->model->arguments_are_data && self->registers.access != access) {
        int opcode = self->command_length > 0 ? self->command_bytes[0] : -1;
        chip_add_remark(self, REMARK_STRAY_DATA, opcode, byte, access == RAM_READING);
        return false;
    }
    /* Guess: the access goes to RAM, and the command goes on waiting. */
    if (self->arguments_wanted > 0) {
        chip_add_remark(self, REMARK_DATA_IN_ARGUMENTS, self->command_bytes[0],
                        self->arguments_wanted, 0);
    }
    if (self->registers.scrolling) {
        chip_add_remark(self, REMARK_SCROLL_RAM, 0, 0, 0);
    }
    return true;
}

void chip_write_data(chip *self, uint8_t byte)
{
    if (!chip_is_awake(self)) {
        return;
    }
    if (!chip_wants_data_argument(self)) {
        if (begin_access(self, RAM_WRITING, byte)) {
            self->model->family->write(self, byte);
        }
    } else if (self->command != NULL) {
        take_argument(self, byte);
    } else if (self->command_length <= MAX_ARGUMENTS) {
        /* The unknown opcode has had its remark. Its arguments are kept only to be shown. */
        self->command_bytes[self->command_length++] = byte;
    }
}

uint8_t chip_read_data(chip *self)
{
    uint8_t result = self->registers.read_latch;
    if (chip_is_awake(self) && begin_access(self, RAM_READING, 0)) {
        self->registers.read_latch = self->model->family->read(self);
    }
    return result;
}
