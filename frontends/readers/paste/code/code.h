/* Pasted C, C++ or Python, read for the bytes that it would send to a display.
 *
 * Nothing is compiled or run, and the text need not be whole. It is read in these stages:
 *
 *   lexer.c        cuts it into tokens. Python's indentation becomes braces, so that the later
 *                  stages know one grammar.
 *   preprocess.c   applies #define and #if, pairs the brackets and finds the functions.
 *   statements.c   walks the statements; declarations.c and expressions.c work out their constants.
 *   driver_calls.c turns a call into traffic, by what its name says (name_meanings.c), or else
 * follows it into a function of the same text. i2c_calls.c knows the usual I2C libraries.
 *   code_reader.c  chooses where to begin, and adds the arrays that no call has sent.
 *
 * A value is a number, a list, or unknown. Most of a program is unknown here, and that is harmless
 * until a byte for the display needs such a value: then the error names the token to blame.
 *
 * These files call one another as the grammar does, so they share this one header. */
#ifndef OLEDSIM_READERS_PASTE_CODE_CODE_H
#define OLEDSIM_READERS_PASTE_CODE_CODE_H

#include <string.h>

#include "readers/paste/traffic.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME, /* with any members and scopes: self.i2c.write */
    TOKEN_NUMBER,
    TOKEN_FRACTION, /* its number is in millionths */
    TOKEN_STRING,   /* its text is what stands between the quotes */
    TOKEN_MARK,
    TOKEN_DIRECTIVE, /* its text is the word after the # */
    TOKEN_DIRECTIVE_END
} token_kind;

typedef struct {
    token_kind kind;
    uint32_t line;
    const char *text;
    uint32_t length;
    uint32_t symbol;  /* of a name's last part */
    uint32_t partner; /* of an opening bracket: the closing one, or the end of its range */
    uint32_t comment; /* the index of the first comment that is not on an earlier line */
    int64_t number;
} token;

typedef struct {
    uint32_t line;
    const char *text;
    size_t length;
} comment;

/* Tokens from `at` up to `end`. As a cursor, `at` moves. */
typedef struct {
    uint32_t at, end;
} span;

typedef enum { VALUE_UNKNOWN, VALUE_NUMBER, VALUE_FRACTION, VALUE_LIST } value_kind;

typedef struct {
    value_kind kind;
    uint32_t array; /* 1 + the index of the named array that it is or came from; or 0 */
    /* A list's elements in the pool. For a number from a list: itself and those after it. */
    uint32_t first, count;
    int64_t number; /* for an unknown value, the index of the token to blame */
} value;

typedef struct {
    const char *text;
    uint32_t length;
    bool has_value, is_macro, is_function;
    bool is_active; /* its macro or function is being read, and must not be entered again */
    value value;
    span macro;            /* the text of a macro without parameters */
    span parameters, body; /* of a function, or of a macro that has parameters */
    bool returns_body;     /* it is such a macro */
    uint32_t send_count;   /* 1 + what code_count_sends has found in its body; 0 if not yet known */
} symbol;

typedef struct {
    uint32_t name; /* a token */
    value list;
    bool is_sent;
} named_array;

/* A symbol's value outside the function that is being read. */
typedef struct {
    uint32_t symbol;
    bool had_value;
    value value;
} hidden_value;

typedef enum { FLOW_NEXT, FLOW_CONTINUE, FLOW_BREAK, FLOW_RETURN } flow;

/* What a write sends if its own name does not say. */
typedef enum { LEVEL_UNKNOWN, LEVEL_COMMAND, LEVEL_DATA } dc_level;

/* Any growing array. */
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *at;                                                                                  \
        uint32_t count, capacity;                                                                  \
    }

