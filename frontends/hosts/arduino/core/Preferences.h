/* The ESP32's store of named values. It is empty at the start of each run. */
#pragma once

#include <map>

#include "Arduino.h"

class Preferences
{
  public:
    bool begin(const char *name, bool is_read_only = false)
    {
        static std::map<std::string, Values> spaces;
        values = &spaces[name];
        can_write = !is_read_only;
        return true;
    }
    void end()
    {
        values = nullptr;
        can_write = false;
    }
    bool isKey(const char *key) const
    {
        return values != nullptr && values->count(key) > 0;
    }
    bool remove(const char *key)
    {
        return can_write && values->erase(key) > 0;
    }
    bool clear()
    {
        if (can_write) {
            values->clear();
        }
        return can_write;
    }

    size_t putBytes(const char *key, const void *bytes, size_t count)
    {
        if (can_write) {
            (*values)[key].assign(static_cast<const char *>(bytes), count);
        }
        return can_write ? count : 0;
    }
    size_t getBytesLength(const char *key) const
    {
        return isKey(key) ? values->at(key).size() : 0;
    }
    size_t getBytes(const char *key, void *into, size_t room) const
    {
        bool fits = isKey(key) && getBytesLength(key) <= room;
        return fits ? values->at(key).copy(static_cast<char *>(into), room) : 0;
    }
    size_t putString(const char *key, const String &text)
    {
        return putBytes(key, text.c_str(), text.length());
    }
    String getString(const char *key, const String &otherwise = String()) const
    {
        return isKey(key) ? String(values->at(key).c_str()) : otherwise;
    }

#define OLEDSIM_PREFERENCE(name, Value)                                                            \
    size_t put##name(const char *key, Value value)                                                 \
    {                                                                                              \
        return putBytes(key, &value, sizeof value);                                                \
    }                                                                                              \
    Value get##name(const char *key, Value value = 0) const                                        \
    {                                                                                              \
        getBytes(key, &value, sizeof value);                                                       \
        return value;                                                                              \
    }
    OLEDSIM_PREFERENCE(Bool, bool)
    OLEDSIM_PREFERENCE(Char, int8_t)
    OLEDSIM_PREFERENCE(UChar, uint8_t)
    OLEDSIM_PREFERENCE(Short, int16_t)
    OLEDSIM_PREFERENCE(UShort, uint16_t)
    OLEDSIM_PREFERENCE(Int, int32_t)
    OLEDSIM_PREFERENCE(UInt, uint32_t)
    OLEDSIM_PREFERENCE(Long, int32_t)
    OLEDSIM_PREFERENCE(ULong, uint32_t)
    OLEDSIM_PREFERENCE(Long64, int64_t)
    OLEDSIM_PREFERENCE(ULong64, uint64_t)
    OLEDSIM_PREFERENCE(Float, float)
    OLEDSIM_PREFERENCE(Double, double)

  private:
    using Values = std::map<std::string, std::string>;
    Values *values = nullptr;
    bool can_write = false;
};
