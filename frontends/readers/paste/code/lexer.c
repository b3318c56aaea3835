/* Text to tokens, for C and Python alike. In Python, the end of a line becomes a semicolon and an
 * indented block gets braces. */
#include <ctype.h>
#include <stdlib.h>

#include "readers/paste/code/code.h"

enum { DEEPEST_INDENT = 64, TAB_WIDTH = 8 };

#define DIRECTIVES "define|undef|if|ifdef|ifndef|elif|else|endif|include|pragma|error|warning"
#define PYTHON_BLOCKS "def|class|for|while|if|elif|else|try|except|finally|with|async"

typedef struct {
    code *code;
    const char *at;
    uint32_t line;
    uint32_t line_comment; /* the index of the first comment on this line */
    int indent;            /* of this line */
    bool at_line_start, in_directive;

    /* Python's blocks. */
    int brackets;
    bool opens_block; /* this statement began with a keyword that takes a block */
    int statement_indent;
    int open_indents[DEEPEST_INDENT];
    int open_blocks;
} lexer;

static bool is_name_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_name_character(text[length])) {
        length++;
    }
    return length;
}

/* C ends lines with semicolons, and Python opens blocks with colons. */
static bool looks_like_python(const char *text)
{
    size_t c_lines = 0;
    size_t python_lines = 0;
    for (const char *line = text; *line != '\0';
         line += strcspn(line, "\n"), line += *line != '\0') {
        line += strspn(line, " \t");
        size_t length = strcspn(line, "\n#");
        token first = {.kind = TOKEN_NAME, .text = line, .length = (uint32_t)name_length(line)};
        c_lines += memchr(line, ';', length) != NULL || strncmp(line, "#define", 7) == 0;
        python_lines +=
            first.length > 0 &&
            (token_is_one_of(&first, "import|from") ||
             (token_is_one_of(&first, PYTHON_BLOCKS) && memchr(line, ':', length) != NULL));
    }
    return python_lines > c_lines || (c_lines == 0 && strstr(text, "//") == NULL &&
                                      strpbrk(text, "{") == NULL && strstr(text, "/*") == NULL);
}

static void emit(lexer *self, token_kind kind, const char *text, size_t length, int64_t number)
{
    token made = {.kind = kind,
                  .line = self->line,
                  .text = text,
                  .length = (uint32_t)length,
                  .comment = self->line_comment,
                  .number = number};
    if (kind == TOKEN_NAME) {
        token last = name_last_part(&made);
        made.symbol = code_intern(self->code, last.text, last.length);
    }
    (void)CODE_PUSH(self->code, self->code->tokens, made);
}

static void emit_mark(lexer *self, const char *mark)
{
    emit(self, TOKEN_MARK, mark, strlen(mark), 0);
}

static void count_line(lexer *self)
{
    self->line++;
    self->line_comment = self->code->comments.count;
}

/* Moves to `end`, counting the lines on the way. */
static void pass_over(lexer *self, const char *end)
{
    for (; self->at < end; self->at++) {
        if (*self->at == '\n') {
            count_line(self);
        }
    }
}

static void lex_comment(lexer *self, size_t opening, const char *closing)
{
    const char *text = self->at + opening;
    const char *end = strstr(text, closing);
    end = end != NULL ? end : text + strlen(text);
    size_t first_line = strcspn(text, "\n");
    comment found = {self->line, text,
                     (size_t)(end - text) < first_line ? (size_t)(end - text) : first_line};
    (void)CODE_PUSH(self->code, self->code->comments, found);
    pass_over(self, *end != '\0' && closing[0] != '\n' ? end + strlen(closing) : end);
}

