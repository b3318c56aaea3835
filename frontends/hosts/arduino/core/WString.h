/* Arduino's String. */
#pragma once

#include <string>
#include <type_traits>

class __FlashStringHelper; // NOLINT(bugprone-reserved-identifier): libraries use this name.
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String
{
    template <class T>
    using if_number = std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>, bool>;

  public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const __FlashStringHelper *text);
    explicit String(char character);
    explicit String(int value, int base = 10);
    explicit String(long value, int base = 10);
    explicit String(long long value, int base = 10);
    explicit String(unsigned value, int base = 10);
    explicit String(unsigned long value, int base = 10);
    explicit String(unsigned long long value, int base = 10);
    explicit String(double value, int decimals = 2);

    template <class T, if_number<T> = true> String &operator=(T value)
    {
        *this = String(value);
        return *this;
    }

    bool concat(const String &more);
    bool concat(const char *more, unsigned count);
    template <class T, if_number<T> = true> bool concat(T value)
    {
        return concat(String(value));
    }
    template <class T> String &operator+=(T more)
    {
        concat(more);
        return *this;
    }
    friend String operator+(String left, const String &right)
    {
        return left += right;
    }
    template <class T, if_number<T> = true> friend String operator+(String left, T right)
    {
        return left += right;
    }
    template <class T, if_number<T> = true> friend String operator+(T left, const String &right)
    {
        return String(left) += right;
    }

    int compareTo(const String &other) const;
    bool equals(const String &other) const;
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &start, unsigned offset = 0) const;
    bool endsWith(const String &end) const;
    friend bool operator==(const String &left, const String &right)
    {
        return left.compareTo(right) == 0;
    }
    friend bool operator!=(const String &left, const String &right)
    {
        return left.compareTo(right) != 0;
    }
    friend bool operator<(const String &left, const String &right)
    {
        return left.compareTo(right) < 0;
    }
    friend bool operator>(const String &left, const String &right)
    {
        return left.compareTo(right) > 0;
    }
    friend bool operator<=(const String &left, const String &right)
    {
        return left.compareTo(right) <= 0;
    }
    friend bool operator>=(const String &left, const String &right)
    {
        return left.compareTo(right) >= 0;
    }
    /* Any String that got its memory is true, even an empty one. */
    explicit operator bool() const;

    unsigned length() const;
    bool isEmpty() const;
    bool reserve(unsigned size);
    const char *c_str() const;
    char *begin();
    char *end();
    const char *begin() const;
    const char *end() const;
    char charAt(unsigned place) const;
    void setCharAt(unsigned place, char character);
    char operator[](unsigned place) const;
    char &operator[](unsigned place);
    void toCharArray(char *into, unsigned room, unsigned from = 0) const;
    void getBytes(unsigned char *into, unsigned room, unsigned from = 0) const;

    int indexOf(char character, unsigned from = 0) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int lastIndexOf(char character, unsigned from = ~0U) const;
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void clear();
    void replace(char old_character, char new_character);
    void replace(const String &old_part, const String &new_part);
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const;
    double toDouble() const;

  private:
    std::string characters;
};

/* Some libraries name the type that Arduino's own + gives. */
class StringSumHelper : public String
{
};
