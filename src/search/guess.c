#include "search/guess.h"

#include "order/poly.h"
#include "search/search.h"
#include "term/walk.h"
#include "util/heap.h"

/* Lower for a greater symbol. */
static uint32_t class_of(const ProblemShape *shape, Ranking ranking, Symbol symbol) {
    const SymbolRole *role = &shape->roles[symbol];
    uint32_t arity = symbol_arity(shape->problem->signature, symbol);
    if (ranking == RANK_SUMS && (role->inverse || role->sum))
        return 5 + MAX_ARITY + role->sum;
    if (ranking == RANK_SUMS && role->unit && shape->roles[role->under].sum)
        return 7 + MAX_ARITY;
    if (arity == 1)
        return role->inverse ? 0 : 1;
    if (arity == 0 && role->unit)
        return 4 + MAX_ARITY;
    return arity == 0 && ranking == RANK_CONSTANTS ? 2 : 3 + MAX_ARITY - arity;
}

/* How a symbol occurs in the equations, each taken on its own. */
typedef struct {
    uint32_t count;      /* of the distinct subterms that it heads */
    bool with_variables; /* it is in an equation that is not ground */
} SymbolUsage;

static SymbolUsage *find_usage(Pool *pool, const Problem *problem) {
    Bank *bank = problem->bank;
    SymbolUsage *usage = pool_array(pool, SymbolUsage, signature_size(problem->signature));
    Terms parts = {0};
    vec_each(equation, problem->equations) {
        Term sides[] = {equation->sides.lhs, equation->sides.rhs};
        term_subterms(pool, bank, sides, 2, &parts);
        vec_each(part, parts) {
            if (term_is_variable(bank, *part))
                continue;
            usage[term_head(bank, *part)].count++;
            usage[term_head(bank, *part)].with_variables |=
                !term_is_ground(bank, sides[0]) || !term_is_ground(bank, sides[1]);
        }
    }
    return usage;
}

/* As class_of, for the prover's rankings. */
static uint32_t class_by_usage(Ranking ranking, uint32_t arity, SymbolUsage usage) {
    if (ranking == RANK_GOAL_FIRST && !usage.with_variables)
        return 0;
    return arity == 1 || (arity && ranking == RANK_RARITY_ALONE) ? 1 : 2 + MAX_ARITY - arity;
}

static uint32_t tie_break(const ProblemShape *shape, Ranking ranking, Symbol symbol) {
    const SymbolRole *role = &shape->roles[symbol];
    switch (ranking) {
    case RANK_RARE:
        return role->uses;
    case RANK_FREQUENT:
        return UINT32_MAX - role->uses;
    case RANK_LETTERS:
        return UINT32_MAX - (role->undoes < symbol ? 2 * role->undoes + 1 : 2 * symbol);
    default:
        return symbol;
    }
}

/* All symbols, greatest first. */
static Symbol *rank_alone(Pool *pool, const ProblemShape *shape, Ranking ranking) {
    uint32_t count = signature_size(shape->problem->signature);
    const SymbolUsage *usage =
        ranking >= RANK_ARITY_ALONE ? find_usage(pool, shape->problem) : NULL;
    Heap heap = {0};
    for (Symbol symbol = 0; symbol < count; symbol++) {
        uint32_t arity = symbol_arity(shape->problem->signature, symbol);
        uint64_t key = map_key(UINT32_MAX, symbol);
        if (symbol < shape->ranked && usage)
            key = map_key(class_by_usage(ranking, arity, usage[symbol]), usage[symbol].count);
        else if (symbol < shape->ranked)
            key = map_key(class_of(shape, ranking, symbol), tie_break(shape, ranking, symbol));
        heap_push(pool, &heap, key, symbol);
    }
    Symbol *symbols = pool_array(pool, Symbol, count);
    for (uint32_t i = 0; i < count; i++) {
        task_tick(pool->task);
        symbols[i] = (Symbol)heap_pop(&heap).value;
    }
    return symbols;
}

/* A symbol in the graph of calls. */
typedef struct {
    Symbols callees;
    uint32_t callers; /* not yet ranked */
    uint32_t place;   /* in the ranking that settles what the calls leave open */
    bool ranked;
} CallGraphNode;

static void note_calls(Pool *pool, Bank *bank, CallGraphNode *graph, Pair rule, Terms *subterms) {
    if (term_is_variable(bank, rule.lhs) || term_contains(bank, rule.lhs, rule.rhs))
        return;
    Symbol root = term_symbol(bank, rule.lhs);
    term_subterms(pool, bank, &rule.rhs, 1, subterms);
    vec_each(subterm, *subterms) {
        Symbol callee = term_symbol(bank, *subterm);
        if (term_is_variable(bank, *subterm) || callee == root ||
            term_contains(bank, rule.lhs, *subterm))
            continue;
        vec_push(pool, graph[root].callees, callee);
        graph[callee].callers++;
    }
}

