#include "draw/replay.h"

#include "draw/describe.h"
#include "term/walk.h"

#include <string.h>

enum {
    MAX_BYTES = 2400000,
    MAX_NODES = 2000,
    MAX_EFFORT = 10000000,
    MAX_LISTED_RULES = 300,
    ITEM_BYTES = 130, /* in the page, beside the words */
    FRAME_BYTES = 130,
    NUMBER_BYTES = 7,
    DETAIL_WIDTH = 20,
    LINE_WIDTH = 160,
    MEANING_WIDTH = 400
};

/* The measures of page/graph.js. */
static const double SYMBOL_LETTER = 11, DETAIL_LETTER = 6.6, PADDING = 16, LEAST_WIDTH = 36;

Replay *replay_new(Pool *pool) {
    Replay *replay = pool_new(pool, Replay);
    replay->pool = pool;
    return replay;
}

bool replay_is_full(const Replay *replay) {
    return replay->bytes > MAX_BYTES || replay->slots.len > MAX_NODES ||
           replay->effort > MAX_EFFORT;
}

static const char *keep(Replay *replay, const char *words) {
    replay->bytes += strlen(words);
    return pool_string(replay->pool, words, strlen(words));
}

static void list(Replay *replay, Numbers *numbers, uint32_t number) {
    replay->bytes += NUMBER_BYTES;
    vec_push(replay->pool, *numbers, number);
}

/* Finds or makes the item for an id, and shows it in the frame being made. A new one has no label
 * yet. */
static uint32_t show_item(Replay *replay, PageItemSort sort, ViewId id, uint64_t digest) {
    uint32_t frame = replay->frames.len;
    uint32_t known = map_get(&replay->item_of[sort], id);
    if (!known || replay->items.at[known - 1].digest != digest) {
        vec_push(replay->pool, replay->items, (PageItem){.sort = sort, .digest = digest});
        known = replay->items.len;
        map_put(replay->pool, &replay->item_of[sort], id, known);
        replay->bytes += ITEM_BYTES;
    }
    Numbers *spans = &replay->items.at[known - 1].spans;
    if (spans->len && vec_last(*spans) + 1 >= frame) {
        vec_last(*spans) = frame;
    } else {
        vec_reserve(replay->pool, *spans, spans->len + 2);
        list(replay, spans, frame);
        list(replay, spans, frame);
    }
    task_spend(replay->pool->task, 4);
    return known - 1;
}

static uint32_t slot_of(const Replay *replay, const Scene *scene, uint32_t node) {
    return map_get(&replay->slot_of, scene->nodes.at[node].id) - 1;
}

/* Children first, so that each new node stands above its own. A cycle is cut where it closes. */
static void add_slots(Replay *replay, const Scene *scene) {
    bool *opened = pool_array(scene->pool, bool, scene->nodes.len);
    Numbers stack = {0};
    vec_each(node, scene->nodes)
        if (node->shown && !map_get(&replay->slot_of, node->id))
            vec_push(scene->pool, stack, (uint32_t)(node - scene->nodes.at));
    while (stack.len) {
        uint32_t place = vec_last(stack);
        const SceneNode *node = &scene->nodes.at[place];
        bool closing = opened[place];
        uint32_t row = 0;
        stack.len -= closing;
        opened[place] = true;
        for (const SceneEdge *edge = node->out; edge; edge = edge->next_out) {
            if (!edge_is_plain(edge, EDGE_SUBTERM) || !scene->nodes.at[edge->to].shown)
                continue;
            uint32_t known = map_get(&replay->slot_of, scene->nodes.at[edge->to].id);
            if (known && replay->slots.at[known - 1].row >= row)
                row = replay->slots.at[known - 1].row + 1;
            if (!known && !opened[edge->to])
                vec_push(scene->pool, stack, edge->to);
        }
        if (closing && !map_get(&replay->slot_of, node->id)) {
            vec_push(replay->pool, replay->slots,
                     (NodeSlot){.first = replay->frames.len, .row = row, .width = LEAST_WIDTH});
            map_put(replay->pool, &replay->slot_of, node->id, replay->slots.len);
        }
    }
}

