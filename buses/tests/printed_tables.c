#include "printed_tables.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static printed_table tables[PRINTED_TABLE_COUNT];
static int table_count;

static const char *next_field(char **line)
{
    char *field = *line;
    size_t length = strcspn(field, ",\r\n");
    *line = field + length + (field[length] != '\0');
    field[length] = '\0';
    return field;
}

static oledsim_time next_time(char **line)
{
    const char *field = next_field(line);
    return *field == '\0' ? OLEDSIM_NONE : strtol(field, NULL, 10) * NS;
}

static printed_table *table_for(const char *owner, oledsim_bus bus, oledsim_limits whose)
{
    printed_table *table = &tables[table_count > 0 ? table_count - 1 : 0];
    if (strcmp(table->owner, owner) == 0 && table->config.bus == bus) {
        return table;
    }
    ck_assert_int_lt(table_count, PRINTED_TABLE_COUNT);
    table = &tables[table_count++];
    snprintf(table->owner, sizeof table->owner, "%s", owner);
    table->module = *oledsim_module_find(owner);
    if (whose == OLEDSIM_LIMITS_CHIP) {
        table->module.buses |= 1U << bus;
    }
    table->config = (oledsim_config){.module = &table->module, .bus = bus, .limits = whose};
    return table;
}

static void load(const char *path, oledsim_limits whose)
{
    FILE *file = fopen(path, "r");
    ck_assert_ptr_nonnull(file);
    char text[128];
    while (fgets(text, sizeof text, file) != NULL) {
        char *line = text;
        const char *owner = next_field(&line);
        oledsim_bus bus;
        if (oledsim_bus_find(next_field(&line), &bus)) {
            printed_table *table = table_for(owner, bus, whose);
            oledsim_limit *row = &table->rows[table->count++];
            row->bus = bus;
            snprintf(row->symbol, sizeof row->symbol, "%s", next_field(&line));
            row->min = next_time(&line);
            row->max = next_time(&line);
        }
    }
    fclose(file);
}

const printed_table *printed_table_at(int index)
{
    if (table_count == 0) {
        load(TABLE_FOLDER "/module-limits.csv", OLEDSIM_LIMITS_MODULE);
        load(TABLE_FOLDER "/chip-limits.csv", OLEDSIM_LIMITS_CHIP);
        ck_assert_int_eq(table_count, PRINTED_TABLE_COUNT);
    }
    return &tables[index];
}

bool same_symbol(const char *symbol, const char *name)
{
    static const char *const pairs[][2] = {
        {"PWCSL_R", "tPWLR"}, {"PWCSL_W", "tPWLW"},   {"PWCSH_R", "tPWHR"},
        {"PWCSH_W", "tPWHW"}, {"tcycle_W", "tcycle"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (strcmp(symbol, pairs[i][0]) == 0 && strcmp(name, pairs[i][1]) == 0) {
            return true;
        }
    }
    return strcmp(symbol, name) == 0;
}

static oledsim_limit find_row(const printed_table *table, const char *symbol)
{
    for (size_t i = 0; i < table->count; i++) {
        if (same_symbol(table->rows[i].symbol, symbol)) {
            return table->rows[i];
        }
    }
    return (oledsim_limit){.min = 0, .max = 0};
}

oledsim_time printed(const printed_table *table, const char *symbol)
{
    oledsim_limit row = find_row(table, symbol);
    return row.min != OLEDSIM_NONE ? row.min : row.max;
}