static CallGraphNode *call_graph(Pool *pool, const Problem *problem, Ranking ranking) {
    CallGraphNode *graph = pool_array(pool, CallGraphNode, signature_size(problem->signature));
    Terms subterms = {0};
    vec_each(equation, problem->equations) {
        Pair rule = equation->sides;
        task_tick(pool->task);
        if (pair_size(problem->bank, rule) > SHAPE_MAX_SIZE)
            continue;
        if (ranking == RANK_DIRECTED && !equation->pinned)
            rule = shape_direct(pool, problem->bank, rule);
        note_calls(pool, problem->bank, graph, rule, &subterms);
    }
    return graph;
}

/* Puts callers above callees. A cycle is broken at the symbol that came first in `base`. */
static Symbol *rank_by_calls(Pool *pool, CallGraphNode *graph, const Symbol *base, uint32_t count) {
    Heap ready = {0};
    for (uint32_t i = 0; i < count; i++) {
        graph[base[i]].place = i;
        if (!graph[base[i]].callers)
            heap_push(pool, &ready, i, base[i]);
    }
    Symbol *symbols = pool_array(pool, Symbol, count);
    for (uint32_t done = 0, forced = 0; done < count;) {
        task_tick(pool->task);
        Symbol next = ready.len ? (Symbol)heap_pop(&ready).value : base[forced++];
        if (graph[next].ranked)
            continue;
        graph[next].ranked = true;
        symbols[done++] = next;
        vec_each(callee, graph[next].callees)
            if (--graph[*callee].callers == 0)
                heap_push(pool, &ready, graph[*callee].place, *callee);
    }
    return symbols;
}

static void mirror(Pool *pool, Order *order, const Signature *signature) {
    for (Symbol symbol = 0; symbol < order->symbol_count; symbol++) {
        uint32_t arity = symbol_arity(signature, symbol);
        if (arity < 2)
            continue;
        uint32_t *permutation = pool_array(pool, uint32_t, arity);
        for (uint32_t i = 0; i < arity; i++)
            permutation[i] = arity - 1 - i;
        order->status[symbol].permutation = permutation;
    }
}

/* Over the integers from 2, after Lankford. Earlier arguments count for more, so that brackets move
 * to the right. A sum with an inverse is x(1 + 2y) and the inverse a square, which pushes it in. */
static Polynomial interpret(Pool *pool, const SymbolRole *role, uint32_t arity, bool inverses) {
    Polynomial two = polynomial_constant(pool, integer_of(2));
    if (arity == 0)
        return role->unit ? two : polynomial_constant(pool, integer_of(3));
    Polynomial first = polynomial_unknown(pool, 0);
    Polynomial doubled = polynomial_multiply(pool, two, first);
    if (role->inverse)
        return polynomial_multiply(pool, first, first);
    if (role->sum && inverses)
        return polynomial_add(pool, first,
                              polynomial_multiply(pool, doubled, polynomial_unknown(pool, 1)));
    Polynomial sum = polynomial_add(pool, doubled, polynomial_constant(pool, integer_of(1)));
    for (uint32_t i = 1; i < arity; i++)
        sum = polynomial_add(pool, sum, polynomial_unknown(pool, i));
    return sum;
}

/* A polynomial must have the laws of its symbol. A product distributes over a sum if that adds 1.
 */
static Polynomial interpret_with_theory(Pool *pool, bool product) {
    Polynomial x = polynomial_unknown(pool, 0);
    Polynomial y = polynomial_unknown(pool, 1);
    return product ? polynomial_multiply(pool, x, y)
                   : polynomial_add(pool, polynomial_add(pool, x, y),
                                    polynomial_constant(pool, integer_of(1)));
}

static bool has_inverse(const ProblemShape *shape) {
    for (Symbol symbol = 0; symbol < signature_size(shape->problem->signature); symbol++)
        if (shape->roles[symbol].inverse)
            return true;
    return false;
}

static Interpretation *guess_interpretation(Pool *pool, const ProblemShape *shape) {
    const Signature *signature = shape->problem->signature;
    Interpretation *interpretation = interpretation_new(pool, signature, 1, integer_of(2));
    bool inverses = has_inverse(shape);
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        interpretation_set(pool, interpretation, signature, symbol, 0,
                           head_theory(signature, symbol)
                               ? interpret_with_theory(pool, shape->roles[symbol].distributes)
                               : interpret(pool, &shape->roles[symbol],
                                           symbol_arity(signature, symbol), inverses));
    return interpretation;
}

