/* One JSON object for each report. docs/reports.md lists the fields, which may only be added to. */
#include <math.h>
#include <stdlib.h>

#include "report/json_value.h"
#include "report/writers.h"

enum { FORMAT_VERSION = 1 };

static json_value *time_value(oledsim_time time)
{
    return time == OLEDSIM_NONE ? json_of_null() : json_of_integer(time);
}

static json_value *hertz_value(double hertz)
{
    return hertz > 0 && hertz < 1e18 ? json_of_integer(llround(hertz)) : json_of_null();
}

static json_value *count_value(uint64_t count)
{
    return json_of_integer((int64_t)count);
}

static json_value *timing_value(const oledsim *sim)
{
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = sim != NULL ? oledsim_get_timing(sim, rows) : 0;
    json_value *array = json_empty_array();
    for (const oledsim_timing *row = rows; row < rows + count; row++) {
        array = json_append(
            array,
            JSON_OBJECT(
                {"symbol", json_of_text(row->limit.symbol)}, {"min_ps", time_value(row->limit.min)},
                {"max_ps", time_value(row->limit.max)},
                {"status", json_of_text(oledsim_status_name(row->status))},
                {"worst_ps", time_value(row->worst)}, {"worst_at_ps", time_value(row->worst_at)},
                {"margin_ps", time_value(row->margin)}, {"measured", count_value(row->measured)},
                {"violations", count_value(row->violations)},
                {"unresolved", count_value(row->unresolved)},
                {"settling_rate_hz", hertz_value(timing_settling_rate(row))}));
    }
    return array;
}

static json_value *places_value(const judged_finding *finding)
{
    json_value *array = json_empty_array();
    for (size_t i = 0; i < finding->found->place_count; i++) {
        const finding_text *text = &finding->texts[i];
        const char *during = text->during[0] != '\0' ? text->during : NULL;
        array =
            json_append(array, JSON_OBJECT({"at_ps", time_value(finding->found->places[i].time)},
                                           {"during", json_of_text(during)},
                                           {"message", json_of_text(text->message)},
                                           {"hint", json_of_text(text->hint)}));
    }
    return array;
}

static json_value *findings_value(const report *self)
{
    json_value *array = json_empty_array();
    judged_finding finding;
    for (size_t cursor = 0; finding_next(self, &cursor, &finding);) {
        const char *severity = oledsim_severity_name(finding.severity);
        array =
            json_append(array, JSON_OBJECT({"rule", json_of_text(finding.rule)},
                                           {"severity", json_of_text(severity)},
                                           {"count", count_value(finding.found->count)},
                                           {"first_ps", time_value(finding.found->first)},
                                           {"waived", json_of_boolean(finding.waived)},
                                           {"message", json_of_text(finding.texts[0].message)},
                                           {"hint", json_of_text(finding.texts[0].hint)},
                                           {"places", places_value(&finding)},
                                           {"fix_first", json_of_boolean(finding.explains_others)},
                                           {"follows_from", json_of_text(finding.follows_from)}));
    }
    return array;
}

static json_value *bytes_value(const oledsim_traffic *traffic)
{
    return JSON_OBJECT({"command", count_value(traffic->command_bytes)},
                       {"data", count_value(traffic->data_bytes)});
}

static json_value *traffic_value(const oledsim_traffic *traffic)
{
    return JSON_OBJECT(
        {"read_bytes", count_value(traffic->read_bytes)},
        {"transfers", count_value(traffic->transfers)},
        {"other_transfers", count_value(traffic->other_transfers)},
        {"address", traffic->address != 0 ? count_value(traffic->address) : json_of_null()});
}

static json_value *speed_value(oledsim_speed speed)
{
    return JSON_OBJECT({"measured_hz", hertz_value(speed.measured_hz)},
                       {"table_hz", hertz_value(speed.table_hz)},
                       {"scaled_hz", hertz_value(speed.scaled_hz)},
                       {"limited_by", json_of_text(speed.limited_by)});
}

