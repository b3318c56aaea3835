/* An input is played once for its verdict. To show an earlier moment it is played again, in a
 * second session, which goes on from where it is or else starts afresh. Nothing of the input is
 * kept, so memory does not grow with its size. */
#include "web/engine/engine.h"

#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "config/options.h"
#include "image/raster.h"
#include "playback/capture.h"
#include "report/document.h"
#include "report/json_value.h"
#include "report/listing.h"
#include "report/writers.h"
#include "session/session.h"

enum { EVENTS_BETWEEN_PROGRESS = 64, LARGEST_SCALE = 16 };

static struct {
    option_values asked;
    option_values replay_options; /* the same, without the waveforms that the check keeps */
    bool has_options;
    const char *path;
    failure error; /* why there is no verdict, if it has a message */
    session *checked, *replaying;
    raster photograph;
    unsigned events;
} page;

/* ---- Outputs ---- */

static bool finish(bool good, const failure *error)
{
    output_file file;
    failure unused;
    if (!good && output_open(&file, "failure", &unused)) {
        failure_print(error, file.stream);
        output_commit(&file, &unused);
    }
    return good;
}

/* Takes over the value. */
static bool send_json(const char *name, json_value *value, failure *error)
{
    if (value == NULL) {
        return fail_memory(error);
    }
    host_write(name, value, strlen(value));
    free(value);
    return true;
}

static bool send_html(const char *name, void (*write)(const report *, FILE *), const report *result,
                      failure *error)
{
    output_file file;
    if (!output_open(&file, name, error)) {
        return false;
    }
    write(result, file.stream);
    return output_commit(&file, error);
}

void *engine_allocate(size_t size)
{
    return malloc(size);
}

void engine_release(void *memory)
{
    free(memory);
}

static void send_module(void *context, const char *id)
{
    (void)context;
    host_write("modules", id, strlen(id));
    host_write("modules", "\n", 1);
}

void engine_list_modules(void)
{
    module_each_id(send_module, NULL);
}

/* ---- Checking ---- */

void engine_begin(void)
{
    session_close(page.checked);
    session_close(page.replaying);
    if (page.has_options) {
        options_free(&page.asked);
    }
    raster_free(&page.photograph);
    memset(&page, 0, sizeof page);
    page.has_options = true;
    options_init(&page.asked, FOR_CHECK, &page.error);
    /* A session keeps the waveforms of its findings only for an HTML report. */
    engine_set("html", "report.html");
}

static bool has_failed(void)
{
    return page.error.message[0] != '\0';
}

void engine_set(const char *name, const char *value)
{
    failure error;
    if (!has_failed() && !options_set_named(&page.asked, name, value, &error)) {
        page.error = error;
    }
}

static void tell_progress(void *context, const source *input, oledsim_time reached)
{
    (void)context;
    (void)reached;
    if (page.events++ % EVENTS_BETWEEN_PROGRESS == 0 && input->progress != NULL) {
        host_progress(input->progress(input));
    }
}

static session *open_input(const option_values *asked, failure *error)
{
    return session_open_file(asked, page.path, &(session_setup){.on_progress = tell_progress},
                             error);
}

static bool play_and_list(session *checking, failure *error)
{
    output_file file;
    if (!output_open(&file, "listing", error)) {
        return false;
    }
    listing lines;
    listing_begin(&lines, session_panel(checking, 0), false, file.stream);
    bool whole = session_run(checking, OLEDSIM_NEVER, error);
    if (whole) {
        session_finish(checking, NULL);
    }
    listing_end(&lines);
    return output_commit(&file, error) && whole;
}

static void judge(void)
{
    failure error;
    if (!options_finish(&page.asked, &error) ||
        (page.checked = open_input(&page.asked, &error)) == NULL ||
        !play_and_list(page.checked, &error)) {
        session_close(page.checked);
        page.checked = NULL;
        page.error = error;
    }
    page.replay_options = page.asked;
    page.replay_options.html = NULL;
}

static report current_report(void)
{
    if (page.checked != NULL) {
        return *session_report(page.checked, 0);
    }
    return (report){.input = page.path, .error = &page.error, .policy = &page.asked.policy};
}

static json_value *summary_of(const report *result)
{
    const oledsim_config *config = result->sim != NULL ? oledsim_get_config(result->sim) : NULL;
    return JSON_OBJECT({"verdict", json_of_text(verdict_name(report_get_verdict(result)))},
                       {"outcome", json_of_text(report_outcome(result).text)},
                       {"hint", json_of_text(page.error.hint)},
                       {"module", json_of_text(config != NULL ? config->module->id : NULL)},
                       {"bus", json_of_text(config != NULL ? oledsim_bus_name(config->bus) : NULL)},
                       {"pins", json_of_text(result->pin_map)},
                       {"remark", json_of_text(result->remark)},
                       {"end", json_of_integer(config != NULL ? oledsim_now(result->sim) : 0)});
}

