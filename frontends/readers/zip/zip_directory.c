#include "readers/zip/zip_directory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"

/* The fixed part of each record. */
enum { ENTRY_SIZE = 46, END_SIZE = 22, LOCATOR_SIZE = 20, WIDE_END_SIZE = 56 };
enum { LONGEST_COMMENT = 0xFFFF, LONGEST_LIST = 64 << 20, ZIP64_EXTRA = 1 };

typedef struct {
    uint64_t count, size, at;
} list_place;

uint64_t zip_field(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size > 0) {
        value = value << 8 | bytes[--size];
    }
    return value;
}

static bool fail_damaged(const blob *file, failure *error)
{
    fail(error, "%s: the archive's list of members is damaged", file->name);
    return fail_hint(error, "save or copy the capture again");
}

static bool read_whole(blob *file, uint64_t at, void *into, size_t size, failure *error)
{
    size_t got = 0;
    if (at > file->size) {
        return fail_damaged(file, error);
    }
    return blob_read(file, at, into, size, &got, error) &&
           (got == size || fail_damaged(file, error));
}

/* ---- Finding the list ---- */

/* 4.3.14 and 4.3.15: ZIP64 has the same three numbers in wider fields. */
static bool read_wide_end(blob *file, const uint8_t *locator, list_place *list, failure *error)
{
    uint8_t end[WIDE_END_SIZE] = {0};
    if (!read_whole(file, zip_field(locator + 8, 8), end, sizeof end, error)) {
        return false;
    }
    *list = (list_place){zip_field(end + 32, 8), zip_field(end + 40, 8), zip_field(end + 48, 8)};
    return memcmp(end, "PK\6\6", 4) == 0 || fail_damaged(file, error);
}

/* 4.3.16: only a comment follows the end record. */
static bool search_tail(blob *file, const uint8_t *tail, size_t size, list_place *list,
                        failure *error)
{
    for (size_t after = size; after >= END_SIZE; after--) {
        const uint8_t *end = tail + after - END_SIZE;
        if (memcmp(end, "PK\5\6", 4) != 0 || zip_field(end + 20, 2) > size - after) {
            continue;
        }
        if (end - tail >= LOCATOR_SIZE && memcmp(end - LOCATOR_SIZE, "PK\6\7", 4) == 0) {
            return read_wide_end(file, end - LOCATOR_SIZE, list, error);
        }
        *list =
            (list_place){zip_field(end + 10, 2), zip_field(end + 12, 4), zip_field(end + 16, 4)};
        return true;
    }
    fail(error,
         "%s: byte %" PRIu64 ": the ZIP archive is cut short: it ends with no list of members",
         file->name, file->size);
    return fail_hint(error, "save or copy the capture again");
}

static bool find_list(blob *file, list_place *list, failure *error)
{
    size_t size = LOCATOR_SIZE + END_SIZE + LONGEST_COMMENT;
    size = file->size < size ? (size_t)file->size : size;
    uint8_t *tail = calloc(size + 1, 1);
    if (tail == NULL) {
        return fail_memory(error);
    }
    bool found = read_whole(file, file->size - size, tail, size, error) &&
                 search_tail(file, tail, size, list, error);
    free(tail);
    return found;
}

/* ---- Reading it ---- */

/* 4.5.3: each field that is all ones has its value in an extra block, in this order. */
static void widen_fields(zip_entry *entry, const uint8_t *block, size_t size)
{
    uint64_t *fields[] = {&entry->size, &entry->packed_size, &entry->header_at};
    size_t used = 0;
    for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++) {
        if (*fields[i] == UINT32_MAX && size - used >= 8) {
            *fields[i] = zip_field(block + used, 8);
            used += 8;
        }
    }
}