static void lex_string(lexer *self)
{
    char quote = *self->at;
    if (self->at[1] == quote && self->at[2] == quote) {
        lex_comment(self, 3, quote == '"' ? "\"\"\"" : "'''");
        return;
    }
    const char *text = self->at + 1;
    const char *end = text;
    while (*end != quote && *end != '\n' && *end != '\0') {
        end += end[0] == '\\' && end[1] != '\0' && end[1] != '\n' ? 2 : 1;
    }
    size_t length = (size_t)(end - text);
    if (quote == '\'' && !self->code->is_python && length == 1) {
        emit(self, TOKEN_NUMBER, text, length, (unsigned char)text[0]);
    } else {
        emit(self, TOKEN_STRING, text, length, 0);
    }
    self->at = end + (*end == quote);
}

/* 0x1F, 0b11, 017, 31u, 1Fh and 0.5. Anything else that begins with a digit is a mark, which no
 * expression takes. */
static void lex_number(lexer *self)
{
    const char *text = self->at;
    size_t length = name_length(text);
    if (text[length] == '.' && text[length + 1] != '.') {
        length += 1 + name_length(text + length + 1);
        double fraction = strtod(text, NULL);
        emit(self, TOKEN_FRACTION, text, length, fraction < 1e9 ? (int64_t)(fraction * 1e6) : 0);
        self->at += length;
        return;
    }
    char digits[40];
    size_t count = 0;
    for (size_t i = 0; i < length && count + 1 < sizeof digits; i++) {
        if (text[i] != '_') {
            digits[count++] = (char)tolower((unsigned char)text[i]);
        }
    }
    digits[count] = '\0';
    bool has_hex_suffix = strchr(digits, 'h') != NULL;
    bool is_binary = strncmp(digits, "0b", 2) == 0 && !has_hex_suffix;
    char *end = NULL;
    unsigned long long number = strtoull(digits + (is_binary ? 2 : 0), &end,
                                         is_binary        ? 2
                                         : has_hex_suffix ? 16
                                                          : 0);
    bool is_whole =
        end[strspn(end, "ul")] == '\0' || strcmp(end, "h") == 0 || strcmp(end, "u8") == 0;
    emit(self, is_whole && number <= UINT32_MAX ? TOKEN_NUMBER : TOKEN_MARK, text, length,
         (int64_t)(number & UINT32_MAX));
    self->at += length;
}

static void lex_name(lexer *self)
{
    const char *text = self->at;
    size_t length = name_length(text);
    if (length == 1 && strchr("bBrf", text[0]) != NULL && (text[1] == '"' || text[1] == '\'')) {
        self->at++;
        lex_string(self);
        return;
    }
    for (;;) {
        const char *after = text + length;
        size_t joint = after[0] == '.'                                                ? 1
                       : strncmp(after, "->", 2) == 0 || strncmp(after, "::", 2) == 0 ? 2
                                                                                      : 0;
        if (joint == 0 || !(isalpha((unsigned char)after[joint]) || after[joint] == '_')) {
            break;
        }
        length += joint + name_length(after + joint);
    }
    /* Arduino's B00101110. */
    bool is_binary =
        text[0] == 'B' && length > 4 && length <= 9 && strspn(text + 1, "01") == length - 1;
    emit(self, is_binary ? TOKEN_NUMBER : TOKEN_NAME, text, length,
         is_binary ? strtol(text + 1, NULL, 2) : 0);
    self->at += length;
}

static void lex_mark(lexer *self)
{
    static const char *const long_marks[] = {
        "<<=", ">>=", "...", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++",
        "--",  "+=",  "-=",  "*=", "/=", "|=", "&=", "^=", "%=", "//", "->", ":="};
    size_t length = 1;
    for (size_t i = 0; length == 1 && i < sizeof long_marks / sizeof long_marks[0]; i++) {
        length = strncmp(self->at, long_marks[i], strlen(long_marks[i])) == 0
                     ? strlen(long_marks[i])
                     : 1;
    }
    while (((unsigned char)self->at[length] & 0xC0) == 0x80) {
        length++; /* the rest of a UTF-8 character */
    }
    char mark = *self->at;
    if (mark == ':' && self->opens_block && self->brackets == 0 &&
        self->open_blocks < DEEPEST_INDENT) {
        self->open_indents[self->open_blocks++] = self->statement_indent;
        self->opens_block = false;
        emit_mark(self, "{");
    } else {
        self->brackets +=
            (strchr("([{", mark) != NULL) - (self->brackets > 0 && strchr(")]}", mark) != NULL);
        emit(self, TOKEN_MARK, self->at, length, 0);
    }
    self->at += length;
}

