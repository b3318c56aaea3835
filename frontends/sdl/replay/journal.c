#include "sdl/replay/journal.h"

#include <string.h>

static log_entry *add_entry(command_log *log, log_kind kind, const oledsim_event *event)
{
    log_entry *entry = &log->entries[log->total++ % LOG_ENTRIES];
    *entry = (log_entry){
        .kind = kind, .time = event->time, .page = event->page, .column = event->column};
    return entry;
}

void command_log_note(command_log *log, const oledsim_event *event)
{
    if (event->kind == OLEDSIM_EVENT_COMMAND) {
        log_entry *entry = add_entry(log, LOG_COMMAND, event);
        memcpy(entry->command, event->command, sizeof entry->command);
        entry->command_length = event->command_length;
    } else if (event->kind == OLEDSIM_EVENT_RESET && event->value == 0) {
        add_entry(log, LOG_RESET, event);
    } else if (event->kind == OLEDSIM_EVENT_BYTE && event->is_data && event->command_length == 0) {
        log_kind kind = event->is_read ? LOG_READ : LOG_WRITE;
        log_entry *run = &log->entries[(log->total + LOG_ENTRIES - 1) % LOG_ENTRIES];
        if (log->total == 0 || run->kind != kind) {
            run = add_entry(log, kind, event);
        }
        run->bytes++;
    }
}

const log_entry *command_log_recent(const command_log *log, int age)
{
    if (age >= LOG_ENTRIES || (uint64_t)age >= log->total) {
        return NULL;
    }
    return &log->entries[(log->total - 1 - (uint64_t)age) % LOG_ENTRIES];
}

/* A repeat is left out if a mark at least as grave lies just before it. */
static void add_mark(mark_list *list, finding_mark mark)
{
    for (size_t i = list->count; i > 0 && !mark.is_first; i--) {
        const finding_mark *earlier = &list->marks[i - 1];
        if (mark.time - earlier->time > list->spacing) {
            break;
        }
        if (earlier->severity >= mark.severity) {
            return;
        }
    }
    if (list->count < MAX_MARKS) {
        list->marks[list->count++] = mark;
    }
}

void mark_list_note(mark_list *list, size_t panel, const oledsim_event *event)
{
    if (event->kind != OLEDSIM_EVENT_FINDING) {
        return;
    }
    while (list->count == MAX_MARKS && list->spacing < OLEDSIM_TIME_LIMIT) {
        list->spacing = 2 * list->spacing + OLEDSIM_NS;
        list->count = 0;
        for (size_t i = 0; i < MAX_MARKS; i++) {
            add_mark(list, list->marks[i]);
        }
    }
    const oledsim_occurrence *occurrence = event->occurrence;
    finding_mark mark = {occurrence->time, occurrence->severity, panel, event->count == 1, ""};
    memcpy(mark.rule, occurrence->rule, sizeof mark.rule);
    add_mark(list, mark);
}

const finding_mark *mark_list_beside(const mark_list *list, oledsim_time time, int direction)
{
    const finding_mark *nearest = NULL;
    for (const finding_mark *mark = list->marks; mark < list->marks + list->count; mark++) {
        if ((mark->time - time) * direction > 0 &&
            (nearest == NULL || (mark->time - nearest->time) * direction < 0)) {
            nearest = mark;
        }
    }
    return nearest;
}
