#include "write/warnings.h"

void write_warnings(Text *out, Format format, const Warnings *warnings) {
    Text lines = {.pool = out->pool};
    vec_each(warning, *warnings)
        text_printf(&lines, "%s: %s:%u:%u: %s\n", warning->kind, warning->file, warning->line,
                    warning->column, warning->message);
    if (warnings->len)
        write_comment(out, format, text_string(&lines));
    vec_free(out->pool, lines.bytes);
}

void json_warnings(Json *json, const Warnings *warnings) {
    json_array(json, "warnings");
    vec_each(warning, *warnings) {
        json_object(json, NULL);
        json_string(json, "kind", warning->kind);
        json_string(json, "message", warning->message);
        json_string(json, "file", warning->file);
        json_count(json, "line", warning->line);
        json_count(json, "column", warning->column);
        json_close(json);
    }
    json_close(json);
}
