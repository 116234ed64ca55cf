#include "problem/szs.h"

#include <string.h>

void szs_line(Text *out, const char *status, const char *file, bool with_ending) {
    const char *name = strrchr(file, '/');
    name = name ? name + 1 : file;
    const char *ending = with_ending ? NULL : strrchr(name, '.');
    text_printf(out, "%s%s for ", SZS_LINE_START, status);
    text_bytes(out, name, ending && ending > name ? (size_t)(ending - name) : strlen(name));
}
