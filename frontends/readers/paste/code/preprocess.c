/* Applies the directives, and copies the tokens that remain to the end of the list, as the program.
 * Macros are not substituted: each keeps its tokens, which are worked out where it is used. */
#include "readers/paste/code/code.h"

enum { DEEPEST_IF = 64, DEEPEST_BRACKET = 256 };

typedef struct {
    bool is_live, was_taken;
    uint32_t undefined; /* the token that a branch was left out for, if the text never defines it */
} conditional;

typedef struct {
    conditional open[DEEPEST_IF]; /* the first stands for the text outside any #if */
    int depth;
} conditionals;

/* A bracket that is never closed reaches to the end, as in a paste that stops early. */
static void pair_brackets(code *self, span range)
{
    uint32_t open[DEEPEST_BRACKET];
    size_t depth = 0;
    for (uint32_t at = range.at; at < range.end; at++) {
        token *it = &self->tokens.at[at];
        if (token_opens(it)) {
            it->partner = range.end;
            if (depth == DEEPEST_BRACKET) {
                code_fail(self, at, "", "the brackets are nested more deeply than the limit");
            } else {
                open[depth++] = at;
            }
        } else if (depth > 0 && token_is_one_of(it, ")|]|}")) {
            self->tokens.at[open[--depth]].partner = at;
        }
    }
}

static bool is_defined(const code *self, const token *name)
{
    const symbol *it = &self->symbols.at[name->symbol];
    return it->is_macro || it->returns_body;
}

static void define(code *self, span rest)
{
    const token *name = code_peek(self, rest, 0);
    const token *after = code_peek(self, rest, 1);
    if (name->kind != TOKEN_NAME) {
        return;
    }
    symbol *it = &self->symbols.at[name->symbol];
    rest.at++;
    if (token_is(after, "(") && after->text == name->text + name->length) {
        it->parameters = code_take_brackets(self, &rest);
        it->body = rest;
        it->is_function = it->returns_body = true;
    } else {
        it->macro = rest;
        it->is_macro = true;
    }
}

/* As in C, what is not defined is 0. */
static bool holds(code *self, const token *directive, span rest, conditional *level)
{
    bool is_true = false;
    if (token_is_one_of(directive, "ifdef|ifndef")) {
        is_true = is_defined(self, code_peek(self, rest, 0)) == token_is(directive, "ifdef");
    } else {
        value result = code_condition(self, rest);
        is_true = result.kind == VALUE_NUMBER && result.number != 0;
    }
    for (uint32_t at = rest.end; !is_true && at-- > rest.at;) {
        const token *name = &self->tokens.at[at];
        if (name->kind == TOKEN_NAME && !token_is(name, "defined") && !is_defined(self, name) &&
            !name_contains(name, "width|height")) {
            level->undefined = at;
        }
    }
    return is_true;
}

static void apply_directive(code *self, conditionals *state, const token *directive, span rest)
{
    if (token_is_one_of(directive, "if|ifdef|ifndef") && state->depth + 1 < DEEPEST_IF) {
        bool is_outer_live = state->open[state->depth].is_live;
        conditional *level = &state->open[++state->depth];
        *level = (conditional){.was_taken = !is_outer_live};
        level->is_live = is_outer_live && holds(self, directive, rest, level);
    }
    conditional *level = &state->open[state->depth];
    if (token_is_one_of(directive, "elif|else") && state->depth > 0) {
        level->was_taken |= level->is_live;
        level->undefined = 0;
        level->is_live = !level->was_taken &&
                         (token_is(directive, "else") || holds(self, directive, rest, level));
    } else if (token_is(directive, "endif") && state->depth > 0) {
        state->depth--;
    } else if (level->is_live && token_is(directive, "define")) {
        define(self, rest);
    } else if (level->is_live && token_is(directive, "undef")) {
        self->symbols.at[code_peek(self, rest, 0)->symbol].is_macro = false;
    }
}

/* Only a branch that could have sent something is worth a note. */
static void note_left_out(code *self, conditional *level, uint32_t at)
{
    const token *it = &self->tokens.at[at];
    bool is_byte = it->kind == TOKEN_NUMBER && token_is(it + 1, ",");
    bool is_send = it->kind == TOKEN_NAME && function_meaning(it) == SAYS_COMMAND;
    if (level->undefined != 0 && (is_byte || is_send)) {
        traffic_note(self->out, "%.*s is taken to be undefined",
                     TOKEN_SHOWN(&self->tokens.at[level->undefined]));
        level->undefined = 0;
    }
}

static void keep_live_tokens(code *self)
{
    conditionals state = {.open[0].is_live = true};
    uint32_t count = self->tokens.count;
    self->program.at = count;
    for (uint32_t at = 1; at < count && !self->has_failed; at++) {
        token it = self->tokens.at[at];
        if (it.kind == TOKEN_DIRECTIVE) {
            span rest = {at + 1, at + 1};
            while (rest.end < count && self->tokens.at[rest.end].kind != TOKEN_DIRECTIVE_END) {
                rest.end++;
            }
            pair_brackets(self, rest);
            apply_directive(self, &state, &it, rest);
            at = rest.end;
        } else if (state.open[state.depth].is_live) {
            (void)CODE_PUSH(self, self->tokens, it);
        } else if (at + 1 < count) {
            note_left_out(self, &state.open[state.depth], at);
        }
    }
    self->program.end = self->tokens.count;
}

/* NAME (...) and then a brace, perhaps after `const`, a result's type or initialisers. Of several
 * functions with one name, the first is kept, unless it is only a placeholder for the later ones.
 */
static void find_functions(code *self)
{
    for (span cursor = self->program; cursor.at < cursor.end;) {
        const token *name = &self->tokens.at[cursor.at++];
        if (name->kind != TOKEN_NAME || !token_is(code_peek(self, cursor, 0), "(") ||
            token_is_one_of(name, "if|elif|for|while|switch|in|not|and|or") ||
            (self->is_python && !token_is(name - 1, "def"))) {
            continue;
        }
        span ahead = cursor;
        span parameters = code_take_brackets(self, &ahead);
        if (token_is_one_of(code_peek(self, ahead, 0), "const|override|noexcept|->|:")) {
            ahead.at = code_take_until(self, &ahead, "{|;|}|)|,").end;
        }
        if (!token_is(code_peek(self, ahead, 0), "{")) {
            continue;
        }
        span body = code_take_brackets(self, &ahead);
        symbol *it = &self->symbols.at[name->symbol];
        bool is_placeholder = it->body.end - it->body.at < 2 ||
                              token_is_one_of(code_peek(self, it->body, 1), "raise|pass");
        if (!it->is_function || is_placeholder) {
            it->is_function = true;
            it->parameters = parameters;
            it->body = body;
        }
        /* The walker skips a definition by this mark. */
        self->tokens.at[cursor.at - 1].partner = ahead.at;
        cursor = ahead;
    }
}

bool code_preprocess(code *self)
{
    code_survey_comments(self);
    keep_live_tokens(self);
    pair_brackets(self, self->program);
    if (!self->has_failed) {
        find_functions(self);
    }
    return !self->has_failed;
}
