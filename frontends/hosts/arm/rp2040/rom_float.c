/* A float takes one register and a double two. Sums, products and square roots of floats can be
 * done in doubles and rounded afterwards with the same result, so one set of functions serves both
 * tables. The real ROM also flushes tiny numbers to zero, and its sines are less exact. */
#include "hosts/arm/rp2040/rom_float.h"

#include <math.h>
#include <string.h>

/* Each table has these entries, in this order. */
enum {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    COMPARE_FAST,
    COMPARE_FAST_FLAGS,
    SQUARE_ROOT,
    TO_INT,
    TO_FIX,
    TO_UINT,
    TO_UFIX,
    FROM_INT,
    FROM_FIX,
    FROM_UINT,
    FROM_UFIX,
    COSINE,
    SINE,
    TANGENT,
    SINE_AND_COSINE,
    EXPONENTIAL,
    LOGARITHM,
    COMPARE,
    ARC_TANGENT,
    FROM_INT64,
    FROM_FIX64,
    FROM_UINT64,
    FROM_UFIX64,
    TO_INT64,
    TO_FIX64,
    TO_UINT64,
    TO_UFIX64,
    TO_OTHER_SIZE
};

/* A conversion's place among its four: plain, fixed-point, unsigned, unsigned fixed-point. */
enum { HAS_BINARY_POINT = 1, IS_UNSIGNED = 2 };

static uint64_t get_64(const uint32_t *registers)
{
    return registers[0] | (uint64_t)registers[1] << 32;
}

static void put_64(uint32_t *registers, uint64_t value)
{
    registers[0] = (uint32_t)value;
    registers[1] = (uint32_t)(value >> 32);
}

static double get_number(const uint32_t *registers, bool is_double)
{
    uint64_t bits = get_64(registers);
    double wide;
    float narrow;
    memcpy(&wide, &bits, sizeof wide);
    memcpy(&narrow, registers, sizeof narrow);
    return is_double ? wide : narrow;
}

static void put_number(uint32_t *registers, bool is_double, long double value)
{
    if (is_double) {
        double wide = (double)value;
        uint64_t bits;
        memcpy(&bits, &wide, sizeof bits);
        put_64(registers, bits);
    } else {
        float narrow = (float)value;
        memcpy(registers, &narrow, sizeof narrow);
    }
}

/* It rounds towards minus infinity, and saturates. */
static void to_integer(uint32_t *registers, bool is_double, unsigned variant, int bits)
{
    int point = variant & HAS_BINARY_POINT ? (int16_t)registers[is_double ? 2 : 1] : 0;
    double value = floor(ldexp(get_number(registers, is_double), point));
    int magnitude_bits = variant & IS_UNSIGNED ? bits : bits - 1;
    uint64_t largest = UINT64_MAX >> (64 - magnitude_bits);
    double limit = ldexp(1, magnitude_bits);
    if (!(value < limit)) {
        put_64(registers, largest);
    } else if (value >= 0) {
        put_64(registers, (uint64_t)value);
    } else if (variant & IS_UNSIGNED) {
        put_64(registers, 0);
    } else {
        put_64(registers, value <= -limit ? ~largest : (uint64_t)(int64_t)value);
    }
}

static void from_integer(uint32_t *registers, bool is_double, unsigned variant, int bits)
{
    int point = variant & HAS_BINARY_POINT ? (int16_t)registers[bits / 32] : 0;
    long double value = bits == 64 ? (int64_t)get_64(registers) : (int32_t)registers[0];
    if (variant & IS_UNSIGNED) {
        value = bits == 64 ? get_64(registers) : registers[0];
    }
    put_number(registers, is_double, ldexpl(value, -point));
}

static double calculate(unsigned index, double x, double y)
{
    switch (index) {
    case ADD:
        return x + y;
    case SUBTRACT:
        return x - y;
    case MULTIPLY:
        return x * y;
    case DIVIDE:
        return x / y;
    case SQUARE_ROOT:
        return x < 0 ? -INFINITY : sqrt(x);
    case COSINE:
        return cos(x);
    case TANGENT:
        return tan(x);
    case EXPONENTIAL:
        return exp(x);
    case LOGARITHM:
        return x < 0 ? -INFINITY : log(x);
    default:
        return atan2(x, y);
    }
}

void rom_float_call(unsigned index, bool is_double, uint32_t registers[4])
{
    uint32_t *second = registers + (is_double ? 2 : 1);
    double x = get_number(registers, is_double);
    double y = get_number(second, is_double);
    if (index >= TO_INT && index < FROM_INT) {
        to_integer(registers, is_double, index - TO_INT, 32);
    } else if (index >= FROM_INT && index < COSINE) {
        from_integer(registers, is_double, index - FROM_INT, 32);
    } else if (index >= FROM_INT64 && index < TO_INT64) {
        from_integer(registers, is_double, index - FROM_INT64, 64);
    } else if (index >= TO_INT64 && index < TO_OTHER_SIZE) {
        to_integer(registers, is_double, index - TO_INT64, 64);
    } else if (index == TO_OTHER_SIZE) {
        put_number(registers, !is_double, x);
    } else if (index == COMPARE || index == COMPARE_FAST || index == COMPARE_FAST_FLAGS) {
        registers[0] = (uint32_t)((x > y) - (x < y));
    } else if (index == SINE || index == SINE_AND_COSINE) {
        /* The SDK relies on the sine leaving the cosine beside it. */
        put_number(registers, is_double, sin(x));
        put_number(second, is_double, cos(x));
    } else {
        put_number(registers, is_double, calculate(index, x, y));
    }
}
