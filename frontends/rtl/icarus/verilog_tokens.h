/* Splits preprocessed Verilog into tokens, only finely enough to tell where its names are. */
#ifndef OLEDSIM_RTL_ICARUS_VERILOG_TOKENS_H
#define OLEDSIM_RTL_ICARUS_VERILOG_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    enum {
        TOKEN_END,
        TOKEN_WORD, /* a keyword or a plain name */
        TOKEN_MARK, /* one character of punctuation */
        TOKEN_OTHER /* a number, a string, an escaped name, a system task or a directive */
    } kind;
    const char *text;
    size_t length;
    const char *limit; /* the end of the whole source */
} verilog_token;

/* Both pass over white space and comments. */
verilog_token token_first(const char *source, size_t size);
verilog_token token_next(verilog_token token);

bool token_is(verilog_token token, const char *word);
/* Whether it is one of these characters. */
bool token_is_mark(verilog_token token, const char *marks);

#endif
