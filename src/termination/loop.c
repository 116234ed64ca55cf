/* Loops, found by unfolding (Payet). An unfolding is a pair s, t such that s rewrites to a term
 * that contains t. Narrowing t forwards or s backwards gives further unfoldings, the smallest
 * first, until an instance of t is an instance of that instance of s. The search need not end. */
#include "term/sorts.h"
#include "termination/prover.h"
#include "util/heap.h"

enum {
    LARGEST_SIDE = 60,
    COST_OF_STEP = 2,
    COST_OF_VARIABLE_STEP = 4
};

typedef enum {
    UNFOLD_RULE,     /* s, t is a rule */
    UNFOLD_SUBTERM,  /* t is replaced with its subterm at a position */
    UNFOLD_FORWARD,  /* a step at a position of t comes last */
    UNFOLD_BACKWARD, /* a step at a position of s comes first */
} UnfoldingKind;

typedef struct {
    Pair sides;
    UnfoldingKind kind;
    uint32_t parent, position, rule, cost;
} Unfolding;

typedef struct {
    Pool *pool;
    Bank *bank;
    const Signature *signature;
    Sorts sorts;
    Overlaps *forward, *backward; /* with the rules, and with the rules turned round */
    bool into_variables;
    bool *starts; /* by symbol: it heads one of the dependency pairs */
    VEC(Unfolding) all;
    Heap queue;
    Map seen;
    Term start; /* of the loop, which the last unfolding closes */
    Unifier *unifier;
    Matcher matcher;
    Positions positions;
} LoopSearch;

/* The start of a loop that the unfolding closes, or NO_TERM. */
static Term loop_start(LoopSearch *search, Pair sides) {
    Bank *bank = search->bank;
    if (term_head(bank, sides.lhs) != term_head(bank, sides.rhs))
        return NO_TERM;
    if (term_matches(&search->matcher, bank, sides.lhs, sides.rhs))
        return sides.lhs;
    for (uint32_t side = 0; side < 2; side++) {
        if (!unify_first(search->unifier, bank, sides.lhs, side, sides.rhs, 0))
            continue;
        Pair instance = unifier_pair(search->unifier, bank, sides, 0);
        if (term_matches(&search->matcher, bank, instance.lhs, instance.rhs))
            return instance.lhs;
    }
    return NO_TERM;
}

static bool may_start(const LoopSearch *search, Term term) {
    return !term_is_variable(search->bank, term) && search->starts[term_symbol(search->bank, term)];
}

/* Narrowing at a variable, or backwards with a collapsing rule, can mix up sorts. Rewriting and
 * unifying terms with one symbol cannot, so it is enough to ask this of each left side. */
static bool is_well_sorted(LoopSearch *search, Term term) {
    return !signature_has_sorts(search->signature) ||
           term_variable_sorts(search->pool, search->signature, search->bank, term, NO_SORT,
                               &search->sorts);
}

/* Whether the unfolding is new. */
static bool add(LoopSearch *search, Unfolding unfolding) {
    Bank *bank = search->bank;
    Pair sides = unfolding.sides;
    if (search->start || term_size(bank, sides.lhs) > LARGEST_SIDE ||
        term_size(bank, sides.rhs) > LARGEST_SIDE ||
        (*map_at(search->pool, &search->seen, pair_key(sides)))++ ||
        !is_well_sorted(search, sides.lhs))
        return false;
    vec_push(search->pool, search->all, unfolding);
    if (may_start(search, sides.rhs)) {
        uint32_t cost = unfolding.cost + term_size(bank, sides.lhs) + term_size(bank, sides.rhs);
        heap_push(search->pool, &search->queue, map_key(cost, search->all.len),
                  search->all.len - 1);
        search->start = loop_start(search, sides);
    }
    return true;
}

/* After a step at the root of t, the loop may go on in any subterm. */
static void add_with_subterms(LoopSearch *search, Unfolding whole) {
    if (!add(search, whole))
        return;
    Unfolding part = {.kind = UNFOLD_SUBTERM, .parent = search->all.len - 1, .cost = whole.cost};
    positions_all(search->pool, search->bank, whole.sides.rhs, &search->positions);
    for (part.position = 1; part.position < search->positions.len; part.position++) {
        part.sides = (Pair){whole.sides.lhs, search->positions.at[part.position].term};
        if (may_start(search, part.sides.rhs))
            add(search, part);
    }
}