static void read_extras(zip_entry *entry, const uint8_t *extras, size_t size)
{
    for (size_t at = 0; at + 4 <= size;) {
        size_t length = (size_t)zip_field(extras + at + 2, 2);
        if (zip_field(extras + at, 2) == ZIP64_EXTRA && length <= size - at - 4) {
            widen_fields(entry, extras + at + 4, length);
        }
        at += 4 + length;
    }
}

/* 4.3.12. Gives the record's length, or 0 if it is damaged. The name is moved to the record's
 * start, where there is room for a zero byte after it. */
static size_t read_entry(uint8_t *record, size_t left, zip_entry *entry)
{
    if (left < ENTRY_SIZE || memcmp(record, "PK\1\2", 4) != 0) {
        return 0;
    }
    size_t name_size = (size_t)zip_field(record + 28, 2);
    size_t extra_size = (size_t)zip_field(record + 30, 2);
    size_t length = ENTRY_SIZE + name_size + extra_size + (size_t)zip_field(record + 32, 2);
    if (length > left) {
        return 0;
    }
    *entry = (zip_entry){.name = (const char *)record,
                         .is_encrypted = (record[8] & 1) != 0,
                         .method = (unsigned)zip_field(record + 10, 2),
                         .crc = (uint32_t)zip_field(record + 16, 4),
                         .packed_size = zip_field(record + 20, 4),
                         .size = zip_field(record + 24, 4),
                         .header_at = zip_field(record + 42, 4)};
    read_extras(entry, record + ENTRY_SIZE + name_size, extra_size);
    memmove(record, record + ENTRY_SIZE, name_size);
    record[name_size] = '\0';
    return length;
}

/* Namesakes keep the archive's order. */
static int compare_entries(const void *left, const void *right)
{
    const zip_entry *first = *(const zip_entry *const *)left;
    const zip_entry *second = *(const zip_entry *const *)right;
    int order = strcmp(first->name, second->name);
    return order != 0 ? order : (first > second) - (first < second);
}

bool zip_directory_read(zip_directory *self, blob *file, failure *error)
{
    *self = (zip_directory){0};
    list_place list = {0};
    if (!find_list(file, &list, error)) {
        return false;
    }
    if (list.count > LIMIT_ARCHIVE_MEMBERS) {
        fail(error, "%s: %" PRIu64 " members are more than the limit of %d", file->name, list.count,
             LIMIT_ARCHIVE_MEMBERS);
        return fail_hint(error, "save a shorter stretch of the capture");
    }
    if (list.size > file->size || list.size > LONGEST_LIST) {
        return fail_damaged(file, error);
    }
    size_t size = (size_t)list.size;
    self->names = calloc(size + 1, 1);
    self->entries = calloc((size_t)list.count + 1, sizeof(zip_entry));
    self->by_name = calloc((size_t)list.count + 1, sizeof(const zip_entry *));
    if (self->names == NULL || self->entries == NULL || self->by_name == NULL) {
        return fail_memory(error);
    }
    if (!read_whole(file, list.at, self->names, size, error)) {
        return false;
    }
    size_t used = 0;
    for (; self->count < list.count; self->count++) {
        zip_entry *entry = &self->entries[self->count];
        size_t length = read_entry((uint8_t *)self->names + used, size - used, entry);
        if (length == 0) {
            return fail_damaged(file, error);
        }
        used += length;
        self->by_name[self->count] = entry;
    }
    qsort((void *)self->by_name, self->count, sizeof(const zip_entry *), compare_entries);
    /* With too low a count, the last samples would go missing without a word. */
    return size - used < ENTRY_SIZE || fail_damaged(file, error);
}

void zip_directory_free(zip_directory *self)
{
    free(self->entries);
    free((void *)self->by_name);
    free(self->names);
    *self = (zip_directory){0};
}

const zip_entry *zip_directory_find(const zip_directory *self, const char *name)
{
    size_t low = 0;
    for (size_t high = self->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(self->by_name[middle]->name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    bool is_there = low < self->count && strcmp(self->by_name[low]->name, name) == 0;
    return is_there ? self->by_name[low] : NULL;
}
