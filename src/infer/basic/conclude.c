/* Makes a reduced system of the equations that were unfolded. A saturated graph proves nothing by
 * itself, so the rules are called convergent only after the critical pair test. */
#include "infer/basic/state.h"

#include "rewrite/overlap.h"
#include "rewrite/system.h"
#include "term/walk.h"

/* A left side comes after any that it has an instance of: that one is smaller, or as large with
 * more variables. Among terms too large to count, a subterm has the smaller id. */
static Heap by_generality(Basic *basic) {
    Bank *bank = basic->labelled->bank;
    Heap heap = {0};
    Terms variables = {0};
    for (uint32_t i = 0; i < basic->rules.len; i++) {
        Term lhs = basic->rules.at[i].sides.lhs;
        uint32_t size = term_size(bank, lhs);
        term_variables(basic->pool, bank, lhs, &variables);
        heap_push(basic->pool, &heap, map_key(size, size == SIZE_HUGE ? lhs : ~variables.len), i);
    }
    return heap;
}

static ProvedEquations minimal_rules(Basic *basic, System *system) {
    ProvedEquations rules = {0};
    for (Heap heap = by_generality(basic); heap.len;) {
        ProvedEquation rule = basic->rules.at[heap_pop(&heap).value];
        task_tick(basic->pool->task);
        if (system_reducible(system, rule.sides.lhs))
            continue;
        system_add_rule(system, rule.sides, rule.lemma);
        vec_push(basic->pool, rules, rule);
    }
    return rules;
}

static ProvedEquation compose(Basic *basic, System *system, ProvedEquation rule) {
    LabelledGraph *labelled = basic->labelled;
    if (!labelled->proof)
        return (ProvedEquation){
            .sides = {rule.sides.lhs, system_normalize(system, rule.sides.rhs)}};
    labelled_step(labelled, rule.sides.rhs, rule.lemma);
    rule.sides.rhs = system_explain(system, rule.sides.rhs, labelled->pool, &labelled->chain);
    return (ProvedEquation){.sides = rule.sides,
                            .lemma = labelled_lemma(labelled, rule.sides.lhs, false)};
}

static bool is_convergent(Basic *basic, System *system, ProvedEquations rules) {
    vec_each(equation, basic->input)
        if (!system_joins(system, *equation))
            return false;
    Overlaps *overlaps =
        overlaps_new(basic->pool, basic->labelled->bank, proved_sides(basic->pool, &rules));
    vec_each(outer, overlaps->rules)
        for (overlaps_begin(overlaps, outer->lhs, (OverlapScope){0}); overlaps_next(overlaps);) {
            Term by_inner = overlap_rewrite_all(overlaps, outer->lhs);
            if (!system_joins(system, (Pair){by_inner, overlap_instance(overlaps, outer->rhs)}))
                return false;
        }
    return true;
}

bool basic_conclude(Basic *basic) {
    System *system = system_new(basic->pool, basic->labelled->bank, NULL);
    ProvedEquations rules = minimal_rules(basic, system);
    vec_each(rule, rules)
        *rule = compose(basic, system, *rule);
    ProvedEquations equations = {0};
    vec_each(equation, basic->equations)
        if (!system_joins(system, equation->sides))
            vec_push(basic->pool, equations, *equation);
    bool convergent = is_convergent(basic, system, rules);
    basic->rules = rules;
    basic->equations = equations;
    return convergent;
}
