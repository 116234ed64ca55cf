/* Selection. The lightest entry is normalised, solved into shared nodes, and oriented. */
#include "infer/terms/state.h"

/* An entry on its way to being a law. */
typedef struct {
    LawId law; /* or NO_LAW for a reading */
    Mention before;
    Pair sides; /* normalised, in the graph's bank */
    LemmaId lemma;
    uint32_t weight;
} Choice;

static bool is_redundant(Completion *c, Pair scratch) {
    return scratch.lhs == scratch.rhs || subsumed(c->reader, scratch);
}

/* Rules have come since the reading was weighed, so it may have stopped being prime. */
static bool normalize_reading(Completion *c, Reading reading, Pair *scratch, LemmaId *lemma) {
    const Place *place = &arrow_at(c, reading.outer)->places[reading.op];
    if (!reader_solve(c->reader, place->node, place->variable_count, reading.inner) ||
        !reader_read(c->reader, (Spot){reading.outer, reading.op}, scratch) ||
        is_redundant(c, *scratch))
        return false;
    if (c->settings.proof)
        *scratch = derive_reading(c, reading, lemma);
    return !c->settings.proof || !is_redundant(c, *scratch);
}

static bool normalize_law(Completion *c, const Law *law, Pair *scratch, LemmaId *lemma) {
    reader_refresh(c->reader, false);
    *scratch = c->settings.proof
                   ? derive_law(c, law, lemma)
                   : rewriter_simplify(c->reader->rewriter,
                                       pair_import(c->reader->bank, c->bank, law->sides));
    return !is_redundant(c, *scratch);
}

static void discard(Completion *c, const Choice *choice) {
    Inference inference = {.kind = INFERENCE_DELETE, .premises = {choice->before}};
    show_before(c, &inference);
    c->shown = (Reading){0};
    if (choice->law)
        law_remove(c, choice->law);
    show_after(c, &inference);
}

static void simplify(Completion *c, Choice *choice) {
    if (!c->settings.observer)
        return;
    Pair old = pair_canonical(c->bank, choice->before.sides);
    if (old.lhs == choice->sides.lhs && old.rhs == choice->sides.rhs)
        return;
    Inference inference = {.kind = INFERENCE_SIMPLIFY, .premises = {choice->before}};
    show_before(c, &inference);
    if (choice->law)
        law_move(c, choice->law, choice->sides, choice->lemma);
    choice->before.sides = choice->sides;
    inference.conclusion = choice->before;
    show_after(c, &inference);
}

static Comparison direction(Completion *c, Pair sides) {
    if (term_symbol(c->bank, sides.lhs) == c->goal)
        return COMPARE_GREATER;
    if (!c->orienter.orient)
        return order_compare(c->comparator, sides.lhs, sides.rhs);
    Bank *bank = c->problem->bank;
    Comparison wish =
        c->orienter.orient(c->orienter.state, bank, pair_import(bank, c->bank, sides));
    Pair rule = wish == COMPARE_LESS ? (Pair){sides.rhs, sides.lhs} : sides;
    bool valid = !term_is_variable(c->bank, rule.lhs) && term_covers(c->bank, rule.lhs, rule.rhs);
    return valid && wish != COMPARE_EQUAL ? wish : COMPARE_NONE;
}

static void install(Completion *c, Choice *choice, Standing standing) {
    Inference inference = {.kind = standing == LAW_RULE ? INFERENCE_ORIENT : INFERENCE_POSTPONE,
                           .premises = {choice->before}};
    show_before(c, &inference);
    c->shown = (Reading){0};
    if (choice->law)
        law_move(c, choice->law, choice->sides, choice->lemma);
    else
        choice->law = law_new(c, choice->sides, choice->lemma, choice->before.number);
    law_set_standing(c, choice->law, standing);
    inference.conclusion = mention_law(c, choice->law);
    show_after(c, &inference);
}