Order *guess_order(Pool *pool, const ProblemShape *shape, OrderGuess guess) {
    const Signature *signature = shape->problem->signature;
    uint32_t count = signature_size(signature);
    Order *order = order_new(pool, guess.kind, signature);
    Pool *scratch = pool_child(pool);
    bool by_calls = guess.ranking == RANK_WRITTEN || guess.ranking == RANK_DIRECTED;
    /* Modulo AC, products must go into inverses and inverses into sums. */
    bool sums_least = by_calls && guess.kind != ORDER_KBO && signature_has_theory(signature);
    Symbol *symbols = rank_alone(scratch, shape, sums_least ? RANK_SUMS : guess.ranking);
    if (by_calls)
        symbols = rank_by_calls(scratch, call_graph(scratch, shape->problem, guess.ranking),
                                symbols, count);
    order_set_precedence(scratch, order, signature, symbols, count);
    if (guess.variant == WEIGHTLESS && count && symbol_arity(signature, symbols[0]) == 1)
        order->weight[symbols[0]] = 0;
    if (guess.variant == MIRRORED)
        mirror(pool, order, signature);
    if (guess.kind == ORDER_POLY)
        order->interpretation = guess_interpretation(pool, shape);
    pool_free(scratch);
    return order;
}

OrderGuess guess_favourite(const ProblemShape *shape, OrderKind kind) {
    if (shape->problem->presentation.presents != PRESENTS_NOTHING) /* its letters are in order */
        return (OrderGuess){.kind = kind, .ranking = RANK_BY_ARITY};
    if (shape->presentation)
        return (OrderGuess){.kind = kind, .ranking = RANK_LETTERS};
    if (kind != ORDER_KBO && signature_has_theory(shape->problem->signature))
        return (OrderGuess){.kind = kind, .ranking = RANK_DIRECTED};
    if (kind == ORDER_KBO)
        return (OrderGuess){.kind = kind,
                            .ranking = RANK_BY_ARITY,
                            .variant = has_inverse(shape) ? WEIGHTLESS : AS_IS};
    return (OrderGuess){.kind = kind, .ranking = has_inverse(shape) ? RANK_BY_ARITY : RANK_WRITTEN};
}

bool guess_number(const ProblemShape *shape, bool ordered, uint32_t number, OrderGuess *guess) {
    static const OrderGuess guesses[] = {
        {.kind = ORDER_LPO, .ranking = RANK_WRITTEN},
        {.kind = ORDER_KBO, .ranking = RANK_BY_ARITY, .variant = WEIGHTLESS},
        {.kind = ORDER_LPO, .ranking = RANK_DIRECTED},
        {.kind = ORDER_LPO, .ranking = RANK_BY_ARITY},
        {.kind = ORDER_KBO, .ranking = RANK_WRITTEN},
        {.kind = ORDER_RPO, .ranking = RANK_WRITTEN, .variant = MIRRORED},
        {.kind = ORDER_KBO, .ranking = RANK_LETTERS, .variant = WEIGHTLESS},
        {.kind = ORDER_LPO, .ranking = RANK_LETTERS},
        {.kind = ORDER_RPO, .ranking = RANK_BY_ARITY, .variant = MIRRORED},
        {.kind = ORDER_LPO, .ranking = RANK_CONSTANTS},
        {.kind = ORDER_KBO, .ranking = RANK_LETTERS},
        {.kind = ORDER_LPO, .ranking = RANK_RARE},
        {.kind = ORDER_KBO, .ranking = RANK_RARE, .variant = WEIGHTLESS},
        {.kind = ORDER_LPO, .ranking = RANK_FREQUENT},
        {.kind = ORDER_KBO, .ranking = RANK_FREQUENT, .variant = WEIGHTLESS},
        {.kind = ORDER_KBO, .ranking = RANK_BY_ARITY},
        {.kind = ORDER_POLY, .ranking = RANK_BY_ARITY},
    };
    if (ordered && number-- == 0) {
        *guess = (OrderGuess){.kind = ORDER_LPO, .ranking = RANK_SUMS};
        return true;
    }
    if (number >= sizeof guesses / sizeof *guesses)
        return false;
    *guess = guesses[number];
    /* On words a letter without weight hinders, and a mirror changes nothing. */
    if (shape->words && guess->kind != ORDER_POLY)
        *guess = (OrderGuess){.kind = guess->kind == ORDER_KBO ? ORDER_KBO : ORDER_LPO,
                              .ranking = guess->ranking};
    return true;
}

Order *search_guess(Pool *pool, const Problem *problem, OrderKind kind) {
    ProblemShape shape = shape_of(pool, problem);
    return guess_order(pool, &shape, guess_favourite(&shape, kind));
}
