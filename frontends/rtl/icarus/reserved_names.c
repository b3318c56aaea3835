/* An escaped identifier is the same name as the plain one, and is never a keyword (IEEE 1800-2012,
 * 5.6.1). So the text means what its author meant, and keeps its line numbers.
 *
 * Each module is read twice. The first reading looks for a reserved word in a place where only a
 * name can stand, as in `reg [7:0] byte;`. The second escapes that word throughout the module. The
 * name of a module is escaped in all of the source, and a port or member after its dot. */
#include "rtl/icarus/reserved_names.h"

#include "rtl/icarus/verilog_tokens.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* The keywords of IEEE 1800-2012 (table B.1) that IEEE 1364-2001 does not have. */
/* clang-format off */
static const char *const reserved[] = {
    "accept_on", "alias", "always_comb", "always_ff", "always_latch", "assert", "assume", "before",
    "bind", "bins", "binsof", "bit", "break", "byte", "chandle", "checker", "class", "clocking",
    "const", "constraint", "context", "continue", "cover", "covergroup", "coverpoint", "cross",
    "dist", "do", "endchecker", "endclass", "endclocking", "endgroup", "endinterface", "endpackage",
    "endprogram", "endproperty", "endsequence", "enum", "eventually", "expect", "export", "extends",
    "extern", "final", "first_match", "foreach", "forkjoin", "global", "iff", "ignore_bins",
    "illegal_bins", "implements", "implies", "import", "inside", "int", "interconnect", "interface",
    "intersect", "join_any", "join_none", "let", "local", "logic", "longint", "matches", "modport",
    "nettype", "new", "nexttime", "null", "package", "packed", "priority", "program", "property",
    "protected", "pure", "rand", "randc", "randcase", "randsequence", "ref", "reject_on",
    "restrict", "return", "s_always", "s_eventually", "s_nexttime", "s_until", "s_until_with",
    "sequence", "shortint", "shortreal", "soft", "solve", "static", "string", "strong", "struct",
    "super", "sync_accept_on", "sync_reject_on", "tagged", "this", "throughout", "timeprecision",
    "timeunit", "type", "typedef", "union", "unique", "unique0", "until", "until_with", "untyped",
    "uwire", "var", "virtual", "void", "wait_order", "weak", "wildcard", "with", "within",
};
/* clang-format on */

/* The words that begin a list of names. */
static const char *const declaring[] = {
    "event",   "function",  "genvar", "inout",    "input", "integer",   "localparam",
    "output",  "parameter", "real",   "realtime", "reg",   "specparam", "supply0",
    "supply1", "task",      "time",   "tri",      "tri0",  "tri1",      "triand",
    "trior",   "wand",      "wire",   "wor",
};

/* Which of the reserved words are used as names. */
typedef struct {
    bool has[COUNT_OF(reserved)];
} name_set;

/* Gives `count` if the token is not among the words. */
static size_t place_among(verilog_token token, const char *const *words, size_t count)
{
    size_t place = token.kind == TOKEN_WORD ? 0 : count;
    while (place < count && (*token.text != *words[place] || !token_is(token, words[place]))) {
        place++;
    }
    return place;
}

static void add_if_reserved(name_set *names, verilog_token token)
{
    size_t place = place_among(token, reserved, COUNT_OF(reserved));
    if (place < COUNT_OF(reserved)) {
        names->has[place] = true;
    }
}

static bool begins_declaration(verilog_token token)
{
    return place_among(token, declaring, COUNT_OF(declaring)) < COUNT_OF(declaring);
}

/* The token after this one, or after the whole group that it opens. */
static verilog_token skip_item(verilog_token token)
{
    size_t depth = 0;
    do {
        depth += token_is_mark(token, "([{");
        depth -= depth > 0 && token_is_mark(token, ")]}");
        token = token_next(token);
    } while (depth > 0 && token.kind != TOKEN_END && !token_is_mark(token, ";"));
    return token;
}

static bool ends_declaration(verilog_token token)
{
    return token.kind == TOKEN_END || token_is_mark(token, ";)]}") || begins_declaration(token);
}

