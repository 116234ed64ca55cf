/* TPTP's numbers: -3, 2/4 and 1.5E-3. We do no arithmetic, and only tell equal values apart from
 * different ones. */
#include "read/tptp.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    FRACTION_DIGITS = 18, /* of a numerator or denominator, so that ten times it has 64 bits */
    EXPONENT_LIMIT = 1000000000,
    DECIMAL_PLACES = 64 /* no such fraction has more, unless it has infinitely many */
};

const char *tptp_number_end(const char *at, NumberKind *kind) {
    const char *digits = at + is_one_of(*at, "+-");
    const char *end = digits_end(digits);
    if (end == digits || (*digits == '0' && end > digits + 1))
        return at;
    *kind = NUMBER_INTEGER;
    if (*end == '/' && is_digit(end[1])) {
        *kind = NUMBER_RATIONAL;
        end = digits_end(end + 1);
    } else {
        const char *whole = end;
        if (*end == '.' && is_digit(end[1]))
            end = digits_end(end + 1);
        if (is_one_of(*end, "eE") && is_digit(end[1 + is_one_of(end[1], "+-")]))
            end = digits_end(end + 2);
        *kind = end > whole ? NUMBER_REAL : NUMBER_INTEGER;
    }
    return word_end(end) == end ? end : at;
}

/* Writes digits[.digits][e[sign]digits] as digits without a zero at either end, and an exponent. */
static bool put_decimal(Text *out, const char *at, const char *end, bool negative) {
    int64_t exponent = 0;
    uint32_t zeros = 0; /* held back, as they may be the last digits */
    bool started = false;
    for (bool fraction = false; at < end && !is_one_of(*at, "eE"); at++) {
        exponent -= fraction;
        fraction |= *at == '.';
        zeros += started && *at == '0';
        if (is_one_of(*at, ".0"))
            continue;
        text_put(out, negative && !started ? "-" : "");
        for (started = true; zeros; zeros--)
            text_char(out, '0');
        text_char(out, *at);
    }
    uint32_t written = 0;
    if (at < end)
        read_number(at + 1 + is_one_of(at[1], "+-"), &written);
    exponent += (int64_t)zeros + (at < end && at[1] == '-' ? -(int64_t)written : (int64_t)written);
    text_printf(out, "e%" PRId64, started ? exponent : 0);
    return written < EXPONENT_LIMIT;
}

static uint64_t greatest_common_divisor(uint64_t a, uint64_t b) {
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* As a decimal if it is one, so that 1/2 and 0.5 meet; otherwise in lowest terms. */
static bool put_fraction(Text *out, uint64_t above, uint64_t below, bool negative) {
    if (!below)
        return false;
    Text decimal = {.pool = out->pool};
    text_printf(&decimal, "%" PRIu64 ".", above / below);
    uint64_t rest = above % below;
    for (int place = 0; rest && place < DECIMAL_PLACES; place++, rest = 10 * rest % below)
        text_char(&decimal, (char)('0' + 10 * rest / below));
    uint64_t common = greatest_common_divisor(above, below);
    if (rest)
        text_printf(out, "%s%" PRIu64 "/%" PRIu64, negative ? "-" : "", above / common,
                    below / common);
    else
        put_decimal(out, decimal.bytes.at, decimal.bytes.at + decimal.bytes.len, negative);
    vec_free(out->pool, decimal.bytes);
    return true;
}

bool tptp_number_value(Text *out, Name number) {
    const char *end = number.text + number.length;
    const char *digits = number.text + is_one_of(*number.text, "+-");
    const char *slash = memchr(digits, '/', (size_t)(end - digits));
    bool negative = *number.text == '-';
    if (!slash)
        return put_decimal(out, digits, end, negative);
    return slash - digits <= FRACTION_DIGITS && end - (slash + 1) <= FRACTION_DIGITS &&
           put_fraction(out, strtoull(digits, NULL, 10), strtoull(slash + 1, NULL, 10), negative);
}
