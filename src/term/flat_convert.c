#include "term/flat_convert.h"

#include "term/flat_walk.h"
#include "term/walk.h"

#include <string.h>

enum {
    MOST_SPELT_OUT = 1 << 12 /* more copies of one term in a sum are built by doubling */
};

/* What flatten knows of a subterm. */
typedef struct {
    uint32_t uses;  /* as an argument */
    bool under_own; /* one of those is in a sum with its own symbol */
    Flat image;
} SubtermUse;

typedef struct {
    Term term;
    uint32_t count;
} CountedTerm;

typedef struct FlatConverter {
    TermMarks marks;
    Terms stack, subterms;
    VEC(SubtermUse) uses; /* by place in `subterms` */
    FlatArgs args;
    Flats flats;
    VEC(CountedTerm) summands, spare;
    const char *const *names;
    uint32_t name_count;
} FlatConverter;

static FlatConverter *converter_of(FlatBank *bank) {
    if (!bank->converter)
        bank->converter = pool_new(bank->pool, FlatConverter);
    return bank->converter;
}

static SubtermUse *use_of(const FlatConverter *converter, Term term) {
    return &converter->uses.at[marks_get(&converter->marks, term)];
}

/* A bracket that only its sum uses never becomes a flat term. If it did, a sum of n terms would
 * take n^2 steps. */
static bool is_bracket(const SubtermUse *use) {
    return use->uses == 1 && use->under_own;
}

static Flat flatten_root(FlatBank *to, const Bank *from, Term root) {
    FlatConverter *converter = to->converter;
    if (term_is_variable(from, root))
        return flat_variable(to, term_number(from, root));
    converter->args.len = converter->stack.len = 0;
    vec_push(to->pool, converter->stack, root);
    while (converter->stack.len) {
        Term term = vec_pop(converter->stack);
        for (uint32_t i = 0; i < term_arity(from, term); i++) {
            const SubtermUse *use = use_of(converter, term_arg(from, term, i));
            if (is_bracket(use))
                vec_push(to->pool, converter->stack, term_arg(from, term, i));
            else
                vec_push(to->pool, converter->args, (FlatArg){use->image, 1});
        }
    }
    return flat_apply(to, term_head(from, root), converter->args.at, converter->args.len);
}

Flat flatten(FlatBank *to, const Bank *from, Term term) {
    if (!term)
        return NO_FLAT;
    FlatConverter *converter = converter_of(to);
    converter->subterms.len = converter->uses.len = 0;
    marks_begin(to->pool, &converter->marks, from);
    marks_collect(to->pool, &converter->marks, from, term, &converter->stack, &converter->subterms);
    vec_resize(to->pool, converter->uses, converter->subterms.len);
    vec_each(parent, converter->subterms) {
        const Cell *cell = term_cell(from, *parent);
        bool sum = head_theory(to->signature, cell->head) == THEORY_AC;
        for (uint32_t i = 0; i < cell->arity; i++) {
            Term arg = cell_args(from, cell)[i];
            use_of(converter, arg)->uses++;
            use_of(converter, arg)->under_own |= sum && term_head(from, arg) == cell->head;
        }
    }
    for (uint32_t i = 0; i < converter->subterms.len; i++)
        if (!is_bracket(&converter->uses.at[i]))
            converter->uses.at[i].image = flatten_root(to, from, converter->subterms.at[i]);
    return vec_last(converter->uses).image;
}

FlatPair flatten_pair(FlatBank *to, const Bank *from, Pair pair) {
    Flat lhs = flatten(to, from, pair.lhs);
    return (FlatPair){lhs, flatten(to, from, pair.rhs)};
}

void unflatten_by_names(FlatBank *bank, const char *const *names, uint32_t count) {
    converter_of(bank)->names = names;
    bank->converter->name_count = count;
}

/* NULL for a head without a name. */
static const char *head_name(const FlatBank *flats, uint32_t head) {
    if (head < signature_size(flats->signature))
        return symbol_name(flats->signature, (Symbol)head);
    bool named = head >= HEAD_VARIABLE && head - HEAD_VARIABLE < flats->converter->name_count;
    return named ? flats->converter->names[head - HEAD_VARIABLE] : NULL;
}

static bool head_precedes(const FlatBank *flats, uint32_t one, uint32_t other) {
    if ((one >= HEAD_VARIABLE) != (other >= HEAD_VARIABLE))
        return one >= HEAD_VARIABLE;
    const char *first = head_name(flats, one);
    const char *second = head_name(flats, other);
    int sign = first && second ? strcmp(first, second) : 0;
    return sign ? sign < 0 : one < other;
}

