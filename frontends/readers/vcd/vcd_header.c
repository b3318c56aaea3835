#include "readers/vcd/vcd_header.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/utf8.h"
#include "readers/vcd/variable.h"

typedef struct {
    vcd_header *header;
    word_reader *words;
    failure *error;
    const char *section; /* the one being read */
    bool has_timescale;
    size_t signal_room, names_size;

    /* The open scopes, each followed by a dot. */
    char *scopes;
    size_t depth;
    size_t scopes_length[LIMIT_SCOPE_DEPTH + 1];

    /* The rest of a section, with single spaces. */
    char text[LIMIT_NAME_BYTES * UTF8_LEGACY_GROWTH + 1];
    size_t text_length; /* more than LIMIT_NAME_BYTES if words were left out */
} parser;

static bool fail_cut(const parser *p)
{
    words_fail(p->words, p->error, "the file is cut off in its header%s%s",
               p->section != NULL ? ", inside " : "", p->section != NULL ? p->section : "");
    return fail_hint(p->error, "copy it again, or let the program that writes it finish");
}

static bool next_word(parser *p, word *next)
{
    source_status status = words_next(p->words, next, p->error);
    if (status == SOURCE_FAILED) {
        return false;
    }
    return (status == SOURCE_READY && (!words_cut(p->words) || word_is(*next, "$end"))) ||
           fail_cut(p);
}

static void add_to_text(parser *p, word more)
{
    size_t start = p->text_length + (p->text_length > 0);
    if (start + more.length > LIMIT_NAME_BYTES) {
        p->text_length = LIMIT_NAME_BYTES + 1;
        return;
    }
    p->text[p->text_length] = ' ';
    memcpy(p->text + start, more.text, more.length);
    p->text_length = start + more.length;
    p->text[p->text_length] = '\0';
}

static void clear_text(parser *p)
{
    p->text[0] = '\0';
    p->text_length = 0;
}

/* Reads up to $end. Only free text may mention other declarations. */
static bool read_text(parser *p, bool is_free)
{
    clear_text(p);
    for (word next; next_word(p, &next);) {
        if (word_is(next, "$end")) {
            return true;
        }
        if (!is_free && header_is_keyword(next)) {
            return words_fail(p->words, p->error, "%s has no $end before %.*s", p->section,
                              WORD_SHOWN(next));
        }
        add_to_text(p, next);
    }
    return false;
}

static bool check_name(parser *p)
{
    if (p->text_length > LIMIT_NAME_BYTES) {
        return words_fail(p->words, p->error, "a name is longer than the limit of %d bytes",
                          LIMIT_NAME_BYTES);
    }
    if (strlen(p->text) != p->text_length) {
        return words_fail(p->words, p->error, "a name holds a zero byte: the file is damaged");
    }
    if (!utf8_is_valid(p->text, p->text_length)) {
        p->text[utf8_from_legacy(p->text, p->text_length)] = '\0';
    }
    return true;
}

static bool read_scope(parser *p)
{
    if (!read_text(p, false) || !check_name(p)) {
        return false;
    }
    if (p->depth == LIMIT_SCOPE_DEPTH) {
        return words_fail(p->words, p->error, "scopes nest deeper than the limit of %d",
                          LIMIT_SCOPE_DEPTH);
    }
    const char *name = p->text + strcspn(p->text, " "); /* after the kind of scope */
    name += strspn(name, " \\");
    size_t length = p->scopes_length[p->depth];
    if (name[0] != '\0') {
        char *scopes = realloc(p->scopes, length + strlen(name) + 2);
        if (scopes == NULL) {
            return fail_memory(p->error);
        }
        length += (size_t)sprintf(scopes + length, "%s.", name);
        p->scopes = scopes;
    }
    p->scopes_length[++p->depth] = length;
    return true;
}

static bool read_upscope(parser *p)
{
    p->depth -= p->depth > 0;
    return read_text(p, false);
}

