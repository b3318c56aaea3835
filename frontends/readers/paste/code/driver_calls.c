/* What a call does. The first of these that fits decides:
 *
 *   1. It builds or changes a value, waits, moves D/C#, or is one of an I2C library's.
 *   2. Its name says command or data, or an argument such as OLED_CMD does.
 *   3. It writes while an I2C transfer is open.
 *   4. The text defines it, and something in it sends: its body is read.
 *   5. It writes, and a control byte, the name of an array, or D/C# says what.
 *
 * Any other call is passed over. */
#include "readers/paste/code/code.h"
#include "readers/script/steps.h"

enum { MOST_SENDS = 1 << 20 };

static const token *name_of(const code *self, const call *it)
{
    return &self->tokens.at[it->name];
}

/* ---- Functions of the text ----------------------------------------------------------------- */

static uint32_t count_sends_in(code *self, symbol *function)
{
    if (function->send_count == 0 && code_enter(self, 0)) {
        function->send_count = 1; /* so that recursion ends */
        function->send_count += code_count_sends(self, function->body);
        self->depth--;
    }
    return function->send_count > 0 ? function->send_count - 1 : 0;
}

uint32_t code_count_sends(code *self, span tokens)
{
    uint32_t count = 0;
    for (; tokens.at < tokens.end && count < MOST_SENDS; tokens.at++, self->steps++) {
        const token *name = &self->tokens.at[tokens.at];
        if (name->kind != TOKEN_NAME || !token_is(code_peek(self, tokens, 1), "(")) {
            continue;
        }
        symbol *callee = &self->symbols.at[name->symbol];
        bool has_arguments = !token_is(code_peek(self, tokens, 2), ")");
        if (has_arguments &&
            (function_meaning(name) != SAYS_NOTHING || code_is_i2c_call(self, tokens.at))) {
            count++;
        } else if (callee->is_function) {
            count += count_sends_in(self, callee);
        }
    }
    return count;
}

static void bind_parameters(code *self, span parameters, const call *with)
{
    for (uint32_t given = 0; parameters.at < parameters.end;) {
        span parameter = code_take_until(self, &parameters, ",");
        span fallback = parameter;
        code_take_until(self, &fallback, "=");
        span declarator = code_take_until(self, &parameter, "=|[|:");
        uint32_t name = declarator.end - 1;
        if (declarator.at == declarator.end ||
            token_is_one_of(&self->tokens.at[name], "self|void")) {
            continue;
        }
        value bound = with != NULL && given < with->count ? with->values[given]
                      : fallback.at < fallback.end        ? code_element(self, fallback)
                                                          : unknown_value(name);
        given++;
        if (self->tokens.at[name].kind == TOKEN_NAME) {
            code_assign(self, self->tokens.at[name].symbol, bound, true);
        }
    }
}

static value read_body(code *self, const symbol *function, uint32_t blamed)
{
    span probe = function->body;
    bool is_expression = function->returns_body &&
                         !token_is_one_of(code_peek(self, probe, 0), "do|{|if|for") &&
                         code_take_until(self, &probe, ";").end == function->body.end;
    if (is_expression) {
        probe = function->body;
        bool is_list = code_take_until(self, &probe, ",").end < function->body.end;
        return (is_list ? code_list : code_element)(self, function->body);
    }
    return code_statements(self, function->body) == FLOW_RETURN ? self->returned
                                                                : unknown_value(blamed);
}

value code_follow(code *self, uint32_t index, const call *with)
{
    symbol *function = &self->symbols.at[index];
    uint32_t blamed = with != NULL ? with->name : 0;
    if (function->is_active) {
        return unknown_value(blamed);
    }
    uint32_t outer_frame = self->frame;
    int outer_conditions = self->condition_depth;
    span outer_parameters = self->parameters;
    self->parameters = function->returns_body ? outer_parameters : function->parameters;
    self->frame = self->hidden.count;
    self->condition_depth = 0;
    self->function_depth++;
    function->is_active = true;
    bind_parameters(self, function->parameters, with);
    value result = read_body(self, function, blamed);
    function->is_active = false;
    self->function_depth--;
    while (self->hidden.count > self->frame) {
        const hidden_value *outer = &self->hidden.at[--self->hidden.count];
        self->symbols.at[outer->symbol].has_value = outer->had_value;
        self->symbols.at[outer->symbol].value = outer->value;
    }
    self->frame = outer_frame;
    self->parameters = outer_parameters;
    self->condition_depth = outer_conditions;
    return result;
}

