/* AC-RPO and ACKBO as formulas; order/ac_path.c and order/ac_kbo.c say what these orders are.
 *
 * Terms are copied to a private bank, where a sum is one term with all its summands as sorted
 * arguments. There path.c and kbo.c can compare all pairs but those with one commutative symbol.
 * Which summands are small is yet to be found, so AC-RPO needs every embedding, and there can be
 * exponentially many. Beyond a fixed number the formula only says what is sufficient. */
#include "sat/family.h"
#include "term/flat_convert.h"
#include "term/flat_walk.h"
#include "util/sort.h"

enum {
    MOST_SUMMANDS = 4096, /* a longer sum is comparable to nothing */
    MOST_EMBEDDINGS = 600 /* for one comparison */
};

/* A pair that waits for the literals of smaller ones. */
typedef struct {
    Pair pair;
    bool opened; /* the smaller pairs have been listed, */
    bool embeds; /* and those with embeddings were among them */
} PendingPair;

typedef struct {
    Term summand; /* which must be small */
    Term sum;     /* with an argument of that summand in its place */
} Embedding;
typedef VEC(Embedding) Embeddings;

typedef struct ModuloEncoding {
    const Bank *source;
    Bank *bank;
    FlatBank *flats;
    Flats subterms;
    VEC(PendingPair) pending;
    uint32_t embeddings_made; /* in this comparison */
    Embeddings of_s, of_t;
    Terms only_s, only_t, arguments;
} ModuloEncoding;

void modulo_open(Encoding *encoding) {
    ModuloEncoding *modulo = encoding->modulo = pool_new(encoding->pool, ModuloEncoding);
    modulo->source = encoding->bank;
    modulo->flats = flat_bank_new(encoding->pool, encoding->signature);
    encoding->bank = modulo->bank = bank_new(encoding->pool);
    encoding->family.weak = false;
}

static Theory theory_of(const Encoding *encoding, Term term) {
    return head_theory(encoding->signature, term_head(encoding->bank, term));
}

/* The sum of one term is that term. */
static Term apply(Encoding *encoding, uint32_t head, Terms arguments) {
    Theory theory = head_theory(encoding->signature, head);
    if (theory == THEORY_AC && arguments.len == 1)
        return arguments.at[0];
    if (theory)
        sort_numbers(arguments.at, arguments.len);
    return term_apply(encoding->modulo->bank, (Symbol)head, arguments.len, arguments.at);
}

/* NO_TERM if a sum in it is too long. */
static Term copy_flat(Encoding *encoding, Term term) {
    ModuloEncoding *modulo = encoding->modulo;
    FlatBank *flats = modulo->flats;
    Flat root = flatten(flats, modulo->source, term);
    modulo->subterms.len = 0;
    flat_walk_begin(flats);
    flat_collect(encoding->pool, flats, root, &modulo->subterms);
    vec_each(flat, modulo->subterms) {
        modulo->arguments.len = 0;
        for (uint32_t i = 0; i < flat_arity(flats, *flat); i++) {
            FlatArg arg = flat_args(flats, *flat)[i];
            if (flat_is_sum(flats, *flat) &&
                (uint64_t)modulo->arguments.len + arg.count > MOST_SUMMANDS)
                return NO_TERM;
            for (; arg.count; arg.count--)
                vec_push(encoding->pool, modulo->arguments,
                         (Term)flat_cell(flats, arg.term)->image);
        }
        flat_set_image(flats, *flat,
                       flat_is_variable(flats, *flat)
                           ? term_variable(modulo->bank, flat_number(flats, *flat))
                           : apply(encoding, flat_head(flats, *flat), modulo->arguments));
    }
    return (Term)flat_cell(flats, root)->image;
}

/* Sets `only_s` and `only_t` to the arguments without those that both terms have, and returns
 * whether there were any such. */
