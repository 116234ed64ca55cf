#include "prove/excerpt.h"

#include "util/heap.h"
#include "util/sort.h"

#include <assert.h>
#include <string.h>

/* The subterms of some terms. The walks of term/walk.h would mark them in an array as large as
 * their bank. */
typedef struct {
    Terms all;  /* arguments first */
    Map images; /* has each of them */
} Subterms;

static void add_subterm(Pool *pool, Subterms *subterms, Term term) {
    task_tick(pool->task);
    if (term && (*map_at(pool, &subterms->images, term))++ == 0)
        vec_push(pool, subterms->all, term);
}

static Subterms find_subterms(Pool *pool, const Bank *bank, Terms roots) {
    Subterms subterms = {0};
    vec_each(root, roots)
        add_subterm(pool, &subterms, *root);
    for (uint32_t next = 0; next < subterms.all.len; next++)
        for (uint32_t i = 0; i < term_arity(bank, subterms.all.at[next]); i++)
            add_subterm(pool, &subterms, term_arg(bank, subterms.all.at[next], i));
    sort_numbers(subterms.all.at, subterms.all.len);
    return subterms;
}

/* Builds the subterms in another bank, and replaces the roots with their images. `symbols` has one
 * more than the image of each symbol. */
static void translate(Pool *pool, Subterms *subterms, Bank *to, const Bank *from,
                      const Map *symbols, Terms roots) {
    Terms args = {0};
    vec_each(term, subterms->all) {
        uint32_t head = term_head(from, *term);
        assert(head >= HEAD_VARIABLE || map_get(symbols, head));
        if (head < HEAD_VARIABLE)
            head = map_get(symbols, head) - 1;
        args.len = 0;
        for (uint32_t i = 0; i < term_arity(from, *term); i++)
            vec_push(pool, args, (Term)map_get(&subterms->images, term_arg(from, *term, i)));
        map_put(pool, &subterms->images, *term, term_apply(to, (Symbol)head, args.len, args.at));
        task_tick(pool->task);
    }
    vec_each(root, roots)
        *root = (Term)map_get(&subterms->images, *root);
}

/* Gives the excerpt its signature, and returns the images for `translate`. */
static Map take_symbols(Pool *scratch, Excerpt *excerpt, const Problem *whole, Terms terms) {
    Map images = {0};
    vec_each(term, terms)
        if (!term_is_variable(whole->bank, *term) &&
            (*map_at(scratch, &images, term_head(whole->bank, *term)))++ == 0)
            vec_push(excerpt->problem->pool, excerpt->originals, term_symbol(whole->bank, *term));
    sort_numbers(excerpt->originals.at, excerpt->originals.len);
    Signature *signature = signature_copy_first(excerpt->problem->pool, whole->signature, 0);
    excerpt->problem->signature = signature;
    vec_each(original, excerpt->originals) {
        const SymbolInfo *info = &whole->signature->symbols.at[*original];
        Symbol symbol = signature_add(signature, info->name, strlen(info->name), info->arity);
        if (info->theory)
            signature_set_theory(signature, symbol, info->theory);
        if (info->sorts)
            signature_set_sorts(signature, symbol, info->sorts);
        map_put(scratch, &images, *original, symbol + 1);
    }
    return images;
}

Excerpt *excerpt_new(Pool *pool, const Problem *whole, const Goal *goal) {
    assert(goal->kind == GOAL_EQUATION);
    Excerpt *excerpt = pool_new(pool, Excerpt);
    *excerpt = (Excerpt){.problem = problem_new(pool), .goal = *goal};
    Pool *scratch = pool_child(pool);
    Terms roots = {0};
    vec_push(scratch, roots, goal->sides.lhs);
    vec_push(scratch, roots, goal->sides.rhs);
    vec_each(equation, whole->equations) {
        vec_push(scratch, roots, equation->sides.lhs);
        vec_push(scratch, roots, equation->sides.rhs);
    }
    Subterms subterms = find_subterms(scratch, whole->bank, roots);
    Map symbols = take_symbols(scratch, excerpt, whole, subterms.all);
    translate(scratch, &subterms, excerpt->problem->bank, whole->bank, &symbols, roots);
    excerpt->goal.sides = (Pair){roots.at[0], roots.at[1]};
    for (uint32_t i = 2; i < roots.len; i += 2)
        vec_push(pool, excerpt->problem->equations,
                 (Equation){.sides = {roots.at[i], roots.at[i + 1]},
                            .sort = whole->equations.at[i / 2 - 1].sort});
    pool_free(scratch);
    return excerpt;
}

Order *excerpt_order(const Excerpt *excerpt, const Order *order) {
    assert(order->kind != ORDER_POLY && !order->from_right);
    Pool *pool = excerpt->problem->pool;
    Order *own = order_new(pool, order->kind, excerpt->problem->signature);
    assert(own->symbol_count == excerpt->originals.len);
    Heap ranks = {0};
    for (uint32_t symbol = 0; symbol < own->symbol_count; symbol++) {
        Symbol original = excerpt->originals.at[symbol];
        own->weight[symbol] = order->weight[original];
        own->status[symbol] = order->status[original];
        heap_push(pool, &ranks, order->rank[original], symbol);
    }
    for (uint32_t rank = 0; ranks.len; rank++)
        own->rank[heap_pop(&ranks).value] = rank;
    vec_free(pool, ranks);
    return own;
}

void excerpt_export(const Excerpt *excerpt, Bank *whole, Term *terms, uint32_t count) {
    Pool *scratch = pool_child(whole->pool);
    Map symbols = {0};
    for (uint32_t symbol = 0; symbol < excerpt->originals.len; symbol++)
        map_put(scratch, &symbols, symbol, excerpt->originals.at[symbol] + 1);
    Terms roots = {.at = terms, .len = count};
    Subterms subterms = find_subterms(scratch, excerpt->problem->bank, roots);
    translate(scratch, &subterms, whole, excerpt->problem->bank, &symbols, roots);
    pool_free(scratch);
}
