#include "readers/paste/paste.h"

#include <stdlib.h>

#include "base/append.h"
#include "base/bus_sets.h"
#include "base/limits.h"
#include "base/utf8.h"
#include "readers/paste/test_picture.h"
#include "readers/script/plan.h"

enum { USUAL_ADDRESS = 0x3C };

typedef struct {
    source base;
    stream *in;
    paste_parser *parse;
    source_options options;
    char remark[1024];
    traffic played;
    size_t next;
    oledsim_time now;
} paste;

/* ---- Putting the traffic on a bus ---------------------------------------------------------- */

/* Where the text's own I2C transfers go, or else where the options say. */
static unsigned display_address(const traffic *text, const oledsim_config *config)
{
    for (size_t i = 0; i < text->count; i++) {
        if (text->items[i].kind == ITEM_I2C_START && is_module_address(text->items[i].value)) {
            return text->items[i].value;
        }
    }
    return config->address != 0 ? config->address : USUAL_ADDRESS;
}

/* A refusal counts only if it is the display's, and the display acknowledges at other times. */
static void settle_refusals(traffic *text, unsigned address)
{
    bool is_ours = false;
    bool is_seen = false;
    bool shows_acks = false;
    for (traffic_item *item = text->items; item < text->items + text->count; item++) {
        if (item->kind == ITEM_I2C_START) {
            is_ours = item->value == address;
            is_seen |= is_ours;
            shows_acks |= is_ours && !item->is_refused;
        }
        item->is_refused &= is_ours;
    }
    if (is_seen && !shows_acks) {
        traffic_note(text, "it shows that the real display never acknowledged");
        for (size_t i = 0; i < text->count; i++) {
            text->items[i].is_refused = false;
        }
    }
}

static oledsim_bus choose_bus(const traffic *text, const source_options *options)
{
    if (options->bus_given) {
        return options->config.bus;
    }
    return script_default_bus(text->module, traffic_count(text, 0, ITEM_I2C_START) > 0, false);
}

/* Each run of commands or of data becomes a transfer with its control byte. */
static void copy_to_i2c(const traffic *from, unsigned address, traffic *to)
{
    item_kind open_run = ITEM_I2C_STOP;
    for (const traffic_item *item = from->items; item < from->items + from->count; item++) {
        bool is_plain = item->kind == ITEM_COMMAND || item->kind == ITEM_DATA;
        if (is_plain && item->kind != open_run) {
            traffic_add(to, ITEM_I2C_START, address);
            traffic_add(to, ITEM_I2C_BYTE, item->kind == ITEM_DATA ? I2C_CONTROL_DATA : 0);
        } else if (item->kind == ITEM_WAIT && open_run != ITEM_I2C_STOP) {
            traffic_add(to, ITEM_I2C_STOP, 0);
        }
        open_run = is_plain ? item->kind : ITEM_I2C_STOP;
        traffic_add(to, is_plain ? ITEM_I2C_BYTE : item->kind, item->value);
        if (item->is_refused && !to->is_too_long) {
            to->items[to->count - 1].is_refused = true;
        }
    }
    traffic_add(to, ITEM_I2C_STOP, 0);
}

/* I2C transfers are unwrapped as the chip would, and those to other devices are left out. */
static void copy_from_i2c(const traffic *from, unsigned address, traffic *to)
{
    bool is_ours = false;
    bool wants_control = false;
    uint32_t control = 0;
    for (const traffic_item *item = from->items; item < from->items + from->count; item++) {
        if (item->kind == ITEM_I2C_START) {
            is_ours = item->value == address && !item->is_refused;
            wants_control = true;
        } else if (item->kind != ITEM_I2C_BYTE) {
            traffic_add(to, item->kind, item->value);
        } else if (wants_control) {
            control = item->value;
            wants_control = false;
        } else if (is_ours) {
            traffic_add(to, control & I2C_CONTROL_DATA ? ITEM_DATA : ITEM_COMMAND, item->value);
            wants_control = (control & I2C_CONTROL_ONE_BYTE) != 0;
        }
    }
}

/* ---- The test picture ---------------------------------------------------------------------- */

