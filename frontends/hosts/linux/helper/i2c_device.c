/* /dev/i2c-N, after the kernel's Documentation/i2c/dev-interface and smbus-protocol. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "hosts/linux/helper/devices.h"

#define HIGHEST_ADDRESS 0x7F
#define HIGHEST_TEN_BIT_ADDRESS 0x3FF
#define FUNCTIONS (I2C_FUNC_I2C | I2C_FUNC_NOSTART | I2C_FUNC_SMBUS_EMUL)

static long send_message(pin_header *pins, const struct i2c_msg *message, bool is_first)
{
    bool is_read = message->flags & I2C_M_RD;
    if ((is_first || !(message->flags & I2C_M_NOSTART)) &&
        !header_i2c_start(pins, message->addr & HIGHEST_ADDRESS, is_read)) {
        return -ENXIO;
    }
    for (size_t i = 0; i < message->len; i++) {
        if (is_read) {
            message->buf[i] = header_i2c_receive(pins);
        } else if (!header_i2c_send(pins, message->buf[i])) {
            return -EIO;
        }
    }
    return 0;
}

/* The messages are joined by repeated STARTs. */
static long transfer(pin_header *pins, const struct i2c_msg *messages, size_t count)
{
    long result = 0;
    for (size_t i = 0; result == 0 && i < count; i++) {
        result = send_message(pins, &messages[i], i == 0);
    }
    header_i2c_stop(pins);
    return result;
}

long i2c_read_write(pin_header *pins, const open_file *file, bool is_read, uint8_t *bytes,
                    size_t size)
{
    uint16_t length = (uint16_t)(size < I2C_MAX_MESSAGE ? size : I2C_MAX_MESSAGE);
    struct i2c_msg message = {(uint16_t)file->i2c.address, is_read ? I2C_M_RD : 0, length, bytes};
    long result = file->i2c.is_ten_bit ? -EOPNOTSUPP : transfer(pins, &message, 1);
    return result < 0 ? result : length;
}

static long combined_transfer(pin_header *pins, const caller *call)
{
    static uint8_t buffers[I2C_RDWR_IOCTL_MAX_MSGS][I2C_MAX_MESSAGE];
    struct i2c_rdwr_ioctl_data list;
    struct i2c_msg theirs[I2C_RDWR_IOCTL_MAX_MSGS];
    struct i2c_msg ours[I2C_RDWR_IOCTL_MAX_MSGS];
    if (!caller_fetch_argument(call, &list, sizeof list)) {
        return -EFAULT;
    }
    if (list.msgs == NULL || list.nmsgs == 0 || list.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
        return -EINVAL;
    }
    if (!caller_fetch(call, (uintptr_t)list.msgs, theirs, list.nmsgs * sizeof theirs[0])) {
        return -EFAULT;
    }
    for (size_t i = 0; i < list.nmsgs; i++) {
        ours[i] = theirs[i];
        ours[i].buf = buffers[i];
        if (ours[i].len > I2C_MAX_MESSAGE) {
            return -EINVAL;
        }
        if (ours[i].flags & (I2C_M_TEN | I2C_M_RECV_LEN)) {
            return -EOPNOTSUPP;
        }
        if (!caller_fetch(call, (uintptr_t)theirs[i].buf, ours[i].buf, ours[i].len)) {
            return -EFAULT;
        }
    }
    long result = transfer(pins, ours, list.nmsgs);
    for (size_t i = 0; result == 0 && i < list.nmsgs; i++) {
        if ((ours[i].flags & I2C_M_RD) &&
            !caller_store(call, (uintptr_t)theirs[i].buf, ours[i].buf, ours[i].len)) {
            result = -EFAULT;
        }
    }
    return result < 0 ? result : (long)list.nmsgs;
}

/* How much of a union i2c_smbus_data an operation uses. */
static size_t smbus_data_size(const struct i2c_smbus_ioctl_data *request)
{
    switch (request->size) {
    case I2C_SMBUS_QUICK:
        return 0;
    case I2C_SMBUS_BYTE:
        return request->read_write == I2C_SMBUS_READ;
    case I2C_SMBUS_BYTE_DATA:
        return 1;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        return 2;
    default:
        return sizeof(union i2c_smbus_data);
    }
}

/* SMBus's packet error code: a CRC-8 with the polynomial 07h, over addresses and bytes alike. */
static uint8_t packet_error_code(const struct i2c_msg *messages, size_t count)
{
    unsigned crc = 0;
    for (const struct i2c_msg *message = messages; message < messages + count; message++) {
        unsigned address = (unsigned)message->addr << 1 | (message->flags & I2C_M_RD);
        for (size_t i = 0; i <= message->len; i++) {
            crc ^= i == 0 ? address : message->buf[i - 1];
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1 ^ (crc & 0x80 ? 0x07 : 0)) & 0xFF;
            }
        }
    }
    return (uint8_t)crc;
}