/* For two different terms. It follows one path down, so it is fast on huge trees too. */
static bool precedes(const FlatBank *flats, const Bank *bank, Term s, Term t) {
    for (;;) {
        const Cell *left = term_cell(bank, s);
        const Cell *right = term_cell(bank, t);
        task_tick(flats->pool->task);
        if (left->size != right->size)
            return left->size < right->size;
        if (left->head != right->head)
            return head_precedes(flats, left->head, right->head);
        if (left->arity != right->arity)
            return left->arity < right->arity;
        uint32_t i = 0;
        while (cell_args(bank, left)[i] == cell_args(bank, right)[i])
            i++;
        s = cell_args(bank, left)[i];
        t = cell_args(bank, right)[i];
    }
}

/* A merge sort of the converter's summands. It returns the array that has the result. */
static const CountedTerm *sort_summands(const FlatBank *flats, const Bank *bank) {
    FlatConverter *converter = flats->converter;
    size_t count = converter->summands.len;
    vec_reserve(flats->pool, converter->spare, count);
    CountedTerm *from = converter->summands.at;
    CountedTerm *to = converter->spare.at;
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t out = 0; out < count;) {
            size_t middle = out + run < count ? out + run : count;
            size_t end = middle + run < count ? middle + run : count;
            for (size_t i = out, j = middle; out < end; out++) {
                bool second =
                    i == middle || (j < end && precedes(flats, bank, from[j].term, from[i].term));
                to[out] = from[second ? j++ : i++];
            }
        }
        CountedTerm *merged = to;
        to = from;
        from = merged;
    }
    return from;
}

static Term join(Bank *bank, Symbol symbol, bool leans_left, Term sum, Term next) {
    if (!sum)
        return next;
    return leans_left ? term_binary(bank, symbol, sum, next) : term_binary(bank, symbol, next, sum);
}

static Term binary_sum(Bank *to, const FlatBank *from, Symbol symbol) {
    const CountedTerm *sorted = sort_summands(from, to);
    uint32_t arity = from->converter->summands.len;
    bool left = from->signature->symbols.at[symbol].fixity == FIXITY_INFIX_LEFT;
    Term sum = NO_TERM;
    for (uint32_t i = 0; i < arity; i++) {
        CountedTerm next = sorted[left ? i : arity - 1 - i];
        bool doubling = next.count > MOST_SPELT_OUT;
        for (; next.count; next.count = doubling ? next.count / 2 : next.count - 1) {
            task_tick(from->pool->task);
            if (!doubling || next.count % 2)
                sum = join(to, symbol, left, sum, next.term);
            if (doubling && next.count > 1)
                next.term = term_binary(to, symbol, next.term, next.term);
        }
    }
    return sum;
}

/* The images of the arguments are their binary terms. */
static Term unflatten_root(Bank *to, FlatBank *from, Flat term) {
    FlatConverter *converter = from->converter;
    const FlatCell *cell = flat_cell(from, term);
    const FlatArg *args = flat_args(from, term);
    if (!cell->arity)
        return term_small(to, cell->head, 0, NO_TERM, NO_TERM);
    Terms *images = &converter->stack;
    images->len = converter->summands.len = 0;
    for (uint32_t i = 0; i < cell->arity; i++) {
        Term image = (Term)flat_cell(from, args[i].term)->image;
        if (cell->theory == THEORY_AC)
            vec_push(from->pool, converter->summands, (CountedTerm){image, args[i].count});
        else
            vec_push(from->pool, *images, image);
    }
    if (cell->theory == THEORY_AC)
        return binary_sum(to, from, (Symbol)cell->head);
    if (cell->theory == THEORY_C && images->at[0] != images->at[1] &&
        precedes(from, to, images->at[1], images->at[0]))
        return term_binary(to, (Symbol)cell->head, images->at[1], images->at[0]);
    return term_apply(to, (Symbol)cell->head, cell->arity, images->at);
}

Term unflatten(Bank *to, FlatBank *from, Flat term) {
    if (!term)
        return NO_TERM;
    FlatConverter *converter = converter_of(from);
    converter->flats.len = 0;
    flat_walk_begin(from);
    flat_collect(from->pool, from, term, &converter->flats);
    vec_each(part, converter->flats)
        flat_set_image(from, *part, unflatten_root(to, from, *part));
    return (Term)flat_cell(from, term)->image;
}

Pair unflatten_pair(Bank *to, FlatBank *from, FlatPair pair) {
    Term lhs = unflatten(to, from, pair.lhs);
    return (Pair){lhs, unflatten(to, from, pair.rhs)};
}
