/* A pipe or a running program cannot be read twice. So the first events are played into a scratch
 * panel, which decodes the bytes to choose by, and are also kept as a backlog. The source's `next`
 * is then replaced by one that gives the backlog before anything new. */
#include "playback/auto_module.h"

#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "base/event_codec.h"
#include "config/module_file.h"
#include "detect/module_choice.h"
#include "playback/player.h"

enum {
    STEPS_TO_KNOW_THE_CHIP = 256,
    STEPS_TO_KNOW_THE_GLASS = 70000, /* two frames of the largest glass */
    MAX_BACKLOG_BYTES = 32 << 20,
    MAX_MODULES = 64,
    /* For a window, in polls of about 10 ms: the wait for a first byte, and for the rest. */
    POLLS_FOR_DEFAULT = 200,
    POLLS_FOR_AUTO = 1000,
    POLLS_AFTER_FIRST_BYTE = 200
};
#define POLL_TIME (10 * OLEDSIM_MS)

struct source_lookahead {
    source_status (*next)(source *self, source_event *event, failure *error);
    void (*close)(source *self);

    uint8_t *backlog;
    size_t size, capacity, taken;
    event_storage storage;
    source_status status; /* with which reading ahead stopped */
    failure error;

    traffic_step *steps;
    size_t step_count;
    bool has_bytes;

    loaded_module *module;
    const char *own_remark; /* the source's */
    module_verdict verdict;
    wiring_findings findings; /* the source's, and what the choice of module may hide */
    char remark[1600];
};

/* ---- Reading ahead ------------------------------------------------------------------------- */

static void add_step(source_lookahead *self, traffic_step step)
{
    if (self->step_count < STEPS_TO_KNOW_THE_GLASS) {
        self->steps[self->step_count++] = step;
    }
}

static void hear(void *context, const oledsim_event *event)
{
    source_lookahead *self = context;
    traffic_step step = {.time = event->time, .value = event->value};
    if (event->kind == OLEDSIM_EVENT_BYTE && !event->is_read) {
        step.kind = event->is_data ? STEP_DATA_BYTE : STEP_COMMAND_BYTE;
        self->has_bytes = true;
        add_step(self, step);
    } else if (event->kind == OLEDSIM_EVENT_RESET && event->value == 0) {
        step.kind = STEP_RESET_PULSE;
        add_step(self, step);
    }
}

static bool keep_event(source_lookahead *self, source_event event)
{
    do {
        if (self->capacity - self->size < EVENT_MAX_RECORD) {
            size_t capacity = 2 * (self->capacity + EVENT_MAX_RECORD);
            uint8_t *grown = realloc(self->backlog, capacity);
            if (grown == NULL) {
                return false;
            }
            self->backlog = grown;
            self->capacity = capacity;
        }
        self->size += event_encode(&event, self->backlog + self->size);
    } while (event.count > 0);
    return true;
}

typedef struct {
    source *input;
    oledsim *decoder;
    int patience; /* polls to wait for the first byte, or 0 to wait for ever */
    /* Since the start, or the first byte. A program takes time by the wall clock, or its own. */
    int polls;
    oledsim_time since;
} reading;

static bool has_waited_enough(const reading *from)
{
    int limit = from->input->lookahead->has_bytes ? POLLS_AFTER_FIRST_BYTE : from->patience;
    oledsim_time waited = oledsim_now(from->decoder) - from->since;
    return from->patience > 0 && (from->polls >= limit || waited >= limit * POLL_TIME);
}

/* False if memory is short. The source's own failure waits behind the backlog. */
static bool read_ahead(reading *from, size_t steps_wanted)
{
    source_lookahead *self = from->input->lookahead;
    while (self->status == SOURCE_READY && self->step_count < steps_wanted &&
           self->size < MAX_BACKLOG_BYTES && !has_waited_enough(from)) {
        source_event event;
        source_status status = self->next(from->input, &event, &self->error);
        if (status != SOURCE_READY) {
            from->polls++;
            self->status = status == SOURCE_PENDING ? SOURCE_READY : status;
            continue;
        }
        bool had_bytes = self->has_bytes;
        if (!keep_event(self, event)) {
            return false;
        }
        source_event_apply(&event, from->decoder);
        /* From the source, where a rail that is simply on has no module's voltage yet. */
        if (event.kind == SOURCE_RAIL) {
            add_step(self, (traffic_step){event.time, STEP_RAIL_CHANGE, (uint8_t)event.rail,
                                          (float)event.volts});
        }
        if (self->has_bytes && !had_bytes) {
            from->polls = 0;
            from->since = oledsim_now(from->decoder);
        }
    }
    return true;
}

/* ---- The source, afterwards ---------------------------------------------------------------- */

/* A source may add to its remarks as it plays, so this is done again at its end. */
static void join_remarks(source *input)
{
    source_lookahead *self = input->lookahead;
    if (self->module == NULL) {
        return;
    }
    self->own_remark = input->remark != self->remark ? input->remark : self->own_remark;
    self->remark[0] = '\0';
    append(self->remark, sizeof self->remark, "", "%s was chosen from the traffic: %s",
           self->module->module.id, self->verdict.reason);
    if (self->own_remark != NULL && self->own_remark[0] != '\0') {
        append(self->remark, sizeof self->remark, "; ", "%s", self->own_remark);
    }
    input->remark = self->remark;
}

