#include "draw/film.h"

#include "draw/wording.h"
#include "term/walk.h"

#include <string.h>

enum {
    MAX_BYTES = 2400000,
    MAX_SPOTS = 2000,
    MAX_EFFORT = 10000000,
    MAX_LISTED_RULES = 300,
    PROP_BYTES = 130, /* in the page, beside the words */
    FRAME_BYTES = 130,
    NUMBER_BYTES = 7,
    DETAIL_WIDTH = 20,
    LINE_WIDTH = 160,
    MEANING_WIDTH = 400
};

/* The measures of page/graph.js. */
static const double SYMBOL_LETTER = 11, DETAIL_LETTER = 6.6, PADDING = 16, LEAST_WIDTH = 36;

Film *film_new(Pool *pool) {
    Film *film = pool_new(pool, Film);
    film->pool = pool;
    return film;
}

bool film_is_full(const Film *film) {
    return film->bytes > MAX_BYTES || film->spots.len > MAX_SPOTS || film->effort > MAX_EFFORT;
}

static const char *keep(Film *film, const char *words) {
    film->bytes += strlen(words);
    return pool_string(film->pool, words, strlen(words));
}

static void list(Film *film, Numbers *numbers, uint32_t number) {
    film->bytes += NUMBER_BYTES;
    vec_push(film->pool, *numbers, number);
}

/* The prop for an id, on show in the frame being made. A new one has no label yet. */
static uint32_t cast(Film *film, PropSort sort, ViewId id, uint64_t digest) {
    uint32_t frame = film->frames.len;
    uint32_t known = map_get(&film->prop_of[sort], id);
    if (!known || film->props.at[known - 1].digest != digest) {
        vec_push(film->pool, film->props, (Prop){.sort = sort, .digest = digest});
        known = film->props.len;
        map_put(film->pool, &film->prop_of[sort], id, known);
        film->bytes += PROP_BYTES;
    }
    Numbers *spans = &film->props.at[known - 1].spans;
    if (spans->len && vec_last(*spans) + 1 >= frame) {
        vec_last(*spans) = frame;
    } else {
        vec_reserve(film->pool, *spans, spans->len + 2);
        list(film, spans, frame);
        list(film, spans, frame);
    }
    task_spend(film->pool->task, 4);
    return known - 1;
}

static uint32_t spot_of(const Film *film, const Scene *scene, uint32_t node) {
    return map_get(&film->spot_of, scene->nodes.at[node].id) - 1;
}

/* Children first, so that each new node stands above its own. A cycle is cut where it closes. */
static void add_spots(Film *film, const Scene *scene) {
    bool *opened = pool_array(scene->pool, bool, scene->nodes.len);
    Numbers stack = {0};
    vec_each(node, scene->nodes)
        if (node->shown && !map_get(&film->spot_of, node->id))
            vec_push(scene->pool, stack, (uint32_t)(node - scene->nodes.at));
    while (stack.len) {
        uint32_t place = vec_last(stack);
        const SceneNode *node = &scene->nodes.at[place];
        bool closing = opened[place];
        uint32_t row = 0;
        stack.len -= closing;
        opened[place] = true;
        for (uint32_t at = node->out; at != NOWHERE; at = scene->edges.at[at].next_out) {
            const SceneEdge *edge = &scene->edges.at[at];
            if (!edge_is_plain(edge, EDGE_SUBTERM) || !scene->nodes.at[edge->to].shown)
                continue;
            uint32_t known = map_get(&film->spot_of, scene->nodes.at[edge->to].id);
            if (known && film->spots.at[known - 1].row >= row)
                row = film->spots.at[known - 1].row + 1;
            if (!known && !opened[edge->to])
                vec_push(scene->pool, stack, edge->to);
        }
        if (closing && !map_get(&film->spot_of, node->id)) {
            vec_push(film->pool, film->spots,
                     (Spot){.first = film->frames.len, .row = row, .width = LEAST_WIDTH});
            map_put(film->pool, &film->spot_of, node->id, film->spots.len);
        }
    }
}

