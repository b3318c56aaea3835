/* Chooses what in a pasted program is read:
 *
 *   1. The statements outside any function.
 *   2. If those send nothing: main() or setup() and loop(); failing them, the function that is
 * named like a set-up and sends the most, and then any that is named like a drawing.
 *   3. The arrays that no call has sent, as their names say.
 *   4. If there is still nothing: writes that do not say what they send, or the whole text as one
 *      list, provided that they look like a set-up. */
#include <stdlib.h>

#include "base/append.h"
#include "base/limits.h"
#include "readers/paste/byte_list.h"
#include "readers/paste/code/code.h"
#include "readers/paste/paste.h"
#include "readers/script/steps.h"

#define FORMAT_NAME "pasted code"

static token name_of_symbol(const symbol *it)
{
    return (token){.kind = TOKEN_NAME, .text = it->text, .length = it->length};
}

static bool has_sent(const code *self)
{
    return traffic_count(self->out, 0, ITEM_WAIT) < self->out->count;
}

static void describe(const code *self, const char *format, const token *name)
{
    char part[100];
    snprintf(part, sizeof part, "%.*s%s", TOKEN_SHOWN(name), format);
    append(self->out->reading, sizeof self->out->reading, ", then ", "%s", part);
}

/* ---- Functions ----------------------------------------------------------------------------- */

static void read_function(code *self, uint32_t index)
{
    traffic before = *self->out;
    token name = name_of_symbol(&self->symbols.at[index]);
    code_follow(self, index, NULL);
    if (self->has_failed && self->may_leave_out && before.count > 0) {
        self->has_failed = false;
        self->out->count = before.count;
        self->out->in_transfer = before.in_transfer;
        traffic_note(self->out, "%.*s() cannot be worked out, and is left out", TOKEN_SHOWN(&name));
    } else if (self->out->count > before.count) {
        describe(self, "()", &name);
    }
}

static uint32_t count_sends(code *self, const symbol *it)
{
    return it->is_function && !it->returns_body ? code_count_sends(self, it->body) : 0;
}

static bool has_parameters(const code *self, const symbol *it)
{
    return it->parameters.end - it->parameters.at >
           token_is_one_of(code_peek(self, it->parameters, 0), "void|self");
}

/* 0 if there is none. */
static uint32_t find_entry(code *self, bool may_be_main)
{
    uint32_t best = 0;
    uint64_t best_rank = 0;
    for (uint32_t i = 1; i < self->symbols.count; i++) {
        const symbol *it = &self->symbols.at[i];
        token name = name_of_symbol(it);
        uint32_t sends = count_sends(self, it);
        bool is_main = token_is_one_of(&name, "main|app_main|setup");
        bool is_wrapper = has_parameters(self, it) && !name_says_setup(&name) && !is_main;
        uint64_t rank = (uint64_t)(is_main ? 2 : name_says_setup(&name)) << 32 | sends;
        if (sends > 0 && !is_wrapper && rank > best_rank && (may_be_main || !is_main)) {
            best = i;
            best_rank = rank;
        }
    }
    return best;
}

static void read_functions(code *self)
{
    uint32_t entry = find_entry(self, true);
    if (entry == 0) {
        return;
    }
    read_function(self, entry);
    token entry_name = name_of_symbol(&self->symbols.at[entry]);
    bool is_main = token_is_one_of(&entry_name, "main|app_main|setup");
    for (uint32_t i = 1; i < self->symbols.count && !self->has_failed; i++) {
        const symbol *it = &self->symbols.at[i];
        token name = name_of_symbol(it);
        bool follows = is_main ? token_is(&name, "loop")
                               : name_contains(&name, "draw|show|logo|splash|picture|image") &&
                                     traffic_count(self->out, 0, ITEM_DATA) == 0;
        if (follows && i != entry && !has_parameters(self, it) && count_sends(self, it) > 0) {
            read_function(self, i);
        }
    }
}

/* ---- Arrays -------------------------------------------------------------------------------- */

static name_meaning array_use(code *self, const named_array *array, bool has_commands)
{
    const token *name = &self->tokens.at[array->name];
    name_meaning meaning = array_meaning(name);
    if (array->is_sent || array->list.count == 0 || name_contains(name, "font")) {
        return SAYS_NOTHING;
    }
    /* `data` and `buf` are also what people call any bytes. */
    if (meaning != SAYS_COMMAND && !has_commands && code_list_is_setup(self, array->list)) {
        return SAYS_COMMAND;
    }
    const oledsim_module *module = self->out->module;
    bool is_frame =
        code_flat_length(self, array->list) >= (uint32_t)(module->width * module->height / 8);
    bool is_filled = self->pool.at[array->list.first].kind != VALUE_UNKNOWN ||
                     name_is_macro_like(&self->tokens.at[self->pool.at[array->list.first].number]);
    if (!is_filled || (meaning != SAYS_COMMAND && self->send_calls > 0 && !is_frame)) {
        return SAYS_NOTHING;
    }
    return meaning == SAYS_NOTHING && is_frame ? SAYS_DATA : meaning;
}

