/* What all encodings of orders share: remembered comparisons, and the precedence. */
#include "sat/family.h"
#include "util/heap.h"

Encoding *encoding_new(Sat *sat, const Signature *signature, const Bank *bank, Family family) {
    Pool *pool = sat_pool(sat);
    Encoding *encoding = pool_new(pool, Encoding);
    *encoding = (Encoding){.pool = pool,
                           .sat = sat,
                           .signature = signature,
                           .bank = bank,
                           .family = family,
                           .methods = &path_methods,
                           .level = pool_array(pool, Natural, signature_size(signature))};
    if (family.kind == ORDER_KBO || family.kind == ORDER_POLY)
        encoding->methods = family.kind == ORDER_KBO ? &kbo_methods : &poly_methods;
    if (signature_has_theory(signature) && family.kind != ORDER_POLY)
        modulo_open(encoding);
    encoding->methods->open(encoding);
    return encoding;
}

Relation encoding_recall(const Encoding *encoding, Term s, Term t) {
    if (s == t)
        return EQUIVALENT;
    uint32_t place = map_get(&encoding->known, map_key(s, t));
    return place ? encoding->relations.at[place - 1] : (Relation){0};
}

void encoding_remember(Encoding *encoding, Term s, Term t, Relation relation) {
    vec_push(encoding->pool, encoding->relations, relation);
    map_put(encoding->pool, &encoding->known, map_key(s, t), encoding->relations.len);
}

static Relation relate(Encoding *encoding, Term s, Term t) {
    if (encoding->modulo)
        return modulo_relate(encoding, s, t);
    Relation relation = encoding_recall(encoding, s, t);
    if (!relation.greater) {
        relation = encoding->methods->compare(encoding, s, t);
        encoding_remember(encoding, s, t, relation);
    }
    return relation;
}

Literal encode_greater(Encoding *encoding, Term s, Term t) {
    return relate(encoding, s, t).greater;
}

Literal encode_at_least(Encoding *encoding, Term s, Term t) {
    return relate(encoding, s, t).at_least;
}

Literal encode_regards(Encoding *encoding, Symbol symbol, uint32_t index) {
    if (!encoding->family.weak || !encoding->methods->regards)
        return ALWAYS;
    return encoding->methods->regards(encoding, symbol, index);
}

void encoding_subterms(Encoding *encoding, Term root, Terms *out) {
    out->len = 0;
    marks_begin(encoding->pool, &encoding->marks, encoding->bank);
    marks_collect(encoding->pool, &encoding->marks, encoding->bank, root, &encoding->stack, out);
}

static Natural level_of(Encoding *encoding, Symbol symbol) {
    uint32_t width = 32 - (uint32_t)__builtin_clz((signature_size(encoding->signature) - 1) | 1);
    if (!encoding->level[symbol].width)
        encoding->level[symbol] = natural_variable(encoding->sat, width);
    return encoding->level[symbol];
}

/* Of two symbols on one level, the earlier is above. */
Literal encode_precedes(Encoding *encoding, Symbol f, Symbol g) {
    if (f == g)
        return NEVER;
    Natural earlier = level_of(encoding, f < g ? f : g);
    Natural later = level_of(encoding, f < g ? g : f);
    Literal later_above = natural_greater(encoding->sat, later, earlier);
    return f < g ? -later_above : later_above;
}

Order *decode_order(Encoding *encoding, Pool *pool) {
    Order *order = order_new(pool, encoding->family.kind, encoding->signature);
    Heap levels = {0};
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        heap_push(pool, &levels,
                  map_key(natural_value(encoding->sat, encoding->level[symbol]), ~symbol), symbol);
    for (uint32_t rank = 0; levels.len; rank++) {
        task_tick(pool->task);
        order->rank[heap_pop(&levels).value] = rank;
    }
    vec_free(pool, levels);
    encoding->methods->decode(encoding, pool, order);
    return order;
}
