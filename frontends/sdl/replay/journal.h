/* What the window remembers of a panel's events, in fixed memory. */
#ifndef OLEDSIM_SDL_JOURNAL_H
#define OLEDSIM_SDL_JOURNAL_H

#include "oledsim.h"

enum { LOG_ENTRIES = 48, MAX_MARKS = 1024 };

typedef enum { LOG_COMMAND, LOG_WRITE, LOG_READ, LOG_RESET } log_kind;

typedef struct {
    log_kind kind;
    oledsim_time time;
    uint8_t command[OLEDSIM_MAX_COMMAND];
    uint8_t command_length;
    uint8_t page, column; /* where a run of RAM bytes began */
    uint64_t bytes;
} log_entry;

/* The latest commands, resets and runs of RAM data. */
typedef struct {
    log_entry entries[LOG_ENTRIES];
    uint64_t total;
} command_log;

void command_log_note(command_log *log, const oledsim_event *event);
/* 0 is the latest. NULL if there is none so old. */
const log_entry *command_log_recent(const command_log *log, int age);

typedef struct {
    oledsim_time time;
    oledsim_severity severity;
    size_t panel;
    bool is_first; /* of its rule, which is never dropped */
    char rule[sizeof((oledsim_occurrence *)NULL)->rule];
} finding_mark;

/* When rules were broken. Repeats are thinned out evenly as it fills. */
typedef struct {
    finding_mark marks[MAX_MARKS];
    size_t count;
    oledsim_time spacing;
} mark_list;

void mark_list_note(mark_list *list, size_t panel, const oledsim_event *event);
/* The nearest mark after `time` (direction 1) or before it (-1), or NULL. */
const finding_mark *mark_list_beside(const mark_list *list, oledsim_time time, int direction);

#endif