/* After the set-up, a function that depends on what only the running program knows is left out. */
static value follow_or_leave_out(code *self, const call *it)
{
    const token *name = name_of(self, it);
    traffic before = *self->out;
    value result = code_follow(self, name->symbol, it);
    bool draws = name_contains(name, "update|refresh|show|flush|clear|fill|draw|render");
    if (self->has_failed && (self->may_leave_out || (draws && self->lacks_value)) &&
        before.count > 0 && !name_says_setup(name)) {
        self->has_failed = self->wants_address = false;
        self->out->count = before.count;
        self->out->in_transfer = before.in_transfer;
        self->out->drawing_left_out = true;
        traffic_note(self->out, "%.*s() cannot be worked out, and is left out", TOKEN_SHOWN(name));
    }
    return result;
}

/* ---- Calls that send ----------------------------------------------------------------------- */

static void drop_argument(call *it, uint32_t index)
{
    it->count--;
    memmove(&it->values[index], &it->values[index + 1], (it->count - index) * sizeof it->values[0]);
    memmove(&it->spans[index], &it->spans[index + 1], (it->count - index) * sizeof it->spans[0]);
}

static bool is_number(const call *it, uint32_t index, int64_t number)
{
    return index < it->count && it->values[index].kind == VALUE_NUMBER &&
           it->values[index].number == number;
}

/* Drops what stands before the bytes: a device's handle, or its I2C address. */
static void drop_handles(const code *self, call *it)
{
    while (it->count > 1) {
        const token *first = code_peek(self, it->spans[0], 0);
        bool is_unknown = it->values[0].kind == VALUE_UNKNOWN;
        bool is_device = name_has_word(first, "i2c|i2c0|i2c1|i2c2|spi|spi0|spi1|spi2|port|handle");
        bool is_object = token_is(first, "&") ? it->spans[0].end == it->spans[0].at + 2
                                              : it->spans[0].end == it->spans[0].at + 1 &&
                                                    !name_is_macro_like(first) &&
                                                    array_meaning(first) == SAYS_NOTHING;
        bool is_address = is_unknown ? name_has_word(first, "addr|address") &&
                                           !name_contains(first, "col|page|mem|row|set")
                                     : it->values[0].kind == VALUE_NUMBER &&
                                           is_display_address(it->values[0].number);
        if (!(is_unknown && (is_device || is_object)) && !is_address) {
            return;
        }
        drop_argument(it, 0);
    }
}

/* Takes an argument such as OLED_CMD out of the call. */
static name_meaning take_flag(const code *self, call *it)
{
    for (uint32_t i = 0; it->count > 1 && i < it->count; i++) {
        const value *flag = &it->values[i];
        name_meaning meaning = flag_meaning(code_peek(self, it->spans[i], 0));
        bool may_be_flag =
            flag->kind == VALUE_UNKNOWN ||
            (flag->kind == VALUE_NUMBER && (flag->number == 1 || is_control_byte(flag->number)));
        if (meaning != SAYS_NOTHING && may_be_flag && it->spans[i].end == it->spans[i].at + 1) {
            drop_argument(it, i);
            return meaning;
        }
    }
    return SAYS_NOTHING;
}

static void send(code *self, call *it, name_meaning meaning)
{
    drop_handles(self, it);
    bool is_command = meaning == SAYS_COMMAND;
    bool has_control = it->count == 2 && it->values[1].kind != VALUE_LIST && is_command &&
                       (is_number(it, 0, 0) || is_number(it, 0, I2C_CONTROL_ONE_BYTE));
    bool has_count = it->count > 1 && is_command && is_number(it, 0, it->count - 1);
    if (has_control || has_count) {
        drop_argument(it, 0);
    }
    self->send_calls++;
    bool is_table = it->values[0].kind == VALUE_LIST;
    code_send(self,
              !is_command ? SEND_DATA
              : is_table  ? SEND_COMMAND_TABLE
                          : SEND_COMMANDS,
              it->name, it->values, it->count);
}

