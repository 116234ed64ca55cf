#include "infer/terms/one_element.h"

/* Lists the subterms of a term, arguments first, and forgets all images. */
static void begin_walk(PairBuilder *builder, Term root) {
    term_subterms(builder->pool, builder->bank, &root, 1, &builder->subterms);
    map_clear(&builder->images);
}

static Term image_of(const PairBuilder *builder, Term term) {
    return (Term)map_get(&builder->images, term);
}

/* The term with the images of its arguments. Unless `filler` is NO_TERM, it stands in the places
 * whose sorts have collapsed. */
static Term rebuild(PairBuilder *builder, Term term, Term filler) {
    const EquationStore *store = builder->store;
    Bank *bank = builder->bank;
    Terms *arguments = &builder->stack;
    arguments->len = 0;
    for (uint32_t i = 0; i < term_arity(bank, term); i++) {
        Sort sort = argument_sort(store->rules->signature, term_head(bank, term), i);
        bool filled = filler && sort_has_collapsed(store, sort);
        vec_push(builder->pool, *arguments,
                 filled ? filler : image_of(builder, term_arg(bank, term, i)));
    }
    return arguments->len ? term_apply(bank, term_symbol(bank, term), arguments->len, arguments->at)
                          : term;
}

Term generalize_sort(PairBuilder *builder, Pair sides, Sort sort) {
    Bank *bank = builder->bank;
    uint32_t fresh = pair_variable_bound(bank, sides);
    begin_walk(builder, sides.lhs);
    vec_each(term, builder->subterms) {
        bool of_sort = term_sort(builder->store->rules->signature, bank, *term) == sort;
        Term image = of_sort ? term_variable(bank, fresh++) : rebuild(builder, *term, NO_TERM);
        map_put(builder->pool, &builder->images, *term, image);
    }
    return image_of(builder, sides.lhs);
}

static Term fill_collapsed_places(PairBuilder *builder, Term root) {
    Term filler = term_variable(builder->bank, 0);
    begin_walk(builder, root);
    vec_each(term, builder->subterms) {
        Term image = rebuild(builder, *term, filler);
        map_put(builder->pool, &builder->images, *term, image);
    }
    return image_of(builder, root);
}

bool equal_by_collapses(PairBuilder *builder, Pair sides) {
    const EquationStore *store = builder->store;
    const Bank *bank = builder->bank;
    if (sort_has_collapsed(store, pair_sort(store->rules->signature, bank, sides, NO_SORT)))
        return true;
    if (term_head(bank, sides.lhs) != term_head(bank, sides.rhs))
        return false;
    Term lhs = fill_collapsed_places(builder, sides.lhs);
    return lhs == fill_collapsed_places(builder, sides.rhs);
}
