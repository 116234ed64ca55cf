#include "infer/indexed/active.h"

#include "term/walk.h"

#include <assert.h>

enum {
    FIRST_COLLECTION = 1 << 16
};

ActiveSet *active_new(Pool *pool) {
    ActiveSet *set = pool_new(pool, ActiveSet);
    *set = (ActiveSet){.pool = pool,
                       .bank = bank_new(pool),
                       .rules = rules_new(pool),
                       .all_subterms.pool = pool,
                       .left_subterms.pool = pool,
                       .left_sides.pool = pool,
                       .collect_at = FIRST_COLLECTION,
                       .matcher.pool = pool};
    vec_resize(pool, set->equations, 1);
    vec_resize(pool, set->subterms, 1);
    return set;
}

static SubtermRange list_subterms(ActiveSet *set, ActiveId owner, const Program *side) {
    SubtermRange range = {.first = set->subterms.len, .count = side->length};
    vec_reserve(set->pool, set->terms, program_registers(side));
    Term *registers = set->terms.at;
    registers[0] = NO_TERM;
    for (uint32_t v = 0; v < side->variables; v++)
        registers[1 + v] = term_variable(set->bank, v);
    program_build(set->bank, side, registers);
    for (uint32_t op = 0; op < side->length; op++) {
        ListedSubterm subterm = {.term = registers[program_first(side) + op], .owner = owner};
        vec_push(set->pool, set->subterms, subterm);
        index_add(&set->all_subterms, set->bank, subterm.term, range.first + op);
    }
    set->live_subterms += range.count;
    if (set->peak_subterms < set->live_subterms)
        set->peak_subterms = set->live_subterms;
    return range;
}

static void unlist_subterms(ActiveSet *set, SubtermRange range) {
    for (uint32_t item = range.first; item < range.first + range.count; item++) {
        index_remove(&set->all_subterms, item);
        if (index_has(&set->left_subterms, item))
            index_remove(&set->left_subterms, item);
    }
    set->live_subterms -= range.count;
}

static uint64_t key_of(const ActiveSet *set, Pair sides, Sort sort) {
    return sorted_pair_key(set->bank, sides, sort);
}

static void list_equation(ActiveSet *set, ActiveId id) {
    ActiveEquation *active = active_at(set, id);
    Pair sides = active->equation.sides;
    active->in_left = list_subterms(set, id, &active->left);
    if (active->rule) {
        active->in_right = list_subterms(set, id, active_right(set, id));
        return;
    }
    Program right =
        program_new(set->pool, set->bank, sides.rhs, term_variable_bound(set->bank, sides.rhs));
    active->in_right = list_subterms(set, id, &right);
    program_free(set->pool, &right);
    map_put(set->pool, &set->unoriented, key_of(set, sides, active->equation.sort), id);
}

ActiveId active_add(ActiveSet *set, NumberedEquation equation, bool oriented) {
    Bank *bank = set->bank;
    ActiveId id = (ActiveId)set->equations.len;
    Pair sides = equation.sides = pair_canonical(bank, equation.sides);
    ActiveEquation active = {
        .equation = equation,
        .rule = oriented ? rules_add(set->rules, bank, sides, false, equation.lemma) : NO_RULE,
        .left = program_new(set->pool, bank, sides.lhs, term_variable_bound(bank, sides.lhs))};
    vec_push(set->pool, set->equations, active);
    list_equation(set, id);
    return id;
}

void active_remove(ActiveSet *set, ActiveId id) {
    assert(active_has(set, id));
    ActiveEquation *active = active_at(set, id);
    if (active->rule)
        rules_remove(set->rules, set->bank, active->rule, active->equation.sides.lhs);
    else
        map_remove(&set->unoriented, key_of(set, active->equation.sides, active->equation.sort));
    if (active->overlapping)
        index_remove(&set->left_sides, id);
    unlist_subterms(set, active->in_left);
    unlist_subterms(set, active->in_right);
    program_free(set->pool, &active->left);
    *active = (ActiveEquation){0};
}

void active_compose(ActiveSet *set, ActiveId id, Term rhs, LemmaId lemma) {
    ActiveEquation *active = active_at(set, id);
    assert(active->rule);
    active->equation.sides.rhs = rhs;
    active->equation.lemma = lemma;
    rules_compose(set->rules, set->bank, active->rule, rhs, lemma);
    unlist_subterms(set, active->in_right);
    active->in_right = list_subterms(set, id, active_right(set, id));
}

bool active_has_unoriented(ActiveSet *set, Pair sides, Sort sort) {
    Pair flipped = pair_reversed(sides);
    return map_get(&set->unoriented, key_of(set, pair_canonical(set->bank, sides), sort)) ||
           map_get(&set->unoriented, key_of(set, pair_canonical(set->bank, flipped), sort));
}

