/* A name is split into words, as "oled_csN" into oled, cs and n. A word from the table of meanings
 * gives its strength to a pin on each bus. A word for the display or the bus then adds to every
 * strength, a mark of polarity or direction costs next to nothing, and any other word costs much,
 * so that "flash_cs" loses to "cs". */
#include "detect/vocabulary.h"

#include <ctype.h>
#include <string.h>

enum { MAX_WORDS = 12, WORD_SIZE = 20, HASH_COUNT = 16381 };
enum { DISPLAY_BONUS = 30, BUS_BONUS = 15, UNKNOWN_WORD_COST = 25, FILLER_COST = 1 };
enum { NUMBERED_PIN = 40, NUMBERED_DATA_BIT = 50, WEAKEST = 10 };

typedef struct {
    char words[MAX_WORDS][WORD_SIZE];
    int count;
} word_list;

/* Lists of words are written with a space on each side of every word. */
typedef struct {
    const char *words;
    int slot;
    uint8_t spi, i2c, m6800, i8080;
} meaning;

static const meaning meanings[] = {
    {" sclk sck ", SLOT_CLOCK, 60, 45, 0, 0},
    {" scl ", SLOT_CLOCK, 55, 60, 0, 0},
    {" clk clock ck ", SLOT_CLOCK, 40, 35, 0, 0},
    {" sdin mosi copi simo ", SLOT_SERIAL_DATA, 60, 40, 0, 0},
    {" sda ", SLOT_SERIAL_DATA, 55, 60, 0, 0},
    {" din sdi si sid di sdata sdat ", SLOT_SERIAL_DATA, 50, 35, 0, 0},
    {" data dat sdo dout sdout sdio ", SLOT_SERIAL_DATA, 40, 35, 0, 0},
    {" cs ", SLOT_CS, 60, 0, 60, 60},
    {" ss ssel ce scs select chipselect ", SLOT_CS, 50, 0, 45, 45},
    {" enable sel ", SLOT_CS, 40, 0, 30, 40},
    {" dc cd dnc dcn ", SLOT_DC, 60, 0, 60, 60},
    {" a0 rs cmd command ", SLOT_DC, 50, 0, 50, 50},
    {" res ", SLOT_RES, 60, 60, 60, 60},
    {" rst reset ", SLOT_RES, 45, 45, 45, 45},
    {" wr ", SLOT_WR, 0, 0, 35, 60},
    {" we write ", SLOT_WR, 0, 0, 0, 40},
    {" rw rnw ", SLOT_WR, 0, 0, 60, 35},
    {" rd ", SLOT_RD, 0, 0, 35, 60},
    {" e ", SLOT_RD, 0, 0, 60, 0},
    {" en enable ", SLOT_RD, 0, 0, 45, 0},
    {" vdd vddc vdden pmoden ", SLOT_RAILS + OLEDSIM_RAIL_VDD, 60, 60, 60, 60},
    {" vbat vbatc vbaten ", SLOT_RAILS + OLEDSIM_RAIL_VBAT, 60, 60, 60, 60},
    {" vcc vpp vccen ", SLOT_RAILS + OLEDSIM_RAIL_VCC, 60, 60, 60, 60},
};

static const char data_bus_words[] = " d db data dat ";
static const char general_words[] = " clk clock ck rst reset ";
static const char port_names[] = " sclk sdin cs_n dc res_n scl sda d wr_n rd_n e rw vdd vbat vcc ";
/* With one of these, `rst` or `clk` leaves the design. `power_rst` resets the panel at power-up. */
static const char output_words[] = " o io out pad pmod power pwr ";
static const char bus_words[] = " spi hspi vspi iic twi ";
static const char channel_words[] =
    " d a ch chan channel probe pin digital analog logic sig signal "
    "gpio gp io la bit c s p pa pb pc pd a0 v ";
/* Polarity, direction and the like. */
static const char filler_words[] =
    " n b l bar not o i io in out w r reg wire pad chip bus serial v "
    "volt volts pmod ";
static const char low_marks[] = " n b l bar not ";
static const char *const display_words[] = {"oled", "ssd",    "sh11", "display",
                                            "disp", "screen", "lcd",  "panel"};

/* A design can have a million names, so most words are turned away by their hash. */
static _Thread_local bool role_word_hashes[HASH_COUNT], has_hashes;

static size_t hash(const char *word, size_t length)
{
    size_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        sum = sum * 31 + (unsigned char)word[i];
    }
    return sum % HASH_COUNT;
}

static void hash_role_words(void)
{
    for (size_t i = 0; i < sizeof meanings / sizeof meanings[0]; i++) {
        for (const char *at = meanings[i].words + 1; *at != '\0'; at += strcspn(at, " ") + 1) {
            role_word_hashes[hash(at, strcspn(at, " "))] = true;
        }
    }
}

