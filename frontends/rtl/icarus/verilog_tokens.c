#include "rtl/icarus/verilog_tokens.h"

#include <ctype.h>
#include <string.h>

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '$';
}

static bool begins_with(const char *at, const char *limit, const char *pair)
{
    return limit - at >= 2 && at[0] == pair[0] && at[1] == pair[1];
}

static const char *skip_past(const char *at, const char *limit, const char *ending)
{
    const char *found = memmem(at, (size_t)(limit - at), ending, strlen(ending));
    return found != NULL ? found + strlen(ending) : limit;
}

static const char *skip_space_and_comments(const char *at, const char *limit)
{
    while (at < limit) {
        if (begins_with(at, limit, "//")) {
            at = skip_past(at, limit, "\n");
        } else if (begins_with(at, limit, "/*")) {
            at = skip_past(at + 2, limit, "*/");
        } else if (isspace((unsigned char)*at)) {
            at++;
        } else {
            break;
        }
    }
    return at;
}

static const char *end_of_string(const char *at, const char *limit)
{
    while (at < limit && *at != '"' && *at != '\n') {
        at += *at == '\\' && at + 1 < limit ? 2 : 1;
    }
    return at < limit ? at + 1 : limit;
}

verilog_token token_first(const char *source, size_t size)
{
    const char *limit = source + size;
    const char *start = skip_space_and_comments(source, limit);
    verilog_token token = {TOKEN_END, start, 0, limit};
    if (start == limit) {
        return token;
    }
    const char *end = start + 1;
    token.kind = TOKEN_OTHER;
    if (*start == '"') {
        end = end_of_string(end, limit);
    } else if (*start == '\\') {
        while (end < limit && !isspace((unsigned char)*end)) {
            end++;
        }
    } else if (is_word_character(*start) || *start == '`' || *start == '\'') {
        while (end < limit && is_word_character(*end)) {
            end++;
        }
        token.kind = isalpha((unsigned char)*start) || *start == '_' ? TOKEN_WORD : TOKEN_OTHER;
    } else {
        token.kind = TOKEN_MARK;
    }
    token.length = (size_t)(end - start);
    return token;
}

verilog_token token_next(verilog_token token)
{
    const char *rest = token.text + token.length;
    return token_first(rest, (size_t)(token.limit - rest));
}

bool token_is(verilog_token token, const char *word)
{
    return token.length == strlen(word) && memcmp(token.text, word, token.length) == 0;
}

bool token_is_mark(verilog_token token, const char *marks)
{
    return token.kind == TOKEN_MARK && *token.text != '\0' && strchr(marks, *token.text) != NULL;
}
