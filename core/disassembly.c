#include "core/disassembly.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void text_append(text_line *out, const char *format, ...)
{
    size_t used = strlen(out->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->text + used, sizeof out->text - used, format, arguments);
    va_end(arguments);
}

static void append_name(text_line *out, const command_entry *entry, uint8_t opcode)
{
    const char *name = entry->name;
    int operand = opcode - entry->first;
    if (strchr(name, '|') != NULL) {
        for (int i = 0; i < operand; i++) {
            name += strcspn(name, "|") + 1;
        }
        text_append(out, "%.*s", (int)strcspn(name, "|"), name);
    } else if (entry->last > entry->first && !entry->ignores_operand) {
        text_append(out, "%s %d", name, operand);
    } else {
        text_append(out, "%s", name);
    }
}

static void append_field(text_line *out, const argument_field *field, uint8_t value)
{
    bool continues = field->role == ROLE_LAST_PAGE || field->role == ROLE_LAST_COLUMN;
    if (field->label != NULL) {
        bool is_first = out->text[strlen(out->text) - 1] == ':';
        text_append(out, "%s %s", continues || is_first ? "" : ",", field->label);
    }
    if (field->names != NULL) {
        text_append(out, " %s", field->names[value]);
    } else {
        text_append(out, " %d", value + field->bias);
    }
}

void disassemble(const chip_model *model, const uint8_t *bytes, size_t count, char *text,
                 size_t size)
{
    const command_entry *entry = command_find(model, bytes[0]);
    if (entry == NULL) {
        snprintf(text, size, "unknown to the %s", model->name);
        return;
    }
    text_line out = {""};
    append_name(&out, entry, bytes[0]);

    int wanted = command_argument_count(entry);
    int frames_per_step = 0;
    for (int i = 0; i < wanted && (size_t)i + 1 < count; i++) {
        const argument_field *field = command_field(entry, i);
        uint8_t value = bytes[i + 1] & field->mask;
        if (field->role == ROLE_INTERVAL) {
            /* It may be sent between the two ends of a range, so it is told last. */
            frames_per_step = model->frames_per_step[value];
        } else if (field->role == ROLE_FILLER || field->role == ROLE_SHIFTS_OUT) {
            continue;
        } else if (entry->describe != NULL) {
            entry->describe(&out, model, i, value);
        } else {
            append_field(&out, field, value);
        }
    }
    if (frames_per_step > 0) {
        text_append(&out, ", %d frame%s a step", frames_per_step, frames_per_step > 1 ? "s" : "");
    }
    snprintf(text, size, "%s%s", out.text, count <= (size_t)wanted ? " ..." : "");
}
