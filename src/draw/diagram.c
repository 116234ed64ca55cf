#include "draw/diagram.h"

#include <string.h>
#include <utf8proc.h>

Diagram *diagram_blank(Pool *pool) {
    Diagram *diagram = pool_new(pool, Diagram);
    diagram->pool = pool;
    return diagram;
}

DiagramPart *diagram_node(Diagram *diagram, uint64_t id) {
    vec_push(diagram->pool, diagram->nodes, (DiagramPart){.id = id});
    return &vec_last(diagram->nodes);
}

DiagramPart *diagram_edge(Diagram *diagram, uint64_t id, uint32_t from, uint32_t to) {
    vec_push(diagram->pool, diagram->edges, (DiagramPart){.id = id, .from = from, .to = to});
    return &vec_last(diagram->edges);
}

void part_put(Diagram *diagram, DiagramPart *part, ValueKind kind, const char *name,
              const char *value) {
    task_tick(diagram->pool->task);
    if (*value)
        vec_push(diagram->pool, part->attributes, (Attribute){name, value, kind});
}

void part_set(Diagram *diagram, DiagramPart *part, ...) {
    va_list pairs;
    va_start(pairs, part);
    for (const char *name; (name = va_arg(pairs, const char *));)
        part_put(diagram, part, VALUE_TEXT, name, va_arg(pairs, const char *));
    va_end(pairs);
}

void part_count(Diagram *diagram, DiagramPart *part, const char *name, double value) {
    Text text = {.pool = diagram->pool};
    text_printf(&text, "%.0f", value);
    part_put(diagram, part, VALUE_NUMBER, name, text_string(&text));
}

const char *printable(Pool *pool, const char *text) {
    Text clean = {.pool = pool};
    for (const char *end = text + strlen(text); text < end;) {
        utf8proc_int32_t code = 0;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)text, end - text, &code);
        bool control = (code < ' ' && code != '\n') || (code >= 0x7f && code < 0xa0);
        if (length <= 0 || control || code == 0xfffe || code == 0xffff)
            text_put(&clean, "\ufffd");
        else
            text_bytes(&clean, text, (size_t)length);
        text += length > 0 ? length : 1;
    }
    return text_string(&clean);
}

void put_markup(Text *markup, const char *text) {
    static const char special[] = "&<>\"\\\n]";
    static const char *const escapes[] = {"&amp;", "&lt;",  "&gt;", "&quot;",
                                          "\\\\",  "<BR/>", "&#93;"};
    for (const char *at = printable(markup->pool, text); *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            text_put(markup, escapes[found - special]);
        else
            text_char(markup, *at);
    }
}
