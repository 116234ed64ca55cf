/* The step-through page: page/page.html, with each @@NAME@@ replaced by a source file or the
 * replay. page/replay.js describes the data. */
#include "draw/describe.h"
#include "draw/replay.h"
#include "write/json.h"

#include <math.h>
#include <string.h>

static const unsigned char page_html[] = {
#include "page.html.inc"
    0};

static const unsigned char page_css[] = {
#include "page.css.inc"
    0};

/* The first script has the data, and the last starts the page. */
static const unsigned char page_js[] = {
#include "replay.js.inc"

#include "geometry.js.inc"
#include "graph.js.inc"
#include "panel.js.inc"
#include "viewport.js.inc"

#include "player.js.inc"
    0};

/* What is empty is left out. */
static void put_numbers(Json *json, const char *key, const Numbers *numbers) {
    if (!numbers->len)
        return;
    json_array(json, key);
    vec_each(number, *numbers)
        json_count(json, NULL, *number);
    json_close(json);
}

static void put_words(Json *json, const char *key, const char *words) {
    if (words && *words)
        json_string(json, key, words);
}

static void put_flag(Json *json, const char *key, bool flag) {
    if (flag)
        json_bool(json, key, true);
}

static void put_item(Json *json, const PageItem *item) {
    json_object(json, NULL);
    json_string(json, "kind",
                item->sort == ITEM_EDGE   ? kind_letter(item->edge.kind)
                : item->sort == ITEM_NODE ? "node"
                                          : "rule");
    json_count(json, "from", item->from);
    json_count(json, "to", item->to);
    if (item->sort == ITEM_EDGE && item->edge.count)
        json_count(json, "count", item->edge.count);
    else if (item->sort == ITEM_EDGE && item->edge.kind == EDGE_SUBTERM)
        json_count(json, "index", item->edge.index + 1);
    put_flag(json, "derived", item->edge.derived);
    put_flag(json, "oriented", item->edge.oriented);
    put_flag(json, "variable", item->variable);
    put_words(json, "label", item->label);
    put_words(json, "detail", item->detail);
    put_words(json, "meaning", item->meaning);
    put_numbers(json, "spans", &item->spans);
    json_close(json);
}

static void put_frame(Json *json, const PageFrame *frame) {
    json_object(json, NULL);
    json_count(json, "step", frame->step);
    json_count(json, "rules", frame->rules);
    put_words(json, "title", frame->title);
    put_words(json, "lines", frame->lines);
    put_words(json, "note", frame->note);
    put_numbers(json, "fired", &frame->fired);
    put_numbers(json, "added", &frame->added);
    put_numbers(json, "deleted", &frame->deleted);
    json_close(json);
}

static void put_replay(Json *json, const Replay *replay) {
    json_array(json, "slots");
    vec_each(slot, replay->slots) {
        json_object(json, NULL);
        json_real(json, "x", round(slot->x));
        json_real(json, "width", round(slot->width));
        json_count(json, "row", slot->row);
        json_count(json, "first", slot->first);
        json_count(json, "last", slot->last);
        json_close(json);
    }
    json_close(json);
    json_array(json, "items");
    vec_each(item, replay->items)
        put_item(json, item);
    json_close(json);
    json_array(json, "frames");
    vec_each(frame, replay->frames)
        put_frame(json, frame);
    json_close(json);
}

/* JSON has "<" only within strings. Without it no name can end the script element. */
static void put_data(const Replay *replay, const PageText *text, Text *out) {
    Text data = {.pool = pool_child(out->pool)};
    Json *json = json_begin(&data, NULL);
    json_string(json, "title", text->title);
    json_string(json, "notices", text->notices);
    json_string(json, "footer", text->footer);
    put_replay(json, replay);
    json_end(json);
    for (const char *at = text_string(&data); *at; at += *at != '\0') {
        size_t length = strcspn(at, "<");
        text_bytes(out, at, length);
        at += length;
        text_put(out, *at ? "\\u003c" : "");
    }
    pool_free(data.pool);
}

static const char *put_up_to(Text *out, const char *page, const char *slot) {
    const char *found = strstr(page, slot);
    if (!found)
        task_fail(out->pool->task, FAULT_INTERNAL, "the page has no place for %s", slot);
    text_bytes(out, page, (size_t)(found - page));
    return found + strlen(slot);
}

void replay_write_page(const Replay *replay, const PageText *text, Text *out) {
    const char *rest = put_up_to(out, (const char *)page_html, "@@STYLE@@");
    text_put(out, (const char *)page_css);
    rest = put_up_to(out, rest, "@@REPLAY@@");
    put_data(replay, text, out);
    rest = put_up_to(out, rest, "@@SCRIPT@@");
    text_put(out, (const char *)page_js);
    text_put(out, rest);
}