void active_find_reducible(ActiveSet *set, ActiveId rule, Numbers *out) {
    Term lhs = active_at(set, rule)->equation.sides.lhs;
    out->len = 0;
    index_instances(&set->all_subterms, set->bank, lhs, &set->found);
    vec_each(item, set->found) {
        ListedSubterm subterm = set->subterms.at[*item];
        ActiveEquation *owner = active_at(set, subterm.owner);
        bool on_left = *item < owner->in_left.first + owner->in_left.count;
        bool listed = owner->reduced_by == rule;
        if (subterm.owner == rule || (listed && (owner->left_reducible || !on_left)))
            continue;
        matcher_begin(&set->matcher);
        if (!match(&set->matcher, set->bank, lhs, set->bank, subterm.term))
            continue;
        if (!listed)
            vec_push(set->pool, *out, subterm.owner);
        owner->reduced_by = rule;
        owner->left_reducible = on_left;
    }
}

/* The operations of a subterm lie just before its own, and serve only it, if the subterm is a tree
 * of which no part but a constant occurs elsewhere. Otherwise `own_ops` stays 0. */
static void count_own_ops(ActiveSet *set, const Program *left, ListedSubterm *subterms) {
    uint32_t first = program_first(left);
    set->found.len = 0;
    vec_resize(set->pool, set->found, program_registers(left));
    uint32_t *uses = set->found.at; /* by register; also above 1 if some part of it is shared */
    for (uint32_t op = 0; op < left->length; op++)
        for (uint32_t i = 0; i < left->ops[op].arity; i++)
            uses[op_args(left, &left->ops[op])[i]]++;
    for (uint32_t op = 0; op < left->length; op++) {
        uint32_t count = 0;
        bool tree = true;
        for (uint32_t i = 0; i < left->ops[op].arity; i++) {
            uint32_t arg = op_args(left, &left->ops[op])[i];
            if (arg >= first && left->ops[arg - first].arity) {
                tree &= uses[arg] == 1;
                count += subterms[arg - first].own_ops + 1;
            }
        }
        subterms[op].own_ops = tree ? count : 0;
        uses[first + op] += !tree;
    }
}

static void index_for_overlaps(ActiveSet *set, ActiveId id) {
    ActiveEquation *rule = active_at(set, id);
    ListedSubterm *subterms = &set->subterms.at[rule->in_left.first];
    count_own_ops(set, &rule->left, subterms);
    for (uint32_t op = 0; op + 1 < rule->left.length; op++)
        index_add(&set->left_subterms, set->bank, subterms[op].term, rule->in_left.first + op);
    index_add(&set->left_sides, set->bank, rule->equation.sides.lhs, id);
    rule->overlapping = true;
}

/* The rule is first the outer one, at the root too, and then the inner one, below the root only.
 * It enters the indexes in between, so that each overlap is found once. */
void active_find_overlaps(ActiveSet *set, ActiveId rule, RuleOverlaps *out) {
    const ActiveEquation *active = active_at(set, rule);
    assert(active->rule && !active->overlapping);
    out->len = 0;
    for (uint32_t op = 0; op < active->left.length; op++) {
        Term subterm = set->subterms.at[active->in_left.first + op].term;
        index_unifiable(&set->left_sides, set->bank, subterm, &set->found);
        vec_each(inner, set->found)
            vec_push(set->pool, *out,
                     (RuleOverlap){.outer = rule, .inner = (ActiveId)*inner, .op = op});
    }
    index_for_overlaps(set, rule);
    index_unifiable(&set->left_subterms, set->bank, active->equation.sides.lhs, &set->found);
    vec_each(item, set->found) {
        ActiveId outer = set->subterms.at[*item].owner;
        uint32_t op = *item - active_at(set, outer)->in_left.first;
        vec_push(set->pool, *out, (RuleOverlap){.outer = outer, .inner = rule, .op = op});
    }
}

/* Nothing changes until the copy is whole, so a fault leaves the equations readable. */
static void renew_bank(ActiveSet *set) {
    Bank *copy = bank_new(set->pool);
    Pairs sides = {0};
    vec_each(active, set->equations)
        vec_push(set->pool, sides, active->equation.sides);
    pairs_import(copy, set->bank, sides.at, sides.len);
    for (uint32_t id = 0; id < sides.len; id++)
        set->equations.at[id].equation.sides = sides.at[id];
    bank_replace(set->bank, copy);
    vec_free(set->pool, sides);
}

static size_t footprint(const ActiveSet *set) {
    return (size_t)bank_size(set->bank) + set->subterms.len;
}

void active_collect(ActiveSet *set) {
    if (footprint(set) < set->collect_at)
        return;
    renew_bank(set);
    index_clear(&set->all_subterms);
    index_clear(&set->left_subterms);
    index_clear(&set->left_sides);
    map_clear(&set->unoriented);
    set->subterms.len = 1;
    set->live_subterms = 0;
    for (ActiveId id = (ActiveId)1; id < set->equations.len; id++) {
        if (active_has(set, id))
            list_equation(set, id);
        if (active_at(set, id)->overlapping)
            index_for_overlaps(set, id);
    }
    set->collect_at = 2 * footprint(set) + FIRST_COLLECTION;
}
