/* Blocks, branches and loops.
 *
 * A loop whose bounds are known is written out. A branch whose test is not known goes the way that
 * a working display needs: into the only arm that sends anything, and otherwise into the `else`.
 * The report names each such guess. */
#include "readers/paste/code/code.h"

/* A loop that sends nothing for this long is a delay, and one with no test has no end. */
enum { MOST_SILENT_TURNS = 1100, MOST_UNTESTED_TURNS = 300 };

static flow statement(code *self, span *cursor);

/* The test after `if` or `while`. */
static span take_test(code *self, span *cursor)
{
    if (!self->is_python && token_is(code_peek(self, *cursor, 0), "(")) {
        return code_take_brackets(self, cursor);
    }
    span test = code_take_until(self, cursor, "{");
    cursor->at = test.end;
    return test;
}

/* Moves past one statement without reading it, and returns its tokens. */
static span take_statement(code *self, span *cursor)
{
    span taken = *cursor;
    const token *first = code_peek(self, *cursor, 0);
    if (!code_enter(self, cursor->at < cursor->end ? cursor->at : 0)) {
        cursor->at = cursor->end;
        return taken;
    }
    if (token_is(first, "{")) {
        code_take_brackets(self, cursor);
    } else if (token_is_one_of(first, "if|elif|for|while|switch")) {
        cursor->at++;
        take_test(self, cursor);
        take_statement(self, cursor);
        if (token_is_one_of(first, "if|elif") &&
            (code_accept(self, cursor, "else") || token_is(code_peek(self, *cursor, 0), "elif"))) {
            take_statement(self, cursor);
        }
    } else {
        code_take_until(self, cursor, ";");
    }
    self->depth--;
    taken.end = cursor->at;
    return taken;
}

static bool mentions(const code *self, span tokens, const char *words)
{
    for (uint32_t at = tokens.at; at < tokens.end; at++) {
        if (token_is_one_of(&self->tokens.at[at], words)) {
            return true;
        }
    }
    return false;
}

static bool guess_branch(code *self, value test, span if_true, span if_false)
{
    bool true_sends = code_count_sends(self, if_true) > 0;
    bool false_sends = code_count_sends(self, if_false) > 0;
    bool is_taken = true_sends && !false_sends && !mentions(self, if_true, "return");
    const token *blamed = &self->tokens.at[test.number];
    bool sets_a_byte =
        if_false.at < if_false.end && mentions(self, if_false, "=") && name_contains(blamed, "vcc");
    if ((true_sends || false_sends || sets_a_byte) && !token_is(blamed, "__name__")) {
        traffic_note(self->out, "conditions on %.*s are taken to be %s", TOKEN_SHOWN(blamed),
                     is_taken ? "true" : "false");
    }
    return is_taken;
}

static flow read_if(code *self, span *cursor)
{
    value test = code_condition(self, take_test(self, cursor));
    span if_true = take_statement(self, cursor);
    span if_false = {cursor->at, cursor->at};
    if (code_accept(self, cursor, "else") || token_is(code_peek(self, *cursor, 0), "elif")) {
        if_false = take_statement(self, cursor);
    }
    bool is_taken =
        test.kind == VALUE_UNKNOWN ? guess_branch(self, test, if_true, if_false) : test.number != 0;
    return code_statements(self, is_taken ? if_true : if_false);
}

/* How often the body runs is not known. If it sends only pixels, the drawing is left out. */
static void read_unknown_loop(code *self, value unknown, span body)
{
    traffic *out = self->out;
    traffic before = *out;
    code_statements(self, body);
    size_t sent = out->count - before.count - traffic_count(out, before.count, ITEM_WAIT);
    bool is_drawing = traffic_count(out, before.count, ITEM_DATA) > 0 || out->drawing_left_out ||
                      self->is_sending_data;
    if (is_drawing && (!self->has_failed || self->may_leave_out)) {
        self->has_failed = false;
        out->count = before.count;
        out->in_transfer = before.in_transfer;
        code_leave_out_drawing(self, unknown);
    } else if (sent > 0 || (self->has_failed && self->may_leave_out)) {
        self->has_failed = false;
        code_fail_unknown(self, unknown);
    }
}