static void send_array(code *self, named_array *array, name_meaning use)
{
    array->is_sent = true;
    code_send(self, use == SAYS_COMMAND ? SEND_COMMAND_TABLE : SEND_DATA_TABLE, array->name,
              &array->list, 1);
    describe(self, use == SAYS_COMMAND ? " as commands" : " as data",
             &self->tokens.at[array->name]);
}

/* An array and a few calls, pasted without the loop between them: the array goes first. */
static void put_setup_before_calls(code *self)
{
    traffic *out = self->out;
    size_t count = out->count;
    size_t commands = traffic_count(out, 0, ITEM_COMMAND);
    for (uint32_t i = 0; i < self->arrays.count && commands > 0 && !self->has_failed; i++) {
        named_array *array = &self->arrays.at[i];
        if (array->list.count <= commands || array_use(self, array, true) != SAYS_COMMAND) {
            continue;
        }
        char calls[sizeof out->reading];
        snprintf(calls, sizeof calls, "%s", out->reading);
        out->reading[0] = '\0';
        send_array(self, array, SAYS_COMMAND);
        append(out->reading, sizeof out->reading, ", then ", "%s", calls);
        for (size_t moved = 0; moved < count; moved++) {
            traffic_add(out, out->items[moved].kind, out->items[moved].value);
        }
        out->count -= count;
        memmove(out->items, out->items + count, out->count * sizeof *out->items);
        return;
    }
}

/* They go in the order of the text, except that data wait for the first commands. */
static void read_arrays(code *self)
{
    bool calls_draw =
        traffic_count(self->out, 0, ITEM_DATA) + traffic_count(self->out, 0, ITEM_I2C_START) > 0;
    put_setup_before_calls(self);
    bool calls_set_up = has_sent(self);
    bool has_commands = calls_set_up;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < self->arrays.count && !self->has_failed && !calls_draw; i++) {
            name_meaning use = array_use(self, &self->arrays.at[i], has_commands);
            if (use == SAYS_COMMAND ? !calls_set_up
                                    : use == SAYS_DATA && (has_commands || pass == 1)) {
                send_array(self, &self->arrays.at[i], use);
                has_commands |= use == SAYS_COMMAND;
            }
        }
    }
    for (uint32_t i = 0; i < self->arrays.count && !self->has_failed; i++) {
        const named_array *array = &self->arrays.at[i];
        const token *name = &self->tokens.at[array->name];
        if (!array->is_sent && (self->send_calls == 0 || array_meaning(name) == SAYS_COMMAND)) {
            traffic_note(self->out, "the array %.*s is left out", TOKEN_SHOWN(name));
        }
    }
}

/* The inside of an array, pasted without its name. */
static void read_bare_list(code *self)
{
    span tokens = self->program;
    while (tokens.at < tokens.end && token_is_one_of(&self->tokens.at[tokens.end - 1], ";|}|]")) {
        tokens.end--;
    }
    tokens.at += token_is_one_of(code_peek(self, tokens, 0), "{|[");
    value list = code_list(self, tokens);
    if (!self->has_failed && code_list_is_setup(self, list)) {
        code_send(self, SEND_COMMAND_TABLE, tokens.at, &list, 1);
        append(self->out->reading, sizeof self->out->reading, ", then ", "a list of commands");
    }
}

/* ---- The whole text ------------------------------------------------------------------------ */

static void read_calls(code *self)
{
    code_statements(self, self->program);
    if (has_sent(self)) {
        snprintf(self->out->reading, sizeof self->out->reading, "%zu call%s", self->send_calls,
                 self->send_calls == 1 ? "" : "s");
    } else if (!self->has_failed) {
        self->out->count = 0;
        read_functions(self);
        /* Loose statements may have been cut off before their end, but a function is whole. */
        code_drop_unended_transmission(self);
    }
}

