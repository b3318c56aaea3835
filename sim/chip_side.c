#include "sim/chip_side.h"

#include "core/decoder.h"
#include "sim/events.h"
#include "sim/panel.h"
#include "sim/rules/command_watch.h"
#include "sim/rules/diagnosis.h"
#include "sim/rules/findings.h"
#include "sim/rules/picture_watch.h"
#include "sim/rules/power_watch.h"

oledsim_traffic oledsim_get_traffic(const oledsim *sim)
{
    return sim != NULL ? sim->traffic : (oledsim_traffic){0};
}

bool sim_is_awake(const oledsim *sim)
{
    return chip_is_awake(&sim->chip);
}

static void announce_byte(oledsim *sim, bool is_data, bool is_read, uint8_t byte)
{
    if (sim_wants_event(sim, OLEDSIM_EVENT_BYTE)) {
        bool is_argument = is_data && !is_read && chip_wants_data_argument(&sim->chip);
        sim_emit(sim, &(oledsim_event){.kind = OLEDSIM_EVENT_BYTE,
                                       .value = byte,
                                       .is_data = is_data,
                                       .is_read = is_read,
                                       .command_length = is_argument,
                                       .page = (uint8_t)sim->chip.registers.page,
                                       .column = (uint8_t)sim->chip.registers.column});
    }
}

static void announce_command(oledsim *sim)
{
    if (sim_wants_event(sim, OLEDSIM_EVENT_COMMAND)) {
        oledsim_event event = {.kind = OLEDSIM_EVENT_COMMAND};
        event.command_length = sim_copy_command(sim, event.command);
        sim_emit(sim, &event);
    }
}

/* An opcode, or an argument at either level of D/C#. */
static void write_command(oledsim *sim, bool is_data, uint8_t byte)
{
    chip *silicon = &sim->chip;
    chip_registers before = silicon->registers;
    (is_data ? chip_write_data : chip_command)(silicon, byte);
    command_watch_byte(sim, byte);
    /* An unknown opcode is announced at once, whatever arguments follow it. */
    if (silicon->arguments_wanted > 0 || (is_data && silicon->command == NULL)) {
        return;
    }
    announce_command(sim);
    power_watch_command(sim, &before);
    picture_watch_command(sim, &before);
    diagnosis_command(sim);
}

void sim_write(oledsim *sim, bool is_data, uint8_t byte)
{
    sim_catch_up(sim);
    const chip *silicon = &sim->chip;
    bool is_ram_data = is_data;
    bool reaches_ram = is_data;
    if (silicon->model->arguments_are_data) {
        is_ram_data = is_data && !chip_wants_data_argument(silicon);
        reaches_ram = silicon->registers.access == RAM_WRITING;
        if (!is_data && silicon->arguments_wanted > 0) {
            announce_command(sim); /* it ends here, short of arguments */
        }
    }
    ++*(is_ram_data ? &sim->traffic.data_bytes : &sim->traffic.command_bytes);
    announce_byte(sim, is_data, false, byte);
    diagnosis_byte(sim, is_ram_data, byte);
    if (sim->power.watches_next_byte && !power_watch_access(sim)) {
        findings_forget_subject(&sim->findings);
    } else if (is_ram_data) {
        if (reaches_ram) {
            command_watch_data(sim);
            diagnosis_data(sim, byte);
        }
        chip_write_data(&sim->chip, byte);
    } else {
        write_command(sim, is_data, byte);
    }
    if (sim->chip.remark_count > 0) {
        command_watch_remarks(sim);
    }
}

static bool reads_ram(const oledsim *sim, bool is_data)
{
    return is_data && (sim->config.bus != OLEDSIM_BUS_I2C || sim->chip.model->reads_ram_over_i2c);
}

uint8_t sim_peek(const oledsim *sim, bool is_data)
{
    if (reads_ram(sim, is_data)) {
        return sim->chip.registers.read_latch;
    }
    uint8_t identity = sim->config.bus == OLEDSIM_BUS_I2C ? sim->chip.model->i2c_status_bits : 0;
    return chip_status(&sim->chip) | identity;
}

uint8_t sim_read(oledsim *sim, bool is_data)
{
    sim_catch_up(sim);
    uint8_t byte = sim_peek(sim, is_data);
    sim->traffic.read_bytes++;
    announce_byte(sim, reads_ram(sim, is_data), true, byte);
    if (reads_ram(sim, is_data) && power_watch_access(sim)) {
        command_watch_data(sim);
        diagnosis_interrupt(sim);
        chip_read_data(&sim->chip);
        command_watch_remarks(sim);
    }
    return byte;
}
