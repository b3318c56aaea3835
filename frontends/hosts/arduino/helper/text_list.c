#include "text_list.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static void *required(void *memory)
{
    if (memory == NULL) {
        fputs("oledsim: out of memory\n", stderr);
        _Exit(2);
    }
    return memory;
}

void *resized(void *items, size_t count, size_t item_size)
{
    return required(reallocarray(items, count, item_size));
}

void list_add(text_list *self, const char *text)
{
    self->items = resized(self->items, self->count + 2, sizeof *self->items);
    self->items[self->count++] = text;
    self->items[self->count] = NULL;
}

void list_add_all(text_list *self, const text_list *more)
{
    for (size_t i = 0; i < more->count; i++) {
        list_add(self, more->items[i]);
    }
}

bool list_has(const text_list *self, const char *text)
{
    for (size_t i = 0; i < self->count; i++) {
        if (strcmp(self->items[i], text) == 0) {
            return true;
        }
    }
    return false;
}

char *text_of(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return required(length >= 0 ? text : NULL);
}

bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text);
    return length >= strlen(ending) && strcmp(text + length - strlen(ending), ending) == 0;
}

uint64_t hash_text(uint64_t hash, const char *text)
{
    hash ^= 0xCBF29CE484222325U;
    for (; *text != '\0'; text++) {
        hash = (hash ^ (uint8_t)*text) * 0x100000001B3U;
    }
    return hash;
}
