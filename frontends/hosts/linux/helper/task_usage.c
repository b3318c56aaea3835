#include "hosts/linux/helper/task_usage.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    pid_t ids[MAX_TASKS];
    size_t count;
} process_list;

/* The text is empty if the thread has gone. */
static void read_task_file(pid_t process, pid_t task, const char *name, char *text, size_t size)
{
    char path[80];
    snprintf(path, sizeof path, "/proc/%d/task/%d/%s", process, task, name);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t count = file >= 0 ? read(file, text, size - 1) : 0;
    text[count > 0 ? count : 0] = '\0';
    if (file >= 0) {
        close(file);
    }
}

static task_times read_times(pid_t process, pid_t task)
{
    char text[96];
    read_task_file(process, task, "schedstat", text, sizeof text);
    char *rest = NULL;
    task_times times = {.id = task, .running_ns = strtoll(text, &rest, 10)};
    times.queued_ns = strtoll(rest, NULL, 10);
    return times;
}

/* The state follows the name, which is in brackets and may hold anything. A thread that has gone
 * since it was listed has just been running. */
static bool is_busy(pid_t process, pid_t task)
{
    char text[64];
    read_task_file(process, task, "stat", text, sizeof text);
    const char *name_end = strrchr(text, ')');
    return name_end == NULL || strncmp(name_end, ") R", 3) == 0 || strncmp(name_end, ") D", 3) == 0;
}

static void add_children(process_list *list, pid_t process, pid_t task)
{
    char text[4096];
    read_task_file(process, task, "children", text, sizeof text);
    char *rest = text;
    for (long id = 0; list->count < MAX_TASKS && (id = strtol(rest, &rest, 10)) > 0;) {
        list->ids[list->count++] = (pid_t)id;
    }
}

static void survey_process(task_survey *survey, process_list *list, pid_t process)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/%d/task", process);
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        pid_t task = (pid_t)strtol(entry->d_name, NULL, 10);
        if (task > 0 && survey->count < MAX_TASKS) {
            survey->busy_count += is_busy(process, task);
            survey->tasks[survey->count++] = read_times(process, task);
            add_children(list, process, task);
        }
    }
    closedir(folder);
}

void task_survey_take(task_survey *survey)
{
    process_list list = {.count = 0};
    survey->count = survey->busy_count = 0;
    add_children(&list, getpid(), getpid());
    for (size_t i = 0; i < list.count; i++) {
        survey_process(survey, &list, list.ids[i]);
    }
    survey->helper = read_times(getpid(), getpid());
}

/* A thread that is new had used nothing. */
static task_times earlier_times(const task_survey *before, pid_t id)
{
    for (size_t i = 0; i < before->count; i++) {
        if (before->tasks[i].id == id) {
            return before->tasks[i];
        }
    }
    return (task_times){0};
}

static int64_t busy_between(const task_times *before, const task_times *after)
{
    return after->running_ns - before->running_ns + after->queued_ns - before->queued_ns;
}

task_usage task_usage_between(const task_survey *before, const task_survey *after)
{
    task_usage usage = {.helper_busy_ns = busy_between(&before->helper, &after->helper)};
    size_t survivors = 0;
    for (size_t i = 0; i < after->count; i++) {
        const task_times *now = &after->tasks[i];
        task_times then = earlier_times(before, now->id);
        survivors += then.id == now->id;
        int64_t running = now->running_ns - then.running_ns;
        usage.most_running_ns = running > usage.most_running_ns ? running : usage.most_running_ns;
        usage.all_busy_ns += now->running_ns > 0 ? busy_between(&then, now) : 0;
    }
    usage.lacks_a_thread = survivors < before->count;
    return usage;
}