static void narrow(LoopSearch *search, uint32_t parent, UnfoldingKind kind) {
    Unfolding old = search->all.at[parent];
    bool forward = kind == UNFOLD_FORWARD;
    Overlaps *overlaps = forward ? search->forward : search->backward;
    OverlapScope scope = {
        .each_occurrence = true, .skip_root = !forward, .at_variables = search->into_variables};
    overlaps_begin(overlaps, forward ? old.sides.rhs : old.sides.lhs, scope);
    while (!search->start && overlaps_next(overlaps)) {
        bool at_variable = term_is_variable(search->bank, overlap_position(overlaps)->term);
        Term kept = overlap_instance(overlaps, forward ? old.sides.lhs : old.sides.rhs);
        Term narrowed = overlap_rewrite(overlaps);
        /* A left side has all the variables, so building it first numbers them canonically. */
        Unfolding next = {.sides = forward ? (Pair){kept, narrowed}
                                           : pair_canonical(search->bank, (Pair){narrowed, kept}),
                          .kind = kind,
                          .parent = parent,
                          .position = overlaps->position,
                          .rule = overlaps->rule,
                          .cost = old.cost + (at_variable ? COST_OF_VARIABLE_STEP : COST_OF_STEP)};
        if (overlaps->position == ROOT_POSITION)
            add_with_subterms(search, next);
        else
            add(search, next);
    }
}

void append_path(Pool *pool, const Positions *positions, uint32_t position, Numbers *path) {
    uint32_t reversed[SMALL_TERM];
    uint32_t length = 0;
    for (; position != ROOT_POSITION; position = positions->at[position].parent)
        reversed[length++] = positions->at[position].index;
    while (length)
        vec_push(pool, *path, reversed[--length]);
}

Term follow_path(Pool *pool, Positions *out, const Bank *bank, Term term, Numbers path) {
    out->len = 0;
    vec_push(pool, *out, (Position){.term = term});
    for (uint32_t i = 0; i < path.len; i++) {
        term = term_arg(bank, term, path.at[i]);
        vec_push(pool, *out, (Position){.term = term, .parent = i, .index = path.at[i]});
    }
    return term;
}

/* Fills in the results of the steps. `path` leads to the instance of the start in the last one. */
static void replay(LoopSearch *search, Trs *trs, Loop *loop, Numbers path) {
    Term term = loop->start;
    vec_each(step, loop->steps) {
        Contractions steps = trs_contract(
            trs, follow_path(search->pool, &search->positions, trs->bank, term, step->position));
        vec_each(found, steps)
            if (pair_equal(trs->rules.at[found->rule - 1], step->rule))
                step->result = positions_replace(&search->positions, trs->bank, step->position.len,
                                                 found->result);
        if (!step->result)
            task_fail(search->pool->task, FAULT_INTERNAL, "a loop does not replay");
        term = step->result;
    }
    loop->instance = follow_path(search->pool, &search->positions, trs->bank, term, path);
}

/* The loop that the last unfolding closes, in the bank of the rules and in `pool`. */
static Loop retrace(LoopSearch *search, Pool *pool, Trs *trs) {
    Loop loop = {.start = term_import(trs->bank, search->bank, search->start)};
    Numbers history = {0};
    Numbers prefix = {0}; /* the path to t */
    uint32_t at = search->all.len - 1;
    for (; search->all.at[at].kind != UNFOLD_RULE; at = search->all.at[at].parent)
        vec_push(search->pool, history, at);
    vec_push(pool, loop.steps, (LoopStep){.rule = trs->rules.at[search->all.at[at].rule]});
    while (history.len) {
        Unfolding next = search->all.at[vec_pop(history)];
        Pair before = search->all.at[next.parent].sides;
        bool backward = next.kind == UNFOLD_BACKWARD;
        positions_all(search->pool, search->bank, backward ? before.lhs : before.rhs,
                      &search->positions);
        if (next.kind == UNFOLD_SUBTERM) {
            append_path(search->pool, &search->positions, next.position, &prefix);
            continue;
        }
        LoopStep step = {.rule = trs->rules.at[next.rule]};
        for (uint32_t i = 0; !backward && i < prefix.len; i++)
            vec_push(pool, step.position, prefix.at[i]);
        append_path(pool, &search->positions, next.position, &step.position);
        vec_push(pool, loop.steps, step);
        for (uint32_t i = loop.steps.len - 1; backward && i > 0; i--) {
            loop.steps.at[i] = loop.steps.at[i - 1];
            loop.steps.at[i - 1] = step;
        }
    }
    replay(search, trs, &loop, prefix);
    return loop;
}