static bool make_signal_room(parser *p)
{
    vcd_header *header = p->header;
    if (header->signal_count == LIMIT_SIGNALS || p->names_size > LIMIT_ALL_NAMES_BYTES) {
        words_fail(p->words, p->error, "more than the limit of %d signals or %u MiB of names",
                   LIMIT_SIGNALS, LIMIT_ALL_NAMES_BYTES >> 20);
        return fail_hint(p->error, "dump only the scope that holds the display's pins");
    }
    if (header->signal_count == p->signal_room) {
        p->signal_room = 2 * p->signal_room + 16;
        wave_signal *signals = realloc(header->signals, p->signal_room * sizeof *signals);
        if (signals == NULL) {
            return fail_memory(p->error);
        }
        header->signals = signals;
    }
    return true;
}

/* Its name is in the text. */
static bool add_signal(parser *p, wave_signal signal)
{
    if (!make_signal_room(p)) {
        return false;
    }
    variable_split_name(p->text, &signal);
    size_t scopes_length = p->scopes_length[p->depth];
    size_t name_size = strlen(p->text) + 1;
    char *path = malloc(scopes_length + name_size);
    if (path == NULL) {
        return fail_memory(p->error);
    }
    if (scopes_length > 0) {
        memcpy(path, p->scopes, scopes_length);
    }
    signal.path = path;
    signal.name = memcpy(path + scopes_length, p->text, name_size);
    const char *slash = p->header->writer.vivado_ila ? strrchr(signal.name, '/') : NULL;
    if (slash != NULL && slash[1] != '\0') {
        signal.name = slash + 1;
    }
    p->names_size += scopes_length + name_size;
    p->header->signals[p->header->signal_count++] = signal;
    return true;
}

static bool read_width(parser *p, variable_kind kind, int *width)
{
    word size;
    if (!next_word(p, &size)) {
        return false;
    }
    long long bits = 0;
    for (size_t i = 0; i < size.length; i++) {
        if (size.text[i] < '0' || size.text[i] > '9') {
            return words_fail(p->words, p->error, "$var has \"%.*s\" where its width should be",
                              WORD_SHOWN(size));
        }
        bits = bits > LIMIT_VECTOR_BITS ? bits : bits * 10 + (size.text[i] - '0');
    }
    *width = kind == VARIABLE_BITS ? (int)bits : kind == VARIABLE_REAL;
    return *width <= LIMIT_VECTOR_BITS ||
           words_fail(p->words, p->error, "a vector is wider than the limit of %d bits",
                      LIMIT_VECTOR_BITS);
}

static bool read_code(parser *p, wave_signal *signal)
{
    word code;
    if (!next_word(p, &code)) {
        return false;
    }
    if (code.length > LIMIT_CODE_BYTES || memchr(code.text, '\0', code.length) != NULL) {
        return words_fail(p->words, p->error,
                          "an identifier code is damaged, or longer than the limit of %d bytes",
                          LIMIT_CODE_BYTES);
    }
    signal->net = nets_add(&p->header->nets, code);
    if (signal->net == NO_NET) {
        return fail_memory(p->error);
    }
    vcd_net *net = &p->header->nets.nets[signal->net];
    if (!signal->analog && (uint32_t)signal->width > net->width) {
        net->width = (uint32_t)signal->width;
    }
    return true;
}

static bool read_var(parser *p)
{
    word type;
    if (!next_word(p, &type)) {
        return false;
    }
    variable_kind kind = variable_kind_of(type);
    if (kind == VARIABLE_PORT) {
        words_fail(p->words, p->error, "this is an extended VCD, whose port values are not read");
        return fail_hint(p->error, "dump with $dumpvars instead of $dumpports, or convert the file "
                                   "with GTKWave's evcd2vcd");
    }
    wave_signal signal = {.analog = kind == VARIABLE_REAL};
    if (!read_width(p, kind, &signal.width) || !read_code(p, &signal) || !read_text(p, false) ||
        !check_name(p)) {
        return false;
    }
    return p->text_length > 0 ? add_signal(p, signal)
                              : words_fail(p->words, p->error, "$var has no name");
}

