#include "draw/ancestry.h"

#include "draw/style.h"
#include "term/walk.h"
#include "util/digraph.h"
#include "write/printer.h"

enum {
    EQUATION_WIDTH = 80
};

static const Key keys[] = {{"is used for", INK_SUBTERM, "solid", "1", NULL},
                           {"input", .fill = FILL_FIRED},
                           {"rule", .fill = FILL_ADDED}};

typedef struct {
    Pool *pool;
    const Ancestry *ancestry;
    Numbers lemmas; /* nearest first */
    Digraph uses;   /* between places among those */
    Map places;     /* from a lemma to one more than its place */
    Map rules;      /* from a lemma to one more than the rule that it proves */
    bool cut;       /* there are more ancestors */
} Tree;

static LemmaId find_lemma(const Ancestry *ancestry) {
    Bank *bank = ancestry->problem->bank;
    Term side = term_canonical(bank, ancestry->side);
    vec_each(rule, ancestry->outcome->rules)
        if (term_canonical(bank, rule->sides.lhs) == side)
            return rule->lemma;
    vec_each(equation, ancestry->outcome->equations)
        if (term_canonical(bank, equation->sides.lhs) == side ||
            term_canonical(bank, equation->sides.rhs) == side)
            return equation->lemma;
    return NO_LEMMA;
}

static uint32_t place_of(Tree *tree, LemmaId lemma) {
    if (!map_get(&tree->places, lemma)) {
        vec_push(tree->pool, tree->lemmas, lemma);
        map_put(tree->pool, &tree->places, lemma, tree->lemmas.len);
    }
    return map_get(&tree->places, lemma) - 1;
}

/* Breadth first. A lemma is shown with all its parents or with none, unless it is the first. */
static void grow_tree(Tree *tree, LemmaId root) {
    const Proof *proof = tree->ancestry->proof;
    Map cited = {0};
    place_of(tree, root);
    for (uint32_t child = 0; child < tree->lemmas.len && !tree->cut; child++) {
        const Lemma *lemma = proof_lemma(proof, (LemmaId)tree->lemmas.at[child]);
        uint32_t lemmas = tree->lemmas.len;
        uint32_t uses = tree->uses.arcs.len;
        map_clear(&cited);
        for (uint32_t i = 0; i < lemma->step_count && !tree->cut; i++) {
            LemmaId parent = proof->steps.at[lemma->first_step + i].by;
            task_tick(tree->pool->task);
            if ((*map_at(tree->pool, &cited, parent))++)
                continue;
            tree->cut = tree->uses.arcs.len == tree->ancestry->max_edges;
            if (!tree->cut)
                vec_push(tree->pool, tree->uses.arcs, (Arc){place_of(tree, parent), child});
        }
        if (tree->cut && child) {
            tree->lemmas.len = lemmas;
            tree->uses.arcs.len = uses;
        }
    }
}

static void add_lemma(const Tree *tree, Diagram *diagram, Printer *printer, LemmaId id) {
    const Ancestry *ancestry = tree->ancestry;
    const Lemma *lemma = proof_lemma(ancestry->proof, id);
    uint32_t rule = map_get(&tree->rules, id);
    Text formula = {.pool = tree->pool};
    Text name = {.pool = tree->pool};
    print_pair_brief(printer, &formula,
                     rule ? ancestry->outcome->rules.at[rule - 1].sides : lemma->sides,
                     rule ? "→" : "=", EQUATION_WIDTH);
    text_printf(&name, "%s %u", lemma->axiom ? "Axiom" : "Lemma", (unsigned)id);
    Part *part = diagram_node(diagram, id);
    part_set(diagram, part, "equation", text_string(&formula), "lemma", text_string(&name), NULL);
    if (!ancestry->styled)
        return;
    Text markup = {.pool = tree->pool};
    put_stacked(&markup, text_string(&formula), 14, text_string(&name));
    part_put(diagram, part, VALUE_MARKUP, "label", text_string(&markup));
    part_set(diagram, part, "fillcolor",
             lemma->axiom ? FILL_FIRED
             : rule       ? FILL_ADDED
                          : "",
             "penwidth", id == tree->lemmas.at[0] ? "2.5" : "", NULL);
}

Diagram *ancestry_diagram(Pool *pool, const Ancestry *ancestry) {
    LemmaId root = find_lemma(ancestry);
    if (!root)
        return NULL;
    Tree tree = {.pool = pool, .ancestry = ancestry};
    grow_tree(&tree, root);
    for (uint32_t rule = 0; rule < ancestry->outcome->rules.len; rule++)
        map_put(pool, &tree.rules, ancestry->outcome->rules.at[rule].lemma, rule + 1);

    const char *note = tree.cut ? "Focused view of the nearest ancestors (see --max-edges)" : NULL;
    Caption caption = {.title = "Ancestry",
                       .lines = "",
                       .note = note,
                       .keys = keys,
                       .key_count = sizeof keys / sizeof *keys,
                       .warnings = &ancestry->problem->warnings};
    Diagram *diagram = ancestry->styled ? styled_diagram(pool, &caption) : diagram_blank(pool);
    part_set(diagram, &diagram->graph, "note", note ? note : "", NULL);
    state_warnings(diagram, caption.warnings);
    Printer *printer = printer_new(pool, ancestry->problem, ancestry->problem->bank);
    vec_each(lemma, tree.lemmas)
        add_lemma(&tree, diagram, printer, (LemmaId)*lemma);
    vec_each(use, tree.uses.arcs)
        diagram_edge(diagram, diagram->edges.len + 1, use->from, use->to);
    return diagram;
}