/* A panel that has been sent the traffic, or NULL. */
static oledsim *rehearse(const traffic *text, const oledsim_config *config, unsigned address)
{
    traffic plain;
    traffic_init(&plain, text->module);
    copy_from_i2c(text, address, &plain);
    oledsim *sim = oledsim_config_problem(config) == NULL ? oledsim_create(config) : NULL;
    for (size_t i = 0; sim != NULL && i < plain.count; i++) {
        uint8_t byte = (uint8_t)plain.items[i].value;
        if (plain.items[i].kind != ITEM_WAIT) {
            (plain.items[i].kind == ITEM_DATA ? oledsim_data : oledsim_command)(sim, &byte, 1);
        }
    }
    traffic_free(&plain);
    return sim;
}

/* Clearing the RAM is no drawing. */
static bool has_drawing(oledsim *sim)
{
    oledsim_frame *ram = oledsim_get_frame(sim, OLEDSIM_FRAME_RAM);
    oledsim_frame *written = oledsim_get_frame(sim, OLEDSIM_FRAME_WRITTEN);
    bool found = ram == NULL || written == NULL;
    for (int i = 0; !found && i < ram->width * ram->height * ram->channels; i++) {
        found = ram->levels[i] != 0 && written->levels[i / ram->channels] != 0;
    }
    oledsim_frame_destroy(ram);
    oledsim_frame_destroy(written);
    return found;
}

/* Whether `one` has a finding that `other` lacks, apart from those about the picture. */
static bool has_own_finding(const oledsim *one, const oledsim *other)
{
    for (size_t i = 0; i < oledsim_finding_count(one); i++) {
        const char *rule = oledsim_finding_at(one, i)->places[0].rule;
        if (strncmp(rule, "picture.", strlen("picture.")) != 0 &&
            oledsim_finding_find(other, rule) == NULL) {
            return true;
        }
    }
    return false;
}

/* The picture must neither bring a fault of its own, as it would during a scroll, nor hide one, as
 * it would by completing a command that lacks an argument. */
static bool add_test_picture(traffic *text, const oledsim_config *config, unsigned address)
{
    oledsim *without = rehearse(text, config, address);
    bool is_wanted = without != NULL && oledsim_get_traffic(without).command_bytes > 0 &&
                     (text->drawing_left_out || !has_drawing(without));
    if (is_wanted) {
        size_t before = text->count;
        test_picture_add(text, without);
        oledsim *with = rehearse(text, config, address);
        if (with != NULL) {
            oledsim_finish(with);
            oledsim_finish(without);
        }
        is_wanted =
            with != NULL && !has_own_finding(with, without) && !has_own_finding(without, with);
        text->count = is_wanted ? text->count : before;
        oledsim_destroy(with);
    }
    oledsim_destroy(without);
    return is_wanted;
}

/* ---- The source ---------------------------------------------------------------------------- */

static source_status next_event(source *base, source_event *event, failure *error)
{
    (void)error;
    static const source_event_kind kinds[] = {
        [ITEM_COMMAND] = SOURCE_BYTE,        [ITEM_DATA] = SOURCE_BYTE,
        [ITEM_I2C_START] = SOURCE_I2C_START, [ITEM_I2C_BYTE] = SOURCE_I2C_BYTE,
        [ITEM_I2C_STOP] = SOURCE_I2C_STOP,   [ITEM_WAIT] = SOURCE_TIME};
    paste *self = (paste *)base;
    if (self->next == self->played.count) {
        return SOURCE_ENDED;
    }
    traffic_item *item = &self->played.items[self->next];
    if (item->is_refused) {
        item->is_refused = false;
        *event =
            (source_event){.kind = SOURCE_MARK, .time = self->now, .mark = OLEDSIM_MARK_REFUSED};
        return SOURCE_READY;
    }
    self->next++;
    if (item->kind == ITEM_WAIT && self->now < OLEDSIM_TIME_LIMIT / 2) {
        self->now += item->value * OLEDSIM_US;
    }
    *event = (source_event){.kind = kinds[item->kind],
                            .time = self->now,
                            .byte = (uint8_t)item->value,
                            .is_data = item->kind == ITEM_DATA};
    return SOURCE_READY;
}

static double progress(const source *base)
{
    const paste *self = (const paste *)base;
    return self->next > 0 ? (double)self->next / (double)self->played.count : 0;
}

