#include "draw/ancestry.h"

#include "draw/style.h"
#include "term/walk.h"
#include "write/printer.h"
#include "write/trace.h"

#include <inttypes.h>

enum {
    SIDE_WIDTH = 44
};

/* Records and links are named by one more than their places. */
typedef struct {
    uint32_t parent, next;
    bool overlap; /* or else the parent rewrote it, or is its earlier form */
    bool rewrites;
} Link;

typedef struct {
    Mention mention; /* as it was last named */
    InferenceKind origin;
    uint64_t step; /* that made it; 0 for an input */
    uint32_t links;
} Record;

struct Ancestry {
    Observer observer;
    Pool *pool;
    const Problem *problem;
    Bank *bank;
    uint64_t steps;
    VEC(Record) records;
    VEC(Link) links;
    Map by_number;
};

/* ---- Taking notes ---- */

static uint32_t note_mention(Ancestry *ancestry, const Bank *bank, Mention mention) {
    if (!mention.number)
        return 0;
    uint32_t record = map_get(&ancestry->by_number, mention.number);
    if (!record) {
        vec_push(ancestry->pool, ancestry->records, (Record){.mention.number = mention.number});
        record = ancestry->records.len;
        map_put(ancestry->pool, &ancestry->by_number, mention.number, record);
    }
    if (mention.sides.lhs && mention.sides.rhs) {
        mention.sides = pair_import(ancestry->bank, bank, mention.sides);
        ancestry->records.at[record - 1].mention = mention;
    }
    return record;
}

static void note_inference(Observer *self, const Inference *inference) {
    Ancestry *ancestry = (Ancestry *)self;
    InferenceKind kind = inference->kind;
    if (kind == INFERENCE_START || kind == INFERENCE_END)
        return;
    ancestry->steps++;
    uint32_t parents[PREMISES];
    for (int i = 0; i < PREMISES; i++)
        parents[i] = note_mention(ancestry, inference->bank, inference->premises[i]);
    uint32_t child = note_mention(ancestry, inference->bank, inference->conclusion);
    bool overlap = kind == INFERENCE_SUR || kind == INFERENCE_RUR || kind == INFERENCE_DEDUCE;
    for (int i = 0; i < PREMISES && child; i++) {
        Record *record = &ancestry->records.at[child - 1];
        if (!parents[i] || parents[i] == child)
            continue;
        if (!record->step) {
            record->origin = kind;
            record->step = ancestry->steps;
        }
        vec_push(ancestry->pool, ancestry->links,
                 (Link){parents[i], record->links, overlap, !overlap && i > 0});
        record->links = ancestry->links.len;
    }
}

Ancestry *ancestry_new(Pool *pool, const Problem *problem) {
    Ancestry *ancestry = pool_new(pool, Ancestry);
    *ancestry = (Ancestry){
        .observer.after = note_inference, .pool = pool, .problem = problem, .bank = bank_new(pool)};
    return ancestry;
}

Observer *ancestry_observer(Ancestry *ancestry) {
    return &ancestry->observer;
}

/* ---- The family tree ---- */

/* A box stands for a record and for the passing equations that led to it. */
typedef struct {
    uint32_t record;
    InferenceKind origin;
    uint64_t step;
} Box;

typedef struct {
    uint32_t parent, child; /* places of boxes */
    bool rewrites;
} Descent;

typedef struct {
    Ancestry *ancestry;
    VEC(Box) boxes;
    VEC(Descent) descents;
    Map box_of, joined;
    bool cut; /* there are more ancestors than were wanted */
} Tree;

static uint32_t box_for(Tree *tree, uint32_t record) {
    Pool *pool = tree->ancestry->pool;
    const Record *notes = &tree->ancestry->records.at[record - 1];
    if (!map_get(&tree->box_of, record)) {
        vec_push(pool, tree->boxes, (Box){record, notes->origin, notes->step});
        map_put(pool, &tree->box_of, record, tree->boxes.len);
    }
    return map_get(&tree->box_of, record) - 1;
}

static void join(Tree *tree, Link link, uint32_t child) {
    Pool *pool = tree->ancestry->pool;
    uint32_t parent = box_for(tree, link.parent);
    if (parent != child && !(*map_at(pool, &tree->joined, map_key(parent, child)))++)
        vec_push(pool, tree->descents, (Descent){parent, child, link.rewrites});
}

