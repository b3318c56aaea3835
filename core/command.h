/* One row of a chip's command table. It drives decoding, argument checks and the disassembly. */
#ifndef OLEDSIM_CORE_COMMAND_H
#define OLEDSIM_CORE_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct chip chip;
typedef struct chip_model chip_model;

enum {
    MAX_ARGUMENTS = 64,
    MAX_FIELDS = 10 /* a longer command repeats its last field */
};

/* What a command is for, where the decoder or a rule has to know. */
typedef enum {
    OP_OTHER,
    OP_COLUMN_LOW,
    OP_COLUMN_HIGH,
    OP_PAGE,
    OP_ADDRESSING,
    OP_COLUMN_WINDOW,
    OP_PAGE_WINDOW,
    OP_CONTENT_SCROLL,
    OP_MULTIPLEX,
    OP_CONTRAST,
    OP_DISPLAY_OFF,
    OP_DISPLAY_ON,
    OP_CHARGE_PUMP,
    OP_DC_DC,
    OP_SUPPLY, /* any other choice of where VCC or IREF comes from */
    OP_DRAW,
    OP_LOCK
} operation;

/* What an argument is for, where its place in the command does not say. */
typedef enum {
    ROLE_VALUE,
    ROLE_FILLER,
    ROLE_FIRST_COLUMN,
    ROLE_LAST_COLUMN,
    ROLE_FIRST_PAGE,
    ROLE_LAST_PAGE,
    ROLE_INTERVAL,
    ROLE_COLUMNS_PER_STEP,
    ROLE_ROWS_PER_STEP,
    ROLE_SHIFTS_OUT
} argument_role;

typedef struct {
    argument_role role;
    const char *label;        /* for the disassembly */
    const char *const *names; /* if set, one for each value of the field */
    uint8_t bias;             /* the field counts from this, as in "rows less one" */

    uint8_t mask;      /* the field */
    uint8_t fixed;     /* what the manual shows outside it */
    uint8_t ignored;   /* bits outside it that may be anything without a remark */
    uint8_t min, max;  /* of the field; a max of 0 is no limit */
    uint8_t listed[5]; /* if listed_count, the only whole bytes that the manual lists */
    uint8_t listed_count;
    bool harmful; /* a value out of range or off the list spoils the picture */
} argument_field;

/* A disassembly that is being written. */
typedef struct {
    char text[400];
} text_line;

/* `value` is the first argument, masked to its field; or, in a command without arguments, the
 * opcode's distance from the first of its range. */
typedef void command_handler(chip *self, uint8_t value);
/* Appends the meaning of argument `index`, which is already masked to its field. */
typedef void argument_describer(text_line *out, const chip_model *model, int index, uint8_t value);

typedef struct {
    uint8_t first, last; /* opcodes */
    /* A name with bars in it is one name for each opcode of the range. NULL ends a table. */
    const char *name;
    command_handler *execute;
    const argument_field *arguments[MAX_FIELDS];
    argument_describer *describe; /* NULL: each argument is told by its field's label and names */
    operation op;
    uint8_t argument_count; /* only where it is more than the fields */
    bool ignores_operand;   /* all opcodes of the range mean the same */
    bool is_extension;      /* real parts obey it, though it is only in a later part's manual */
    bool is_protected;      /* ignored until the host has unlocked such commands */
} command_entry;

/* Shorthand for the tables. */
#define TAKES(...) .arguments = {__VA_ARGS__}
#define FIELD(...) (&(const argument_field){__VA_ARGS__})
#define LISTED(...) .listed = {__VA_ARGS__}, .listed_count = sizeof((uint8_t[]){__VA_ARGS__})
#define NAMES(...) .names = ((const char *const[]){__VA_ARGS__})

static inline int command_argument_count(const command_entry *entry)
{
    int count = 0;
    while (count < MAX_FIELDS && entry->arguments[count] != NULL) {
        count++;
    }
    return entry->argument_count > count ? entry->argument_count : count;
}

static inline const argument_field *command_field(const command_entry *entry, int index)
{
    int field = index < MAX_FIELDS ? index : MAX_FIELDS - 1;
    while (field > 0 && entry->arguments[field] == NULL) {
        field--;
    }
    return entry->arguments[field];
}

#endif
