/* The text has been preprocessed, so macros and #if are no trouble.
 *
 * 1. The tokens from .ino files are cut into top-level statements. One that has a name, a list in
 *    parentheses and then a body is a function.
 * 2. If an earlier statement uses that name, the function's head is written before the first such
 *    statement. That is as late as possible, so the types of its parameters are most likely known.
 * 3. Line markers round each prototype send its errors to the function, and keep the rest right. */
#include "prototypes.h"

#include <stdlib.h>
#include <string.h>

#include "tokens.h"

typedef struct {
    const token *first, *end;
    const token *uses; /* where its body, initialiser or arguments begin */
    const token *name; /* if it defines a function that can have a prototype */
    size_t first_user; /* the statement that needs the prototype, or its own number */
} statement;

static int nesting_of(const token *word)
{
    char character = word->start[0];
    return strchr("([{", character) != NULL ? 1 : strchr(")]}", character) != NULL ? -1 : 0;
}

/* The token after the bracket that closes this one. */
static const token *after_brackets(const token *word, const token *end)
{
    int depth = 0;
    do {
        depth += nesting_of(word++);
    } while (depth > 0 && word < end);
    return word;
}

static bool opens_parameters(const token *word, const token *first)
{
    return token_is(word, "(") && word > first && token_is_name(word - 1) &&
           !token_is(word - 1, "__attribute__") && !token_is(word - 1, "decltype") &&
           !token_is(word - 1, "alignas");
}

/* Members, operators and constructors are declared elsewhere. */
static bool is_free_function(const token *name, const token *first)
{
    return name > first && !token_is(name - 1, "::") && !token_is(name - 1, "~") &&
           !token_is(name - 1, "operator") && !token_is(name, "operator");
}

static statement read_statement(const token *first, const token *end)
{
    statement self = {.first = first};
    const token *parameters = NULL;
    bool has_initialiser = false;
    const token *word = first;
    for (bool is_over = false; !is_over && word < end;) {
        if (parameters == NULL && !has_initialiser && opens_parameters(word, first)) {
            parameters = word;
        }
        has_initialiser |= token_is(word, "=");
        if (self.uses == NULL && (has_initialiser || nesting_of(word) > 0)) {
            self.uses = word;
        }
        is_over = token_is(word, ";") || (token_is(word, "{") && !has_initialiser);
        if (is_over && token_is(word, "{") && parameters != NULL) {
            self.name = is_free_function(parameters - 1, first) ? parameters - 1 : NULL;
            self.uses = word;
        }
        word = after_brackets(word, end);
    }
    self.end = word;
    self.uses = self.uses != NULL ? self.uses : word;
    return self;
}

static bool is_same_word(const token *a, const token *b)
{
    return a->length == b->length && memcmp(a->start, b->start, a->length) == 0;
}

static bool uses_name(const statement *self, const token *name)
{
    for (const token *word = self->uses + 1; word < self->end; word++) {
        if (is_same_word(word, name) && !token_is(word - 1, ".") && !token_is(word - 1, "->")) {
            return true;
        }
    }
    return false;
}

/* Whether the statement defines a struct, class or enum that the function's head names. */
static bool defines_type_for(const statement *self, const statement *function)
{
    const token *first = self->first;
    bool is_type = token_is(first, "struct") || token_is(first, "class") || token_is(first, "enum");
    const token *type = first + 1 + (first + 1 < self->uses && token_is(first + 1, "class"));
    for (const token *word = function->first; is_type && word < function->uses; word++) {
        if (self->name == NULL && type < self->uses && is_same_word(word, type)) {
            return true;
        }
    }
    return false;
}

/* A name that is used before the function's types exist must mean something else there. */
static size_t find_first_user(const statement *earlier, size_t count, const statement *function)
{
    size_t user = count;
    for (size_t i = count; function->name != NULL && i-- > 0;) {
        if (defines_type_for(&earlier[i], function)) {
            break;
        }
        user = uses_name(&earlier[i], function->name) ? i : user;
    }
    return user;
}

/* Default values are left out, since they may be given only once. */
static void write_prototype(const statement *function, FILE *out)
{
    fprintf(out, "\n# %ld %s\n", function->name->line, function->name->file);
    int depth = 0;
    bool is_in_default = false;
    for (const token *word = function->first; word < function->uses; word++) {
        depth += nesting_of(word);
        if (depth == 0 || (depth == 1 && token_is(word, ","))) {
            is_in_default = false;
        }
        is_in_default |= depth == 1 && token_is(word, "=");
        if (!is_in_default) {
            bool is_apart = word->start + word->length != word[1].start;
            fprintf(out, "%.*s%s", (int)word->length, word->start, is_apart ? " " : "");
        }
    }
    fputs(";\n", out);
}

static bool is_from_sketch(const token *word)
{
    return word->file != NULL &&
           (ends_with(word->file, ".ino\"") || ends_with(word->file, ".pde\""));
}

static statement *find_statements(const token_list *tokens, size_t *count)
{
    statement *statements = NULL;
    const token *end = tokens->items + tokens->count;
    for (const token *word = tokens->items; word < end;) {
        statement next = read_statement(word, end);
        word = next.end;
        if (!is_from_sketch(next.first)) {
            continue;
        }
        next.first_user = find_first_user(statements, *count, &next);
        statements = resized(statements, *count + 1, sizeof next);
        statements[(*count)++] = next;
    }
    return statements;
}

void write_with_prototypes(const char *preprocessed, FILE *out)
{
    token_list tokens = tokens_of(preprocessed, true);
    size_t count = 0;
    statement *statements = find_statements(&tokens, &count);
    const char *rest = preprocessed;
    for (size_t user = 0; user < count; user++) {
        const token *place = statements[user].first;
        for (size_t i = user + 1; i < count; i++) {
            if (statements[i].first_user == user) {
                fwrite(rest, 1, (size_t)(place->start - rest), out);
                rest = place->start;
                write_prototype(&statements[i], out);
                fprintf(out, "# %ld %s\n", place->line, place->file);
            }
        }
    }
    fputs(rest, out);
    free(statements);
    free(tokens.items);
}