bool find_loop(Processor *processor, bool into_variables) {
    Pool *pool = processor->scratch;
    Termination *proof = processor->proof;
    Trs *trs = processor->dependencies->trs;
    LoopSearch search = {.pool = pool,
                         .bank = bank_new(pool),
                         .signature = proof->signature,
                         .into_variables = into_variables,
                         .starts = pool_array(pool, bool, proof->unmarked),
                         .unifier = unifier_new(pool),
                         .matcher.pool = pool};
    Pairs rules = processor->dependencies->rules;
    rules = pairs_copy(pool, search.bank, trs->bank, rules.at, rules.len);
    search.forward = overlaps_new(pool, search.bank, rules);
    search.backward = overlaps_new(pool, search.bank, pairs_reversed(pool, rules));
    vec_each(pair, processor->argument.subject)
        search.starts[term_symbol(proof->bank, pair->lhs) - proof->unmarked] = true;
    for (uint32_t i = 0; i < rules.len; i++)
        if (may_start(&search, rules.at[i].lhs))
            add_with_subterms(&search,
                              (Unfolding){.sides = rules.at[i], .kind = UNFOLD_RULE, .rule = i});
    while (search.queue.len && !search.start) {
        uint32_t next = (uint32_t)heap_pop(&search.queue).value;
        narrow(&search, next, UNFOLD_FORWARD);
        narrow(&search, next, UNFOLD_BACKWARD);
    }
    if (search.start)
        proof->loop = retrace(&search, processor->pool, trs);
    return search.start != NO_TERM;
}

/* A variable that only the right side has may stand for the left side, if it has its sort. */
static Term close_right_side(Pool *pool, const Signature *signature, Bank *bank, Pair rule) {
    if (term_covers(bank, rule.lhs, rule.rhs))
        return rule.rhs;
    uint32_t count = term_variable_bound(bank, rule.rhs);
    Term *values = pool_array(pool, Term, count);
    Terms bound = {0};
    Sorts sorts = {0};
    pair_variable_sorts(pool, signature, bank, rule, NO_SORT, &sorts);
    Sort own = pair_sort(signature, bank, rule, NO_SORT);
    for (uint32_t i = 0; i < count; i++)
        values[i] = i >= sorts.len || sorts.at[i] == own ? rule.lhs : NO_TERM;
    term_variables(pool, bank, rule.lhs, &bound);
    vec_each(variable, bound)
        if (term_number(bank, *variable) < count)
            values[term_number(bank, *variable)] = NO_TERM;
    return term_substitute(bank, rule.rhs, values, count);
}

bool find_plain_loop(Processor *processor) {
    Termination *proof = processor->proof;
    Pool *pool = processor->scratch;
    Matcher matcher = {.pool = pool};
    Terms terms = {0};
    vec_each(rule, processor->argument.subject) {
        Term result = close_right_side(pool, proof->signature, proof->bank, *rule);
        term_subterms(pool, proof->bank, &result, 1, &terms);
        for (uint32_t i = terms.len; i-- > 0;)
            if (term_matches(&matcher, proof->bank, rule->lhs, terms.at[i])) {
                Loop loop = {.start = rule->lhs, .instance = terms.at[i]};
                vec_push(processor->pool, loop.steps, (LoopStep){.rule = *rule, .result = result});
                proof->loop = loop;
                return true;
            }
    }
    return false;
}
