#include "read/sort_check.h"

#include "term/walk.h"

#include <assert.h>

/* A sort, or else UNKNOWN plus a place in `unknowns`. */
typedef uint32_t SortValue;
#define UNKNOWN 0x80000000U

typedef struct {
    SortValue value; /* what it has been joined to, or else itself */
    const char *at;  /* the first use of its variable or symbol */
} UnknownSort;

struct SortChecker {
    Pool *pool;
    Problem *problem;
    const NamedVariables *variables;
    VEC(const char *) places; /* by height of the operand */
    VEC(UnknownSort) unknowns;
    Map firsts; /* by head: the unknown of a variable, or the first of those of a new symbol */
    Symbols new_symbols;
    Terms subterms;
    VEC(Sort) found;
};

SortChecker *sort_checker_new(Pool *pool, Problem *problem, const NamedVariables *variables) {
    SortChecker *checker = pool_new(pool, SortChecker);
    *checker = (SortChecker){.pool = pool, .problem = problem, .variables = variables};
    return checker;
}

void sorts_begin(SortChecker *checker) {
    checker->unknowns.len = checker->new_symbols.len = 0;
    map_clear(&checker->firsts);
}

static UnknownSort *unknown_of(const SortChecker *checker, SortValue value) {
    assert(value >= UNKNOWN && value - UNKNOWN < checker->unknowns.len);
    return &checker->unknowns.at[value - UNKNOWN];
}

static SortValue resolve(SortChecker *checker, SortValue value) {
    while (value >= UNKNOWN && unknown_of(checker, value)->value != value) {
        UnknownSort *unknown = unknown_of(checker, value);
        if (unknown->value >= UNKNOWN)
            unknown->value = unknown_of(checker, unknown->value)->value;
        value = unknown->value;
    }
    return value;
}

/* The sort of an argument of the term's head, or for the index past the last that of the term. */
static SortValue sort_at(SortChecker *checker, Term term, uint32_t index, const char *at) {
    const Bank *bank = checker->problem->bank;
    uint32_t head = term_head(bank, term);
    bool variable = term_is_variable(bank, term);
    if (variable && checker->variables->at[term_number(bank, term)].sort)
        return checker->variables->at[term_number(bank, term)].sort;
    if (!variable && checker->problem->signature->symbols.at[head].sorts)
        return checker->problem->signature->symbols.at[head].sorts[index];
    if (!map_get(&checker->firsts, head)) {
        map_put(checker->pool, &checker->firsts, head, UNKNOWN + checker->unknowns.len);
        for (uint32_t i = 0; i <= term_arity(bank, term); i++) {
            UnknownSort unknown = {.value = UNKNOWN + checker->unknowns.len, .at = at};
            vec_push(checker->pool, checker->unknowns, unknown);
        }
        if (!variable)
            vec_push(checker->pool, checker->new_symbols, (Symbol)head);
    }
    return resolve(checker, map_get(&checker->firsts, head) + index);
}

static SortValue sort_of(SortChecker *checker, Term term, const char *at) {
    return sort_at(checker, term, term_arity(checker->problem->bank, term), at);
}

/* Both are resolved. Returns false if they are different sorts. */
static bool join(SortChecker *checker, SortValue a, SortValue b) {
    if (a >= UNKNOWN)
        unknown_of(checker, a)->value = b;
    else if (b >= UNKNOWN)
        unknown_of(checker, b)->value = a;
    return a >= UNKNOWN || b >= UNKNOWN || a == b;
}

static const char *head_name(const SortChecker *checker, Term term) {
    const Problem *problem = checker->problem;
    const char *name = term_is_variable(problem->bank, term)
                           ? checker->variables->at[term_number(problem->bank, term)].name
                           : symbol_name(problem->signature, term_symbol(problem->bank, term));
    return pool_string(checker->pool, name, (size_t)shown_length(name, strlen(name)));
}

static const char *describe(const SortChecker *checker, Term term) {
    return pool_format(checker->pool, "%s'%s'",
                       term_arity(checker->problem->bank, term) ? "the result of " : "",
                       head_name(checker, term));
}

/* Where the first of the two terms whose head has no declared sorts was first used, unless that is
 * the place of the error itself. */
static Location first_use(const SortChecker *checker, Location place, Pair terms) {
    const Bank *bank = checker->problem->bank;
    for (int side = 0; side < 2; side++) {
        SortValue first = map_get(&checker->firsts, term_head(bank, side ? terms.rhs : terms.lhs));
        if (first && unknown_of(checker, first)->at != place.at)
            return (Location){place.source, unknown_of(checker, first)->at};
    }
    return (Location){0};
}