static void read_plain_writes(code *self)
{
    const token *write = &self->tokens.at[self->plain_write];
    self->plain_writes_are_commands = true;
    self->out->count = 0;
    read_calls(self);
    uint8_t bytes[1024];
    size_t count = 0;
    for (size_t i = 0; i < self->out->count && count < sizeof bytes; i++) {
        if (self->out->items[i].kind == ITEM_COMMAND) {
            bytes[count++] = (uint8_t)self->out->items[i].value;
        }
    }
    if (!byte_list_is_setup(bytes, count)) {
        code_fail(self, self->plain_write,
                  "rename the calls to command(...) and data(...); or\n" PASTE_ADVICE,
                  "the name %.*s does not say whether it sends commands or data",
                  TOKEN_SHOWN(write));
    }
    traffic_note(self->out, "%.*s() is taken to send commands", TOKEN_SHOWN(write));
}

static void read_program(code *self)
{
    read_calls(self);
    read_arrays(self);
    if (!self->has_failed && self->plain_write != 0 && !has_sent(self)) {
        read_plain_writes(self);
    } else if (self->plain_write != 0) {
        const token *write = &self->tokens.at[self->plain_write];
        traffic_note(self->out, "%.*s() in line %u does not say what it sends, and is left out",
                     TOKEN_SHOWN(write), write->line);
    }
    if (!self->has_failed && !has_sent(self) && self->arrays.count == 0) {
        read_bare_list(self);
    }
    char *reading = self->out->reading;
    char parts[sizeof self->out->reading];
    snprintf(parts, sizeof parts, "%s", reading);
    snprintf(reading, sizeof parts, "%s%s%s", self->is_python ? "code" : "C",
             parts[0] != '\0' ? ": " : "", parts);
}

/* The text with plain line endings, for the caller to free; NULL on failure. */
static char *read_text(line_reader *lines, failure *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    source_status status = out != NULL ? SOURCE_READY : SOURCE_ENDED;
    while (status == SOURCE_READY && (status = lines_next(lines, error)) == SOURCE_READY) {
        fprintf(out, "%s\n", lines->text);
        if (stream_offset(lines->in) > LIMIT_PASTE_TEXT_BYTES) {
            lines_fail(lines, error, "the text is longer than the limit for pasted text");
            status = SOURCE_FAILED;
        }
    }
    if (out == NULL || fclose(out) != 0) {
        fail_memory(error);
        status = SOURCE_FAILED;
    }
    if (status == SOURCE_FAILED) {
        free(text);
        return NULL;
    }
    return text;
}

static bool parse(line_reader *lines, traffic *out, failure *error)
{
    char *text = read_text(lines, error);
    if (text == NULL) {
        return false;
    }
    code self = {.name = stream_name(lines->in), .out = out, .error = error};
    if (code_lex(&self, text) && code_preprocess(&self)) {
        read_program(&self);
    }
    code_free(&self);
    free(text);
    return !self.has_failed;
}

static bool is_code(char *line)
{
    line += strspn(line, " \t");
    if (strncmp(line, "#define", 7) == 0 || strncmp(line, "#include", 8) == 0) {
        return true;
    }
    bool in_comment = false;
    steps_blank_comments(line, &in_comment);
    const char *bracket = strchr(line, '(');
    const char *sign = strchr(line, '=');
    bool is_call =
        bracket != NULL && bracket > line &&
        (strstr(bracket, ");") != NULL ||
         (bracket[-1] != ' ' && strchr(bracket, ')') != NULL &&
          (strcspn(line, " ") > (size_t)(bracket - line) || strncmp(line, "def ", 4) == 0)));
    bool is_array = sign != NULL && (strpbrk(sign, "{[(") != NULL || strstr(sign, "\\x") != NULL ||
                                     strstr(line, "[]") != NULL);
    bool is_listed =
        strchr(line, ',') != NULL && (strcasestr(line, "0x") != NULL || strchr(line, '_') != NULL);
    return is_call || is_array || (is_listed && !steps_is_statement(line, strlen(line)));
}

/* An array of decimal numbers has rows that could pass for a table's. */
static bool opens_array(char *line)
{
    const char *sign = strchr(line, '=');
    const char *after = sign != NULL ? sign + 1 + strspn(sign + 1, " ") : "";
    return line[0] != '#' && line[0] != ';' && sign != NULL &&
           (*after == '{' || *after == '[' || strstr(line, "] =") != NULL);
}

static reader_match probe(const reader_input *input)
{
    if (paste_count_lines(input, is_code) == 0) {
        return MATCH_NONE;
    }
    return paste_count_lines(input, opens_array) > 0 && strstr(input->head.bytes, "i2cset") == NULL
               ? MATCH_SURE
               : MATCH_LIKELY;
}

static bool open_text(const reader_input *input, opened_input *opened, failure *error)
{
    return paste_open(input, FORMAT_NAME, parse, opened, error);
}

const format_reader code_reader = {FORMAT_NAME, READS_TEXT, probe, open_text};
