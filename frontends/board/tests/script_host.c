/* A host for the tests of the board. It has pins P0 to P31 and no cycle count, and its firmware is
 * a text file of calls on the board. Numbers are hex, and each call takes one nanosecond.
 *
 *     low P, high P, float P, up P, down P       drive a pin
 *     scl P C, sda P C, sck P C, mosi P C        give it to controller C
 *     read P, volts P                            print its level, or its voltage
 *     clock C NS                                 set the period of controller C
 *     start C ADDRESS_BYTE, send C BYTE          print "ack" or "nack"
 *     receive C, stop C, spi C MODE BYTE
 *     wait MICROSECONDS, echo, save INDEX BYTE, load INDEX
 *     die, hang, babble                          misbehave */
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/board.h"
#include "board/protocol.h"

enum { PIN_COUNT = 32 };

static board *wires;
static FILE *script;
static oledsim_time now, periods[BOARD_MAX_CONTROLLERS];
static uint8_t eeprom[16];

static bool load(void *context, board *given, const board_program *program, failure *error)
{
    (void)context;
    script = fopen(program->file, "re");
    return script != NULL ? board_attach_eeprom(given, eeprom, sizeof eeprom, error)
                          : fail_errno(error, program->file, "open");
}

static board_pin pin_by_name(void *context, const char *name, failure *error)
{
    (void)context;
    (void)error;
    long pin = name[0] == 'P' ? strtol(name + 1, NULL, 10) : -1;
    return pin >= 0 && pin < PIN_COUNT ? (board_pin)pin : BOARD_NO_PIN;
}

static pin_name name_of_pin(void *context, board_pin pin)
{
    (void)context;
    pin_name name;
    snprintf(name.text, sizeof name.text, "P%d", pin);
    return name;
}

static PRINTF_LIKE(1, 2) void say(const char *format, ...)
{
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    board_serial_write(wires, text, strlen(text));
}

static void on_input(void *context, board_pin pin)
{
    (void)context;
    say("P%d=%d@%lld ", pin, board_level(wires, pin, now), (long long)(now / OLEDSIM_US));
}

static void pass_time(oledsim_time length)
{
    for (oledsim_time end = now + length; now < end;) {
        now = end < board_deadline(wires) ? end : board_deadline(wires);
        board_advance(wires, now);
    }
}

static void call_on_pin(const char *verb, board_pin pin, unsigned controller)
{
    static const char *const drives[] = {"float", "up", "down", "low", "high"};
    static const char *const functions[] = {"", "scl", "sda", "sck", "mosi"};
    for (size_t i = 0; i < sizeof drives / sizeof drives[0]; i++) {
        if (strcmp(verb, drives[i]) == 0) {
            board_set_pin(wires, pin, (pin_drive)i);
        } else if (strcmp(verb, functions[i]) == 0) {
            board_give_pin(wires, pin, (pin_function)i, controller);
        }
    }
    board_commit(wires, now);
    if (strcmp(verb, "read") == 0) {
        board_note_poll(wires, pin);
        say("%d ", board_level(wires, pin, now));
    } else if (strcmp(verb, "volts") == 0) {
        say("%g ", board_volts(wires, pin, now));
    }
}

static void call_on_controller(const char *verb, unsigned index, unsigned first, unsigned second)
{
    if (strcmp(verb, "clock") == 0) {
        periods[index] = first * OLEDSIM_NS;
        board_i2c_set_clock(wires, index, periods[index]);
    } else if (strcmp(verb, "start") == 0) {
        say(board_i2c_start(wires, index, now, first >> 1, first & 1) ? "ack " : "nack ");
    } else if (strcmp(verb, "send") == 0) {
        say(board_i2c_send(wires, index, now, (uint8_t)first) ? "ack " : "nack ");
    } else if (strcmp(verb, "receive") == 0) {
        say("%02X ", board_i2c_receive(wires, index, now));
    } else if (strcmp(verb, "stop") == 0) {
        board_i2c_stop(wires, index, now);
    } else if (strcmp(verb, "spi") == 0) {
        spi_wave word = spi_wave_of(second, 8, first, false);
        board_spi_send(wires, index, now, periods[index], &word);
    }
}

static void misbehave(const char *verb)
{
    if (strcmp(verb, "die") == 0) {
        board_keep_alive(wires);
        raise(SIGKILL);
    } else if (strcmp(verb, "hang") == 0) {
        board_keep_alive(wires);
        pause();
    } else if (strcmp(verb, "babble") == 0) {
        board_keep_alive(wires);
        socket_send(PROTOCOL_DESCRIPTOR, "\xFF\xFF", 2);
        pause();
    }
}

static void call(char *line)
{
    const char *verb = strsep(&line, " \n");
    unsigned numbers[3] = {0};
    for (size_t i = 0; line != NULL && i < 3; i++) {
        numbers[i] = (unsigned)strtoul(line, &line, 16);
    }
    call_on_pin(verb, (board_pin)(numbers[0] % PIN_COUNT), numbers[1]);
    call_on_controller(verb, numbers[0] % BOARD_MAX_CONTROLLERS, numbers[1], numbers[2]);
    misbehave(verb);
    if (strcmp(verb, "save") == 0) {
        eeprom[numbers[0] % sizeof eeprom] = (uint8_t)numbers[1];
    } else if (strcmp(verb, "load") == 0) {
        say("%02X ", eeprom[numbers[0] % sizeof eeprom]);
    }
    while (strcmp(verb, "echo") == 0 && board_serial_waiting(wires) > 0) {
        say("%c", board_serial_read(wires));
    }
    pass_time(strcmp(verb, "wait") == 0 ? numbers[0] * OLEDSIM_US : OLEDSIM_NS);
}

int main(int count, char **arguments)
{
    static const board_host host = {.load = load,
                                    .pin_by_name = pin_by_name,
                                    .name_of_pin = name_of_pin,
                                    .on_input = on_input,
                                    .timing_is_estimated = true,
                                    .routes_pins = true};
    (void)count;
    wires = board_open(&host, NULL, arguments);
    char line[128];
    while (fgets(line, sizeof line, script) != NULL) {
        call(line);
    }
    board_exit(wires, now, NULL);
}
