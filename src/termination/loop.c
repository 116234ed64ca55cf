/* Loops, found by unfolding (Payet). An unfolding is a pair s, t such that s rewrites to a term
 * that contains t. Narrowing t forwards or s backwards gives further ones, smallest first, until an
 * instance of t is an instance of that instance of s. */
#include "termination/places.h"
#include "termination/prover.h"
#include "util/heap.h"

enum {
    LARGEST_SIDE = 60,
    COST_OF_STEP = 2,
    COST_OF_VARIABLE_STEP = 4
};

typedef enum {
    MOVE_START,    /* a rule */
    MOVE_DESCEND,  /* to a place of t */
    MOVE_FORWARD,  /* a step at a place of t comes last */
    MOVE_BACKWARD, /* a step at a place of s comes first */
} Move;

typedef struct {
    Pair sides;
    Move move;
    uint32_t parent, place, rule, cost;
} Unfolding;

typedef struct {
    Pool *pool;
    Trs *trs, *inverse; /* over a bank of their own */
    bool into_variables;
    bool *starts; /* by symbol: it leads one of the pairs */
    VEC(Unfolding) all;
    Heap queue;
    Map seen;
    Numbers rules;
    Term start; /* of the loop, which the last unfolding closes */
} Search;

static bool generalises(Trs *trs, Pair sides) {
    matcher_begin(&trs->matcher);
    return match(&trs->matcher, trs->bank, sides.lhs, trs->bank, sides.rhs);
}

/* The start of a loop, or NO_TERM. */
static Term closes(Trs *trs, Pair sides) {
    if (term_head(trs->bank, sides.lhs) != term_head(trs->bank, sides.rhs))
        return NO_TERM;
    if (generalises(trs, sides))
        return sides.lhs;
    for (uint32_t side = 0; side < 2; side++) {
        unifier_begin(trs->unifier, trs->bank);
        if (!unify(trs->unifier, sides.lhs, side, sides.rhs, 0))
            continue;
        Pair instance = trs_instance(trs, sides, 0);
        if (generalises(trs, instance))
            return instance.lhs;
    }
    return NO_TERM;
}

static bool may_start(const Search *search, Term term) {
    const Bank *bank = search->trs->bank;
    return !term_is_variable(bank, term) && search->starts[term_symbol(bank, term)];
}

/* Whether the unfolding is new. */
static bool add(Search *search, Unfolding unfolding) {
    Bank *bank = search->trs->bank;
    Pair sides = unfolding.sides;
    if (search->start || term_size(bank, sides.lhs) > LARGEST_SIDE ||
        term_size(bank, sides.rhs) > LARGEST_SIDE ||
        (*map_at(search->pool, &search->seen, pair_key(sides)))++)
        return false;
    vec_push(search->pool, search->all, unfolding);
    if (may_start(search, sides.rhs)) {
        uint32_t cost = unfolding.cost + term_size(bank, sides.lhs) + term_size(bank, sides.rhs);
        heap_push(search->pool, &search->queue, map_key(cost, search->all.len),
                  search->all.len - 1);
        search->start = closes(search->trs, sides);
    }
    return true;
}

/* After a step at the root of t, the loop may go on in any subterm. */
static void add_with_subterms(Search *search, Unfolding whole) {
    if (!add(search, whole))
        return;
    Places places;
    Unfolding part = {whole.sides, MOVE_DESCEND, .parent = search->all.len - 1, .cost = whole.cost};
    places_list(&places, search->trs->bank, whole.sides.rhs);
    for (part.place = 1; part.place < places.len; part.place++) {
        part.sides.rhs = places.at[part.place].term;
        if (may_start(search, part.sides.rhs))
            add(search, part);
    }
}

static void narrow(Search *search, uint32_t parent, Move move) {
    Unfolding old = search->all.at[parent];
    Trs *trs = move == MOVE_FORWARD ? search->trs : search->inverse;
    Term hole = term_variable(trs->bank, 2 * LARGEST_SIDE);
    Places places;
    places_list(&places, trs->bank, move == MOVE_FORWARD ? old.sides.rhs : old.sides.lhs);
    for (uint32_t place = move == MOVE_BACKWARD; place < places.len && !search->start; place++) {
        Term term = places.at[place].term;
        bool at_variable = term_is_variable(trs->bank, term);
        if (at_variable && !search->into_variables)
            continue;
        trs_unifiable(trs, term, &search->rules);
        Pair holed = old.sides;
        if (search->rules.len)
            *(move == MOVE_FORWARD ? &holed.rhs : &holed.lhs) =
                places_replace(&places, trs->bank, place, hole);
        vec_each(rule, search->rules) {
            trs_unify(trs, term, trs->rules.at[*rule].lhs);
            unify(trs->unifier, hole, 0, trs->rules.at[*rule].rhs, 1);
            uint32_t cost = old.cost + (at_variable ? COST_OF_VARIABLE_STEP : COST_OF_STEP);
            Unfolding next = {trs_instance(trs, holed, 0), move, parent, place, *rule, cost};
            if (place == 0)
                add_with_subterms(search, next);
            else
                add(search, next);
        }
    }
}

static Term with_argument(Pool *pool, Bank *bank, Term term, uint32_t index, Term arg) {
    Term *args = pool_array(pool, Term, term_arity(bank, term));
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        args[i] = i == index ? arg : term_arg(bank, term, i);
    return term_apply(bank, term_symbol(bank, term), term_arity(bank, term), args);
}

/* The terms on the way to the position, the root first. */
static Terms descend(Pool *pool, const Bank *bank, Term term, Numbers position) {
    Terms way = {0};
    vec_push(pool, way, term);
    vec_each(index, position) {
        term = term_arg(bank, term, *index);
        vec_push(pool, way, term);
    }
    return way;
}

