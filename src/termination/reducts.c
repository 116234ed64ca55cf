#include "termination/reducts.h"

#include "termination/places.h"

enum {
    OVERLAY_REDUCTS = 50
};

typedef struct {
    Trs *trs;
    Settled settled;
    Bank *bank;
    OverlapVisitor visit;
    void *target;
    Terms subterms, between;
    Numbers repeated, inner;
    Map parents; /* by subterm of the outer left side */
} Enumeration;

static bool is_settled(Settled settled, uint32_t outer, uint32_t inner) {
    return outer < settled.count && !settled.left_out[outer] && !settled.left_out[inner];
}

static bool overlaps_at(Enumeration *all, uint32_t outer, Term subterm, bool repeated) {
    Trs *trs = all->trs;
    Pair rule = trs->rules.at[outer];
    Overlap overlap = {.pair.outer = rule, .at_root = subterm == rule.lhs, .repeated = repeated};
    Term hole = NO_TERM;
    Term context = NO_TERM;
    index_unifiable(&trs->index, trs->bank, subterm, &all->inner);
    vec_each(item, all->inner) {
        Pair inner = overlap.pair.inner = trs->rules.at[*item - 1];
        if ((overlap.at_root && *item - 1 <= outer) || is_settled(all->settled, outer, *item - 1) ||
            !trs_unify(trs, subterm, inner.lhs))
            continue;
        if (!hole) {
            hole = term_variable(trs->bank, term_variable_bound(trs->bank, rule.lhs));
            context = term_replace(trs->bank, rule.lhs, subterm, hole);
        }
        unify(trs->unifier, hole, 0, inner.rhs, 1);
        overlap.pair.peak = unifier_instance(trs->unifier, all->bank, rule.lhs, 0);
        overlap.pair.sides.lhs = unifier_instance(trs->unifier, all->bank, rule.rhs, 0);
        overlap.pair.sides.rhs = unifier_instance(trs->unifier, all->bank, context, 0);
        all->between.len = 0;
        for (Term above = subterm; !repeated && !overlap.at_root;) {
            above = (Term)map_get(&all->parents, above);
            if (above == rule.lhs)
                break;
            vec_push(trs->pool, all->between, unifier_instance(trs->unifier, all->bank, above, 0));
        }
        overlap.between = all->between;
        if (!all->visit(all->target, &overlap))
            return false;
    }
    return true;
}

bool each_open_overlap(Trs *trs, Settled settled, Bank *bank, OverlapVisitor visit, void *target) {
    Enumeration all = {
        .trs = trs, .settled = settled, .bank = bank, .visit = visit, .target = target};
    for (uint32_t outer = 0; outer < trs->rules.len; outer++) {
        trs_occurrences(trs, trs->rules.at[outer].lhs, &all.subterms, &all.repeated);
        map_clear(&all.parents);
        vec_each(term, all.subterms)
            for (uint32_t i = 0; i < term_arity(trs->bank, *term); i++)
                map_put(trs->pool, &all.parents, term_arg(trs->bank, *term, i), *term);
        for (uint32_t i = all.subterms.len; i-- > 0;)
            if (!term_is_variable(trs->bank, all.subterms.at[i]) &&
                !overlaps_at(&all, outer, all.subterms.at[i], all.repeated.at[i]))
                return false;
    }
    return true;
}

static void add_reduct(Trs *trs, Reducts *reducts, Term term) {
    if (!(*map_at(trs->pool, &reducts->members, term))++)
        vec_push(trs->pool, reducts->terms, term);
}

/* Whether the term has a redex. */
static bool expand(Trs *trs, Reducts *reducts, Term term) {
    if (!term_is_small(trs->bank, term))
        return !trs_is_normal(trs, term);
    Places places;
    bool reducible = false;
    places_list(&places, trs->bank, term);
    for (uint32_t place = 0; place < places.len; place++)
        for (uint32_t rule = 0;; rule++) {
            Term result = trs_step(trs, places.at[place].term, &rule);
            if (!result)
                break;
            reducible = true;
            add_reduct(trs, reducts, places_replace(&places, trs->bank, place, result));
        }
    return reducible;
}

void find_reducts(Trs *trs, Term term, uint32_t most, Reducts *reducts) {
    reducts->terms.len = reducts->normal.len = 0;
    map_clear(&reducts->members);
    add_reduct(trs, reducts, term);
    for (uint32_t i = 0; i < reducts->terms.len && i < most; i++) {
        if (!expand(trs, reducts, reducts->terms.at[i]))
            vec_push(trs->pool, reducts->normal, reducts->terms.at[i]);
        if (i == 0)
            reducts->near = reducts->terms.len;
    }
}

bool reducts_meet(const Reducts *a, uint32_t count, const Reducts *b) {
    for (uint32_t i = 0; i < count; i++)
        if (map_get(&b->members, a->terms.at[i]))
            return true;
    return false;
}

typedef struct {
    Trs *trs;
    Reducts left, right;
} Overlays;

static bool joins_at_root(void *target, const Overlap *overlap) {
    Overlays *overlays = target;
    if (!overlap->at_root)
        return false;
    find_reducts(overlays->trs, overlap->pair.sides.lhs, OVERLAY_REDUCTS, &overlays->left);
    find_reducts(overlays->trs, overlap->pair.sides.rhs, OVERLAY_REDUCTS, &overlays->right);
    return reducts_meet(&overlays->left, overlays->left.terms.len, &overlays->right);
}

bool is_confluent_overlay(Trs *trs) {
    return each_overlap(trs, trs->bank, joins_at_root, &(Overlays){.trs = trs});
}
