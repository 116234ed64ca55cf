/* LPO and RPO as formulas, with an argument filtering if the family is weak.
 *
 * Every subterm of s is compared with every subterm of t, smaller ones first, so a formula grows
 * with the product of the shared sizes. */
#include "sat/family.h"

enum {
    MOST_PERMUTED = 8, /* a symbol with more arguments compares them from left to right */
    PLACE_BITS = 3
};

/* All zero until the symbol is first met. */
typedef struct {
    Literal collapses, multiset;
    Literal *kept;  /* by argument; a symbol that collapses keeps exactly one */
    Natural *place; /* by argument: lower is more significant, and then further left; or NULL */
} SymbolChoices;

typedef struct {
    SymbolChoices *choices; /* by symbol */
    Terms left, right;
} PathEncoding;

static void open_path(Encoding *encoding) {
    PathEncoding *path = pool_new(encoding->pool, PathEncoding);
    path->choices = pool_array(encoding->pool, SymbolChoices, signature_size(encoding->signature));
    encoding->state = path;
}

static const SymbolChoices *choices_of(Encoding *encoding, Symbol symbol) {
    SymbolChoices *known = &((PathEncoding *)encoding->state)->choices[symbol];
    if (known->collapses)
        return known;
    Sat *sat = encoding->sat;
    uint32_t arity = symbol_arity(encoding->signature, symbol);
    SymbolChoices made = {
        .collapses = NEVER, .multiset = NEVER, .kept = pool_array(encoding->pool, Literal, arity)};
    for (uint32_t i = 0; i < arity; i++)
        made.kept[i] = encoding->family.weak ? -sat_variable(sat) : ALWAYS;
    if (encoding->family.weak && arity) {
        made.collapses = sat_variable(sat);
        Literal one =
            gate_and(sat, gate_any(sat, made.kept, arity), gate_at_most_one(sat, made.kept, arity));
        sat_require(sat, gate_implies(sat, made.collapses, one));
    }
    if (encoding->family.kind == ORDER_RPO && arity > 1 && arity <= MOST_PERMUTED &&
        !head_theory(encoding->signature, symbol)) {
        made.multiset = sat_variable(sat);
        made.place = pool_array(encoding->pool, Natural, arity);
        for (uint32_t i = 0; i < arity; i++)
            made.place[i] = natural_variable(sat, arity <= 4 ? arity / 3 + 1 : PLACE_BITS);
    }
    *known = made;
    return known;
}

static Literal comes_before(Sat *sat, const SymbolChoices *choices, uint32_t i, uint32_t j) {
    return i < j ? natural_at_least(sat, choices->place[j], choices->place[i])
                 : natural_greater(sat, choices->place[j], choices->place[i]);
}

static Relation arguments(const Encoding *encoding, Term s, uint32_t i, Term t, uint32_t j) {
    return encoding_recall(encoding, term_arg(encoding->bank, s, i),
                           term_arg(encoding->bank, t, j));
}

static Relation lexicographic(Encoding *encoding, const SymbolChoices *f, Term s, Term t) {
    Sat *sat = encoding->sat;
    uint32_t arity = term_arity(encoding->bank, s);
    Relation result = EQUIVALENT;
    for (uint32_t i = 0; i < arity; i++) {
        Relation here = arguments(encoding, s, i, t, i);
        Literal decides = gate_and(sat, f->kept[i], here.greater);
        if (!f->place)
            decides = gate_and(sat, decides, result.at_least);
        for (uint32_t j = 0; f->place && j < arity && decides != NEVER; j++) {
            Literal spoils = gate_and(sat, f->kept[j], -arguments(encoding, s, j, t, j).at_least);
            if (j != i && spoils != NEVER)
                decides =
                    gate_and(sat, decides, -gate_and(sat, spoils, comes_before(sat, f, j, i)));
        }
        result.greater = gate_or(sat, result.greater, decides);
        result.at_least =
            gate_and(sat, result.at_least, gate_implies(sat, f->kept[i], here.at_least));
    }
    result.at_least = gate_or(sat, result.at_least, result.greater);
    return result;
}

