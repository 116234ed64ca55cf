/* Spells out the packed graph: a node for each distinct suffix, and an S edge for each letter. */
#include "infer/words/show.h"

/* An id is a kind and what tells that kind's members apart. */
typedef enum {
    ID_NODE = 1, /* by its term */
    ID_SUBTERM,  /* by the term of its parent */
    ID_REWRITE,  /* by the form of its equation, and its direction */
    ID_ORIENTATION,
    ID_UNIFICATION, /* by its name */
    ID_DERIVED,
    ID_KINDS
} IdKind;

typedef struct {
    Words *words;
    View *view;
    Map shown; /* ids */
} Look;

static ViewId id_of(IdKind kind, uint64_t number) {
    return number * ID_KINDS + kind;
}

static Term chain(const Words *words, Word word) {
    return word_term(&words->alphabet, words->stage->bank, word);
}

/* The node of the outer left side from `before` letters ahead of the overlap. */
static Term outer_node(const Words *words, Derived edge, uint32_t before) {
    Word lhs = store_lhs(&words->store, edge.outer);
    return chain(words, word_after(lhs, lhs.len - edge.overlap - before));
}

static ViewId named(Words *words, IdKind kind, uint32_t first, uint32_t second) {
    Map *names = &words->stage->names;
    uint32_t fresh = names->count + 1;
    uint32_t *name = map_at(words->pool, names, map_key(first, second));
    if (!*name)
        *name = fresh;
    return id_of(kind, *name);
}

static ViewId view_unification(Words *words, Derived edge) {
    return named(words, ID_UNIFICATION, outer_node(words, edge, 0),
                 chain(words, store_lhs(&words->store, edge.inner)));
}

ViewId view_derived(Words *words, Derived edge) {
    return named(words, ID_DERIVED, outer_node(words, edge, 1),
                 store_record(&words->store, edge.inner)->form);
}

static uint64_t equation_key(const Words *words, uint32_t record) {
    uint32_t form = store_record(&words->store, record)->form;
    Term lhs = chain(words, store_lhs(&words->store, record));
    return 2 * (uint64_t)form + (lhs != words->stage->forms.at[form].sides.lhs);
}

ViewId view_equation(const Words *words, uint32_t record) {
    return id_of(ID_REWRITE, equation_key(words, record));
}

void view_pattern(Words *words, Derived edge, ViewId pattern[PATTERN_SIZE]) {
    pattern[0] = id_of(ID_SUBTERM, outer_node(words, edge, 1));
    pattern[1] = view_unification(words, edge);
    pattern[2] = view_equation(words, edge.inner);
}

Constraint derived_constraint(const Words *words, Bank *bank, Derived edge) {
    Word inner = store_lhs(&words->store, edge.inner);
    Term suffix = word_term(&words->alphabet, bank, word_prefix(inner, edge.overlap));
    return constraint_new(bank, suffix,
                          word_above(&words->alphabet, bank, inner, term_variable(bank, 1)));
}

static bool is_new(Look *look, Pool *pool, ViewId id) {
    uint32_t *shown = map_at(pool, &look->shown, id);
    return (*shown)++ == 0;
}

static void add_edge(Look *look, ViewEdge edge) {
    if (is_new(look, look->view->pool, edge.id))
        vec_push(look->view->pool, look->view->edges, edge);
}

/* Returns the node of the whole word. */
static ViewId add_chain(Look *look, Word word) {
    View *view = look->view;
    const Alphabet *alphabet = &look->words->alphabet;
    Bank *bank = look->words->stage->bank;
    Term node = term_variable(bank, 0);
    Term copy = term_variable(view->bank, 0);
    for (uint32_t i = word.len;; i--) {
        if (is_new(look, view->pool, id_of(ID_NODE, node)))
            vec_push(view->pool, view->nodes,
                     (ViewNode){id_of(ID_NODE, node), term_head(bank, node), copy});
        if (i == 0)
            return id_of(ID_NODE, node);
        Word letter = {word.at + i - 1, 1};
        Term parent = word_above(alphabet, bank, letter, node);
        add_edge(look, (ViewEdge){.id = id_of(ID_SUBTERM, parent),
                                  .from = id_of(ID_NODE, parent),
                                  .to = id_of(ID_NODE, node),
                                  .kind = EDGE_SUBTERM});
        node = parent;
        copy = word_above(alphabet, view->bank, letter, copy);
    }
}

static void add_equation(Look *look, uint32_t record) {
    const Store *store = &look->words->store;
    ViewEdge edge = {.id = view_equation(look->words, record),
                     .kind = EDGE_REWRITE,
                     .oriented = store_is_rule(store, record)};
    edge.from = add_chain(look, store_lhs(store, record));
    edge.to = add_chain(look, store_rhs(store, record));
    add_edge(look, edge);
    if (edge.oriented)
        add_edge(look, (ViewEdge){.id = id_of(ID_ORIENTATION, equation_key(look->words, record)),
                                  .from = edge.from,
                                  .to = edge.to,
                                  .kind = EDGE_ORIENTATION});
}

/* Rules that share the suffix share these edges too. */
static void add_overlap(Look *look, Derived edge, bool fired) {
    Words *words = look->words;
    Bank *bank = look->view->bank;
    if (!edge.outer || derived_is_orphan(&words->store, edge))
        return;
    Constraint constraint = derived_constraint(words, bank, edge);
    Term apart = term_variable(bank, 1);
    Renaming renaming = renaming_new(bank, &apart, 1);
    add_edge(look,
             (ViewEdge){.id = view_unification(words, edge),
                        .from = id_of(ID_NODE, outer_node(words, edge, 0)),
                        .to = id_of(ID_NODE, chain(words, store_lhs(&words->store, edge.inner))),
                        .kind = EDGE_UNIFICATION,
                        .constraint = constraint,
                        .to_renaming = renaming});
    if (fired)
        add_edge(look, (ViewEdge){
                           .id = view_derived(words, edge),
                           .from = id_of(ID_NODE, outer_node(words, edge, 1)),
                           .to = id_of(ID_NODE, chain(words, store_rhs(&words->store, edge.inner))),
                           .kind = EDGE_SUBTERM,
                           .derived = true,
                           .constraint = constraint,
                           .to_renaming = renaming});
}

void words_look(void *engine, View *view) {
    Words *words = engine;
    Look look = {.words = words, .view = view};
    for (uint32_t record = 1; record < words->store.records.len; record++)
        if (store_record(&words->store, record)->role != ROLE_GONE)
            add_equation(&look, record);
    vec_each(item, words->passive)
        add_overlap(&look, passive_edge(*item), true);
    add_overlap(&look, words->held, true);
    add_overlap(&look, words->stage->unified, false);
    map_free(view->pool, &look.shown);
}
