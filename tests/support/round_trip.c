#include "support/round_trip.h"

#include "problem/theory.h"
#include "read/order_text.h"
#include "read/read.h"
#include "term/sorts.h"
#include "write/order_words.h"

#include <string.h>

const char *written_as(Pool *pool, const Problem *problem, Format format) {
    Outcome outcome = {.status = STATUS_CONVERGENT};
    vec_each(equation, problem->equations)
        vec_push(pool, outcome.rules,
                 (ProvedEquation){.sides = equation->sides, .sort = equation->sort});
    GivenOrder given = read_order(pool, problem, NULL);
    Text out = {.pool = pool};
    write_result(&out, format,
                 &(Result){.problem = problem,
                           .outcome = &outcome,
                           .order = given.any || format == FORMAT_TEXT ? given.order : NULL});
    return text_string(&out);
}

typedef struct {
    Pool *pool;
    const Problem *original, *copy;
    bool same_names;
    Map seen, images, sources;
    Map sort_images, sort_sources;
    Pairs open;
} Likeness;

/* A single sort means the same as none. */
static bool same_sort(Likeness *likeness, Sort sort, Sort image) {
    if (likeness->same_names)
        return sort && image ? strcmp(sort_name(likeness->original->signature, sort),
                                      sort_name(likeness->copy->signature, image)) == 0
                             : sort == image;
    if (!map_get(&likeness->sort_images, sort) && !map_get(&likeness->sort_sources, image)) {
        map_put(likeness->pool, &likeness->sort_images, sort, image + 1);
        map_put(likeness->pool, &likeness->sort_sources, image, sort + 1);
    }
    return map_get(&likeness->sort_images, sort) == image + 1;
}

/* TPTP has the laws of a theory as equations. */
static bool declared_alike(Likeness *likeness, Symbol symbol, Symbol image) {
    const Signature *left = likeness->original->signature;
    const Signature *right = likeness->copy->signature;
    for (uint32_t i = 0; i <= symbol_arity(left, symbol); i++)
        if (!same_sort(likeness, argument_sort(left, symbol, i), argument_sort(right, image, i)))
            return false;
    return likeness->copy->syntax == SYNTAX_TPTP ||
           head_theory(left, symbol) == head_theory(right, image);
}

static bool correspond(Likeness *likeness, uint32_t head, uint32_t image) {
    if (head >= HEAD_VARIABLE || image >= HEAD_VARIABLE)
        return head == image;
    if (!declared_alike(likeness, (Symbol)head, (Symbol)image))
        return false;
    if (likeness->same_names)
        return strcmp(symbol_name(likeness->original->signature, (Symbol)head),
                      symbol_name(likeness->copy->signature, (Symbol)image)) == 0;
    if (!map_get(&likeness->images, head) && !map_get(&likeness->sources, image)) {
        map_put(likeness->pool, &likeness->images, head, image + 1);
        map_put(likeness->pool, &likeness->sources, image, head + 1);
    }
    return map_get(&likeness->images, head) == image + 1;
}

static bool alike(Likeness *likeness, Term s, Term t) {
    const Bank *left = likeness->original->bank;
    const Bank *right = likeness->copy->bank;
    vec_push(likeness->pool, likeness->open, (Pair){s, t});
    while (likeness->open.len) {
        Pair pair = vec_pop(likeness->open);
        if ((*map_at(likeness->pool, &likeness->seen, map_key(pair.lhs, pair.rhs)))++)
            continue;
        if (term_arity(left, pair.lhs) != term_arity(right, pair.rhs) ||
            !correspond(likeness, term_head(left, pair.lhs), term_head(right, pair.rhs)))
            return false;
        for (uint32_t i = 0; i < term_arity(left, pair.lhs); i++)
            vec_push(likeness->pool, likeness->open,
                     (Pair){term_arg(left, pair.lhs, i), term_arg(right, pair.rhs, i)});
    }
    return true;
}

bool has_same_equations(Pool *pool, const Problem *original, const Problem *copy, bool same_names) {
    Likeness likeness = {
        .pool = pool, .original = original, .copy = copy, .same_names = same_names};
    if (copy->equations.len < original->equations.len)
        return false;
    uint32_t extra = copy->equations.len - original->equations.len;
    for (uint32_t i = 0; i < original->equations.len; i++) {
        Pair sides = original->equations.at[i].sides;
        Pair image = copy->equations.at[extra + i].sides;
        if (!alike(&likeness, sides.lhs, image.lhs) || !alike(&likeness, sides.rhs, image.rhs) ||
            !same_sort(&likeness, original->equations.at[i].sort,
                       copy->equations.at[extra + i].sort))
            return false;
    }
    if (copy->syntax == SYNTAX_TPTP && signature_has_theory(original->signature)) {
        Pairs laws = {0};
        theory_laws(pool, original->bank, original->signature, &laws);
        return extra == laws.len;
    }
    /* A presentation states the laws of its inverses once more. */
    return extra <= copy->presentation.inverses.len || !original->equations.len;
}

static const char *flags_of(Pool *pool, const Problem *problem) {
    Text out = {.pool = pool};
    write_order_flags(&out, problem->signature, read_order(pool, problem, NULL).order);
    return text_string(&out);
}

bool reads_back(Pool *pool, const Problem *problem, Format format) {
    const char *text = written_as(pool, problem, format);
    const Problem *copy = read_problem_as(pool, "written", text, strlen(text), &(ReadOptions){0});
    if (!has_same_equations(pool, problem, copy, format == FORMAT_TEXT))
        return false;
    if (format != FORMAT_TEXT || read_order(pool, problem, NULL).order->kind == ORDER_POLY)
        return true;
    return strcmp(flags_of(pool, problem), flags_of(pool, copy)) == 0;
}
