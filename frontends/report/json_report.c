/* One JSON object for each report. docs/reports.md lists the fields, which may only be added to. */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "report/writers.h"

enum { FORMAT_VERSION = 1 };

/* JSON holds only Unicode, so a name that is not UTF-8 is spelt as on a terminal. */
static json_t *text_value(const char *text)
{
    if (text == NULL) {
        return json_null();
    }
    json_t *value = json_string(text);
    char *spelt = NULL;
    size_t size = 0;
    FILE *memory = value == NULL ? open_memstream(&spelt, &size) : NULL;
    if (memory != NULL) {
        text_print(memory, text);
        value = fclose(memory) == 0 ? json_string(spelt) : NULL;
        free(spelt);
    }
    return value;
}

static json_t *time_value(oledsim_time time)
{
    return time == OLEDSIM_NONE ? json_null() : json_integer(time);
}

static json_t *hertz_value(double hertz)
{
    return hertz > 0 && hertz < 1e18 ? json_integer(llround(hertz)) : json_null();
}

static json_t *real_value(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

/* Takes over the item. Frees the array and gives NULL if either is missing. */
static json_t *append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

typedef struct {
    const char *key; /* NULL ends a list */
    json_t *value;
} member;

/* Takes over the values. NULL if any is missing. */
static json_t *object_of(const member *members)
{
    json_t *object = json_object();
    bool whole = true;
    for (; members->key != NULL; members++) {
        whole = json_object_set_new(object, members->key, members->value) == 0 && whole;
    }
    if (!whole) {
        json_decref(object);
        return NULL;
    }
    return object;
}

#define OBJECT(...) object_of((const member[]){__VA_ARGS__, {NULL, NULL}})

static json_t *count_value(uint64_t count)
{
    return json_integer((json_int_t)count);
}

static json_t *timing_value(const oledsim *sim)
{
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = sim != NULL ? oledsim_get_timing(sim, rows) : 0;
    json_t *array = json_array();
    for (const oledsim_timing *row = rows; row < rows + count; row++) {
        array = append(
            array,
            OBJECT({"symbol", text_value(row->limit.symbol)},
                   {"min_ps", time_value(row->limit.min)}, {"max_ps", time_value(row->limit.max)},
                   {"status", text_value(oledsim_status_name(row->status))},
                   {"worst_ps", time_value(row->worst)}, {"worst_at_ps", time_value(row->worst_at)},
                   {"margin_ps", time_value(row->margin)}, {"measured", count_value(row->measured)},
                   {"violations", count_value(row->violations)},
                   {"unresolved", count_value(row->unresolved)},
                   {"settling_rate_hz", hertz_value(timing_settling_rate(row))}));
    }
    return array;
}

static json_t *places_value(const judged_finding *finding)
{
    json_t *array = json_array();
    for (size_t i = 0; i < finding->found->place_count; i++) {
        const finding_text *text = &finding->texts[i];
        const char *during = text->during[0] != '\0' ? text->during : NULL;
        array = append(array, OBJECT({"at_ps", time_value(finding->found->places[i].time)},
                                     {"during", text_value(during)},
                                     {"message", text_value(text->message)},
                                     {"hint", text_value(text->hint)}));
    }
    return array;
}

static json_t *findings_value(const report *self)
{
    json_t *array = json_array();
    judged_finding finding;
    for (size_t cursor = 0; finding_next(self, &cursor, &finding);) {
        const char *severity = oledsim_severity_name(finding.severity);
        array = append(array, OBJECT({"rule", text_value(finding.rule)},
                                     {"severity", text_value(severity)},
                                     {"count", count_value(finding.found->count)},
                                     {"first_ps", time_value(finding.found->first)},
                                     {"waived", json_boolean(finding.waived)},
                                     {"message", text_value(finding.texts[0].message)},
                                     {"hint", text_value(finding.texts[0].hint)},
                                     {"places", places_value(&finding)},
                                     {"fix_first", json_boolean(finding.explains_others)},
                                     {"follows_from", text_value(finding.follows_from)}));
    }
    return array;
}

static json_t *bytes_value(const oledsim_traffic *traffic)
{
    return OBJECT({"command", count_value(traffic->command_bytes)},
                  {"data", count_value(traffic->data_bytes)});
}

static json_t *traffic_value(const oledsim_traffic *traffic)
{
    return OBJECT({"read_bytes", count_value(traffic->read_bytes)},
                  {"transfers", count_value(traffic->transfers)},
                  {"other_transfers", count_value(traffic->other_transfers)},
                  {"address", traffic->address != 0 ? count_value(traffic->address) : json_null()});
}

static json_t *speed_value(oledsim_speed speed)
{
    return OBJECT(
        {"measured_hz", hertz_value(speed.measured_hz)}, {"table_hz", hertz_value(speed.table_hz)},
        {"scaled_hz", hertz_value(speed.scaled_hz)}, {"limited_by", text_value(speed.limited_by)});
}

static json_t *glass_value(oledsim *sim)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    return OBJECT({"width", json_integer(module->width)}, {"height", json_integer(module->height)},
                  {"lit_dots", json_integer(count_lit_dots(sim))},
                  {"dark", text_value(darkness_describe(sim))},
                  {"frame_hz", real_value(oledsim_register(sim, "frame_hz", 0))});
}

