/* The part of the rewriter that finds the rules that apply to a term, and takes single steps. */
#include "rewrite/rewriter.h"

#include "util/sort.h"

static Term least_of_sort(const Rewriter *rewriter, Sort sort) {
    return sort < rewriter->least_by_sort.len ? rewriter->least_by_sort.at[sort] : NO_TERM;
}

Term rewriter_contract(Rewriter *rewriter, RuleId id) {
    const Rule *rule = &rewriter->rules->all.at[id];
    vec_reserve(rewriter->pool, rewriter->instance, program_registers(&rule->right));
    Term *registers = rewriter->instance.at;
    registers[0] = NO_TERM;
    rewriter->cursor.registers.at[0] = rewriter->least;
    for (uint32_t v = 0; v < rule->right.variables; v++)
        registers[1 + v] = rewriter->cursor.registers.at[rule->bindings[v]];
    for (uint32_t v = 0; rule->sorts && v < rule->right.variables; v++)
        if (!rule->bindings[v])
            registers[1 + v] = least_of_sort(rewriter, rule->sorts[v]);
    return program_build(rewriter->bank, &rule->right, registers);
}

/* Whether a guarded rule that matches the term has a well-sorted instance to rewrite it with. A
 * left side that is a variable matches terms of all sorts, and each variable that it lacks needs a
 * value. A number that no variable of the rule has is without a sort. */
static bool has_instance(const Rewriter *rewriter, const Rule *rule, Term term) {
    if (!rule->sorts)
        return !rule->open || rewriter->least;
    Sort own = term_sort(rewriter->rules->signature, rewriter->bank, term);
    for (uint32_t v = 0; v < rule->right.variables; v++) {
        Sort sort = rule->sorts[v];
        if (rule->bindings[v] == SUBJECT_REGISTER && (!own || own != sort))
            return false;
        if (!rule->bindings[v] && sort && !least_of_sort(rewriter, sort))
            return false;
    }
    return true;
}

static RuleId find_guarded(Rewriter *rewriter, Term term, uint32_t since) {
    const Rules *rules = rewriter->rules;
    cursor_begin(rewriter->pool, &rewriter->cursor, &rules->guarded, term);
    for (;;) {
        RuleId id = (RuleId)cursor_next(&rewriter->cursor, &rules->guarded, rewriter->bank, since);
        if (!id)
            return NO_RULE;
        if (id == rewriter->banned[0] || id == rewriter->banned[1] ||
            !has_instance(rewriter, &rules->all.at[id], term))
            continue;
        if (order_greater(rewriter->comparator, term, rewriter_contract(rewriter, id)))
            return id;
    }
}

/* Among the rules that are not in the plain tree. */
static RuleId find_other(Rewriter *rewriter, Term term, uint32_t since) {
    const Rules *rules = rewriter->rules;
    RuleId id = NO_RULE;
    if (rules->chained.root && chain_filter_passes(rules->filter, rewriter->bank, term)) {
        cursor_begin(rewriter->pool, &rewriter->cursor, &rules->chained, term);
        id = (RuleId)cursor_next(&rewriter->cursor, &rules->chained, rewriter->bank, since);
    }
    return id || !rules->guarded.root ? id : find_guarded(rewriter, term, since);
}

RuleId rewriter_find(Rewriter *rewriter, Term term, uint32_t since) {
    const Rules *rules = rewriter->rules;
    cursor_begin(rewriter->pool, &rewriter->cursor, &rules->plain, term);
    RuleId id = (RuleId)cursor_next(&rewriter->cursor, &rules->plain, rewriter->bank, since);
    return id || !(rules->guarded.root | rules->chained.root) ? id
                                                              : find_other(rewriter, term, since);
}

void rewriter_contract_all(Rewriter *rewriter, Term term, Contractions *out) {
    const MatchTree *tree = &rewriter->rules->plain;
    assert(!rewriter->rules->guarded.root && !rewriter->rules->chained.root);
    out->len = 0;
    for (RuleId id = rewriter_find(rewriter, term, 0); id;
         id = (RuleId)cursor_next(&rewriter->cursor, tree, rewriter->bank, 0)) {
        Contraction step = {.rule = id, .result = rewriter_contract(rewriter, id)};
        vec_push(rewriter->pool, *out, step);
    }
    if (out->len > 1)
        qsort(out->at, out->len, sizeof *out->at, numbers_ascending); /* by the first field */
}

static bool known_normal(const Rewriter *rewriter, Term term) {
    const Cell *cell = term_cell(rewriter->bank, term);
    return cell->date == rewriter->rules->date && cell->normal == term;
}

/* An innermost redex, with its rule in *rule; or NO_TERM. If `rule` is NULL, any subterm that is
 * remembered to be reducible will do. */
static Term find_redex(Rewriter *rewriter, Term root, RuleId *rule) {
    Bank *bank = rewriter->bank;
    Terms *stack = &rewriter->stack;
    stack->len = 0;
    vec_push(rewriter->pool, *stack, root);
    while (stack->len) {
        Term term = vec_last(*stack);
        const Cell *cell = term_cell(bank, term);
        uint32_t height = stack->len;
        if (!rule && cell->normal && cell->normal != term)
            return term;
        if (!known_normal(rewriter, term)) {
            for (uint32_t i = cell->arity; i-- > 0;)
                if (!known_normal(rewriter, cell_args(bank, cell)[i]))
                    vec_push(rewriter->pool, *stack, cell_args(bank, cell)[i]);
            if (stack->len > height)
                continue;
            RuleId id = rewriter_find(rewriter, term, cell->normal == term ? cell->date : 0);
            if (id && rule)
                *rule = id;
            if (id)
                return term;
            bank->cells.at[term].normal = term;
            bank->cells.at[term].date = rewriter->rules->date;
        }
        stack->len--;
    }
    return NO_TERM;
}

bool rewriter_reducible(Rewriter *rewriter, Term term) {
    return !known_normal(rewriter, term) && find_redex(rewriter, term, NULL);
}

Step rewriter_step(Rewriter *rewriter, Term term) {
    RuleId id = NO_RULE;
    Term redex = find_redex(rewriter, term, &id);
    if (!redex)
        return (Step){NO_TERM, NO_LEMMA};
    rewriter->steps++;
    return (Step){term_replace(rewriter->bank, term, redex, rewriter_contract(rewriter, id)),
                  rewriter->rules->all.at[id].lemma};
}

Term rewriter_explain(Rewriter *rewriter, Term term, Pool *pool, Steps *steps) {
    for (Step step; (step = rewriter_step(rewriter, term)).to; term = step.to)
        vec_push(pool, *steps, step);
    return term;
}
