#include "report/wording/hint_options.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "config/option_table.h"

enum { LONGEST_HINT = 1024 };

static size_t name_length(const char *name)
{
    return strspn(name, "abcdefghijklmnopqrstuvwxyz-");
}

/* The option whose name begins here, after its dashes, if it is of use in this run. */
static const option *usable_option(unsigned facts, const char *name)
{
    char word[32];
    snprintf(word, sizeof word, "%.*s", (int)name_length(name), name);
    /* These two mend captures. A live run has neither a late start nor a sample period. */
    if (strcmp(word, "assume-init") == 0 || strcmp(word, "resolution") == 0) {
        return NULL;
    }
    return option_named(word, (facts & OLEDSIM_RUN_IS_BENCH) != 0 ? FOR_RTL : FOR_RUN);
}

static bool sentence_is_of_use(unsigned facts, const char *sentence)
{
    for (const char *at = strstr(sentence, "--"); at != NULL; at = strstr(at + 2, "--")) {
        if (islower((unsigned char)at[2]) && usable_option(facts, at + 2) == NULL) {
            return false;
        }
    }
    /* These commands read a file, and a live run has none. */
    return strstr(sentence, "`oledsim decode") == NULL &&
           strstr(sentence, "`oledsim render") == NULL;
}

/* Whether the word after an option is its value. A hint gives one after "say" or "with", at the end
 * of its clause. */
static bool is_value(const char *word)
{
    size_t length = strcspn(word, " ");
    return length > 0 && strchr(".,;:", word[length - 1]) != NULL;
}

/* "--module sh1106" becomes "+oledsim+module=sh1106". */
static void write_with_plusargs(unsigned facts, const char *sentence, char *out, size_t size)
{
    size_t used = 0;
    for (const char *at = sentence; *at != '\0' && used + sizeof "+oledsim+" + 32 < size;) {
        const option *named = strncmp(at, "--", 2) == 0 ? usable_option(facts, at + 2) : NULL;
        if (named == NULL) {
            out[used++] = *at++;
            continue;
        }
        at += 2 + strlen(named->name);
        bool has_value = named->value != NULL && *at == ' ' && is_value(at + 1);
        used += (size_t)snprintf(out + used, size - used, "+oledsim+%s%s", named->name,
                                 has_value ? "=" : "");
        at += has_value;
    }
    out[used] = '\0';
}

static size_t sentence_length(const char *text)
{
    const char *stop = strstr(text, ". ");
    return stop != NULL ? (size_t)(stop + 1 - text) : strlen(text);
}

void hint_fit_options(unsigned facts, char *text, size_t size)
{
    if ((facts & OLEDSIM_RUN_IS_LIVE) == 0) {
        return;
    }
    char original[LONGEST_HINT];
    snprintf(original, sizeof original, "%s", text);
    text[0] = '\0';
    for (const char *at = original; *at != '\0'; at += strspn(at, " ")) {
        char sentence[LONGEST_HINT];
        char respelled[LONGEST_HINT];
        snprintf(sentence, sizeof sentence, "%.*s", (int)sentence_length(at), at);
        at += strlen(sentence);
        if (!sentence_is_of_use(facts, sentence)) {
            continue;
        }
        bool is_bench = (facts & OLEDSIM_RUN_IS_BENCH) != 0;
        if (is_bench) {
            write_with_plusargs(facts, sentence, respelled, sizeof respelled);
        }
        size_t used = strlen(text);
        snprintf(text + used, size - used, "%s%s", used > 0 ? " " : "",
                 is_bench ? respelled : sentence);
    }
}
