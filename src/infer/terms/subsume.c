/* Subsumption: s = t is redundant when it is C[l'] = C[r'] for an instance of an unoriented law. */
#include "infer/terms/state.h"

static bool is_instance(Reader *reader, Pair sides) {
    const Completion *c = reader->completion;
    const MatchTree *tree = &c->rules->guarded;
    MatchCursor *cursor = &reader->cursor;
    Matcher *matcher = &reader->matcher;
    cursor_begin(reader->pool, cursor, tree, sides.lhs);
    cursor->registers.at[0] = NO_TERM;
    for (RuleId id = NO_RULE; (id = (RuleId)cursor_next(cursor, tree, reader->bank, 0));) {
        const Arrow *arrow = arrow_at(c, id);
        const Law *law = law_at(c, arrow->law);
        if (law->arrows[0] == reader->rewriter->banned[0])
            continue;
        matcher_begin(matcher);
        for (uint32_t v = 0; v < arrow->left.variables; v++)
            vec_push(reader->pool, matcher->values,
                     cursor->registers.at[rule_at(c, id)->bindings[v]]);
        if (match(matcher, c->bank, arrow->flipped ? law->sides.lhs : law->sides.rhs, reader->bank,
                  sides.rhs))
            return true;
    }
    return false;
}

/* Goes down to the only pair of arguments that differ, if there is one. */
static bool descend(const Bank *bank, Pair *sides) {
    const Cell *left = term_cell(bank, sides->lhs);
    const Cell *right = term_cell(bank, sides->rhs);
    uint32_t differences = 0;
    for (uint32_t i = 0; left->head == right->head && i < left->arity; i++) {
        Pair args = {cell_args(bank, left)[i], cell_args(bank, right)[i]};
        if (args.lhs != args.rhs) {
            *sides = args;
            differences++;
        }
    }
    return differences == 1;
}

bool subsumed(Reader *reader, Pair sides) {
    if (!reader->completion->unoriented)
        return false;
    do {
        if (is_instance(reader, sides))
            return true;
    } while (descend(reader->bank, &sides));
    return false;
}