/* An earlier form of an equation shares its box, unless it was a rule in its own right. */
static void open_box(Tree *tree, uint32_t box) {
    Ancestry *ancestry = tree->ancestry;
    VEC(Link) rewriters = {0};
    uint32_t record = tree->boxes.at[box].record;
    for (uint32_t turns = 0; record && turns < ancestry->records.len; turns++) {
        const Record *notes = &ancestry->records.at[record - 1];
        tree->boxes.at[box].origin = notes->origin;
        tree->boxes.at[box].step = notes->step;
        record = 0;
        for (uint32_t at = notes->links; at; at = ancestry->links.at[at - 1].next) {
            Link link = ancestry->links.at[at - 1];
            task_tick(ancestry->pool->task);
            if (link.rewrites)
                vec_push(ancestry->pool, rewriters, link);
            else if (link.overlap || record ||
                     ancestry->records.at[link.parent - 1].mention.oriented)
                join(tree, link, box);
            else
                record = link.parent;
        }
    }
    vec_each(link, rewriters)
        join(tree, *link, box);
    vec_free(ancestry->pool, rewriters);
}

static uint32_t find_record(Ancestry *ancestry, Term side) {
    Bank *bank = ancestry->bank;
    side = term_canonical(bank, term_import(bank, ancestry->problem->bank, side));
    uint32_t found = 0;
    for (uint32_t record = ancestry->records.len; record; record--) {
        Mention mention = ancestry->records.at[record - 1].mention;
        task_tick(ancestry->pool->task);
        if (!mention.sides.lhs || term_size(bank, mention.sides.lhs) != term_size(bank, side) ||
            term_canonical(bank, mention.sides.lhs) != side)
            continue;
        if (mention.oriented)
            return record;
        found = found ? found : record;
    }
    return found;
}

static void add_box(const Tree *tree, Diagram *diagram, Printer *printer, const Box *box,
                    bool styled) {
    Mention mention = tree->ancestry->records.at[box->record - 1].mention;
    Text formula = {.pool = diagram->pool};
    Text origin = {.pool = diagram->pool};
    if (mention.sides.lhs)
        print_pair_brief(printer, &formula, pair_canonical(tree->ancestry->bank, mention.sides),
                         mention.oriented ? "→" : "=", 2 * SIDE_WIDTH);
    text_printf(&origin, "(%" PRIu64 ")  ", mention.number);
    if (box->step)
        text_printf(&origin, "%s, step %" PRIu64, inference_name(box->origin), box->step);
    else
        text_put(&origin, "input");
    Part *part = diagram_node(diagram, mention.number);
    part_set(diagram, part, "equation", text_string(&formula), "origin", text_string(&origin),
             NULL);
    if (!styled)
        return;
    Text markup = {.pool = diagram->pool};
    text_put(&markup, "<TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"1\"><TR><TD>");
    put_inked(&markup, INK_TEXT, 14, text_string(&formula));
    text_put(&markup, "</TD></TR><TR><TD>");
    put_inked(&markup, INK_QUIET, 10, text_string(&origin));
    text_put(&markup, "</TD></TR></TABLE>");
    part_put(diagram, part, VALUE_MARKUP, "label", text_string(&markup));
    part_set(diagram, part, "fillcolor",
             box == tree->boxes.at ? FILL_ADDED
             : box->step           ? ""
                                   : FILL_FIRED,
             NULL);
}

static Diagram *draw_tree(const Tree *tree, bool styled) {
    static const Key keys[] = {{"premise", INK_SUBTERM, "solid", "1", NULL},
                               {"rewrites it", INK_UNIFICATION, "dashed", "1", NULL},
                               {"input", .fill = FILL_FIRED},
                               {"result", .fill = FILL_ADDED}};
    const Ancestry *ancestry = tree->ancestry;
    const char *note = tree->cut ? "Focused view of the nearest ancestors (see --max-edges)" : NULL;
    Caption caption = {"Ancestry", "", note, keys, sizeof keys / sizeof *keys};
    Diagram *diagram =
        styled ? styled_diagram(ancestry->pool, &caption) : diagram_blank(ancestry->pool);
    part_set(diagram, &diagram->graph, "note", note ? note : "", NULL);
    Printer *printer = printer_new(ancestry->pool, ancestry->problem, ancestry->bank);
    vec_each(box, tree->boxes)
        add_box(tree, diagram, printer, box, styled);
    vec_each(descent, tree->descents) {
        const Key *key = &keys[descent->rewrites];
        Part *part = diagram_edge(diagram, diagram->edges.len + 1, descent->parent, descent->child);
        part_set(diagram, part, "role", key->name, NULL);
        if (styled)
            part_set(diagram, part, "color", key->ink, "style", key->style, NULL);
    }
    return diagram;
}

Diagram *ancestry_diagram(Ancestry *ancestry, Term side, uint64_t max_edges, bool styled) {
    uint32_t record = find_record(ancestry, side);
    if (!record)
        return NULL;
    Tree tree = {.ancestry = ancestry};
    box_for(&tree, record);
    for (uint32_t box = 0; box < tree.boxes.len && !tree.cut; box++) {
        uint32_t boxes = tree.boxes.len;
        uint32_t descents = tree.descents.len;
        open_box(&tree, box);
        if ((tree.cut = tree.descents.len > max_edges)) {
            tree.boxes.len = boxes;
            tree.descents.len = descents;
        }
    }
    return draw_tree(&tree, styled);
}