/* Whether a loop goes on after its body gave this. */
static bool goes_on(const code *self, flow result)
{
    return result <= FLOW_CONTINUE && !self->has_failed && !self->out->is_too_long;
}

/* A body without a call or an array only passes time. */
static bool only_counts(code *self, span body)
{
    for (; body.at < body.end; body.at++, self->steps++) {
        const token *it = &self->tokens.at[body.at];
        if (it->kind == TOKEN_NAME && !token_is_one_of(it, "for|while|if") &&
            token_is_one_of(code_peek(self, body, 1), "(|[")) {
            return false;
        }
    }
    return true;
}

static flow read_loop(code *self, span test, span step, span body)
{
    /* A program's main loop shows all it has in one turn. */
    bool is_endless = test.at == test.end ||
                      (test.end == test.at + 1 &&
                       (self->tokens.at[test.at].number != 0 || mentions(self, test, "true|True")));
    flow result = FLOW_NEXT;
    size_t after_first_turn = 0;
    for (int turn = 0, silent = 0; goes_on(self, result) && silent < MOST_SILENT_TURNS; turn++) {
        if (is_endless && turn == MOST_UNTESTED_TURNS) {
            self->out->count = after_first_turn;
            break;
        }
        value holds = is_endless ? number_value(1) : code_condition(self, test);
        if (holds.kind == VALUE_UNKNOWN) {
            read_unknown_loop(self, holds, body);
        }
        if (holds.kind == VALUE_UNKNOWN || holds.number == 0) {
            break;
        }
        size_t before = self->out->count;
        result = code_statements(self, body);
        silent = self->out->count == before ? silent + 1 : 0;
        after_first_turn = turn == 0 ? self->out->count : after_first_turn;
        if (is_endless && !mentions(self, body, "break")) {
            break;
        }
        code_statements(self, step);
    }
    return result == FLOW_RETURN ? result : FLOW_NEXT;
}

/* Python's `for NAME in LIST` and C++'s `for (TYPE NAME : LIST)`. */
static flow read_for_each(code *self, span names, span listed, span body)
{
    value list = code_element(self, listed);
    span probe = names;
    bool has_one_name = names.at < names.end && code_take_until(self, &probe, ",").end == names.end;
    if (list.kind != VALUE_LIST || !has_one_name) {
        read_unknown_loop(self, list.kind == VALUE_UNKNOWN ? list : unknown_value(listed.at - 1),
                          body);
        return FLOW_NEXT;
    }
    flow result = FLOW_NEXT;
    for (uint32_t i = 0; i < list.count && goes_on(self, result); i++) {
        code_assign(self, self->tokens.at[names.end - 1].symbol,
                    code_index(self, list, i, names.at), true);
        result = code_statements(self, body);
    }
    return result == FLOW_RETURN ? result : FLOW_NEXT;
}

static flow read_for(code *self, span *cursor)
{
    span header = take_test(self, cursor);
    span body = take_statement(self, cursor);
    span rest = header;
    span first = code_take_until(self, &rest, ";");
    if (first.end == header.end) {
        span names = code_take_until(self, &header, "in|:");
        return read_for_each(self, names, header, body);
    }
    code_statements(self, first);
    span test = code_take_until(self, &rest, ";");
    return only_counts(self, (span){header.at, body.end}) ? FLOW_NEXT
                                                          : read_loop(self, test, rest, body);
}

static flow read_do(code *self, span *cursor)
{
    span body = take_statement(self, cursor);
    flow result = code_statements(self, body);
    span test = code_accept(self, cursor, "while") ? take_test(self, cursor) : (span){0, 0};
    if (test.at == test.end || !goes_on(self, result)) {
        return result == FLOW_RETURN ? result : FLOW_NEXT;
    }
    return read_loop(self, test, (span){0, 0}, body);
}