/* From x = t with x not in t, all terms are equal: x = y alone is ground convergent. */
static void collapse_everything(Completion *c, LawId id) {
    Law *law = law_at(c, id);
    c->refutation = c->settings.proof ? derive_triviality(c, law) : NO_LEMMA;
    Inference inference = {.kind = INFERENCE_SIMPLIFY, .premises = {mention_law(c, id)}};
    show_before(c, &inference);
    Term x = term_variable(c->bank, 0);
    law_move(c, id, (Pair){x, term_variable(c->bank, 1)}, c->refutation);
    c->worklist.len = c->dormant.len = 0;
    for (uint32_t other = 1; other < c->laws.len; other++)
        if (other != id && c->laws.at[other].standing != LAW_GONE)
            law_remove(c, (LawId)other);
    arrow_new(c, id, false);
    c->verdict = c->goal == NO_SYMBOL ? STATUS_GROUND_CONVERGENT : STATUS_PROVED;
    inference.conclusion = mention_law(c, id);
    show_after(c, &inference);
}

/* Both directions rewrite before either overlaps. An equation like commutativity has only one. */
static void activate(Completion *c, LawId id, uint32_t weight) {
    Law law = *law_at(c, id);
    RuleId arrows[2] = {arrow_new(c, id, false), NO_RULE};
    if (law.standing == LAW_UNORIENTED) {
        Pair flipped = pair_canonical(c->bank, (Pair){law.sides.rhs, law.sides.lhs});
        if (flipped.lhs != law.sides.lhs || flipped.rhs != law.sides.rhs)
            arrows[1] = arrow_new(c, id, true);
    }
    if (c->settings.ordered)
        sums_note(c, law.sides);
    for (uint32_t i = 0; i < 2 && arrows[i]; i++)
        interreduce(c, arrows[i]);
    for (uint32_t i = 0; i < 2 && arrows[i]; i++)
        dormant_add(c, arrows[i], weight);
}

static bool orient(Completion *c, Choice *choice, bool solved) {
    Pair sides = choice->sides;
    Comparison comparison = direction(c, sides);
    Standing standing = c->settings.ordered ? LAW_UNORIENTED : LAW_ASIDE;
    if (comparison != COMPARE_NONE)
        standing = LAW_RULE;
    if (standing == LAW_ASIDE ? law_find(c, sides, LAW_ASIDE) != NO_LAW
                              : ground_joinable(c, sides)) {
        discard(c, choice);
        return false;
    }
    if (comparison == COMPARE_LESS)
        choice->sides = (Pair){sides.rhs, sides.lhs};
    install(c, choice, standing);
    if (solved) {
        c->verdict = STATUS_PROVED;
        c->refutation = choice->lemma;
    } else if (standing == LAW_UNORIENTED &&
               (term_is_variable(c->bank, sides.lhs) || term_is_variable(c->bank, sides.rhs))) {
        collapse_everything(c, choice->law);
    } else if (standing != LAW_ASIDE) {
        activate(c, choice->law, choice->weight);
    }
    return true;
}

bool select_next(Completion *c) {
    Reading reading = {0};
    Choice choice = {.law = worklist_entry(heap_pop(&c->worklist), &reading)};
    Pair scratch;
    task_tick(c->pool->task);
    if (!choice.law && is_orphan(c, reading))
        return false;
    c->shown = reading;
    choice.before = choice.law ? mention_law(c, choice.law) : mention_reading(c, reading, NULL);
    if (choice.law ? !normalize_law(c, law_at(c, choice.law), &scratch, &choice.lemma)
                   : !normalize_reading(c, reading, &scratch, &choice.lemma)) {
        discard(c, &choice);
        return false;
    }
    bool solved = goal_is_solved(c->reader, scratch);
    choice.weight = weigh_sides(c->reader, scratch);
    choice.sides = pair_import(c->bank, c->reader->bank, pair_canonical(c->reader->bank, scratch));
    c->stats.passive = c->worklist.len;
    engine_step(c->pool->task, &c->settings, &c->stats);
    simplify(c, &choice);
    return orient(c, &choice, solved);
}
