#include "draw/ancestry.h"

#include "constraints/variant.h"
#include "draw/style.h"
#include "term/walk.h"
#include "util/digraph.h"
#include "write/printer.h"

enum {
    EQUATION_WIDTH = 80
};

static const LegendKey keys[] = {
    {.name = "is used for", .ink = INK_SUBTERM, .style = "solid", .width = "1"},
    {.name = "input", .fill = FILL_FIRED},
    {.name = "rule", .fill = FILL_ADDED}};

typedef struct {
    Pool *pool;
    const Ancestry *ancestry;
    Numbers lemmas; /* nearest first */
    Digraph uses;   /* between places among those */
    Map places;     /* from a lemma to one more than its place */
    Map rules;      /* from a lemma to one more than the rule that it proves */
    bool cut;       /* there are more ancestors */
} Ancestors;

static bool is_wanted_side(const Ancestry *ancestry, Term side) {
    const Problem *problem = ancestry->problem;
    return terms_are_variants(problem->pool, problem->signature, problem->bank, side,
                              ancestry->side);
}

static LemmaId find_lemma(const Ancestry *ancestry) {
    vec_each(rule, ancestry->outcome->rules)
        if (is_wanted_side(ancestry, rule->sides.lhs))
            return rule->lemma;
    vec_each(equation, ancestry->outcome->equations)
        if (is_wanted_side(ancestry, equation->sides.lhs) ||
            is_wanted_side(ancestry, equation->sides.rhs))
            return equation->lemma;
    return NO_LEMMA;
}

static uint32_t place_of(Ancestors *ancestors, LemmaId lemma) {
    if (!map_get(&ancestors->places, lemma)) {
        vec_push(ancestors->pool, ancestors->lemmas, lemma);
        map_put(ancestors->pool, &ancestors->places, lemma, ancestors->lemmas.len);
    }
    return map_get(&ancestors->places, lemma) - 1;
}

/* Breadth first. A lemma is shown with all its parents or with none, unless it is the first. */
static void find_ancestors(Ancestors *ancestors, LemmaId root) {
    const Proof *proof = ancestors->ancestry->proof;
    Map cited = {0};
    place_of(ancestors, root);
    for (uint32_t child = 0; child < ancestors->lemmas.len && !ancestors->cut; child++) {
        const Lemma *lemma = proof_lemma(proof, (LemmaId)ancestors->lemmas.at[child]);
        uint32_t lemmas = ancestors->lemmas.len;
        uint32_t uses = ancestors->uses.arcs.len;
        map_clear(&cited);
        for (uint32_t i = 0; i < lemma->step_count && !ancestors->cut; i++) {
            LemmaId parent = proof->steps.at[lemma->first_step + i].by;
            task_tick(ancestors->pool->task);
            if ((*map_at(ancestors->pool, &cited, parent))++)
                continue;
            ancestors->cut = ancestors->uses.arcs.len == ancestors->ancestry->max_edges;
            if (!ancestors->cut)
                vec_push(ancestors->pool, ancestors->uses.arcs,
                         (Arc){place_of(ancestors, parent), child});
        }
        if (ancestors->cut && child) {
            ancestors->lemmas.len = lemmas;
            ancestors->uses.arcs.len = uses;
        }
    }
}

static void add_lemma(const Ancestors *ancestors, Diagram *diagram, Printer *printer, LemmaId id) {
    const Ancestry *ancestry = ancestors->ancestry;
    const Lemma *lemma = proof_lemma(ancestry->proof, id);
    uint32_t rule = map_get(&ancestors->rules, id);
    Text formula = {.pool = ancestors->pool};
    Text name = {.pool = ancestors->pool};
    print_pair_brief(printer, &formula,
                     rule ? ancestry->outcome->rules.at[rule - 1].sides : lemma->sides,
                     rule ? "→" : "=", EQUATION_WIDTH);
    text_printf(&name, "%s %u", lemma->axiom ? "Axiom" : "Lemma", (unsigned)id);
    DiagramPart *part = diagram_node(diagram, id);
    part_set(diagram, part, "equation", text_string(&formula), "lemma", text_string(&name), NULL);
    if (!ancestry->styled)
        return;
    Text markup = {.pool = ancestors->pool};
    put_stacked(&markup, text_string(&formula), 14, text_string(&name));
    part_put(diagram, part, VALUE_MARKUP, "label", text_string(&markup));
    part_set(diagram, part, "fillcolor",
             lemma->axiom ? FILL_FIRED
             : rule       ? FILL_ADDED
                          : "",
             "penwidth", id == ancestors->lemmas.at[0] ? "2.5" : "", NULL);
}

Diagram *ancestry_diagram(Pool *pool, const Ancestry *ancestry) {
    LemmaId root = find_lemma(ancestry);
    if (!root)
        return NULL;
    Ancestors ancestors = {.pool = pool, .ancestry = ancestry};
    find_ancestors(&ancestors, root);
    for (uint32_t rule = 0; rule < ancestry->outcome->rules.len; rule++)
        map_put(pool, &ancestors.rules, ancestry->outcome->rules.at[rule].lemma, rule + 1);

    const char *note =
        ancestors.cut ? "Focused view of the nearest ancestors (see --max-edges)" : NULL;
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
    vec_each(lemma, ancestors.lemmas)
        add_lemma(&ancestors, diagram, printer, (LemmaId)*lemma);
    vec_each(use, ancestors.uses.arcs)
        diagram_edge(diagram, diagram->edges.len + 1, use->from, use->to);
    return diagram;
}