/* Between two commas, the name is the last thing outside brackets, before any `=`. */
static void find_declared_names(verilog_token keyword, name_set *names)
{
    verilog_token token = token_next(keyword);
    bool is_cast = token_is(token, "'");
    while (!is_cast && !ends_declaration(token)) {
        verilog_token name = {.kind = TOKEN_END};
        for (; !ends_declaration(token) && !token_is_mark(token, ",="); token = skip_item(token)) {
            name = token_is_mark(token, "([") ? name : token;
        }
        /* A type may stand alone, as in `#(integer, int)`, or be followed by another. */
        bool is_name = name.kind != TOKEN_END && token_is_mark(token, ",=;)");
        if (!is_name || (token_is(keyword, "function") && token_is(name, "new"))) {
            return;
        }
        add_if_reserved(names, name);
        while (!ends_declaration(token) && !token_is_mark(token, ",")) {
            token = skip_item(token);
        }
        token = token_is_mark(token, ",") ? token_next(token) : token;
    }
}

/* As in `core final (.clock(clock))`. */
static bool is_instance_name(verilog_token before, verilog_token token)
{
    verilog_token bracket = token_next(token);
    bool follows_type = before.kind == TOKEN_WORD || token_is_mark(before, "),");
    return follows_type && token.kind == TOKEN_WORD && !token_is(token, "new") &&
           token_is_mark(bracket, "(") && token_is_mark(token_next(bracket), ".");
}

/* Such a net need not be declared. */
static bool is_assigned_net(verilog_token before, verilog_token token)
{
    return token_is(before, "assign") && token_is_mark(token_next(token), "=");
}

static bool is_last_of_module(verilog_token token)
{
    return token.kind == TOKEN_END || token_is(token, "endmodule");
}

static void find_names_in_module(verilog_token token, name_set *names)
{
    verilog_token before = {.kind = TOKEN_END};
    for (; !is_last_of_module(token); before = token, token = token_next(token)) {
        if (begins_declaration(token)) {
            find_declared_names(token, names);
        } else if (token_is(token, "begin") || token_is(token, "fork")) {
            verilog_token colon = token_next(token);
            if (token_is_mark(colon, ":")) {
                add_if_reserved(names, token_next(colon));
            }
        } else if (is_assigned_net(before, token) || is_instance_name(before, token)) {
            add_if_reserved(names, token);
        }
    }
}

static name_set find_module_names(verilog_token token)
{
    name_set names = {0};
    for (; token.kind != TOKEN_END; token = token_next(token)) {
        if (token_is(token, "module")) {
            verilog_token name = token_next(token);
            /* `module static counter` gives a lifetime first. */
            if (token_is_mark(token_next(name), "#(;")) {
                add_if_reserved(&names, name);
            }
        }
    }
    return names;
}

/* Whether the word after `owner` and a dot is a port or a member, and not SystemVerilog's own. */
static bool is_member_name(verilog_token owner, verilog_token word)
{
    bool is_port = token_is_mark(owner, "(,");
    bool is_of_class = token_is(owner, "super") || token_is(owner, "this");
    return is_port || (!is_of_class && !token_is(word, "unique"));
}

/* `owner`, `before` and `token` follow each other in the source. */
static bool needs_escape(verilog_token owner, verilog_token before, verilog_token token,
                         const name_set *names)
{
    size_t place = place_among(token, reserved, COUNT_OF(reserved));
    if (place == COUNT_OF(reserved)) {
        return false;
    }
    return names->has[place] || (token_is_mark(before, ".") && is_member_name(owner, token));
}

void reserved_names_escape(const char *source, size_t size, FILE *out)
{
    verilog_token token = token_first(source, size);
    const name_set module_names = find_module_names(token);
    const char *unwritten = source;
    for (; token.kind != TOKEN_END; token = token_next(token)) {
        name_set names = module_names;
        find_names_in_module(token, &names);
        verilog_token owner = {.kind = TOKEN_END}, before = owner;
        for (; !is_last_of_module(token);
             owner = before, before = token, token = token_next(token)) {
            if (needs_escape(owner, before, token, &names)) {
                fwrite(unwritten, 1, (size_t)(token.text - unwritten), out);
                fprintf(out, "\\%.*s ", (int)token.length, token.text);
                unwritten = token.text + token.length;
            }
        }
    }
    fwrite(unwritten, 1, (size_t)(source + size - unwritten), out);
}