#define FIRST_USE "this has no declared sort, and takes one from its places"

static void check_argument(SortChecker *checker, Location place, Term term, uint32_t index,
                           const char *at) {
    const Signature *signature = checker->problem->signature;
    Term argument = term_arg(checker->problem->bank, term, index);
    SortValue given = sort_of(checker, argument, at);
    SortValue wanted = sort_at(checker, term, index, place.at);
    if (join(checker, given, wanted))
        return;
    place.at = at;
    source_fail_twice(place, first_use(checker, place, (Pair){argument, term}), FIRST_USE,
                      "argument %u of '%s' must have the sort %s, but %s has the sort %s",
                      index + 1, head_name(checker, term), sort_name(signature, (Sort)wanted),
                      describe(checker, argument), sort_name(signature, (Sort)given));
}

void sorts_note_operand(SortChecker *checker, uint32_t height, const char *at) {
    vec_resize(checker->pool, checker->places, height + 1);
    checker->places.at[height] = at;
}

void sorts_check_arguments(SortChecker *checker, Location place, Term term, uint32_t base) {
    (void)sort_of(checker, term, place.at);
    for (uint32_t i = 0; i < term_arity(checker->problem->bank, term); i++)
        check_argument(checker, place, term, i, checker->places.at[base + i]);
    sorts_note_operand(checker, base, place.at);
}

void sorts_equate(SortChecker *checker, Location place, Pair sides) {
    const Signature *signature = checker->problem->signature;
    SortValue left = sort_of(checker, sides.lhs, place.at);
    SortValue right = sort_of(checker, sides.rhs, place.at);
    if (!join(checker, left, right))
        source_fail_twice(place, first_use(checker, place, pair_reversed(sides)), FIRST_USE,
                          "the left side has the sort %s, but the right side has the sort %s",
                          sort_name(signature, (Sort)left), sort_name(signature, (Sort)right));
}

/* NO_SORT if it is still unknown, and there is more than one to choose from. */
static Sort known_sort(SortChecker *checker, SortValue value) {
    value = resolve(checker, value);
    if (value < UNKNOWN)
        return (Sort)value;
    return checker->problem->signature->sort_names.len == 1 ? (Sort)1 : NO_SORT;
}

static void settle_symbol(SortChecker *checker, const Source *source, Symbol symbol) {
    Signature *signature = checker->problem->signature;
    SortValue first = map_get(&checker->firsts, symbol);
    const char *name = symbol_name(signature, symbol);
    vec_resize(checker->pool, checker->found, symbol_arity(signature, symbol) + 1);
    for (uint32_t i = 0; i < checker->found.len; i++) {
        checker->found.at[i] = known_sort(checker, first + i);
        if (!checker->found.at[i])
            source_fail(source, unknown_of(checker, first)->at,
                        "'%.*s' has no declared sort, and its place does not tell one; declare it "
                        "in the file",
                        shown_length(name, strlen(name)), name);
    }
    signature_set_sorts(signature, symbol, checker->found.at);
}

void sorts_settle(SortChecker *checker, Location place, Pair sides) {
    Bank *bank = checker->problem->bank;
    /* A term that was named by "let" was put together in another statement, and so this one has
     * not seen the places of its variables. */
    checker->subterms.len = 0;
    if (!term_is_ground(bank, sides.lhs) || !term_is_ground(bank, sides.rhs))
        term_subterms(checker->pool, bank, (Term[]){sides.lhs, sides.rhs}, 2, &checker->subterms);
    vec_each(term, checker->subterms)
        for (uint32_t i = 0; i < term_arity(bank, *term); i++)
            check_argument(checker, place, *term, i, place.at);
    sorts_equate(checker, place, sides);
    vec_each(symbol, checker->new_symbols)
        settle_symbol(checker, place.source, *symbol);
    checker->new_symbols.len = 0;
}

Sort settled_sort(SortChecker *checker, Location place, Term term) {
    Sort sort = known_sort(checker, sort_of(checker, term, place.at));
    if (!sort)
        source_fail(place.source, place.at,
                    "both sides are variables, and nothing tells their sort; our own format can "
                    "say it, as in 'forall x y: %s: x = y'",
                    sort_name(checker->problem->signature, (Sort)1));
    return sort;
}