/* False if the # begins a comment. */
static bool lex_directive(lexer *self)
{
    const char *text = self->at + 1 + strspn(self->at + 1, " \t");
    token word = {.kind = TOKEN_NAME, .text = text, .length = (uint32_t)name_length(text)};
    if (self->code->is_python || !self->at_line_start || word.length == 0 ||
        !token_is_one_of(&word, DIRECTIVES)) {
        return false;
    }
    emit(self, TOKEN_DIRECTIVE, text, word.length, 0);
    self->in_directive = true;
    self->at = text + word.length;
    if (token_is_one_of(&word, "include|pragma|error|warning")) {
        self->at += strcspn(self->at, "\n");
    }
    return true;
}

static void close_blocks(lexer *self, int indent)
{
    for (; self->open_blocks > 0 && self->open_indents[self->open_blocks - 1] >= indent;
         self->open_blocks--) {
        emit_mark(self, "}");
    }
}

static void begin_statement(lexer *self)
{
    if (self->code->is_python && self->brackets == 0) {
        close_blocks(self, self->indent);
        token first = {
            .kind = TOKEN_NAME, .text = self->at, .length = (uint32_t)name_length(self->at)};
        self->opens_block = first.length > 0 && token_is_one_of(&first, PYTHON_BLOCKS);
        self->statement_indent = self->indent;
    }
    self->at_line_start = false;
}

static void end_line(lexer *self)
{
    const token *last = &self->code->tokens.at[self->code->tokens.count - 1];
    if (self->in_directive) {
        emit(self, TOKEN_DIRECTIVE_END, "", 0, 0);
    } else if (self->code->is_python && self->brackets == 0 && !self->at_line_start &&
               !token_is(last, ",")) {
        emit_mark(self, ";");
    }
    self->in_directive = false;
    self->at_line_start = true;
    self->indent = 0;
}

static void lex_next(lexer *self)
{
    const char *at = self->at;
    if (*at == '\n') {
        end_line(self);
        pass_over(self, at + 1);
    } else if (at[0] == '\\' && at[1] == '\n') {
        pass_over(self, at + 2);
    } else if ((unsigned char)*at <= ' ') {
        self->indent = *at == '\t' ? (self->indent / TAB_WIDTH + 1) * TAB_WIDTH : self->indent + 1;
        self->at++;
    } else if (*at == '#') {
        if (!lex_directive(self)) {
            lex_comment(self, 1, "\n");
        }
    } else if (!self->code->is_python && at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
        lex_comment(self, 2, at[1] == '/' ? "\n" : "*/");
    } else {
        if (self->at_line_start) {
            begin_statement(self);
        }
        if (*at == '"' || *at == '\'') {
            lex_string(self);
        } else if (isdigit((unsigned char)*at)) {
            lex_number(self);
        } else if (is_name_character(*at)) {
            lex_name(self);
        } else {
            lex_mark(self);
        }
    }
}

bool code_lex(code *self, const char *text)
{
    self->is_python = looks_like_python(text);
    lexer state = {.code = self, .at = text, .line = 1, .at_line_start = true};
    emit(&state, TOKEN_END, "", 0, 0);
    code_intern(self, "", 0); /* symbol 0, which tokens other than names have */
    while (*state.at != '\0' && !self->has_failed) {
        lex_next(&state);
    }
    if (!self->has_failed) {
        end_line(&state);
        close_blocks(&state, 0);
    }
    return !self->has_failed;
}