/* Each argument of s either stands for at most one of t that is no greater, or dominates any number
 * that are smaller. The multiset is greater if some argument dominates. */
static Relation multisets(Encoding *encoding, const SymbolChoices *f, Term s, Term t) {
    Sat *sat = encoding->sat;
    uint32_t arity = term_arity(encoding->bank, s);
    Literal covered[MOST_PERMUTED];
    Literal dominates[MOST_PERMUTED];
    for (uint32_t j = 0; j < arity; j++)
        covered[j] = -f->kept[j];
    for (uint32_t i = 0; i < arity; i++) {
        dominates[i] = gate_and(sat, f->kept[i], sat_variable(sat));
        Literal unused = gate_and(sat, f->kept[i], -dominates[i]);
        for (uint32_t j = 0; j < arity; j++) {
            Relation here = arguments(encoding, s, i, t, j);
            Literal stands = gate_and(sat, unused, here.at_least);
            if (stands != NEVER)
                stands = gate_and(sat, stands, sat_variable(sat));
            unused = gate_and(sat, unused, -stands);
            Literal covers = gate_or(sat, stands, gate_and(sat, dominates[i], here.greater));
            covered[j] = gate_or(sat, covered[j], covers);
        }
    }
    Literal at_least = gate_all(sat, covered, arity);
    return (Relation){gate_and(sat, at_least, gate_any(sat, dominates, arity)), at_least};
}

static Relation choose(Sat *sat, Literal condition, Relation then, Relation otherwise) {
    return (Relation){gate_if(sat, condition, then.greater, otherwise.greater),
                      gate_if(sat, condition, then.at_least, otherwise.at_least)};
}

/* With `above`: whether some kept argument of `whole` is above `other`. Without: whether all are
 * below it. */
static Relation over_arguments(Encoding *encoding, Term whole, Term other, bool above) {
    Sat *sat = encoding->sat;
    const SymbolChoices *f = choices_of(encoding, term_symbol(encoding->bank, whole));
    Relation found = INCOMPARABLE;
    int32_t sign = above ? 1 : -1;
    for (uint32_t i = 0; i < term_arity(encoding->bank, whole); i++) {
        Term arg = term_arg(encoding->bank, whole, i);
        Relation here = encoding_recall(encoding, above ? arg : other, above ? other : arg);
        Literal kept = encoding->modulo ? ALWAYS : f->kept[i]; /* a sum has any number */
        found.greater = gate_or(sat, found.greater, gate_and(sat, kept, sign * here.greater));
        found.at_least = gate_or(sat, found.at_least, gate_and(sat, kept, sign * here.at_least));
    }
    return (Relation){sign * found.greater, sign * found.at_least};
}

/* Neither root collapses. */
static Relation by_roots(Encoding *encoding, Term s, Term t) {
    Symbol f = term_symbol(encoding->bank, s);
    Symbol g = term_symbol(encoding->bank, t);
    if (f != g) {
        Literal above = encode_precedes(encoding, f, g);
        return (Relation){above, above};
    }
    const SymbolChoices *choices = choices_of(encoding, f);
    Relation lex = lexicographic(encoding, choices, s, t);
    if (choices->multiset == NEVER)
        return lex;
    return choose(encoding->sat, choices->multiset, multisets(encoding, choices, s, t), lex);
}

static Relation either(Sat *sat, Relation a, Literal condition, Relation b) {
    return (Relation){gate_or(sat, a.greater, gate_and(sat, condition, b.greater)),
                      gate_or(sat, a.at_least, gate_and(sat, condition, b.at_least))};
}