typedef struct {
    const char *name; /* of the input */
    traffic *out;
    failure *error;
    bool is_python;
    bool comments_hold_bare_hex;

    LIST_OF(token) tokens; /* the first is a TOKEN_END, so that index 0 can stand for none */
    LIST_OF(comment) comments;
    LIST_OF(symbol) symbols;
    uint32_t *symbol_table; /* a hash table of 1 + their indices */
    span program;           /* its tokens, once they are preprocessed */

    LIST_OF(value) pool;    /* the elements of all lists */
    LIST_OF(value) pending; /* those of the lists that are being built */
    LIST_OF(named_array) arrays;
    LIST_OF(hidden_value) hidden;
    uint32_t frame;     /* where the current function's part of `hidden` begins */
    int function_depth; /* 0 outside any function */
    span parameters;    /* of the current function, and not of a macro */
    int depth;          /* of all nesting */
    int condition_depth;
    uint64_t steps;
    value returned;

    dc_level level;
    bool wants_address;   /* a START has been sent, and the next byte is its address */
    bool is_sending_data; /* the open I2C transfer began with 40h */
    /* The beginTransmission that still lacks its end, or 0; and where its traffic begins. */
    uint32_t unended_transmission;
    size_t transmission_start;
    bool plain_writes_are_commands;
    uint32_t plain_write; /* the first write that was left out for lack of a level */
    size_t send_calls;

    bool has_failed;
    /* The failure is about a variable, so a caller may leave out the function that has it. */
    bool may_leave_out;
    bool lacks_value; /* it is about any value that is not known, a macro's too */
} code;

/* ---- state.c ------------------------------------------------------------------------------- */

bool code_make_room(code *self, void **at, uint32_t *capacity, size_t size);
/* Appends to a LIST_OF. False, and the reading has failed, if there is no room. */
#define CODE_PUSH(self, list, item)                                                                \
    (((list).count < (list).capacity ||                                                            \
      code_make_room(self, (void **)&(list).at, &(list).capacity, sizeof *(list).at)) &&           \
     ((list).at[(list).count++] = (item), true))

