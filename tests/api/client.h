/* What tests of the library and of the command share. Each test has a scratch folder. */
#ifndef SOUR_TESTS_API_CLIENT_H
#define SOUR_TESTS_API_CLIENT_H

#include <setjmp.h>
#include <sour/sour.h>
#include <stdarg.h>
#include <stdbool.h>

#include <cmocka.h>

#define GROUP "(x * y) * z = x * (y * z)\ne * x = x\ni(x) * x = e\n"
#define GROUP_ORDER "precedence", "i > * > e"
#define COMMUTATIVE "(x + y) + z = x + (y + z)\nx + y = y + x\n"
#define PEANO "0 + y = y\ns(x) + y = s(x + y)\n"
#define GROUND "f(f(f(a))) = a\nf(f(f(f(f(a))))) = a\ng(a, b) = f(b)\n"
#define A5 "< a, b | a^2, b^3, (a*b)^5 >\n"
/* Under this order it has no finite system. */
#define DIVERGING "f(f(x)) = g(f(x))\n"
#define DIVERGING_ORDER "precedence", "f > g"

/* A test that runs in an empty folder, with links to examples/ and tests/. */
#define client_test(test) cmocka_unit_test_setup_teardown(test, client_open, client_close)
int client_open(void **state);
int client_close(void **state);

/* All zero is empty. The caller frees `bytes`, which are terminated. */
typedef struct {
    char *bytes;
    size_t length;
} Buffer;

/* A SourWriter for a Buffer. */
int to_buffer(void *buffer, const char *bytes, size_t length);

/* A Sour with the text as its input, and options as names and values in turn, up to a NULL. */
Sour *sour_with(const char *text, const char *const *options);
#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The strings below last until the test ends. */

/* What sour_write writes. */
const char *written(SourResult *result);
/* The rules and equations alone, one a line. */
const char *system_of(SourResult *result);
const char *contents_of(const char *path);
void put_file(const char *path, const char *bytes, size_t length);

typedef struct {
    int code;
    const char *out, *err;
} Ended;

/* Runs a line of bash, with the command that was built first on the PATH. */
Ended shell(const char *line);

#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
void assert_contains_at(const char *text, const char *part, const char *file, int line);

#endif