static source_status next_after_backlog(source *input, source_event *event, failure *error)
{
    source_lookahead *self = input->lookahead;
    if (self->taken < self->size) {
        size_t used = 0;
        if (event_decode(self->backlog + self->taken, self->size - self->taken, &used, event,
                         &self->storage) != EVENT_DECODED) {
            fail(error, "%s: an event is out of range", input->name);
            return SOURCE_FAILED;
        }
        self->taken += used;
        return SOURCE_READY;
    }
    source_status status = self->status;
    if (status == SOURCE_READY) {
        status = self->next(input, event, error);
    } else if (status == SOURCE_FAILED) {
        *error = self->error;
    }
    if (status == SOURCE_ENDED || status == SOURCE_FAILED) {
        join_remarks(input);
    }
    return status;
}

static void close_with_backlog(source *input)
{
    source_lookahead *self = input->lookahead;
    self->close(input);
    free(self->backlog);
    free(self->steps);
    free(self->module);
    free(self);
}

/* ---- Choosing ------------------------------------------------------------------------------ */

typedef struct {
    loaded_module *loaded[MAX_MODULES];
    const oledsim_module *modules[MAX_MODULES];
    size_t count;
} candidate_list;

static void add_candidate(void *context, const char *id)
{
    candidate_list *list = context;
    loaded_module *loaded = list->count < MAX_MODULES ? malloc(sizeof *loaded) : NULL;
    failure ignored;
    /* The traffic cannot show how a module is mounted. */
    if (loaded == NULL || !module_load(loaded, id, &ignored) || loaded->rotation != 0) {
        free(loaded);
        return;
    }
    list->loaded[list->count] = loaded;
    list->modules[list->count++] = &loaded->module;
}

static traffic_sample traffic_of(const source *input)
{
    return (traffic_sample){input->config, input->lookahead->steps, input->lookahead->step_count};
}

static bool restart(source *input, const oledsim_module *module, failure *error)
{
    input->lookahead->size = 0;
    input->lookahead->status = SOURCE_READY;
    return input->restart_for(input, module, error);
}

static void warn_of_assumed_supply(source *input)
{
    wiring_findings *all = &input->lookahead->findings;
    *all = input->findings != NULL ? *input->findings : (wiring_findings){0};
    if (all->count < MAX_WIRING_FINDINGS) {
        all->at[all->count++] =
            (wiring_finding){.cause = OLEDSIM_CAUSE_SUPPLY_ASSUMED, .time = input->config.start};
    }
    input->findings = all;
}

static bool choose(source *input, module_choice choice, failure *error)
{
    source_lookahead *self = input->lookahead;
    candidate_list list = {.count = 0};
    module_each_id(add_candidate, &list);
    if (list.count == 0) {
        return fail_memory(error);
    }
    traffic_sample traffic = traffic_of(input);
    self->verdict = module_choose(&traffic, list.modules, list.count);
    if (choice == MODULE_AUTO || self->verdict.is_plainly_newer) {
        self->module = list.loaded[self->verdict.index];
        list.loaded[self->verdict.index] = NULL;
    }
    for (size_t i = 0; i < list.count; i++) {
        free(list.loaded[i]);
    }
    if (self->module == NULL) {
        return true;
    }
    if (input->restart_for != NULL && !restart(input, &self->module->module, error)) {
        return false;
    }
    input->config.module = &self->module->module;
    if (self->verdict.assumes_supply) {
        warn_of_assumed_supply(input);
    }
    join_remarks(input);
    return true;
}

static bool look_ahead(source *input, module_choice choice, bool is_watched, failure *error)
{
    source_lookahead *self = input->lookahead;
    reading from = {.input = input, .since = input->config.start};
    if (is_watched) {
        from.patience = choice == MODULE_AUTO ? POLLS_FOR_AUTO : POLLS_FOR_DEFAULT;
    }
    /* A configuration that cannot be played is the player's to report. */
    if (oledsim_config_problem(&input->config) != NULL) {
        return true;
    }
    self->steps = malloc(STEPS_TO_KNOW_THE_GLASS * sizeof *self->steps);
    from.decoder = oledsim_create(&input->config);
    oledsim_listen(from.decoder, 1U << OLEDSIM_EVENT_BYTE | 1U << OLEDSIM_EVENT_RESET, hear, self);
    bool is_read =
        self->steps != NULL && from.decoder != NULL && read_ahead(&from, STEPS_TO_KNOW_THE_CHIP);
    traffic_sample start = traffic_of(input);
    bool chooses = is_read && (choice == MODULE_AUTO || traffic_may_be_for_newer_chip(&start));
    is_read = is_read && (!chooses || read_ahead(&from, STEPS_TO_KNOW_THE_GLASS));
    if (self->status != SOURCE_READY) {
        /* A decoder holds its last bytes back until the input is over. */
        oledsim_finish(from.decoder);
    }
    oledsim_destroy(from.decoder);
    return is_read ? !chooses || choose(input, choice, error) : fail_memory(error);
}

source *auto_module_apply(source *input, const source_options *options, bool is_watched,
                          failure *error)
{
    if (input == NULL || options->module_choice == MODULE_AS_GIVEN) {
        return input;
    }
    source_lookahead *self = calloc(1, sizeof *self);
    if (self == NULL) {
        input->close(input);
        fail_memory(error);
        return NULL;
    }
    self->next = input->next;
    self->close = input->close;
    input->lookahead = self;
    input->next = next_after_backlog;
    input->close = close_with_backlog;
    if (!look_ahead(input, options->module_choice, is_watched, error) ||
        (input->awaits_module && !restart(input, input->config.module, error))) {
        input->close(input);
        return NULL;
    }
    return input;
}