static json_value *glass_value(oledsim *sim)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    return JSON_OBJECT({"width", json_of_integer(module->width)},
                       {"height", json_of_integer(module->height)},
                       {"lit_dots", json_of_integer(count_lit_dots(sim))},
                       {"dark", json_of_text(darkness_describe(sim))},
                       {"frame_hz", json_of_real(oledsim_register(sim, "frame_hz", 0))});
}

static json_value *rails_value(const double milliamps[OLEDSIM_RAIL_COUNT])
{
    json_member rails[OLEDSIM_RAIL_COUNT + 1] = {{NULL, NULL}};
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        rails[rail] =
            (json_member){oledsim_rail_name((oledsim_rail)rail), json_of_real(milliamps[rail])};
    }
    return json_of_members(rails);
}

static json_value *estimates_value(oledsim *sim)
{
    oledsim_power power;
    oledsim_get_power(sim, &power);
    return JSON_OBJECT({"cd_m2", json_of_real(power.cd_m2)},
                       {"mean_ma", rails_value(power.mean_ma)},
                       {"peak_ma", rails_value(power.peak_ma)});
}

static json_value *error_value(const failure *error)
{
    if (error == NULL) {
        return json_of_null();
    }
    return JSON_OBJECT({"message", json_of_text(error->message)},
                       {"hint", json_of_text(error->hint[0] != '\0' ? error->hint : NULL)});
}

static json_value *timed_comparisons_value(const report *self)
{
    json_value *array = json_empty_array();
    for (size_t i = 0; i < self->comparison_count; i++) {
        const picture_comparison *each = &self->comparisons[i];
        if (each->at != OLEDSIM_NEVER) {
            array = json_append(array, JSON_OBJECT({"at_ps", time_value(each->at)},
                                                   {"expected", json_of_text(each->expected)},
                                                   {"matches", json_of_boolean(each->matches)},
                                                   {"difference", json_of_text(each->difference)}));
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

static json_value *report_value(const report *self)
{
    picture_comparison last = last_comparison(self);
    oledsim *sim = self->sim;
    const oledsim_config *config = sim != NULL ? oledsim_get_config(sim) : NULL;
    oledsim_traffic traffic = sim != NULL ? oledsim_get_traffic(sim) : (oledsim_traffic){0};
#define IF_READ(value) (sim != NULL ? (value) : json_of_null())
    return JSON_OBJECT(
        {"format", json_of_integer(FORMAT_VERSION)}, {"input", json_of_text(self->input)},
        {"panel", json_of_text(self->panel)}, {"module", IF_READ(json_of_text(config->module->id))},
        {"bus", IF_READ(json_of_text(oledsim_bus_name(config->bus)))},
        {"resolution_ps", IF_READ(time_value(config->resolution))},
        {"verdict", json_of_text(verdict_name(report_get_verdict(self)))},
        {"bytes", IF_READ(bytes_value(&traffic))}, {"timing", timing_value(sim)},
        {"findings", findings_value(self)}, {"error", error_value(self->error)},
        {"input_format", json_of_text(self->format)}, {"pins", json_of_text(self->pin_map)},
        {"resolution_from", json_of_text(self->resolution_from)},
        {"remark", json_of_text(self->remark)}, {"settings", json_of_text(self->settings)},
        {"limits",
         IF_READ(json_of_text(config->limits == OLEDSIM_LIMITS_CHIP ? "chip" : "module"))},
        {"traffic", IF_READ(traffic_value(&traffic))},
        {"speed", IF_READ(speed_value(oledsim_get_speed(sim)))},
        {"glass", IF_READ(glass_value(sim))}, {"estimates", IF_READ(estimates_value(sim))},
        {"expected", json_of_text(last.expected)}, {"difference", json_of_text(last.difference)},
        {"expected_at", timed_comparisons_value(self)},
        {"timing_judged", IF_READ(json_of_boolean(timing_was_judged(sim)))});
#undef IF_READ
}

bool write_json(const report *self, FILE *out)
{
    json_value *line = report_value(self);
    if (line == NULL) {
        return false;
    }
    fprintf(out, "%s\n", line);
    free(line);
    return true;
}
