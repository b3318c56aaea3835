/* The EEPROM, which --eeprom keeps between runs. */
#pragma once

#include "Arduino.h"

class EEPROMClass
{
  public:
    bool begin(size_t size = 0);
    bool commit();
    void end();
    size_t length();
    uint8_t read(int address);
    void write(int address, uint8_t value);
    void update(int address, uint8_t value);
    uint8_t &operator[](int address);

    template <class Value> Value &get(int address, Value &value)
    {
        for (size_t i = 0; i < sizeof value; i++) {
            reinterpret_cast<uint8_t *>(&value)[i] = read(address++);
        }
        return value;
    }

    template <class Value> const Value &put(int address, const Value &value)
    {
        for (size_t i = 0; i < sizeof value; i++) {
            write(address++, reinterpret_cast<const uint8_t *>(&value)[i]);
        }
        return value;
    }
};

extern EEPROMClass EEPROM;