static bool cancel(Encoding *encoding, Pair pair) {
    ModuloEncoding *modulo = encoding->modulo;
    const Term *left = term_args(encoding->bank, pair.lhs);
    const Term *right = term_args(encoding->bank, pair.rhs);
    uint32_t left_count = term_arity(encoding->bank, pair.lhs);
    uint32_t right_count = term_arity(encoding->bank, pair.rhs);
    modulo->only_s.len = modulo->only_t.len = 0;
    for (uint32_t i = 0, j = 0; i < left_count || j < right_count;) {
        if (j == right_count || (i < left_count && left[i] < right[j])) {
            vec_push(encoding->pool, modulo->only_s, left[i++]);
        } else if (i == left_count || right[j] < left[i]) {
            vec_push(encoding->pool, modulo->only_t, right[j++]);
        } else {
            i++;
            j++;
        }
    }
    return modulo->only_s.len < left_count;
}

/* Whether a sorted array has that item a second time. */
static bool is_repetition(const Term *first, const Term *item) {
    return item > first && item[-1] == *item;
}

/* That the summand's symbol is above that of the sum. */
static Literal is_big(Encoding *encoding, Term summand, Term sum) {
    const Bank *bank = encoding->bank;
    if (term_is_variable(bank, summand))
        return NEVER;
    if (encoding->family.kind == ORDER_KBO)
        return kbo_break_tie(encoding, (Pair){summand, sum});
    return encode_precedes(encoding, term_symbol(bank, summand), term_symbol(bank, sum));
}

/* That some term of `only_s` is above t; unless `sum` is NO_TERM, one that is big in it. */
static Literal is_dominated(Encoding *encoding, Term t, Term sum) {
    Terms candidates = encoding->modulo->only_s;
    Literal found = NEVER;
    vec_each(s, candidates)
        if (!is_repetition(candidates.at, s))
            found = gate_or(encoding->sat, found,
                            gate_and(encoding->sat, encoding_recall(encoding, *s, t).greater,
                                     sum ? is_big(encoding, *s, sum) : ALWAYS));
    return found;
}

static Literal all_dominated(Encoding *encoding) {
    Terms smaller = encoding->modulo->only_t;
    Literal all = ALWAYS;
    vec_each(t, smaller)
        if (!is_repetition(smaller.at, t))
            all = gate_and(encoding->sat, all, is_dominated(encoding, *t, NO_TERM));
    return all;
}

/* As ac_summands in order/modulo.h. */
static Literal summands_outrank(Encoding *encoding, Term sum) {
    Sat *sat = encoding->sat;
    Terms left = encoding->modulo->only_s;
    Terms right = encoding->modulo->only_t;
    Literal some_big = NEVER;
    Literal made_up = ALWAYS;
    vec_each(s, left)
        some_big = gate_or(sat, some_big, is_big(encoding, *s, sum));
    vec_each(t, right) {
        if (is_repetition(right.at, t))
            continue;
        Literal owed = term_is_variable(encoding->bank, *t) ? ALWAYS : is_big(encoding, *t, sum);
        made_up = gate_and(sat, made_up, gate_implies(sat, owed, is_dominated(encoding, *t, sum)));
    }
    if (left.len > right.len)
        return made_up;
    Literal by_small = left.len == right.len ? all_dominated(encoding) : NEVER;
    return gate_and(sat, made_up, gate_or(sat, some_big, by_small));
}

/* Returns false if some embedding would be too long. */
static bool list_embeddings(Encoding *encoding, Term sum, Embeddings *out) {
    const Bank *bank = encoding->bank;
    Terms *arguments = &encoding->modulo->arguments;
    uint32_t head = term_head(bank, sum);
    out->len = 0;
    for (uint32_t i = 0; i < term_arity(bank, sum); i++) {
        Term summand = term_arg(bank, sum, i);
        if (i && summand == term_arg(bank, sum, i - 1))
            continue;
        for (uint32_t j = 0; j < term_arity(bank, summand); j++) {
            Term inner = term_arg(bank, summand, j);
            bool merges = term_head(bank, inner) == head;
            arguments->len = 0;
            for (uint32_t k = 0; k < term_arity(bank, sum); k++)
                if (k != i)
                    vec_push(encoding->pool, *arguments, term_arg(bank, sum, k));
            for (uint32_t k = 0; k < (merges ? term_arity(bank, inner) : 1); k++)
                vec_push(encoding->pool, *arguments, merges ? term_arg(bank, inner, k) : inner);
            task_spend(encoding->pool->task, 1 + arguments->len / 4);
            if (arguments->len > MOST_SUMMANDS || out->len == MOST_EMBEDDINGS)
                return false;
            Embedding embedding = {.summand = summand, .sum = apply(encoding, head, *arguments)};
            vec_push(encoding->pool, *out, embedding);
        }
    }
    return true;
}

