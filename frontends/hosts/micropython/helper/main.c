/* The host for MicroPython. A real interpreter runs the program, with the modules in ../python in
 * place of `machine` and `time`, and they ask this helper for all that is outside the processor.
 * docs/micropython.md is its manual. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/protocol.h"
#include "interpreter.h"
#include "requests.h"

static python_program program;
static interpreter python;

static bool load(void *context, board *wires, const board_program *given, failure *error)
{
    (void)context;
    struct stat status;
    program.name = given->file;
    program.folder = realpath(given->file, NULL);
    if (program.folder == NULL || access(program.folder, R_OK) != 0 ||
        stat(program.folder, &status) != 0) {
        return fail_errno(error, given->file, "open");
    }
    if (!S_ISREG(status.st_mode)) {
        return fail(error, "%s: a program must be a regular file", given->file);
    }
    char *slash = strrchr(program.folder, '/');
    *slash = '\0';
    program.file = slash + 1;

    program.chip = mcu_choose(wires, given, "esp32", error);
    if (program.chip == NULL) {
        return false;
    }
    if (program.chip->family == FAMILY_AVR) {
        fail(error, "%s: MicroPython does not run on an %s", given->file, program.chip->name);
        return fail_hint(error, "--mcu esp32, esp8266 or rp2040");
    }
    memset(program.flash, 0xFF, FLASH_BYTES);
    return board_attach_eeprom(wires, program.flash, FLASH_BYTES, error) &&
           interpreter_start(&python, given->file, error);
}

static void finish(void *context)
{
    (void)context;
    interpreter_stop(&python);
}

static bool reply_to(const request_header *request, char *bytes)
{
    char *answer = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&answer, &size);
    if (out == NULL) {
        return false;
    }
    reply_header reply = {.result = request_serve(&program, request, bytes, out)};
    fclose(out);
    int pin = 0;
    bool is_rising = false;
    reply.edge = mcu_take_edge(&pin, &is_rising) ? 2 * pin + is_rising : -1;
    reply.microseconds = (mcu_now() + 999) / 1000;
    reply.size = (uint32_t)size;
    bool was_sent = socket_send(python.socket, &reply, sizeof reply) &&
                    (size == 0 || socket_send(python.socket, answer, size));
    free(answer);
    return was_sent;
}

static bool serve_one(board *wires)
{
    request_header request;
    if (!interpreter_read(&python, wires, &request, sizeof request) ||
        request.size > LARGEST_PAYLOAD) {
        return false;
    }
    char *bytes = calloc((size_t)request.size + 1, 1);
    bool is_good = bytes != NULL && interpreter_read(&python, wires, bytes, request.size) &&
                   reply_to(&request, bytes);
    free(bytes);
    return is_good;
}

int main(int count, char **arguments)
{
    (void)count;
    board *wires = mcu_open(load, finish, NULL, arguments);
    while (serve_one(wires)) {
    }
    char message[1024];
    snprintf(message, sizeof message, "%s: the MicroPython interpreter stopped unexpectedly",
             program.name);
    mcu_halt(message);
}
