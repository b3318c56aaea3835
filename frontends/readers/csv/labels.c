#include "readers/csv/labels.h"

#include <stdio.h>
#include <string.h>

#include "readers/shared/caseless.h"

static size_t without_end_spaces(const char *text, size_t length)
{
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return length;
}

label_parts label_split(const char *label)
{
    label_parts parts = {0};
    size_t length = strcspn(label, "[(");
    parts.bracketed = label[length] != '\0';
    if (starts_with(label, "CH") && strlen(label) == strlen("CH1V") && same_word(label + 3, "V")) {
        /* Rigol runs the unit on. */
        length = strlen("CH1");
        parts.bracketed = true;
    } else if (!parts.bracketed) {
        length = strcspn(label, " _/");
    }
    const char *unit = label + length + strspn(label + length, "[( _/");
    unit += starts_with(unit, "in ") ? 3 : 0;
    parts.word_length = without_end_spaces(label, length);
    snprintf(parts.word, sizeof parts.word, "%.*s", (int)parts.word_length, label);
    snprintf(parts.unit, sizeof parts.unit, "%.*s",
             (int)without_end_spaces(unit, strcspn(unit, "])")), unit);
    return parts;
}

static int time_exponent(const char *unit)
{
    static const char *const units[] = {
        "ps|picosecond|picoseconds", "ns|nsec|nanosecond|nanoseconds",
        "us|\xC2\xB5s|\xCE\xBCs|\xCE\x9Cs|usec|micros|microsecond|microseconds",
        "ms|msec|millis|millisecond|milliseconds", "s|sec|secs|second|seconds"};
    for (int i = 0; i < 5; i++) {
        if (is_one_of(unit, units[i])) {
            return 3 * i;
        }
    }
    return UNIT_UNSTATED;
}

int label_time_unit(const char *label)
{
    label_parts parts = label_split(label);
    int exponent = time_exponent(parts.unit[0] != '\0' ? parts.unit : parts.word);
    return exponent == UNIT_UNSTATED && parts.bracketed ? UNIT_UNKNOWN : exponent;
}

bool label_says_time(const char *label)
{
    label_parts parts = label_split(label);
    return is_one_of(parts.word, "time|times|timestamp|time stamp") &&
           (parts.unit[0] == '\0' || label_time_unit(label) != UNIT_UNSTATED);
}

bool label_says_count(const char *label)
{
    return is_one_of(label, "sample|samples|sample number|sample #|sample_number|index|sequence|"
                            "nr|#|time [samples]|time[samples]|time (samples)");
}

double label_volts(const char *label)
{
    label_parts parts = label_split(label);
    if (is_one_of(parts.unit, "mV|millivolts") || same_word(parts.word, "mV")) {
        return 1e-3;
    }
    static const char *const volts = "V|volt|volts|voltage";
    return is_one_of(parts.unit, volts) || is_one_of(parts.word, volts) ? 1 : 0;
}

bool label_is_only_a_unit(const char *label)
{
    return is_one_of(label, "logic|value|volt|volts|voltage|V|mV|V DC|mV DC|(V)|(mV)|[V]|[mV]");
}

unsigned label_packed_radix(const char *label)
{
    label_parts parts = label_split(label);
    if (!same_word(parts.word, "data") || !parts.bracketed) {
        return 0;
    }
    return starts_with(parts.unit, "hex")   ? 16
           : starts_with(parts.unit, "dec") ? 10
           : starts_with(parts.unit, "bin") ? 2
                                            : 0;
}
