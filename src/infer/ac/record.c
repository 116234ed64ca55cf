#include "infer/ac/record.h"

#include "term/flat_convert.h"
#include "term/walk.h"

static Bank *graph_bank(const AcRecorder *recorder) {
    return recorder->builder->left_sides->store->bank;
}

/* The lemma that goes up from the normal form of `from`, along the steps of `middle`, and down
 * again from their end. */
static ProvedEquation close_chain(AcRecorder *recorder, Term from, bool normalize_left) {
    FlatRewriter *rewriter = recorder->builder->rewriter;
    Bank *bank = graph_bank(recorder);
    Steps *steps = &recorder->steps;
    steps->len = 0;
    if (normalize_left)
        flat_explain(rewriter, bank, from, rewriter->pool, steps);
    if (steps->len)
        from = steps_reverse(from, steps->at, steps->len);
    vec_each(step, recorder->middle)
        vec_push(rewriter->pool, *steps, *step);
    Term to = flat_explain(rewriter, bank, vec_last(*steps).to, rewriter->pool, steps);
    Term arranged = term_arranged(rewriter->bank, bank, to);
    if (arranged != to) {
        vec_push(rewriter->pool, *steps, (Step){.to = arranged, .by = recorder->middle.at[0].by});
        to = arranged;
    }
    /* An equation that no rule changes keeps its lemma. */
    LemmaId lemma =
        steps->len == 1 ? steps->at[0].by : proof_import_chain(recorder->proof, bank, from, *steps);
    return (ProvedEquation){.sides = {from, to}, .lemma = lemma};
}

static void add_step(AcRecorder *recorder, Term to, LemmaId by) {
    vec_push(recorder->builder->pool, recorder->middle, (Step){.to = to, .by = by});
}

ProvedEquation ac_record_equation(AcRecorder *recorder, const GraphEquation *equation) {
    recorder->middle.len = 0;
    add_step(recorder, equation->sides.rhs, equation->lemma);
    return close_chain(recorder, equation->sides.lhs, equation->state != EQUATION_ORIENTED);
}

/* The instance of a rule as it is written, with the rest beside it. */
static Pair written_instance(AcRecorder *recorder, RuleId rule, const Flats *values, Flat rest) {
    FlatBank *flats = recorder->builder->rewriter->bank;
    Bank *bank = graph_bank(recorder);
    Pair sides = rule_sides(recorder->builder->left_sides->store, rule);
    Symbol sum = term_symbol(bank, sides.lhs);
    recorder->values.len = 0;
    vec_each(value, *values)
        vec_push(flats->pool, recorder->values, unflatten(bank, flats, *value));
    sides = pair_substitute(bank, sides, recorder->values.at, recorder->values.len);
    Term more = unflatten(bank, flats, rest);
    if (more) {
        sides.lhs = term_binary(bank, sum, sides.lhs, more);
        sides.rhs = term_binary(bank, sum, sides.rhs, more);
    }
    return sides;
}

ProvedEquation ac_record_reading(AcRecorder *recorder, AcOccurrence outer) {
    AcPairBuilder *builder = recorder->builder;
    const EquationStore *store = builder->left_sides->store;
    FlatBank *flats = builder->rewriter->bank;
    Bank *bank = store->bank;
    /* A variable that occurs nowhere else marks the places of the site. */
    uint32_t unused = builder->used + ac_left_side(builder->left_sides, outer.rule)->variables;
    Term context =
        unflatten(bank, flats, ac_read_left(builder, outer, flat_variable(flats, unused)));
    Term hole = term_variable(bank, unused);
    Pair inner =
        written_instance(recorder, builder->inner, &builder->inner_values, builder->inner_rest);
    Pair above = written_instance(recorder, outer.rule, &builder->outer_values, builder->node_rest);
    LemmaId outer_lemma = equation_of_rule(store, outer.rule)->lemma;
    Term peak = term_replace(bank, context, hole, inner.lhs);
    recorder->middle.len = 0;
    add_step(recorder, peak, equation_of_rule(store, builder->inner)->lemma);
    if (peak != above.lhs)
        add_step(recorder, above.lhs, outer_lemma);
    add_step(recorder, above.rhs, outer_lemma);
    return close_chain(recorder, term_replace(bank, context, hole, inner.rhs), true);
}

/* Arranging depends on the numbers of the variables, and may change the order in which they first
 * appear. Two rounds settle that for all but the rarest terms, which merely print less neatly. */
ProvedEquation ac_arrange(AcRecorder *recorder, ProvedEquation equation) {
    FlatBank *flats = recorder->builder->rewriter->bank;
    Bank *bank = graph_bank(recorder);
    for (uint32_t round = 0; round < 2; round++) {
        Pair old = pair_canonical(bank, equation.sides);
        equation.sides = unflatten_pair(bank, flats, flatten_pair(flats, bank, old));
        if (pair_equal(equation.sides, old))
            return equation;
        if (!recorder->proof)
            continue;
        recorder->middle.len = 0;
        if (equation.sides.lhs != old.lhs)
            add_step(recorder, old.lhs, equation.lemma);
        add_step(recorder, old.rhs, equation.lemma);
        if (equation.sides.rhs != old.rhs)
            add_step(recorder, equation.sides.rhs, equation.lemma);
        equation.lemma =
            proof_import_chain(recorder->proof, bank, equation.sides.lhs, recorder->middle);
    }
    equation.sides = pair_canonical(bank, equation.sides);
    return equation;
}