/* Only the first failure is kept. Returns false. */
bool code_fail(code *self, uint32_t at, const char *hint, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Fails for a value that is needed and is not known. */
bool code_fail_unknown(code *self, value unknown);
/* Counts a step of work and a level of nesting. If it returns true, `depth` must be lowered. */
bool code_enter(code *self, uint32_t at);
void code_free(code *self);

/* The index of the symbol with that name, which is made if it is new. */
uint32_t code_intern(code *self, const char *text, size_t length);
/* A local value lasts until the current function returns. */
void code_assign(code *self, uint32_t index, value assigned, bool is_local);
/* Makes a list of the pending values from index `first` on. */
value code_finish_list(code *self, uint32_t first);

static inline value number_value(int64_t number)
{
    return (value){.kind = VALUE_NUMBER, .number = number};
}

static inline value unknown_value(uint32_t blamed)
{
    return (value){.kind = VALUE_UNKNOWN, .number = blamed};
}

/* The token `ahead` of the cursor, or a TOKEN_END. */
static inline const token *code_peek(const code *self, span cursor, uint32_t ahead)
{
    return &self->tokens.at[cursor.at + ahead < cursor.end ? cursor.at + ahead : 0];
}

static inline bool token_is(const token *it, const char *text)
{
    return it->length > 0 && it->text[0] == text[0] && it->kind != TOKEN_STRING &&
           it->length == strlen(text) && memcmp(it->text, text, it->length) == 0;
}

static inline bool token_opens(const token *it)
{
    return it->kind == TOKEN_MARK && strchr("([{", it->text[0]) != NULL;
}

/* For "%.*s" in a message. */
#define TOKEN_SHOWN(it) (int)((it)->length < 48 ? (it)->length : 48), (it)->text

/* `choices` has a bar between each two. Letter case matters. */
bool token_is_one_of(const token *it, const char *choices);
/* Moves past the next token if it is that one. */
bool code_accept(const code *self, span *cursor, const char *text);
/* At an opening bracket: moves past its partner, and returns what is between them. */
span code_take_brackets(const code *self, span *cursor);
/* Moves past the first of `marks` that is outside brackets, and returns what came before it. */
span code_take_until(code *self, span *cursor, const char *marks);

/* ---- lexer.c and preprocess.c -------------------------------------------------------------- */

/* The text must outlive the tokens. */
bool code_lex(code *self, const char *text);
bool code_preprocess(code *self);

/* ---- expressions.c, operators.c and comments.c --------------------------------------------- */

/* Reads one expression. It moves on by at least a token. */
value code_expression(code *self, span *cursor);
/* The value of exactly these tokens; if they have none, what a comment beside them says. */
value code_element(code *self, span tokens);
/* Elements with commas between them. */
value code_list(code *self, span tokens);
/* The same as code_element for a condition, in which a missing width or height is the module's. */
value code_condition(code *self, span tokens);

/* How tightly the token binds as an operator between two values; 0 if it is none. */
int code_precedence(const code *self, const token *it);
/* `operation` is the first `length` characters of token `at`, so that += can add. */
value code_apply(code *self, uint32_t at, uint32_t length, value left, value right);
/* The list from that element on. */
value code_slice(value list, int64_t first, uint32_t blamed);
value code_index(const code *self, value list, int64_t index, uint32_t blamed);
/* The numbers in a list, and in the lists within it. */
uint32_t code_flat_length(code *self, value list);

void code_survey_comments(code *self);
/* For tokens whose value is `unknown`: the value that a comment on their line gives, or that. */
value code_value_from_comment(code *self, span tokens, value unknown);

/* ---- statements.c and declarations.c ------------------------------------------------------- */

flow code_statements(code *self, span tokens);
/* Reads a declaration, a definition or an expression. */
void code_simple_statement(code *self, span *cursor);
/* Gives token `name` a value, and remembers it if it is an array. */
void code_define(code *self, uint32_t name, value defined, bool is_local);

/* ---- driver_calls.c, i2c_calls.c, builtins.c and sending.c --------------------------------- */

#define MAX_ARGUMENTS 48

typedef struct {
    uint32_t name; /* a token */
    uint32_t count;
    value values[MAX_ARGUMENTS];
    span spans[MAX_ARGUMENTS];
} call;

value code_call(code *self, uint32_t name, span arguments);
/* Reads the body of the function with that symbol. `with` may be NULL, and its parameters are then
 * unknown. */
value code_follow(code *self, uint32_t index, const call *with);
/* How many calls among the tokens, and in the functions that they call, could send bytes. */
uint32_t code_count_sends(code *self, span tokens);
/* False if the name is none that builds a value, such as sizeof or bytes. */
bool code_builtin(code *self, const call *it, value *result);
/* In list_changes.c. False if the call is none that changes an array, such as append or memcpy. */
bool code_change_list(code *self, const call *it);

bool code_is_i2c_call(const code *self, uint32_t name);
/* Arduino's Wire sends nothing until endTransmission. This drops a transfer that never got one. */
void code_drop_unended_transmission(code *self);
/* False if it is no such call. */
bool code_i2c_call(code *self, const call *it);

typedef enum { SEND_COMMANDS, SEND_COMMAND_TABLE, SEND_DATA, SEND_DATA_TABLE, SEND_I2C } send_kind;

/* Sends the values, and the lists among them. A number after a list is its length. `at` is the
 * token for an error. */
void code_send(code *self, send_kind kind, uint32_t at, const value *values, uint32_t count);
/* How a call takes an I2C address. The wrong form is a common cause of a blank screen, so an
 * address is put right only for a function that is not known. */
typedef enum { ADDRESS_OF_7_BITS, ADDRESS_OF_8_BITS, ADDRESS_OF_EITHER_FORM } address_form;

/* Begins an I2C transfer. An address that is not known is taken to be the display's. */
void code_start_i2c(code *self, value address, address_form form);
/* Whether a list of known bytes looks like a set-up. */
bool code_list_is_setup(code *self, value list);
/* Leaves out a drawing that depends on the unknown value, and says so. */
void code_leave_out_drawing(code *self, value unknown);

/* ---- name_meanings.c ----------------------------------------------------------------------- */

typedef enum { SAYS_NOTHING, SAYS_COMMAND, SAYS_DATA, SAYS_WRITE } name_meaning;

/* `parts` has a bar between each two, and letter case does not matter. */
bool name_contains(const token *name, const char *parts);
/* The same for whole words: OLED_DC_Pin and setDcLow have the word "dc". */
bool name_has_word(const token *name, const char *words);
/* The name without the objects and scopes before it. */
token name_last_part(const token *name);
/* Capitals, as macros have. */
bool name_is_macro_like(const token *name);
bool name_says_setup(const token *name);
name_meaning function_meaning(const token *name);
name_meaning array_meaning(const token *name);
/* Of an argument such as OLED_CMD that says what the other arguments are. */
name_meaning flag_meaning(const token *name);

#endif
