#include "Arduino.h"

namespace
{

std::string digits_of(unsigned long long value, int base)
{
    unsigned radix = base >= 2 && base <= 36 ? static_cast<unsigned>(base) : 10;
    std::string digits;
    do {
        digits.insert(digits.begin(), "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix]);
        value /= radix;
    } while (value != 0);
    return digits;
}

/* Only decimals have a sign. In other bases a negative number shows as a processor's 32 bits. */
std::string signed_digits_of(long long value, int base)
{
    if (base == 10) {
        return std::to_string(value);
    }
    return digits_of(value < 0 ? static_cast<uint32_t>(value) : static_cast<uint64_t>(value), base);
}

int place_or_minus_one(size_t place)
{
    return place == std::string::npos ? -1 : static_cast<int>(place);
}

char *copy_to(char *text, const String &value)
{
    return static_cast<char *>(memcpy(text, value.c_str(), value.length() + 1));
}

} // namespace

String::String(const char *text) : characters(text != nullptr ? text : "")
{
}

String::String(const char *text, unsigned length) : characters(text, length)
{
}

String::String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text))
{
}

String::String(char character) : characters(1, character)
{
}

String::String(int value, int base) : characters(signed_digits_of(value, base))
{
}

String::String(long value, int base) : characters(signed_digits_of(value, base))
{
}

String::String(long long value, int base) : characters(signed_digits_of(value, base))
{
}

String::String(unsigned value, int base) : characters(digits_of(value, base))
{
}

String::String(unsigned long value, int base) : characters(digits_of(value, base))
{
}

String::String(unsigned long long value, int base) : characters(digits_of(value, base))
{
}

/* Arduino rounds a half away from zero, where printf rounds it to an even digit. */
String::String(double value, int decimals)
{
    char text[400];
    snprintf(text, sizeof text, "%.*f", constrain(decimals, 0, 40),
             value == 0 ? 0 : nextafter(value, value * 2));
    characters = text;
}

bool String::concat(const String &more)
{
    characters += more.characters;
    return true;
}

bool String::concat(const char *more, unsigned count)
{
    return concat(String(more, count));
}

int String::compareTo(const String &other) const
{
    return characters.compare(other.characters);
}

bool String::equals(const String &other) const
{
    return characters == other.characters;
}

bool String::equalsIgnoreCase(const String &other) const
{
    return strcasecmp(c_str(), other.c_str()) == 0;
}

bool String::startsWith(const String &start, unsigned offset) const
{
    return offset <= length() && characters.compare(offset, start.length(), start.characters) == 0;
}

bool String::endsWith(const String &end) const
{
    return end.length() <= length() && startsWith(end, length() - end.length());
}

String::operator bool() const
{
    return true;
}

unsigned String::length() const
{
    return static_cast<unsigned>(characters.size());
}

bool String::isEmpty() const
{
    return characters.empty();
}

bool String::reserve(unsigned size)
{
    characters.reserve(size);
    return true;
}

const char *String::c_str() const
{
    return characters.c_str();
}

char *String::begin()
{
    return characters.data();
}

char *String::end()
{
    return begin() + length();
}

const char *String::begin() const
{
    return c_str();
}

const char *String::end() const
{
    return c_str() + length();
}

char String::charAt(unsigned place) const
{
    return place < length() ? characters[place] : '\0';
}

void String::setCharAt(unsigned place, char character)
{
    (*this)[place] = character;
}

char String::operator[](unsigned place) const
{
    return charAt(place);
}

char &String::operator[](unsigned place)
{
    static char outside;
    outside = '\0';
    return place < length() ? characters[place] : outside;
}

void String::toCharArray(char *into, unsigned room, unsigned from) const
{
    if (room > 0) {
        into[characters.copy(into, room - 1, min(from, length()))] = '\0';
    }
}

void String::getBytes(unsigned char *into, unsigned room, unsigned from) const
{
    toCharArray(reinterpret_cast<char *>(into), room, from);
}

int String::indexOf(char character, unsigned from) const
{
    return place_or_minus_one(characters.find(character, from));
}

int String::indexOf(const String &part, unsigned from) const
{
    return place_or_minus_one(characters.find(part.characters, from));
}

int String::lastIndexOf(char character, unsigned from) const
{
    return place_or_minus_one(characters.rfind(character, from));
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    return place_or_minus_one(characters.rfind(part.characters, from));
}

String String::substring(unsigned from, unsigned to) const
{
    unsigned first = min(min(from, to), length());
    return {c_str() + first, min(max(from, to), length()) - first};
}

void String::clear()
{
    characters.clear();
}

void String::replace(char old_character, char new_character)
{
    std::replace(begin(), end(), old_character, new_character);
}

void String::replace(const String &old_part, const String &new_part)
{
    size_t place = old_part.isEmpty() ? std::string::npos : characters.find(old_part.characters);
    while (place != std::string::npos) {
        characters.replace(place, old_part.length(), new_part.characters);
        place = characters.find(old_part.characters, place + new_part.length());
    }
}

void String::remove(unsigned from, unsigned count)
{
    characters.erase(min(from, length()), count);
}

void String::toLowerCase()
{
    for (char &character : characters) {
        character = static_cast<char>(tolower(static_cast<uint8_t>(character)));
    }
}

void String::toUpperCase()
{
    for (char &character : characters) {
        character = static_cast<char>(toupper(static_cast<uint8_t>(character)));
    }
}

void String::trim()
{
    const char *spaces = " \t\n\v\f\r";
    characters.erase(characters.find_last_not_of(spaces) + 1);
    characters.erase(0, characters.find_first_not_of(spaces));
}

long String::toInt() const
{
    return strtol(c_str(), nullptr, 10);
}

float String::toFloat() const
{
    return strtof(c_str(), nullptr);
}

double String::toDouble() const
{
    return strtod(c_str(), nullptr);
}

/* ---- What avr-libc adds to stdlib.h. A sketch may bring its own, so these are weak. ---- */

__attribute__((weak)) char *itoa(int value, char *text, int base)
{
    return copy_to(text, String(value, base));
}

__attribute__((weak)) char *ltoa(long value, char *text, int base)
{
    return copy_to(text, String(value, base));
}

__attribute__((weak)) char *utoa(unsigned value, char *text, int base)
{
    return copy_to(text, String(value, base));
}

__attribute__((weak)) char *ultoa(unsigned long value, char *text, int base)
{
    return copy_to(text, String(value, base));
}

__attribute__((weak)) char *dtostrf(double value, int width, int decimals, char *text)
{
    sprintf(text, "%*s", width, String(value, decimals).c_str());
    return text;
}

__attribute__((weak)) size_t oledsim_strlcpy(char *into, const char *text, size_t room)
{
    snprintf(into, room, "%s", text);
    return strlen(text);
}
