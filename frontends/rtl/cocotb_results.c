#include "rtl/cocotb_results.h"

#include "base/output_file.h"
#include "posix/same_file.h"
#include "report/writers.h"

#include <stdlib.h>
#include <string.h>

static const char *results_path(void)
{
    const char *path = getenv("COCOTB_RESULTS_FILE");
    if (path != NULL && path[0] != '\0') {
        return path;
    }
    return getenv("COCOTB_TEST_MODULES") != NULL ? "results.xml" : NULL;
}

bool cocotb_results_check_outputs(const rtl_settings *settings, failure *error)
{
    const char *results = results_path();
    for (size_t i = 0; results != NULL && i < OUTPUT_COUNT; i++) {
        const char *path = settings_output(settings, i);
        if (path != NULL && paths_are_one_output(path, results)) {
            fail(error, "%s would write %s over cocotb's results", settings->instance, path);
            return fail_hint(
                error,
                "choose another name; a panel that fails is added to cocotb's results by itself");
        }
    }
    return true;
}

/* NULL if there is no such file. XML has no NUL in it, so this reads to the end. */
static char *read_text(const char *path)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return NULL;
    }
    char *text = NULL;
    size_t capacity = 0;
    if (getdelim(&text, &capacity, '\0', file) < 0) {
        free(text);
        text = NULL;
    }
    fclose(file);
    return text;
}

static bool write_suites(const rtl_panel *panels, FILE *out)
{
    bool has_failure = false;
    for (const rtl_panel *panel = panels; panel != NULL; panel = panel->next) {
        const report *result = session_report(panel->model.checking, 0);
        junit_counts counts = {0};
        bool fails =
            report_get_verdict(result) == REPORT_FAIL && !panel->settings.asked.policy.keeps_status;
        if (fails && !write_junit(result, &counts, out)) {
            return false;
        }
        has_failure |= counts.failures > 0;
    }
    /* cocotb counts only <failure>, so an error such as a misspelt plusarg has to be one. */
    if (!has_failure) {
        fputs("  <testsuite name=\"oledsim\"><testcase classname=\"oledsim\" name=\"simulation\">"
              "<failure message=\"oledsim met an error, which is in the simulator's output\"/>"
              "</testcase></testsuite>\n",
              out);
    }
    return true;
}

static bool write_results(const char *path, const char *text, const char *ending,
                          const rtl_panel *panels, failure *error)
{
    output_file file;
    if (!output_open(&file, path, error)) {
        return false;
    }
    fwrite(text, 1, (size_t)(ending - text), file.stream);
    if (!write_suites(panels, file.stream)) {
        output_discard(&file);
        return fail_memory(error);
    }
    fputs(ending, file.stream);
    return output_commit(&file, error);
}

bool cocotb_results_add_failures(const rtl_panel *panels, failure *error)
{
    const char *path = results_path();
    char *text = path != NULL ? read_text(path) : NULL;
    const char *ending = text != NULL ? strstr(text, "</testsuites>") : NULL;
    bool good = ending == NULL || write_results(path, text, ending, panels, error);
    free(text);
    return good;
}