static bool list_both_embeddings(Encoding *encoding, Pair pair) {
    return list_embeddings(encoding, pair.lhs, &encoding->modulo->of_s) &&
           list_embeddings(encoding, pair.rhs, &encoding->modulo->of_t);
}

static Literal by_embeddings(Encoding *encoding, Pair pair, Literal outrank) {
    Sat *sat = encoding->sat;
    Literal greater = outrank;
    list_both_embeddings(encoding, pair);
    vec_each(embedding, encoding->modulo->of_t)
        greater = gate_and(sat, greater,
                           gate_or(sat, is_big(encoding, embedding->summand, pair.rhs),
                                   encoding_recall(encoding, pair.lhs, embedding->sum).greater));
    vec_each(embedding, encoding->modulo->of_s)
        greater = gate_or(sat, greater,
                          gate_and(sat, -is_big(encoding, embedding->summand, pair.lhs),
                                   encoding_recall(encoding, embedding->sum, pair.rhs).at_least));
    return greater;
}

/* It is enough that each summand of t that has embeddings is below a big summand of s. */
static Literal without_embeddings(Encoding *encoding, Pair pair, Literal outrank) {
    Sat *sat = encoding->sat;
    Literal greater = outrank;
    vec_each(t, encoding->modulo->only_t)
        if (term_arity(encoding->bank, *t))
            greater = gate_and(sat, greater, is_dominated(encoding, *t, pair.lhs));
    return greater;
}

/* The sums of what `cancel` has left, or zero if one is empty. */
static Pair rests_of(Encoding *encoding, Term sum) {
    const ModuloEncoding *modulo = encoding->modulo;
    if (!modulo->only_s.len || !modulo->only_t.len)
        return (Pair){0};
    Term lhs = apply(encoding, term_head(encoding->bank, sum), modulo->only_s);
    return (Pair){lhs, apply(encoding, term_head(encoding->bank, sum), modulo->only_t)};
}

/* For terms with one symbol that has a theory. Under ACKBO, this breaks a tie in weight. */
static Literal by_theory(Encoding *encoding, PendingPair pending) {
    Pair pair = pending.pair;
    bool common = cancel(encoding, pair);
    if (theory_of(encoding, pair.lhs) == THEORY_C)
        return all_dominated(encoding);
    if (encoding->family.kind == ORDER_KBO)
        return summands_outrank(encoding, pair.lhs);
    if (common) {
        Pair rests = rests_of(encoding, pair.lhs);
        if (!rests.lhs)
            return encoding->modulo->only_s.len ? ALWAYS : NEVER;
        return encoding_recall(encoding, rests.lhs, rests.rhs).greater;
    }
    Literal outrank = summands_outrank(encoding, pair.lhs);
    return pending.embeds ? by_embeddings(encoding, pair, outrank)
                          : without_embeddings(encoding, pair, outrank);
}

static Relation close_pair(Encoding *encoding, PendingPair pending) {
    const Bank *bank = encoding->bank;
    Term s = pending.pair.lhs;
    Term t = pending.pair.rhs;
    bool same_head = term_head(bank, s) == term_head(bank, t);
    bool weighed = encoding->family.kind == ORDER_KBO;
    Literal greater;
    if (same_head && theory_of(encoding, s)) {
        greater = by_theory(encoding, pending);
    } else if (!weighed) {
        return path_compare_roots(encoding, s, t);
    } else if (same_head) {
        uint32_t i = first_differing_argument(bank, s, t);
        greater = encoding_recall(encoding, term_arg(bank, s, i), term_arg(bank, t, i)).greater;
    } else {
        greater = kbo_break_tie(encoding, pending.pair);
    }
    /* Under a unary symbol, weights and variables differ just as they do above it. */
    if (weighed && !(same_head && term_arity(bank, s) == 1))
        greater = kbo_weigh_first(encoding, pending.pair, greater);
    return (Relation){greater, greater};
}