/* Reads from the label that fits, or else from `default`, or else from the first. */
static flow read_switch(code *self, span *cursor)
{
    value chosen = code_condition(self, take_test(self, cursor));
    span block = take_statement(self, cursor);
    span labels =
        token_is(code_peek(self, block, 0), "{") ? code_take_brackets(self, &block) : block;
    span start = {labels.end, labels.end};
    bool is_guess = chosen.kind != VALUE_NUMBER;
    for (span rest = labels; code_take_until(self, &rest, "case|default").end < labels.end;) {
        bool is_default = token_is(&self->tokens.at[rest.at - 1], "default");
        span label = code_take_until(self, &rest, ":");
        value labelled = is_default ? chosen : code_element(self, label);
        if (is_default || (is_guess && start.at == labels.end)) {
            start = rest;
        } else if (!is_guess && labelled.kind == VALUE_NUMBER && labelled.number == chosen.number) {
            start = rest;
            break;
        }
    }
    if (chosen.kind == VALUE_UNKNOWN && code_count_sends(self, labels) > 0) {
        traffic_note(self->out,
                     "the switch on %.*s is taken to go to its default or its first case",
                     TOKEN_SHOWN(&self->tokens.at[chosen.number]));
    }
    flow result = code_statements(self, start);
    return result == FLOW_BREAK ? FLOW_NEXT : result;
}

/* Reads the constants in a class or the like. False if it is only the type of a declaration. */
static bool read_scope(code *self, span *cursor)
{
    span ahead = *cursor;
    ahead.at = code_take_until(self, &ahead, self->is_python ? "{|;" : "{|;|=|(|[").end;
    if (!token_is(code_peek(self, ahead, 0), "{")) {
        return false;
    }
    *cursor = ahead;
    return true;
}

static flow keyword_statement(code *self, const token *keyword, span *cursor)
{
    if (token_is_one_of(keyword, "if|elif")) {
        return read_if(self, cursor);
    }
    if (token_is(keyword, "while")) {
        span test = take_test(self, cursor);
        return read_loop(self, test, (span){0, 0}, take_statement(self, cursor));
    }
    if (token_is_one_of(keyword, "for|do|switch")) {
        return (token_is(keyword, "for")  ? read_for
                : token_is(keyword, "do") ? read_do
                                          : read_switch)(self, cursor);
    }
    if (token_is(keyword, "return")) {
        span result = code_take_until(self, cursor, ";");
        self->returned = code_element(self, result);
        return FLOW_RETURN;
    }
    if (token_is_one_of(keyword, "break|continue")) {
        return token_is(keyword, "break") ? FLOW_BREAK : FLOW_CONTINUE;
    }
    if (token_is_one_of(keyword, "except|catch")) {
        take_test(self, cursor);
        take_statement(self, cursor);
    } else {
        code_take_until(self, cursor, token_is(keyword, "case") ? ":" : ";");
    }
    return FLOW_NEXT;
}

static flow statement(code *self, span *cursor)
{
    const token *first = code_peek(self, *cursor, 0);
    if (token_is(first, "{")) {
        return code_statements(self, code_take_brackets(self, cursor));
    }
    if (token_is_one_of(first, ";|,|}|)|]|else|try|finally")) {
        cursor->at++;
    } else if (token_is_one_of(first, "if|elif|while|for|do|switch|return|break|continue|except|"
                                      "catch|case|import|from|global|goto|using")) {
        cursor->at++;
        return keyword_statement(self, first, cursor);
    } else if (!token_is_one_of(first, "class|struct|namespace|extern|with") ||
               !read_scope(self, cursor)) {
        code_simple_statement(self, cursor);
    }
    return FLOW_NEXT;
}

flow code_statements(code *self, span tokens)
{
    flow result = FLOW_NEXT;
    self->steps++;
    while (result == FLOW_NEXT && tokens.at < tokens.end && code_enter(self, tokens.at)) {
        result = statement(self, &tokens);
        self->depth--;
        /* In a fragment, a `return` may have lost the function that it was in. */
        result = self->depth == 0 && self->function_depth == 0 ? FLOW_NEXT : result;
    }
    return result;
}