/* For a write whose name does not say: what its arguments or D/C# do. */
static name_meaning infer_meaning(code *self, call *it)
{
    drop_handles(self, it);
    const value *first = &it->values[0];
    if (it->count >= 2 && first->kind == VALUE_NUMBER && is_control_byte(first->number) &&
        !name_has_word(name_of(self, it), "wr")) {
        bool is_data = (first->number & I2C_CONTROL_DATA) != 0;
        drop_argument(it, 0);
        return is_data ? SAYS_DATA : SAYS_COMMAND;
    }
    /* OLED_WR_Byte(0xAE, 0), as in the makers' examples. */
    if (it->count == 2 && first->kind != VALUE_LIST &&
        (is_number(it, 1, 0) || is_number(it, 1, 1))) {
        return it->values[--it->count].number != 0 ? SAYS_DATA : SAYS_COMMAND;
    }
    if (self->level != LEVEL_UNKNOWN) {
        return self->level == LEVEL_DATA ? SAYS_DATA : SAYS_COMMAND;
    }
    if (first->kind == VALUE_LIST && first->count >= 2 &&
        self->pool.at[first->first].kind == VALUE_NUMBER &&
        is_control_byte(self->pool.at[first->first].number) &&
        name_contains(name_of(self, it), "i2c|iic|twi")) {
        return SAYS_WRITE;
    }
    name_meaning named =
        first->array != 0 ? array_meaning(&self->tokens.at[self->arrays.at[first->array - 1].name])
                          : SAYS_NOTHING;
    if (named == SAYS_DATA && self->out->count == 0 &&
        code_list_is_setup(self, self->arrays.at[first->array - 1].list)) {
        named = SAYS_COMMAND;
    }
    return named == SAYS_NOTHING && self->plain_writes_are_commands ? SAYS_COMMAND : named;
}

static void send_plain_write(code *self, call *it)
{
    name_meaning meaning = infer_meaning(self, it);
    if (meaning == SAYS_WRITE) {
        self->send_calls++;
        code_start_i2c(self, unknown_value(0), ADDRESS_OF_7_BITS);
        code_send(self, SEND_I2C, it->name, it->values, it->count);
        traffic_add(self->out, ITEM_I2C_STOP, 0);
    } else if (meaning != SAYS_NOTHING) {
        send(self, it, meaning);
    } else if (self->plain_write == 0 && it->values[0].kind != VALUE_UNKNOWN) {
        self->plain_write = it->name;
    }
}

/* ---- Other calls --------------------------------------------------------------------------- */

static bool read_delay(code *self, const call *it)
{
    token name = name_last_part(name_of(self, it));
    if (it->count != 1 ||
        !(name_contains(&name, "delay") || name_has_word(&name, "usleep|msleep") ||
          token_is_one_of(&name, "sleep|sleep_ms|sleep_us|wait_ms|wait_us"))) {
        return false;
    }
    double unit = name_contains(&name, "us|micro") ? 1e-6 : token_is(&name, "sleep") ? 1 : 1e-3;
    if (it->values[0].kind == VALUE_NUMBER || it->values[0].kind == VALUE_FRACTION) {
        traffic_add_wait(self->out, (double)it->values[0].number * unit *
                                        (it->values[0].kind == VALUE_FRACTION ? 1e-6 : 1));
    }
    return true;
}

/* digitalWrite(OLED_DC, LOW), dc.value(1), OLED_DC_Clr() and send_command_start(). */
static bool read_level(code *self, const call *it)
{
    const token *name = name_of(self, it);
    name_meaning meaning = function_meaning(name);
    if (it->count == 0 && (meaning == SAYS_COMMAND || meaning == SAYS_DATA) &&
        name_has_word(name, "start|mode|begin")) {
        self->level = meaning == SAYS_DATA ? LEVEL_DATA : LEVEL_COMMAND;
        return !self->symbols.at[name->symbol].is_function;
    }
    bool names_pin = name_has_word(name, "dc");
    for (uint32_t i = 0; i < it->count && name_contains(name, "write|put|set|clear|output"); i++) {
        names_pin |= name_has_word(code_peek(self, it->spans[i], 0), "dc") && i + 1 < it->count;
    }
    if (!names_pin || name_contains(name, "init|mode|dir|setup")) {
        return false;
    }
    const value *last = it->count > 0 ? &it->values[it->count - 1] : NULL;
    bool is_low = name_has_word(name, "low|clr|clear|off|reset|0|l|cmd|command");
    bool is_high = name_has_word(name, "high|set|on|1|h|data");
    if (last != NULL && last->kind == VALUE_NUMBER && last->number <= 1) {
        is_low = last->number == 0;
        is_high = !is_low;
    }
    self->level = is_low ? LEVEL_COMMAND : is_high ? LEVEL_DATA : LEVEL_UNKNOWN;
    return true;
}

