#include "readers/vcd/vcd.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/append.h"
#include "readers/reader.h"
#include "readers/vcd/edge_count.h"
#include "readers/vcd/sampler.h"

#define PREAMBLE_BYTES 4096
/* So much of a body that is opened apart is buffered, so that short passes need not open it anew.
 */
#define KEPT_BODY_BYTES ((size_t)1 << 19)

typedef struct {
    wave base;
    stream *in;
    vcd_header header;
    word_reader words;
    sampler *pass;
    read_ahead *ahead; /* while it runs, the stream, the words and the pass are its own */
    bool may_read_ahead;
    double progress;
    wave_marks marks;
    sample_block block;

    /* These are set by vcd_read_body_from. */
    blob *body_file;
    vcd_body_opener *open_body;
    uint32_t body_nets[WAVE_LANES]; /* those that `in` is known to have */
    size_t body_net_count;
} vcd_wave;

/* A line near the start opens with a declaration. */
bool vcd_sniff(const char *bytes, size_t size)
{
    bool opens_line = true;
    bool first_word = true;
    for (size_t at = 0; at < size && (first_word || at < PREAMBLE_BYTES) && bytes[at] != '\0';) {
        word next = {bytes + at, 0};
        while (at < size && (uint8_t)bytes[at] > ' ') {
            next.length++;
            at++;
        }
        if (next.length == 0) {
            opens_line |= bytes[at] == '\n' || bytes[at] == '\r';
            at++;
        } else if (opens_line && header_is_keyword(next)) {
            return true;
        } else {
            opens_line = first_word = false;
        }
    }
    return false;
}

static void end_pass(vcd_wave *vcd)
{
    read_ahead_stop(vcd->ahead);
    sampler_free(vcd->pass);
    vcd->ahead = NULL;
    vcd->pass = NULL;
    vcd->words.follow = false;
    vcd->progress = 0;
    vcd->marks.added = vcd->marks.taken = 0;
}

static bool replace_body(vcd_wave *vcd, const char *codes, failure *error)
{
    stream *body = vcd->open_body(vcd->body_file, codes, error);
    if (body == NULL) {
        return false;
    }
    stream_close(vcd->in);
    vcd->in = vcd->words.in = body;
    vcd->header.body = (word_place){.offset = 0, .line = 1};
    vcd->body_net_count = 0;
    stream_window start;
    return stream_peek(body, KEPT_BODY_BYTES, &start, error);
}

static bool has_net(const uint32_t *nets, size_t count, uint32_t net)
{
    while (count > 0 && nets[count - 1] != net) {
        count--;
    }
    return count > 0;
}

/* Makes `in` a body with the tapped nets. Only a short pass puts up with others beside them. */
static bool choose_body(vcd_wave *vcd, const wave_tap *taps, size_t tap_count, bool last_pass,
                        failure *error)
{
    uint32_t nets[WAVE_LANES];
    size_t count = 0;
    bool has_all = vcd->body_net_count > 0;
    char codes[WAVE_LANES * (sizeof(uint64_t) + 1) + 1] = "";
    for (size_t i = 0; i < tap_count && i < WAVE_LANES; i++) {
        uint32_t net = (uint32_t)vcd->header.signals[taps[i].signal].net;
        if (!has_net(nets, count, net)) {
            nets[count++] = net;
            has_all = has_all && has_net(vcd->body_nets, vcd->body_net_count, net);
            append(codes, sizeof codes, "", "%s ",
                   net_short_code(&vcd->header.nets.nets[net]).text);
        }
    }
    if (has_all && (!last_pass || count == vcd->body_net_count)) {
        return true;
    }
    if (!replace_body(vcd, codes, error)) {
        return false;
    }
    memcpy(vcd->body_nets, nets, count * sizeof *nets);
    vcd->body_net_count = count;
    return true;
}

static bool start(wave *self, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                  bool last_pass, failure *error)
{
    vcd_wave *vcd = (vcd_wave *)self;
    end_pass(vcd);
    if (vcd->open_body != NULL && !choose_body(vcd, taps, tap_count, last_pass, error)) {
        return false;
    }
    vcd->pass = sampler_start(&vcd->words, &vcd->header, taps, tap_count, fixed, error);
    if (last_pass) {
        stream_last_pass(vcd->in);
    }
    vcd->words.follow = last_pass;
    /* Earlier passes are mostly short, and a thread that waits on a pipe cannot be stopped. */
    vcd->may_read_ahead = last_pass && !stream_may_stall(vcd->in);
    return vcd->pass != NULL;
}