/* The code follows the last message, whose buffer has room for it. */
static long checked_transfer(pin_header *pins, struct i2c_msg *messages, size_t count)
{
    struct i2c_msg *last = &messages[count - 1];
    last->buf[last->len] = packet_error_code(messages, count);
    last->len++;
    long result = transfer(pins, messages, count);
    last->len--;
    bool is_intact = last->buf[last->len] == packet_error_code(messages, count);
    return result == 0 && !is_intact ? -EBADMSG : result;
}

/* Every operation is a write that begins with the command byte, a read, or one and then the other.
 * A word goes low byte first, as it lies in memory on the machines that this runs on. */
static long smbus_operation(pin_header *pins, const open_file *file,
                            const struct i2c_smbus_ioctl_data *request, uint8_t *data)
{
    bool reads = request->read_write == I2C_SMBUS_READ;
    uint16_t address = (uint16_t)file->i2c.address;
    uint8_t *payload = data;
    size_t length = smbus_data_size(request);
    if (request->size == I2C_SMBUS_BLOCK_PROC_CALL ||
        (request->size == I2C_SMBUS_BLOCK_DATA && reads)) {
        return -EOPNOTSUPP;
    }
    if (length == sizeof(union i2c_smbus_data)) {
        if (request->size == I2C_SMBUS_I2C_BLOCK_BROKEN && reads) {
            data[0] = I2C_SMBUS_BLOCK_MAX;
        }
        if (data[0] > I2C_SMBUS_BLOCK_MAX) {
            return -EINVAL;
        }
        bool sends_count = request->size == I2C_SMBUS_BLOCK_DATA;
        payload = sends_count ? data : data + 1;
        length = (size_t)data[0] + sends_count;
    }
    bool is_call = request->size == I2C_SMBUS_PROC_CALL;
    uint8_t written[I2C_SMBUS_BLOCK_MAX + 3] = {request->command};
    memcpy(written + 1, payload, length);
    size_t write_length = request->size == I2C_SMBUS_QUICK ? 0 : reads && !is_call ? 1 : 1 + length;
    struct i2c_msg messages[] = {{address, 0, (uint16_t)write_length, written},
                                 {address, I2C_M_RD, (uint16_t)length, payload}};
    bool only_reads = reads && request->size <= I2C_SMBUS_BYTE;
    size_t count = (reads || is_call) && !only_reads ? 2 : 1;
    if (file->i2c.is_ten_bit) {
        return -EOPNOTSUPP;
    }
    bool is_plain_i2c = request->size == I2C_SMBUS_QUICK ||
                        request->size == I2C_SMBUS_I2C_BLOCK_DATA ||
                        request->size == I2C_SMBUS_I2C_BLOCK_BROKEN;
    return file->i2c.uses_pec && !is_plain_i2c
               ? checked_transfer(pins, &messages[only_reads], count)
               : transfer(pins, &messages[only_reads], count);
}

static long smbus_transfer(pin_header *pins, const open_file *file, const caller *call)
{
    struct i2c_smbus_ioctl_data request;
    if (!caller_fetch_argument(call, &request, sizeof request)) {
        return -EFAULT;
    }
    size_t size = smbus_data_size(&request);
    if (request.size > I2C_SMBUS_I2C_BLOCK_DATA || request.read_write > I2C_SMBUS_READ ||
        (size > 0 && request.data == NULL)) {
        return -EINVAL;
    }
    union i2c_smbus_data data = {.block = {0}};
    if (!caller_fetch(call, (uintptr_t)request.data, &data, size)) {
        return -EFAULT;
    }
    long result = smbus_operation(pins, file, &request, data.block);
    bool answers = request.read_write == I2C_SMBUS_READ || request.size == I2C_SMBUS_PROC_CALL;
    if (result == 0 && answers && !caller_store(call, (uintptr_t)request.data, &data, size)) {
        return -EFAULT;
    }
    return result;
}

long i2c_ioctl(pin_header *pins, open_file *file, const caller *call)
{
    /* Callers pass an int for a long, which leaves the upper half undefined. */
    uint32_t number = (uint32_t)call->request.argument;
    switch (call->request.what) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (number > (file->i2c.is_ten_bit ? HIGHEST_TEN_BIT_ADDRESS : HIGHEST_ADDRESS)) {
            return -EINVAL;
        }
        file->i2c.address = number;
        return 0;
    case I2C_FUNCS:
        return caller_store_argument(call, &(unsigned long){FUNCTIONS}, sizeof(unsigned long));
    case I2C_RDWR:
        return combined_transfer(pins, call);
    case I2C_SMBUS:
        return smbus_transfer(pins, file, call);
    case I2C_TENBIT:
        file->i2c.is_ten_bit = number != 0;
        return 0;
    case I2C_PEC:
        file->i2c.uses_pec = number != 0;
        return 0;
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return 0;
    default:
        return -ENOTTY;
    }
}