bool engine_check(const char *path)
{
    failure error;
    page.path = options_keep(&page.asked, path);
    if (page.path == NULL) {
        return finish(fail_memory(&error), &error);
    }
    if (!has_failed()) {
        judge();
    }
    report result = current_report();
    bool good = send_json("summary", summary_of(&result), &error);
    if (good && result.sim != NULL) {
        good = send_html("setup", write_html_setup, &result, &error) &&
               send_html("findings", write_html_findings, &result, &error) &&
               send_html("timing", write_html_timing, &result, &error);
    }
    return finish(good, &error);
}

/* ---- Showing and saving ---- */

static bool was_read(failure *error)
{
    if (page.checked == NULL) {
        *error = page.error;
    }
    return page.checked != NULL;
}

static oledsim *panel_at(double picoseconds, failure *error)
{
    if (!was_read(error)) {
        return NULL;
    }
    oledsim *last = session_panel(page.checked, 0);
    if (picoseconds >= (double)oledsim_now(last)) {
        return last;
    }
    oledsim_time time = (oledsim_time)picoseconds;
    if (page.replaying == NULL || oledsim_now(session_panel(page.replaying, 0)) > time) {
        session_close(page.replaying);
        page.replaying = open_input(&page.replay_options, error);
    }
    if (page.replaying == NULL || !session_run(page.replaying, time, error)) {
        session_close(page.replaying);
        page.replaying = NULL;
        return NULL;
    }
    return session_panel(page.replaying, 0);
}

static bool send_photograph(oledsim *sim, int width, failure *error)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    int scale = width / (module->width > module->height ? module->width : module->height);
    scale = scale < 2 ? 2 : scale;
    camera view = camera_for(sim, scale < LARGEST_SCALE ? scale : LARGEST_SCALE);
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    raster *image = &page.photograph;
    bool made = camera_shoot(&view, light, image, error);
    oledsim_frame_destroy(light);
    if (!made) {
        return false;
    }
    host_write("pixels", image->rgb,
               (size_t)image->width * (size_t)image->height * RASTER_CHANNELS);
    return send_json("picture",
                     JSON_OBJECT({"width", json_of_integer(image->width)},
                                 {"height", json_of_integer(image->height)},
                                 {"darkness", json_of_text(darkness_describe(sim))}),
                     error);
}

bool engine_show(double time, int width)
{
    failure error;
    oledsim *sim = panel_at(time, &error);
    return finish(sim != NULL && send_photograph(sim, width, &error), &error);
}

static bool save_script(failure *error)
{
    session *playing = was_read(error) ? open_input(&page.replay_options, error) : NULL;
    bool good = playing != NULL && session_record(playing, "file", RECORD_SCRIPT, error) &&
                session_run(playing, OLEDSIM_NEVER, error);
    if (good) {
        session_finish(playing, NULL);
        bool matters = false;
        const failure *trouble = session_trouble(playing, &matters);
        good = trouble == NULL;
        if (!good) {
            *error = *trouble;
        }
    }
    session_close(playing);
    return good;
}

static bool write_document(const char *ending, FILE *out, failure *error)
{
    static const char *const endings[REPORT_FORM_COUNT] = {[REPORT_TEXT] = "txt",
                                                           [REPORT_JSON] = "json",
                                                           [REPORT_JUNIT] = "xml",
                                                           [REPORT_HTML] = "html"};
    for (report_form form = 0; form < REPORT_FORM_COUNT; form++) {
        if (endings[form] != NULL && strcmp(endings[form], ending) == 0) {
            report result = current_report();
            return report_write(&result, form, out) || fail_memory(error);
        }
    }
    return capture_list_signals(page.path, out, error);
}

bool engine_save(const char *ending, double time)
{
    failure error;
    if (strcmp(ending, "png") == 0) {
        oledsim *sim = panel_at(time, &error);
        return finish(sim != NULL && image_write("file", IMAGE_PNG, sim, 0, &error), &error);
    }
    if (strcmp(ending, "oled") == 0) {
        return finish(save_script(&error), &error);
    }
    output_file file;
    bool good = output_open(&file, "file", &error) && write_document(ending, file.stream, &error) &&
                output_commit(&file, &error);
    output_discard(&file);
    return finish(good, &error);
}