static void close_paste(source *base)
{
    paste *self = (paste *)base;
    traffic_free(&self->played);
    stream_close(self->in);
    free(self);
}

static void write_remark(paste *self, const traffic *text, bool has_test_picture)
{
    snprintf(self->remark, sizeof self->remark, "the text is read as %s", text->reading);
    if (text->notes[0] != '\0') {
        append(self->remark, sizeof self->remark, "; ", "%s", text->notes);
    }
    if (has_test_picture) {
        append(self->remark, sizeof self->remark, "; ", "%s, so it is shown with a test picture",
               text->drawing_left_out ? "its drawing could not be worked out"
                                      : "it has no drawing");
    }
    append(self->remark, sizeof self->remark, "; ", "text has no edges, so timing is not measured");
    self->base.remark = self->remark;
}

static bool prepare(paste *self, traffic *text, failure *error)
{
    if (traffic_count(text, 0, ITEM_WAIT) == text->count) {
        fail(error, "%s: the text is read as %s, but no byte for a display is found in it%s%s",
             self->base.name, text->reading, text->notes[0] != '\0' ? "; " : "", text->notes);
        return fail_hint(
            error, "paste the part that sends the commands, with its #defines; or\n" PASTE_ADVICE);
    }
    oledsim_config *config = &self->base.config;
    config->bus = choose_bus(text, &self->options);
    config->start = config->resolution = 0;
    unsigned address = display_address(text, config);
    traffic_add(text, ITEM_I2C_STOP, 0);
    settle_refusals(text, address);
    /* The test picture suits one module, so it must not be among the evidence for choosing one. */
    write_remark(self, text, !self->base.awaits_module && add_test_picture(text, config, address));
    traffic_init(&self->played, text->module);
    (config->bus == OLEDSIM_BUS_I2C ? copy_to_i2c : copy_from_i2c)(text, address, &self->played);
    if (text->is_too_long || self->played.is_too_long) {
        fail(error, "%s: the text sends more than the limit of %d bytes", self->base.name,
             LIMIT_PASTE_BYTES);
        return fail_hint(error, "paste the set-up and the first few frames");
    }
    return true;
}

static bool load(paste *self, failure *error)
{
    traffic text;
    traffic_init(&text, self->base.config.module);
    text.module_may_change = self->base.awaits_module;
    line_reader lines;
    bool loaded = lines_open(&lines, self->in, error) && self->parse(&lines, &text, error) &&
                  prepare(self, &text, error);
    lines_close(&lines);
    traffic_free(&text);
    return loaded;
}

static bool restart_for(source *base, const oledsim_module *module, failure *error)
{
    paste *self = (paste *)base;
    traffic_free(&self->played);
    self->next = 0;
    self->now = 0;
    base->config.module = module;
    base->awaits_module = false;
    return stream_rewind(self->in, error) && load(self, error);
}

bool paste_open(const reader_input *input, const char *format, paste_parser *parse,
                opened_input *opened, failure *error)
{
    paste *self = input->options != NULL ? calloc(1, sizeof *self) : NULL;
    if (self == NULL) {
        stream_close(input->in);
        return input->options == NULL || fail_memory(error);
    }
    self->in = input->in;
    self->parse = parse;
    self->options = *input->options;
    self->base = (source){.name = stream_name(input->in),
                          .format = format,
                          .config = input->options->config,
                          .resolution_from = "pasted text has no edges",
                          .live = stream_is_pipe(input->in),
                          .next = next_event,
                          .progress = progress,
                          .close = close_paste,
                          .restart_for = restart_for,
                          .awaits_module = input->options->module_choice != MODULE_AS_GIVEN};
    if (!load(self, error)) {
        close_paste(&self->base);
        return false;
    }
    opened->bytes = &self->base;
    return true;
}

size_t paste_count_lines(const reader_input *input, bool (*test)(char *line))
{
    char *text = steps_name_says_script(input->file_name)
                     ? NULL
                     : strndup(input->head.bytes, input->head.size);
    size_t count = 0;
    for (char *rest = text; rest != NULL;) {
        char *line = strsep(&rest, "\r\n");
        utf8_make_plain(line);
        count += test(line);
    }
    free(text);
    return count;
}