/* A call to the display's driver whose body is not in the text. Without this guess, a set-up that
 * ends in ssd1306_SetDisplayOn(1) would fail for leaving the glass dark. */
static void read_missing_function(code *self, const call *it)
{
    const token *name = name_of(self, it);
    bool is_of_display = name_contains(name, "oled|ssd13|sh11|display|screen");
    bool says_on = name_has_word(name, "on|displayon|poweron|wake");
    bool says_more =
        name_has_word(name, "all|entire|invert|inverse|scroll|backlight|vcc|vbat|vdd|pixel");
    bool has_state = it->count == 1 && it->values[0].kind == VALUE_NUMBER;
    if (is_of_display && says_on && !says_more && (it->count == 0 || has_state) &&
        self->out->count > 0) {
        traffic_add(self->out, ITEM_COMMAND, has_state && it->values[0].number == 0 ? 0xAE : 0xAF);
        traffic_note(self->out, "%.*s() is taken to switch the display", TOKEN_SHOWN(name));
    } else if (is_of_display && self->function_depth <= 1 &&
               !name_contains(name, "res|cs|pin|gpio|delay")) {
        traffic_note(self->out, "%.*s() is not in the text", TOKEN_SHOWN(name));
    }
}

static bool read_arguments(code *self, span arguments, call *it)
{
    while (arguments.at < arguments.end && it->count < MAX_ARGUMENTS - 1) {
        span argument = code_take_until(self, &arguments, ",");
        it->spans[it->count] = argument;
        it->values[it->count++] = code_element(self, argument);
    }
    if (arguments.at < arguments.end) {
        it->spans[it->count] = arguments;
        it->values[it->count++] = code_list(self, arguments);
    }
    return !self->has_failed;
}

value code_call(code *self, uint32_t name, span arguments)
{
    call it = {.name = name};
    value result = unknown_value(name);
    symbol *callee = &self->symbols.at[self->tokens.at[name].symbol];
    self->steps += 8; /* looking at a name costs about as much as eight tokens do */
    if (!read_arguments(self, arguments, &it) || code_builtin(self, &it, &result) ||
        code_change_list(self, &it) || read_delay(self, &it) || code_i2c_call(self, &it) ||
        read_level(self, &it)) {
        return result;
    }
    name_meaning meaning = it.count > 0 ? function_meaning(name_of(self, &it)) : SAYS_NOTHING;
    bool is_i2c_open = self->out->in_transfer || self->wants_address;
    bool is_raw = meaning == SAYS_WRITE ||
                  (meaning == SAYS_DATA && name_contains(name_of(self, &it), "i2c|iic|twi"));
    if (is_raw && is_i2c_open) {
        drop_handles(self, &it);
        self->send_calls++;
        code_send(self, SEND_I2C, name, it.values, it.values[0].kind == VALUE_LIST ? it.count : 1);
        return result;
    }
    name_meaning flag = meaning != SAYS_NOTHING ? take_flag(self, &it) : SAYS_NOTHING;
    meaning = flag != SAYS_NOTHING ? flag : meaning;
    bool builds_value = callee->returns_body && count_sends_in(self, callee) == 0;
    if ((meaning == SAYS_COMMAND || meaning == SAYS_DATA) && !builds_value) {
        send(self, &it, meaning);
    } else if (callee->is_function && (meaning != SAYS_WRITE || count_sends_in(self, callee) > 1)) {
        return follow_or_leave_out(self, &it);
    } else if (meaning == SAYS_WRITE) {
        send_plain_write(self, &it);
    } else {
        read_missing_function(self, &it);
    }
    return result;
}