/* Characters from U+3000 on, Chinese and Japanese among them, are about twice as wide. */
static void widen(NodeSlot *slot, const char *words, double letter) {
    double width = PADDING;
    for (const unsigned char *at = (const unsigned char *)words; *at; at++)
        width += (*at & 0xc0) == 0x80 ? 0 : *at >= 0xe3 ? 2 * letter : letter;
    slot->width = width > slot->width ? width : slot->width;
}

static void mark(Replay *replay, PageFrame *frame, uint32_t item, Change change) {
    if (change)
        list(replay, change == CHANGE_ADDED ? &frame->added : &frame->deleted, item);
}

static void add_node(Replay *replay, const Scene *scene, PageFrame *frame, uint32_t place) {
    const SceneNode *node = &scene->nodes.at[place];
    uint32_t number = show_item(replay, ITEM_NODE, node->id, node->term);
    PageItem *item = &replay->items.at[number];
    item->from = item->to = slot_of(replay, scene, place);
    NodeSlot *slot = &replay->slots.at[item->from];
    slot->last = replay->frames.len;
    if (!item->label) {
        bool leaf = !term_arity(scene->bank, node->term);
        item->variable = node->head >= HEAD_VARIABLE;
        item->detail = keep(replay, leaf ? "" : describe_term(scene, node->term, DETAIL_WIDTH));
        item->meaning = keep(replay, describe_term(scene, node->term, MEANING_WIDTH));
        item->label = keep(replay, describe_symbol(scene, node));
        widen(slot, item->label, SYMBOL_LETTER);
        widen(slot, item->detail, DETAIL_LETTER);
    }
    mark(replay, frame, number, node->change);
}

static uint32_t show_edge_item(Replay *replay, const Scene *scene, PageItemSort sort,
                               const SceneEdge *edge) {
    uint64_t terms = map_key(scene->nodes.at[edge->from].term, scene->nodes.at[edge->to].term);
    uint64_t ends = hash_add(hash_mix(edge->view.from), edge->view.to);
    return show_item(replay, sort, edge->view.id,
                     hash_add(hash_add(ends, terms), edge->view.oriented));
}

static void add_edge(Replay *replay, const Scene *scene, PageFrame *frame, const SceneEdge *edge) {
    uint32_t number = show_edge_item(replay, scene, ITEM_EDGE, edge);
    PageItem *item = &replay->items.at[number];
    if (!item->label) {
        item->from = slot_of(replay, scene, edge->from);
        item->to = slot_of(replay, scene, edge->to);
        item->edge = edge->view;
        item->meaning = keep(replay, describe_meaning(scene, edge));
        item->label = keep(replay, describe_label(scene, edge));
    }
    if (edge->fired)
        list(replay, &frame->fired, number);
    mark(replay, frame, number, edge->change);
}

static void add_rule(Replay *replay, const Scene *scene, PageFrame *frame, const SceneEdge *edge) {
    uint32_t number = show_edge_item(replay, scene, ITEM_RULE, edge);
    PageItem *item = &replay->items.at[number];
    if (!item->label) {
        Mention rule = {.sides = pair_canonical(scene->bank, scene_sides(scene, edge)),
                        .oriented = edge->view.oriented};
        item->edge = edge->view;
        item->label = keep(replay, describe_mention(scene, rule, LINE_WIDTH));
    }
    mark(replay, frame, number, edge->change);
}

void replay_add(Replay *replay, const Scene *scene) {
    PageFrame frame = {.step = scene->step,
                       .title = keep(replay, describe_title(scene)),
                       .lines = keep(replay, describe_inference(scene, LINE_WIDTH)),
                       .note = keep(replay, scene->note ? scene->note : "")};
    add_slots(replay, scene);
    for (uint32_t place = 0; place < scene->nodes.len; place++)
        if (scene->nodes.at[place].shown)
            add_node(replay, scene, &frame, place);
    vec_each(edge, scene->edges) {
        if (edge->shown)
            add_edge(replay, scene, &frame, edge);
        if (!edge_is_plain(edge, EDGE_REWRITE))
            continue;
        if (frame.rules < MAX_LISTED_RULES)
            add_rule(replay, scene, &frame, edge);
        frame.rules += edge->change != CHANGE_DELETED;
    }
    replay->bytes += FRAME_BYTES;
    replay->effort += scene->nodes.len + scene->edges.len;
    vec_push(replay->pool, replay->frames, frame);
}