static bool may_be_role_word(const char *word)
{
    if (!has_hashes) {
        hash_role_words();
        has_hashes = true;
    }
    size_t length = strlen(word);
    return role_word_hashes[hash(word, length)] || role_word_hashes[hash(word + 1, length - 1)] ||
           role_word_hashes[hash(word, length - 1)];
}

static bool has_span(const char *list, const char *word, size_t length)
{
    for (const char *at = list; length > 0 && (at = strchr(at + 1, word[0])) != NULL;) {
        if (at[-1] == ' ' && strncmp(at, word, length) == 0 && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

static bool is_among(const char *list, const char *word)
{
    return has_span(list, word, strlen(word));
}

bool mentions_display(const char *text, size_t length)
{
    for (size_t i = 0; i < sizeof display_words / sizeof display_words[0]; i++) {
        const char *found = strcasestr(text, display_words[i]);
        if (found != NULL && (size_t)(found - text) < length) {
            return true;
        }
    }
    return false;
}

/* ---- Splitting a name into words ----------------------------------------------------------- */

static void add_word(word_list *list, const char *text, size_t length)
{
    if (length == 0 || list->count == MAX_WORDS) {
        return;
    }
    char *word = list->words[list->count++];
    size_t kept = length < WORD_SIZE ? length : WORD_SIZE - 1;
    for (size_t i = 0; i < kept; i++) {
        word[i] = (char)tolower((unsigned char)text[i]);
    }
    word[kept] = '\0';
    /* Some names of pins are split by their own punctuation, as are D/C and PMOD_EN. */
    if (list->count > 1) {
        char *before = list->words[list->count - 2];
        char joined[2 * WORD_SIZE];
        size_t first = strlen(before);
        memcpy(joined, before, first + 1);
        memcpy(joined + first, word, kept + 1);
        if (is_among(" dc dcn cd rw a0 pmoden vccen vdden vbaten ", joined)) {
            memcpy(before, joined, first + kept + 1);
            list->count--;
        }
    }
}

/* The length of a prefix that is a word of its own even in "OLEDCS" or "i2cscl". */
static size_t glued_prefix(const char *text)
{
    static const char *const prefixes[] = {"oled", "lcd", "spi", "i2c"};
    /* The number of a Sino Wealth chip, which would otherwise be split from its letters. */
    if (strncasecmp(text, "sh11", 4) == 0) {
        return 2 + strspn(text + 2, "0123456789");
    }
    for (size_t i = 0; i < sizeof prefixes / sizeof prefixes[0]; i++) {
        if (strncasecmp(text, prefixes[i], strlen(prefixes[i])) == 0) {
            return strlen(prefixes[i]);
        }
    }
    return 0;
}

static bool is_boundary(unsigned char before, unsigned char after)
{
    return !isalnum(after) || !isdigit(before) != !isdigit(after) ||
           (islower(before) && isupper(after));
}

static word_list split(const char *name)
{
    /* Vivado's ILA joins scopes with slashes; in "SDA/MOSI" a slash joins two names. */
    const char *slash = strrchr(name, '/');
    if (slash != NULL && slash - name > 8) {
        name = slash + 1;
    }
    word_list list = {.count = 0};
    while (*name != '\0') {
        size_t length = glued_prefix(name);
        if (length == 0 && isalnum((unsigned char)*name)) {
            do {
                length++;
            } while (!is_boundary((unsigned char)name[length - 1], (unsigned char)name[length]));
        }
        add_word(&list, name, length);
        name += length > 0 ? length : 1;
    }
    return list;
}

/* ---- Reading the words --------------------------------------------------------------------- */

/* Also with the marks of an active-low pin: nCS, CSN, CSB, CSX. */
static bool is_form_of(const char *list, const char *word)
{
    size_t length = strlen(word);
    return is_among(list, word) ||
           (length > 2 &&
            ((word[0] == 'n' && is_among(list, word + 1)) ||
             (strchr("nbx", word[length - 1]) != NULL && has_span(list, word, length - 1))));
}

static void raise_to(uint8_t *strength, uint8_t value)
{
    *strength = value > *strength ? value : *strength;
}

static void note_meaning(name_reading *reading, const meaning *found)
{
    raise_to(&reading->strength[OLEDSIM_BUS_SPI4][found->slot], found->spi);
    raise_to(&reading->strength[OLEDSIM_BUS_SPI3][found->slot], found->spi);
    raise_to(&reading->strength[OLEDSIM_BUS_I2C][found->slot], found->i2c);
    raise_to(&reading->strength[OLEDSIM_BUS_6800][found->slot], found->m6800);
    raise_to(&reading->strength[OLEDSIM_BUS_8080][found->slot], found->i8080);
    reading->has_role = true;
}

/* "D3" or "data[3]". The serial buses use the chip's D0 and D1. */
static bool note_data_bit(name_reading *reading, const char *word, const char *number)
{
    int bit = number[0] - '0';
    if (!is_among(data_bus_words, word) || bit < 0 || bit >= DATA_BITS || number[1] != '\0') {
        return false;
    }
    uint8_t serial = bit <= SLOT_SERIAL_DATA && word[1] != 'a' ? NUMBERED_PIN : 0;
    note_meaning(reading,
                 &(meaning){"", bit, serial, serial, NUMBERED_DATA_BIT, NUMBERED_DATA_BIT});
    return true;
}

static bool note_word(name_reading *reading, const char *word, int width)
{
    if (width > 1) {
        bool is_data = width == DATA_BITS && is_among(data_bus_words, word);
        if (is_data) {
            uint8_t strength = word[1] == 'a' ? 45 : 60;
            note_meaning(reading, &(meaning){"", 0, 0, 0, strength, strength});
        }
        return is_data;
    }
    if (!may_be_role_word(word)) {
        return false;
    }
    bool known = false;
    for (size_t i = 0; i < sizeof meanings / sizeof meanings[0]; i++) {
        if (is_form_of(meanings[i].words, word)) {
            note_meaning(reading, &meanings[i]);
            reading->is_general = is_form_of(general_words, word);
            reading->is_active_low |= !is_among(meanings[i].words, word);
            known = true;
        }
    }
    return known;
}

static void adjust(name_reading *reading, int change)
{
    for (int bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        uint8_t *strength = reading->strength[bus];
        /* "data_cmd" is D/C#. */
        if (strength[SLOT_DC] > 0 && strength[SLOT_SERIAL_DATA] < STRENGTH_FIRM) {
            strength[SLOT_SERIAL_DATA] = 0;
        }
        for (int slot = 0; slot < SLOT_COUNT; slot++) {
            int value = strength[slot] + change;
            bool holds = strength[slot] > 0 && value >= WEAKEST;
            strength[slot] = holds ? (uint8_t)value : 0;
        }
    }
}

static bool is_numbering(const char *word)
{
    return isdigit((unsigned char)word[0]) || is_among(channel_words, word);
}

static bool says_anything(const word_list *list)
{
    for (int i = 0; i < list->count; i++) {
        if (may_be_role_word(list->words[i]) || is_among(data_bus_words, list->words[i])) {
            return true;
        }
    }
    return list->count == 0 || is_numbering(list->words[0]);
}

name_reading read_name(const char *name, int width)
{
    name_reading reading = {.is_channel = true,
                            .is_active_low = strpbrk(name, "#~!") != NULL || name[0] == '/'};
    word_list list = split(name);
    if (!says_anything(&list)) {
        return (name_reading){.is_channel = false};
    }
    int change = 0, data_bit = -1;
    bool mentions_bus = false, is_output = false;
    for (int i = 0; i < list.count; i++) {
        const char *word = list.words[i];
        is_output = is_output || is_among(output_words, word);
        reading.is_channel = reading.is_channel && is_numbering(word);
        reading.is_active_low |= is_among(low_marks, word);
        if (is_among(data_bus_words, word) && i + 1 < list.count && width == 1 &&
            isdigit((unsigned char)list.words[i + 1][0])) {
            data_bit = i++;
        } else if (mentions_display(word, 1)) {
            reading.mentions_display = true;
        } else if (is_among(bus_words, word) || strcmp(word, "i2c") == 0) {
            mentions_bus = true;
        } else if (!note_word(&reading, word, width)) {
            change -= is_numbering(word) || is_among(filler_words, word) ? FILLER_COST
                                                                         : UNKNOWN_WORD_COST;
        }
    }
    /* In "D2 MOSI" the number is only the channel's. */
    if (data_bit >= 0 && !reading.has_role) {
        note_data_bit(&reading, list.words[data_bit], list.words[data_bit + 1]);
    }
    if (is_among(port_names, name)) {
        change = STRENGTH_OF_PORT - 60;
    }
    reading.is_general =
        reading.is_general && !reading.mentions_display && !mentions_bus && !is_output;
    if (!reading.has_role) {
        return reading;
    }
    adjust(&reading, change + (reading.mentions_display ? DISPLAY_BONUS : 0) +
                         (mentions_bus ? BUS_BONUS : 0));
    return reading;
}

name_reading read_wire_name(const wave *file, wire which)
{
    return read_name(file->signals[which.signal].name, file->signals[which.signal].width);
}