static void need(Encoding *encoding, Term s, Term t) {
    const Bank *bank = encoding->bank;
    task_tick(encoding->pool->task);
    if (encoding_recall(encoding, s, t).greater)
        return;
    sat_expect(encoding->sat, (uint64_t)encoding->modulo->pending.len + encoding->relations.len);
    if (term_is_variable(bank, s) || term_cell(bank, t)->variables & ~term_cell(bank, s)->variables)
        encoding_remember(encoding, s, t, INCOMPARABLE);
    else
        vec_push(encoding->pool, encoding->modulo->pending, (PendingPair){.pair = {s, t}});
}

/* Lists the pairs that by_theory reads, and returns whether embeddings are among them. */
static bool open_by_theory(Encoding *encoding, Pair pair) {
    ModuloEncoding *modulo = encoding->modulo;
    bool path_sums =
        encoding->family.kind != ORDER_KBO && theory_of(encoding, pair.lhs) == THEORY_AC;
    if (cancel(encoding, pair) && path_sums) {
        Pair rests = rests_of(encoding, pair.lhs);
        if (rests.lhs)
            need(encoding, rests.lhs, rests.rhs);
        return false;
    }
    vec_each(s, modulo->only_s)
        vec_each(t, modulo->only_t) {
            if (is_repetition(modulo->only_s.at, s))
                break;
            if (!is_repetition(modulo->only_t.at, t))
                need(encoding, *s, *t);
        }
    if (!path_sums || modulo->embeddings_made > MOST_EMBEDDINGS ||
        !list_both_embeddings(encoding, pair))
        return false;
    modulo->embeddings_made += modulo->of_s.len + modulo->of_t.len;
    vec_each(embedding, modulo->of_s)
        need(encoding, embedding->sum, pair.rhs);
    vec_each(embedding, modulo->of_t)
        need(encoding, pair.lhs, embedding->sum);
    return true;
}

/* Lists the pairs that close_pair reads, and returns whether embeddings are among them. */
static bool open_pair(Encoding *encoding, Term s, Term t) {
    const Bank *bank = encoding->bank;
    bool same_head = term_head(bank, s) == term_head(bank, t);
    if (same_head && theory_of(encoding, s))
        return open_by_theory(encoding, (Pair){s, t});
    if (encoding->family.kind == ORDER_KBO) {
        if (same_head) {
            uint32_t i = first_differing_argument(bank, s, t);
            need(encoding, term_arg(bank, s, i), term_arg(bank, t, i));
        }
        return false;
    }
    for (uint32_t j = 0; j < term_arity(bank, t); j++)
        need(encoding, s, term_arg(bank, t, j));
    for (uint32_t i = 0; i < term_arity(bank, s); i++) {
        need(encoding, term_arg(bank, s, i), t);
        for (uint32_t j = 0; same_head && j < term_arity(bank, t); j++)
            need(encoding, term_arg(bank, s, i), term_arg(bank, t, j));
    }
    return false;
}

Relation modulo_relate(Encoding *encoding, Term s, Term t) {
    ModuloEncoding *modulo = encoding->modulo;
    s = copy_flat(encoding, s);
    t = copy_flat(encoding, t);
    if (!s || !t)
        return INCOMPARABLE;
    modulo->pending.len = modulo->embeddings_made = 0;
    need(encoding, s, t);
    while (modulo->pending.len) {
        uint32_t top = modulo->pending.len - 1;
        PendingPair pending = modulo->pending.at[top];
        Pair pair = pending.pair;
        if (encoding_recall(encoding, pair.lhs, pair.rhs).greater) {
            modulo->pending.len--;
        } else if (pending.opened) {
            encoding_remember(encoding, pair.lhs, pair.rhs, close_pair(encoding, pending));
        } else {
            bool embeds = open_pair(encoding, pair.lhs, pair.rhs);
            modulo->pending.at[top] = (PendingPair){.pair = pair, .opened = true, .embeds = embeds};
        }
    }
    return encoding_recall(encoding, s, t);
}
