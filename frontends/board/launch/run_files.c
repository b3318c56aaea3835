#include "board/launch/run_files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "posix/descriptor.h"

static bool open_serial(run_files *self, const char *path, failure *error)
{
    /* Opening a named pipe must not wait for its writer. */
    self->serial = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                          : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status;
    if (self->serial < 0 || fstat(self->serial, &status) != 0) {
        return fail_errno(error, path, "open");
    }
    return !S_ISDIR(status.st_mode) || fail(error, "--serial-in %s: that is a folder", path);
}

static bool read_eeprom(run_files *self, const char *path, failure *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (strcmp(path, "-") == 0 || (exists && !S_ISREG(status.st_mode))) {
        return fail(error, "--eeprom %s: it is read and written, so it must be a plain file", path);
    }
    FILE *in = fopen(path, "rbe");
    if (in == NULL) {
        return errno == ENOENT || fail_errno(error, path, "open");
    }
    self->eeprom_size = fread(self->eeprom, 1, sizeof self->eeprom, in);
    bool is_read = !ferror(in) || fail_errno(error, path, "read");
    fclose(in);
    return is_read && (self->eeprom_size <= PROTOCOL_MAX_PAYLOAD ||
                       fail(error, "--eeprom %s: the file is larger than any EEPROM", path));
}

bool run_files_open(run_files *self, const run_options *run, failure *error)
{
    self->serial = -1;
    if (run->serial_in != NULL && !open_serial(self, run->serial_in, error)) {
        return false;
    }
    if (run->eeprom != NULL && !(read_eeprom(self, run->eeprom, error) &&
                                 output_open(&self->eeprom_file, run->eeprom, error))) {
        return false;
    }
    return run->save_presses == NULL || output_open(&self->presses_file, run->save_presses, error);
}

bool run_files_save(run_files *self, const board_controls *controls, oledsim_time end,
                    failure *error)
{
    bool saved = true;
    if (self->eeprom_file.stream != NULL && self->eeprom_is_new) {
        fwrite(self->eeprom, 1, self->eeprom_size, self->eeprom_file.stream);
        saved = output_commit(&self->eeprom_file, error);
    }
    if (self->presses_file.stream != NULL) {
        controls_write_presses(controls, end, self->presses_file.stream);
        saved = output_commit(&self->presses_file, error) && saved;
    }
    return saved;
}

void run_files_close(run_files *self)
{
    descriptor_close(&self->serial);
    output_discard(&self->eeprom_file);
    output_discard(&self->presses_file);
}