static void fill_block(void *pass, sample_block *block)
{
    sampler_fill(pass, block);
}

static const sample_block *next_block(vcd_wave *vcd)
{
    if (vcd->ahead != NULL) {
        return read_ahead_next(vcd->ahead);
    }
    sampler_fill(vcd->pass, &vcd->block);
    if (vcd->may_read_ahead && vcd->block.status == SOURCE_READY &&
        vcd->block.count >= AHEAD_SAMPLES) {
        vcd->ahead = read_ahead_start(fill_block, vcd->pass);
        vcd->may_read_ahead = false;
    }
    return &vcd->block;
}

static source_status next(wave *self, wave_block *block, failure *error)
{
    vcd_wave *vcd = (vcd_wave *)self;
    const sample_block *filled = next_block(vcd);
    wave_marks *marks = &vcd->marks;
    for (size_t i = 0; i < filled->mark_count && marks->added - marks->taken < WAVE_MAX_MARKS;
         i++) {
        marks->ring[marks->added++ % WAVE_MAX_MARKS] = filled->marks[i];
    }
    vcd->progress = filled->progress;
    return sample_block_deliver(filled, self, block, error);
}

static bool count_edges(wave *self, uint64_t *edges, failure *error)
{
    vcd_wave *vcd = (vcd_wave *)self;
    end_pass(vcd);
    return (vcd->open_body == NULL || replace_body(vcd, NULL, error)) &&
           edges_count(&vcd->words, &vcd->header, edges, &self->end, error);
}

static double progress(const wave *self)
{
    return ((const vcd_wave *)self)->progress;
}

static void close_vcd(wave *self)
{
    vcd_wave *vcd = (vcd_wave *)self;
    end_pass(vcd);
    header_free(&vcd->header);
    stream_close(vcd->in);
    blob_close(vcd->body_file);
    free(vcd);
}

wave *vcd_open(stream *in, failure *error)
{
    vcd_wave *vcd = calloc(1, sizeof *vcd);
    if (vcd == NULL) {
        stream_close(in);
        fail_memory(error);
        return NULL;
    }
    vcd->in = in;
    const vcd_header *header = &vcd->header;
    if (!words_open(&vcd->words, in, error) || !header_read(&vcd->header, &vcd->words, error)) {
        close_vcd(&vcd->base);
        return NULL;
    }
    double period = header->timeless ? 0 : header->writer.sample_period;
    vcd->base = (wave){
        .format = "VCD",
        .signals = header->signals,
        .signal_count = header->signal_count,
        .origin = header->writer.origin,
        .sample_period = period,
        .period_from = period > 0 ? header->writer.period_from : NULL,
        .time_unit = timescale_step(&header->scale),
        .timeless = header->timeless,
        .marks = &vcd->marks,
        .start = start,
        .next = next,
        .count_edges = count_edges,
        .progress = progress,
        .close = close_vcd,
    };
    return &vcd->base;
}

void vcd_read_body_from(wave *dump, blob *file, vcd_body_opener *open_body)
{
    vcd_wave *vcd = (vcd_wave *)dump;
    vcd->body_file = blob_share(file);
    vcd->open_body = open_body;
}

void vcd_apply_tick(wave *dump, const source_options *options)
{
    if (dump == NULL || options == NULL || options->tick == 0) {
        return;
    }
    vcd_header *header = &((vcd_wave *)dump)->header;
    char text[32];
    snprintf(text, sizeof text, "%" PRId64 "ps", options->tick);
    oledsim_time old_step = timescale_step(&header->scale);
    if (timescale_parse(text, &header->scale)) {
        /* A sample period that the file states is so many of its steps. */
        dump->sample_period *= (double)options->tick / (double)old_step;
        dump->time_unit = options->tick;
        dump->timeless = header->timeless = false;
    }
}

static reader_match probe(const reader_input *input)
{
    return vcd_sniff(input->head.bytes, input->head.size) ? MATCH_SURE : MATCH_NONE;
}

static bool open_dump(const reader_input *input, opened_input *opened, failure *error)
{
    stream_allow_cut_off(input->in, true);
    opened->signals = vcd_open(input->in, error);
    vcd_apply_tick(opened->signals, input->options);
    return opened->signals != NULL;
}

const format_reader vcd_reader = {"VCD", READS_TEXT, probe, open_dump};