static json_t *rails_value(const double milliamps[OLEDSIM_RAIL_COUNT])
{
    member rails[OLEDSIM_RAIL_COUNT + 1] = {{NULL, NULL}};
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        rails[rail] = (member){oledsim_rail_name((oledsim_rail)rail), real_value(milliamps[rail])};
    }
    return object_of(rails);
}

static json_t *estimates_value(oledsim *sim)
{
    oledsim_power power;
    oledsim_get_power(sim, &power);
    return OBJECT({"cd_m2", real_value(power.cd_m2)}, {"mean_ma", rails_value(power.mean_ma)},
                  {"peak_ma", rails_value(power.peak_ma)});
}

static json_t *error_value(const failure *error)
{
    if (error == NULL) {
        return json_null();
    }
    return OBJECT({"message", text_value(error->message)},
                  {"hint", text_value(error->hint[0] != '\0' ? error->hint : NULL)});
}

static json_t *timed_comparisons_value(const report *self)
{
    json_t *array = json_array();
    for (size_t i = 0; i < self->comparison_count; i++) {
        const picture_comparison *each = &self->comparisons[i];
        if (each->at != OLEDSIM_NEVER) {
            array = append(array, OBJECT({"at_ps", time_value(each->at)},
                                         {"expected", text_value(each->expected)},
                                         {"matches", json_boolean(each->matches)},
                                         {"difference", text_value(each->difference)}));
        }
    }
    return array;
}

/* That of --expect, or else an empty one. */
static picture_comparison last_comparison(const report *self)
{
    size_t count = self->comparison_count;
    bool has_one = count > 0 && self->comparisons[count - 1].at == OLEDSIM_NEVER;
    return has_one ? self->comparisons[count - 1] : (picture_comparison){0};
}

static json_t *report_value(const report *self)
{
    picture_comparison last = last_comparison(self);
    oledsim *sim = self->sim;
    const oledsim_config *config = sim != NULL ? oledsim_get_config(sim) : NULL;
    oledsim_traffic traffic = sim != NULL ? oledsim_get_traffic(sim) : (oledsim_traffic){0};
#define IF_READ(value) (sim != NULL ? (value) : json_null())
    return OBJECT(
        {"format", json_integer(FORMAT_VERSION)}, {"input", text_value(self->input)},
        {"panel", text_value(self->panel)}, {"module", IF_READ(text_value(config->module->id))},
        {"bus", IF_READ(text_value(oledsim_bus_name(config->bus)))},
        {"resolution_ps", IF_READ(time_value(config->resolution))},
        {"verdict", text_value(verdict_name(report_get_verdict(self)))},
        {"bytes", IF_READ(bytes_value(&traffic))}, {"timing", timing_value(sim)},
        {"findings", findings_value(self)}, {"error", error_value(self->error)},
        {"input_format", text_value(self->format)}, {"pins", text_value(self->pin_map)},
        {"resolution_from", text_value(self->resolution_from)},
        {"remark", text_value(self->remark)}, {"settings", text_value(self->settings)},
        {"limits", IF_READ(text_value(config->limits == OLEDSIM_LIMITS_CHIP ? "chip" : "module"))},
        {"traffic", IF_READ(traffic_value(&traffic))},
        {"speed", IF_READ(speed_value(oledsim_get_speed(sim)))},
        {"glass", IF_READ(glass_value(sim))}, {"estimates", IF_READ(estimates_value(sim))},
        {"expected", text_value(last.expected)}, {"difference", text_value(last.difference)},
        {"expected_at", timed_comparisons_value(self)},
        {"timing_judged", IF_READ(json_boolean(timing_was_judged(sim)))});
#undef IF_READ
}

bool write_json(const report *self, FILE *out)
{
    json_t *value = report_value(self);
    /* In ASCII, no reader's idea of a line end or a control code can hide in a name. */
    char *line = json_dumps(value, JSON_ENSURE_ASCII | JSON_REAL_PRECISION(5));
    json_decref(value);
    if (line == NULL) {
        return false;
    }
    fprintf(out, "%s\n", line);
    free(line);
    return true;
}
