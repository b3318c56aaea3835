/* Whatever gives bytes as well as takes them, and the serial ports. */
#pragma once

#include "Print.h"

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds);
    bool find(const char *wanted);
    long parseInt();
    float parseFloat();
    size_t readBytes(void *into, size_t room);
    size_t readBytesUntil(int end, void *into, size_t room);
    String readString();
    String readStringUntil(int end);

  private:
    int await_byte();
    int read_unless(int end);
    String read_number(const char *characters);
    unsigned long timeout_ms = 1000;
};

enum { SERIAL_8N1, SERIAL_8E1, SERIAL_8O1, SERIAL_8N2 };

/* Every port prints to the terminal, and reads what --serial-in gives. */
class HardwareSerial : public Stream
{
  public:
    constexpr HardwareSerial(int /*number*/ = 0)
    {
    }
    template <class... Settings> void begin(unsigned long baud, Settings... /*settings*/)
    {
        bits_per_second = baud > 0 ? baud : 1;
    }
    void end();
    void setDebugOutput(bool is_on);
    size_t setRxBufferSize(size_t size);
    explicit operator bool() const;

    int available() override;
    int read() override;
    int peek() override;
    int availableForWrite() override;
    void flush() override;
    size_t write(uint8_t value) override;
    using Print::write;
    /* Without this, write(0) could also mean a null string. */
    size_t write(int value);

  private:
    unsigned long bits_per_second = 115200;
    int64_t idle_at = 0;
};

extern HardwareSerial Serial, Serial1, Serial2, Serial3;