Relation path_compare_roots(Encoding *encoding, Term s, Term t) {
    Sat *sat = encoding->sat;
    const Bank *bank = encoding->bank;
    Relation result = INCOMPARABLE;
    Literal s_stays = NEVER;
    if (!encoding->family.weak && term_cell(bank, t)->variables & ~term_cell(bank, s)->variables)
        return result;
    if (!term_is_variable(bank, s)) {
        s_stays = -choices_of(encoding, term_symbol(bank, s))->collapses;
        result = over_arguments(encoding, s, t, true);
        result.greater = gate_or(sat, result.greater, gate_and(sat, s_stays, result.at_least));
    }
    if (term_is_variable(bank, t) || result.greater == ALWAYS)
        return result;
    Literal t_stays = -choices_of(encoding, term_symbol(bank, t))->collapses;
    Relation below = over_arguments(encoding, t, s, false);
    result = either(sat, result, -t_stays, below);
    Literal roots_decide = gate_all(sat, (Literal[]){s_stays, t_stays, below.greater}, 3);
    if (roots_decide == NEVER)
        return result;
    return either(sat, result, roots_decide, by_roots(encoding, s, t));
}

static Relation compare_paths(Encoding *encoding, Term s, Term t) {
    PathEncoding *path = encoding->state;
    encoding_subterms(encoding, s, &path->left);
    encoding_subterms(encoding, t, &path->right);
    sat_expect(encoding->sat, (uint64_t)path->left.len * path->right.len);
    vec_each(u, path->left)
        vec_each(v, path->right) {
            task_tick(encoding->pool->task);
            if (!encoding_recall(encoding, *u, *v).greater)
                encoding_remember(encoding, *u, *v, path_compare_roots(encoding, *u, *v));
        }
    return encoding_recall(encoding, s, t);
}

static Literal path_regards(Encoding *encoding, Symbol symbol, uint32_t index) {
    return choices_of(encoding, symbol)->kept[index];
}

/* The arguments that are kept, most significant first. */
static Filter decode_filter(Encoding *encoding, Pool *pool, Symbol symbol) {
    Sat *sat = encoding->sat;
    const SymbolChoices *f = &((PathEncoding *)encoding->state)->choices[symbol];
    uint32_t arity = symbol_arity(encoding->signature, symbol);
    uint32_t *kept = pool_array(pool, uint32_t, arity);
    uint32_t count = 0;
    bool permuted = f->place && !sat_value(sat, f->multiset);
    for (uint32_t place = 0; place < (permuted ? MOST_PERMUTED : 1); place++)
        for (uint32_t i = 0; i < arity; i++)
            if ((!f->kept || sat_value(sat, f->kept[i])) &&
                (!permuted || natural_value(sat, f->place[i]) == place))
                kept[count++] = i;
    return (Filter){
        .collapses = f->collapses && sat_value(sat, f->collapses), .count = count, .kept = kept};
}

Filter *decode_filters(Encoding *encoding, Pool *pool) {
    if (encoding->methods != &path_methods || !encoding->family.weak)
        return NULL;
    Filter *filters = pool_array(pool, Filter, signature_size(encoding->signature));
    for (uint32_t symbol = 0; symbol < signature_size(encoding->signature); symbol++)
        filters[symbol] = decode_filter(encoding, pool, (Symbol)symbol);
    return filters;
}

/* In a weak family, the filtering permutes. An RPO that needs no status is an LPO. */
static void decode_statuses(Encoding *encoding, Pool *pool, Order *order) {
    order->kind = ORDER_LPO;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++) {
        const SymbolChoices *f = &((PathEncoding *)encoding->state)->choices[symbol];
        ArgumentStatus *status = &order->status[symbol];
        if (!f->place)
            continue;
        Filter filter = decode_filter(encoding, pool, (Symbol)symbol);
        status->multiset = filter.count > 1 && sat_value(encoding->sat, f->multiset);
        for (uint32_t i = 0; i < filter.count && !encoding->family.weak; i++)
            if (filter.kept[i] != i)
                status->permutation = filter.kept;
        if (status->multiset || status->permutation)
            order->kind = ORDER_RPO;
    }
}

const FamilyMethods path_methods = {.open = open_path,
                                    .compare = compare_paths,
                                    .regards = path_regards,
                                    .decode = decode_statuses};