static bool read_timescale(parser *p)
{
    if (!read_text(p, false)) {
        return false;
    }
    p->has_timescale = true;
    if (!timescale_parse(p->text, &p->header->scale)) {
        words_fail(p->words, p->error, "\"%.40s\" is not a timescale", p->text);
        return fail_hint(p->error, "write a number and one of s, ms, us, ns, ps or fs");
    }
    return true;
}

static bool read_definitions_end(parser *p)
{
    word next;
    return next_word(p, &next) &&
           (word_is(next, "$end") ||
            words_fail(p->words, p->error, "$enddefinitions has no $end before %.*s",
                       WORD_SHOWN(next)));
}

static bool read_version(parser *p)
{
    bool good = read_text(p, true);
    origin_note_version(&p->header->writer, p->text);
    return good;
}

static bool read_comment(parser *p)
{
    bool good = read_text(p, true);
    origin_note_comment(&p->header->writer, p->text);
    return good;
}

static bool read_free_text(parser *p)
{
    return read_text(p, true);
}

typedef struct {
    const char *keyword;
    bool (*read)(parser *p);
} declaration;

static const declaration *find_declaration(word keyword)
{
    static const declaration declarations[] = {
        {"$var", read_var},         {"$scope", read_scope},
        {"$upscope", read_upscope}, {"$version", read_version},
        {"$comment", read_comment}, {"$timescale", read_timescale},
        {"$date", read_free_text},  {"$enddefinitions", read_definitions_end}};
    for (size_t i = 0; i < sizeof declarations / sizeof declarations[0]; i++) {
        if (word_is(keyword, declarations[i].keyword)) {
            return &declarations[i];
        }
    }
    return NULL;
}

bool header_is_keyword(word candidate)
{
    return candidate.text[0] == '$' && find_declaration(candidate) != NULL;
}

/* A program that dumps to its standard output may print something first. */
static bool skip_preamble(parser *p, word *first)
{
    while (next_word(p, first)) {
        if (header_is_keyword(*first)) {
            origin_note_comment(&p->header->writer, p->text);
            return true;
        }
        add_to_text(p, *first);
    }
    return false;
}

/* Old Migen goes on to its values without $enddefinitions. */
static bool starts_body(word next)
{
    return next.text[0] == '#' || word_is(next, "$dumpvars");
}

static bool read_declarations(parser *p)
{
    word next;
    for (bool good = skip_preamble(p, &next); good; good = next_word(p, &next)) {
        const declaration *known = find_declaration(next);
        if (starts_body(next)) {
            p->words->next -= 2;
            return true;
        }
        if (next.text[0] != '$') {
            return words_fail(p->words, p->error, "\"%.*s\" stands outside any declaration",
                              WORD_SHOWN(next));
        }
        p->section = known != NULL ? known->keyword : NULL;
        if (!word_is(next, "$end") && !(known != NULL ? known->read(p) : read_free_text(p))) {
            return false;
        }
        if (known != NULL && known->read == read_definitions_end) {
            return true;
        }
        p->section = NULL;
    }
    return false;
}

bool header_read(vcd_header *header, word_reader *words, failure *error)
{
    *header = (vcd_header){.writer.origin = WAVE_UNKNOWN};
    if (!nets_open(&header->nets)) {
        return fail_memory(error);
    }
    parser p = {.header = header, .words = words, .error = error};
    bool good = read_declarations(&p);
    free(p.scopes);
    if (!good) {
        return false;
    }
    if (header->signal_count == 0) {
        words_fail(words, error, "the header declares no signals");
        return fail_hint(error, "dump the display's pins: $dumpvars in Verilog, and --trace too "
                                "for Verilator");
    }
    header->body = words_place(words);
    header->timeless = !p.has_timescale || header->writer.vivado_ila;
    return !header->timeless || timescale_parse("1us", &header->scale);
}

void header_free(vcd_header *header)
{
    for (size_t i = 0; i < header->signal_count; i++) {
        free((void *)header->signals[i].path);
    }
    free(header->signals);
    nets_close(&header->nets);
}