/* Fills in the results of the steps; `position` is that of the instance in the last. */
static void replay(Processor *processor, Loop *loop, Numbers position) {
    Pool *pool = processor->scratch;
    Trs *trs = processor->dependencies->trs;
    Term term = loop->start;
    vec_each(step, loop->steps) {
        Terms way = descend(pool, trs->bank, term, step->position);
        term = trs_contract(trs, step->rule, vec_pop(way));
        if (!term)
            task_fail(pool->task, FAULT_INTERNAL, "a loop does not replay");
        while (way.len--)
            term =
                with_argument(pool, trs->bank, way.at[way.len], step->position.at[way.len], term);
        step->result = term;
    }
    Terms way = descend(pool, trs->bank, term, position);
    loop->instance = vec_last(way);
}

static Loop retrace(Processor *processor, const Search *search) {
    Pool *pool = processor->pool;
    Trs *trs = processor->dependencies->trs;
    Loop loop = {.start = term_import(trs->bank, search->trs->bank, search->start)};
    Numbers history = {0};
    Numbers prefix = {0}; /* where t stands */
    uint32_t at = search->all.len - 1;
    for (; search->all.at[at].move != MOVE_START; at = search->all.at[at].parent)
        vec_push(search->pool, history, at);
    vec_push(pool, loop.steps, (LoopStep){.rule = trs->rules.at[search->all.at[at].rule]});
    while (history.len) {
        Unfolding next = search->all.at[vec_pop(history)];
        Pair before = search->all.at[next.parent].sides;
        Places places;
        places_list(&places, search->trs->bank,
                    next.move == MOVE_BACKWARD ? before.lhs : before.rhs);
        if (next.move == MOVE_DESCEND) {
            places_path(&places, next.place, search->pool, &prefix);
            continue;
        }
        LoopStep step = {.rule = trs->rules.at[next.rule]};
        for (uint32_t i = 0; next.move == MOVE_FORWARD && i < prefix.len; i++)
            vec_push(pool, step.position, prefix.at[i]);
        places_path(&places, next.place, pool, &step.position);
        vec_push(pool, loop.steps, step);
        for (uint32_t i = loop.steps.len - 1; next.move == MOVE_BACKWARD && i > 0; i--) {
            loop.steps.at[i] = loop.steps.at[i - 1];
            loop.steps.at[i - 1] = step;
        }
    }
    replay(processor, &loop, prefix);
    return loop;
}

static Trs *copy_rules(Pool *pool, Bank *bank, const Trs *trs, bool turned) {
    Pairs rules = {0};
    vec_each(rule, trs->rules)
        vec_push(pool, rules, turned ? (Pair){rule->rhs, rule->lhs} : *rule);
    pairs_import(bank, trs->bank, rules.at, rules.len);
    return trs_new(pool, bank, rules);
}

bool find_loop(Processor *processor, bool into_variables) {
    Pool *pool = processor->scratch;
    Termination *proof = processor->proof;
    Bank *bank = bank_new(pool);
    Search search = {.pool = pool,
                     .trs = copy_rules(pool, bank, processor->dependencies->trs, false),
                     .inverse = copy_rules(pool, bank, processor->dependencies->trs, true),
                     .into_variables = into_variables,
                     .starts = pool_array(pool, bool, proof->unmarked)};
    vec_each(pair, processor->argument.subject)
        search.starts[term_symbol(proof->bank, pair->lhs) - proof->unmarked] = true;
    for (uint32_t i = 0; i < search.trs->rules.len; i++)
        if (may_start(&search, search.trs->rules.at[i].lhs))
            add_with_subterms(&search, (Unfolding){search.trs->rules.at[i], MOVE_START, .rule = i});
    while (search.queue.len && !search.start) {
        uint32_t next = (uint32_t)heap_pop(&search.queue).value;
        narrow(&search, next, MOVE_FORWARD);
        narrow(&search, next, MOVE_BACKWARD);
    }
    if (search.start)
        proof->loop = retrace(processor, &search);
    return search.start != NO_TERM;
}

/* A variable that only the right side has may stand for the left side. */
static Term close_right_side(Pool *pool, Bank *bank, Pair rule) {
    if (term_covers(bank, rule.lhs, rule.rhs))
        return rule.rhs;
    uint32_t count = term_variable_bound(bank, rule.rhs);
    Term *values = pool_array(pool, Term, count);
    Terms bound = {0};
    for (uint32_t i = 0; i < count; i++)
        values[i] = rule.lhs;
    term_variables(pool, bank, rule.lhs, &bound);
    vec_each(variable, bound)
        if (term_number(bank, *variable) < count)
            values[term_number(bank, *variable)] = NO_TERM;
    return term_substitute(bank, rule.rhs, values, count);
}

bool find_plain_loop(Processor *processor) {
    Termination *proof = processor->proof;
    Pool *pool = processor->scratch;
    Trs *trs = trs_new(pool, proof->bank, (Pairs){0});
    Terms terms = {0};
    vec_each(rule, processor->argument.subject) {
        Term result = close_right_side(pool, proof->bank, *rule);
        term_subterms(pool, proof->bank, &result, 1, &terms);
        for (uint32_t i = terms.len; i-- > 0;)
            if (generalises(trs, (Pair){rule->lhs, terms.at[i]})) {
                Loop loop = {.start = rule->lhs, .instance = terms.at[i]};
                vec_push(processor->pool, loop.steps, (LoopStep){*rule, .result = result});
                proof->loop = loop;
                return true;
            }
    }
    return false;
}