/* Characters from U+3000 on, Chinese and Japanese among them, are about twice as wide. */
static void widen(Spot *spot, const char *words, double letter) {
    double width = PADDING;
    for (const unsigned char *at = (const unsigned char *)words; *at; at++)
        width += (*at & 0xc0) == 0x80 ? 0 : *at >= 0xe3 ? 2 * letter : letter;
    spot->width = width > spot->width ? width : spot->width;
}

static void mark(Film *film, Frame *frame, uint32_t prop, Change change) {
    if (change)
        list(film, change == CHANGE_ADDED ? &frame->added : &frame->deleted, prop);
}

static void add_node(Film *film, const Scene *scene, Frame *frame, uint32_t place) {
    const SceneNode *node = &scene->nodes.at[place];
    uint32_t number = cast(film, PROP_NODE, node->id, node->term);
    Prop *prop = &film->props.at[number];
    prop->from = prop->to = spot_of(film, scene, place);
    Spot *spot = &film->spots.at[prop->from];
    spot->last = film->frames.len;
    if (!prop->label) {
        bool leaf = !node->term || !term_arity(scene->bank, node->term);
        prop->variable = node->head >= HEAD_VARIABLE;
        prop->detail = keep(film, leaf ? "" : word_term(scene, node->term, DETAIL_WIDTH));
        prop->meaning = keep(film, word_term(scene, node->term, MEANING_WIDTH));
        prop->label = keep(film, word_symbol(scene, node));
        widen(spot, prop->label, SYMBOL_LETTER);
        widen(spot, prop->detail, DETAIL_LETTER);
    }
    mark(film, frame, number, node->change);
}

static uint32_t cast_edge(Film *film, const Scene *scene, PropSort sort, const SceneEdge *edge) {
    uint64_t terms = map_key(scene->nodes.at[edge->from].term, scene->nodes.at[edge->to].term);
    uint64_t ends = hash_add(hash_mix(edge->view.from), edge->view.to);
    return cast(film, sort, edge->view.id, hash_add(hash_add(ends, terms), edge->view.oriented));
}

static void add_edge(Film *film, const Scene *scene, Frame *frame, const SceneEdge *edge) {
    uint32_t number = cast_edge(film, scene, PROP_EDGE, edge);
    Prop *prop = &film->props.at[number];
    if (!prop->label) {
        prop->from = spot_of(film, scene, edge->from);
        prop->to = spot_of(film, scene, edge->to);
        prop->edge = edge->view;
        prop->meaning = keep(film, word_meaning(scene, edge));
        prop->label = keep(film, word_label(scene, edge));
    }
    if (edge->fired)
        list(film, &frame->fired, number);
    mark(film, frame, number, edge->change);
}

static void add_rule(Film *film, const Scene *scene, Frame *frame, const SceneEdge *edge) {
    uint32_t number = cast_edge(film, scene, PROP_RULE, edge);
    Prop *prop = &film->props.at[number];
    if (!prop->label) {
        Mention rule = {scene_sides(scene, edge), edge->view.oriented, 0};
        rule.sides =
            rule.sides.lhs && rule.sides.rhs ? pair_canonical(scene->bank, rule.sides) : (Pair){0};
        prop->edge = edge->view;
        prop->label = keep(film, word_mention(scene, rule, LINE_WIDTH));
    }
    mark(film, frame, number, edge->change);
}

void film_add(Film *film, const Scene *scene) {
    Frame frame = {.step = scene->step,
                   .title = keep(film, word_title(scene)),
                   .lines = keep(film, word_inference(scene, LINE_WIDTH)),
                   .note = keep(film, scene->note ? scene->note : "")};
    add_spots(film, scene);
    for (uint32_t place = 0; place < scene->nodes.len; place++)
        if (scene->nodes.at[place].shown)
            add_node(film, scene, &frame, place);
    vec_each(edge, scene->edges) {
        if (edge->shown)
            add_edge(film, scene, &frame, edge);
        if (!edge_is_plain(edge, EDGE_REWRITE))
            continue;
        if (frame.rules < MAX_LISTED_RULES)
            add_rule(film, scene, &frame, edge);
        frame.rules += edge->change != CHANGE_DELETED;
    }
    film->bytes += FRAME_BYTES;
    film->effort += scene->nodes.len + scene->edges.len;
    vec_push(film->pool, film->frames, frame);
}
