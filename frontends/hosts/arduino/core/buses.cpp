#include "SPI.h"
#include "Wire.h"
#include "mcu.h"
#include "scheduler.h"

TwoWire Wire(0), Wire1(1);
SPIClass SPI(0), SPI1(1);

/* ---- I2C ---- */

bool TwoWire::begin(int /*own_address*/)
{
    return begin(-1, -1);
}

bool TwoWire::begin(int sda, int scl, uint32_t frequency)
{
#if defined(ESP32)
    /* Its core ignores a second begin, and the first one sets the clock. */
    if (has_begun) {
        return true;
    }
    hertz = 100000;
#elif defined(OLEDSIM_AVR)
    hertz = 100000;
#endif
    has_begun = true;
    setPins(sda, scl);
    mcu_i2c_set_pins(controller, scl_pin, sda_pin);
    return setClock(frequency != 0 ? frequency : hertz);
}

bool TwoWire::end()
{
    has_begun = false;
    mcu_i2c_set_pins(controller, -1, -1);
    return true;
}

bool TwoWire::setPins(int sda, int scl)
{
    sda_pin = sda >= 0 && sda < MCU_PIN_COUNT ? sda : sda_pin;
    scl_pin = scl >= 0 && scl < MCU_PIN_COUNT ? scl : scl_pin;
    return true;
}

bool TwoWire::setSDA(int sda)
{
    return setPins(sda, -1);
}

bool TwoWire::setSCL(int scl)
{
    return setPins(-1, scl);
}

bool TwoWire::setClock(uint32_t frequency)
{
    hertz = frequency != 0 ? frequency : 100000;
    mcu_i2c_set_clock(controller, hertz);
    return true;
}

uint32_t TwoWire::getClock() const
{
    return hertz;
}

size_t TwoWire::setBufferSize(size_t size)
{
    capacity = min(size, LARGEST_BUFFER);
    return capacity;
}

void TwoWire::setTimeOut(uint32_t /*milliseconds*/)
{
}

void TwoWire::setWireTimeout(uint32_t /*microseconds*/, bool /*resets*/)
{
}

void TwoWire::setClockStretchLimit(uint32_t /*microseconds*/)
{
}

void TwoWire::beginTransmission(int address)
{
    target = static_cast<unsigned>(address);
    to_send = 0;
}

uint8_t TwoWire::endTransmission(bool sends_stop)
{
    mcu_i2c_result result = mcu_i2c_write(controller, target, sent_bytes, &to_send);
    to_send = 0;
    if (sends_stop || result != MCU_I2C_DONE) {
        mcu_i2c_stop(controller);
        oledsim_core::poll();
    }
    return result;
}

size_t TwoWire::requestFrom(int address, size_t count, bool sends_stop)
{
    count = min(count, capacity);
    bool was_answered = mcu_i2c_read(controller, static_cast<unsigned>(address), received_bytes,
                                     count) == MCU_I2C_DONE;
    if (sends_stop || !was_answered) {
        mcu_i2c_stop(controller);
    }
    taken = 0;
    received = was_answered ? count : 0;
    return received;
}

size_t TwoWire::write(uint8_t value)
{
    static bool has_overflowed;
    if (to_send < capacity) {
        sent_bytes[to_send++] = value;
        return 1;
    }
    if (!has_overflowed) {
        has_overflowed = true;
        mcu_remark(
            ("Wire dropped what did not fit its buffer of " + String(capacity) + " bytes").c_str());
    }
    return 0;
}

size_t TwoWire::write(int value)
{
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(unsigned value)
{
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(long value)
{
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(unsigned long value)
{
    return write(static_cast<uint8_t>(value));
}

int TwoWire::available()
{
    return static_cast<int>(received - taken);
}

int TwoWire::read()
{
    return taken < received ? received_bytes[taken++] : -1;
}

int TwoWire::peek()
{
    return taken < received ? received_bytes[taken] : -1;
}

/* ---- SPI ---- */

/* A second begin changes nothing, so a library's own leaves the pins that the sketch chose. */
void SPIClass::begin(int sck, int /*miso*/, int mosi, int /*ss*/)
{
    if (has_begun) {
        return;
    }
    int usual_sck = SCK;
    int usual_mosi = MOSI;
#ifdef ESP32
    if (controller == HSPI) {
        usual_sck = 14;
        usual_mosi = 13;
    }
#endif
    sck_pin = sck >= 0 ? sck : sck_pin >= 0 ? sck_pin : usual_sck;
    mosi_pin = mosi >= 0 ? mosi : mosi_pin >= 0 ? mosi_pin : usual_mosi;
    has_begun = true;
    beginTransaction(settings);
    mcu_spi_set_pins(controller, sck_pin, mosi_pin);
}

void SPIClass::end()
{
    has_begun = false;
    mcu_spi_set_pins(controller, -1, -1);
}

bool SPIClass::setSCK(int pin)
{
    sck_pin = pin;
    return true;
}

bool SPIClass::setTX(int pin)
{
    mosi_pin = pin;
    return true;
}

bool SPIClass::setRX(int /*pin*/)
{
    return true;
}

void SPIClass::usingInterrupt(int /*interrupt*/)
{
}

void SPIClass::beginTransaction(SPISettings wanted)
{
    settings = wanted;
    mcu_spi_set_format(controller, settings.hertz, settings.mode, settings.lsb_first);
}

void SPIClass::endTransaction()
{
    oledsim_core::poll();
}

void SPIClass::setFrequency(uint32_t hertz)
{
    settings.hertz = hertz;
    beginTransaction(settings);
}

/* Other processors give the clock that the divisor would on an AVR at 16 MHz. */
void SPIClass::setClockDivider(uint32_t divisor)
{
#ifdef OLEDSIM_AVR
    const uint32_t source = F_CPU;
#else
    const uint32_t source = 16000000;
#endif
    setFrequency(source / max(divisor, 2U));
}

void SPIClass::setBitOrder(int order)
{
    settings.lsb_first = order == LSBFIRST;
    beginTransaction(settings);
}

void SPIClass::setDataMode(unsigned mode)
{
    settings.mode = mode;
    beginTransaction(settings);
}

void SPIClass::send(uint32_t value, unsigned bits)
{
    mcu_spi_send(controller, value, bits);
    oledsim_core::spend(0);
}

uint8_t SPIClass::transfer(uint8_t value)
{
    send(value, 8);
    return 0xFF;
}

uint16_t SPIClass::transfer16(uint16_t value)
{
    send(value, 16);
    return 0xFFFF;
}

void SPIClass::transfer(void *bytes, size_t count)
{
    transferBytes(static_cast<uint8_t *>(bytes), static_cast<uint8_t *>(bytes), count);
}

void SPIClass::transferBytes(const uint8_t *out, uint8_t *in, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t answer = transfer(out != nullptr ? out[i] : 0xFF);
        if (in != nullptr) {
            in[i] = answer;
        }
    }
}

void SPIClass::write(uint8_t value)
{
    send(value, 8);
}

void SPIClass::write16(uint16_t value)
{
    send(value, 16);
}

void SPIClass::write32(uint32_t value)
{
    send(value, 32);
}

void SPIClass::writeBytes(const uint8_t *bytes, size_t count)
{
    transferBytes(bytes, nullptr, count);
}

void SPIClass::writePixels(const void *pixels, size_t byte_count)
{
    for (size_t i = 0; i < byte_count / 2; i++) {
        send(pgm_read_word(static_cast<const uint8_t *>(pixels) + 2 * i), 16);
    }
}
