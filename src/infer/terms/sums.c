/* Ground joinability of sums, with any number of variables.
 *
 * Associativity, commutativity and x+(y+z) = y+(x+z) sort every ground sum. So while these three
 * are laws, terms that are equal as sums join. The laws of an abelian group also cancel t against
 * -t, but only when sorting puts the two side by side. That holds under an LPO whose least symbols
 * are
 * - > + > 0; under most other orders no finite system exists. */
#include "infer/terms/state.h"

#include "util/sort.h"

enum {
    LARGEST = 1024,
    MOST_SUMS = 8, /* that are sorted in one equation */
    AC_LAWS = 3,
    GROUP_LAWS = 9
};

typedef struct {
    Pair sides;
    Standing standing;
} Needed;

/* Fills in the laws that the test relies on, and returns how many. */
static uint32_t needed_laws(Completion *c, Sum sum, Needed *laws) {
    Bank *bank = c->bank;
    Symbol f = sum.sum;
    Term x = term_variable(bank, 0);
    Term y = term_variable(bank, 1);
    Term z = term_variable(bank, 2);
    Term xy = term_binary(bank, f, x, y);
    Term xyz = term_binary(bank, f, x, term_binary(bank, f, y, z));
    laws[0] = (Needed){{xy, term_binary(bank, f, y, x)}, LAW_UNORIENTED};
    laws[1] = (Needed){{term_binary(bank, f, xy, z), xyz}, LAW_RULE};
    laws[2] = (Needed){{xyz, term_binary(bank, f, y, term_binary(bank, f, x, z))}, LAW_UNORIENTED};
    if (sum.inverse == NO_SYMBOL)
        return AC_LAWS;
    Term zero = term_constant(bank, sum.zero);
    Term ix = term_unary(bank, sum.inverse, x);
    Term iy = term_unary(bank, sum.inverse, y);
    Pair spread = {term_unary(bank, sum.inverse, xy), term_binary(bank, f, ix, iy)};
    if (!law_find(c, spread, LAW_RULE))
        spread.rhs = term_binary(bank, f, iy, ix);
    laws[3] = (Needed){{term_binary(bank, f, zero, x), x}, LAW_RULE};
    laws[4] = (Needed){{term_binary(bank, f, x, ix), zero}, LAW_RULE};
    laws[5] = (Needed){{term_binary(bank, f, x, term_binary(bank, f, ix, y)), y}, LAW_RULE};
    laws[6] = (Needed){{term_unary(bank, sum.inverse, zero), zero}, LAW_RULE};
    laws[7] = (Needed){{term_unary(bank, sum.inverse, ix), x}, LAW_RULE};
    laws[8] = (Needed){spread, LAW_RULE};
    return GROUP_LAWS;
}

/* The sum with the three least symbols of an LPO, if they could be those of a group. */
static Sum with_group(const Completion *c, Sum sum) {
    const Order *order = c->settings.order;
    if (order->rank[sum.sum] != 1)
        return sum;
    Sum group = sum;
    for (uint32_t symbol = 0; order->kind == ORDER_LPO && symbol < order->symbol_count; symbol++) {
        uint32_t arity = symbol_arity(c->problem->signature, (Symbol)symbol);
        if (order->rank[symbol] == 0 && arity == 0)
            group.zero = (Symbol)symbol;
        if (order->rank[symbol] == 2 && arity == 1)
            group.inverse = (Symbol)symbol;
    }
    bool fits = group.zero != NO_SYMBOL && group.inverse != NO_SYMBOL;
    return fits ? group : sum;
}

void sums_note(Completion *c, Pair sides) {
    const Cell *left = term_cell(c->bank, sides.lhs);
    const Cell *right = term_cell(c->bank, sides.rhs);
    if (left->arity == 2 && left->size == 3 && left->head == right->head &&
        left->args[0] == right->args[1] && left->args[1] == right->args[0] &&
        term_is_variable(c->bank, left->args[0]) && term_is_variable(c->bank, left->args[1])) {
        Sum sum = with_group(c, (Sum){(Symbol)left->head, NO_SYMBOL, NO_SYMBOL});
        vec_push(c->pool, c->sums, sum);
        map_put(c->pool, &c->sum_of, sum.sum, c->sums.len);
        if (sum.inverse != NO_SYMBOL)
            c->group = c->sums.len;
    }
}

/* The sum whose theory has this symbol as its sum or its inverse, or NULL. */
static const Sum *sum_with(const Completion *c, uint32_t head) {
    bool inverse = c->group && c->sums.at[c->group - 1].inverse == head;
    uint32_t place = inverse ? c->group : map_get(&c->sum_of, head);
    return place ? &c->sums.at[place - 1] : NULL;
}

bool sums_need(Completion *c, Pair sides) {
    Pair flipped = c->sums.len ? pair_canonical(c->bank, (Pair){sides.rhs, sides.lhs}) : sides;
    for (uint32_t side = 0; side < 2; side++) {
        const Sum *sum = sum_with(c, term_head(c->bank, side ? sides.rhs : sides.lhs));
        Needed laws[GROUP_LAWS];
        for (uint32_t i = sum ? needed_laws(c, *sum, laws) : 0; i-- > 0;) {
            Pair law = laws[i].sides;
            if ((law.lhs == sides.lhs && law.rhs == sides.rhs) ||
                (law.lhs == flipped.lhs && law.rhs == flipped.rhs))
                return true;
        }
    }
    return false;
}

/* As much of the sum's theory as the present laws decide; no symbols if none. */
static Sum decided_part(Completion *c, Sum sum) {
    Needed laws[GROUP_LAWS];
    uint32_t count = needed_laws(c, sum, laws);
    uint32_t held = 0;
    while (held < count && law_find(c, laws[held].sides, laws[held].standing))
        held++;
    if (held < GROUP_LAWS)
        sum.inverse = sum.zero = NO_SYMBOL;
    if (held < AC_LAWS)
        sum.sum = NO_SYMBOL;
    return sum;
}

/* Appends the summands of a sorted sum, each as twice its id and a bit for its sign. */
static void add_summands(Completion *c, const Bank *bank, Sum sum, Term term, bool negated) {
    for (bool more = term_symbol(bank, term) != sum.zero; more;) {
        more = term_symbol(bank, term) == sum.sum;
        Term summand = more ? term_arg(bank, term, 0) : term;
        bool negative = term_symbol(bank, summand) == sum.inverse;
        summand = negative ? term_arg(bank, summand, 0) : summand;
        vec_push(c->pool, c->found, (uint32_t)summand << 1 | (negative != negated));
        term = more ? term_arg(bank, term, 1) : term;
    }
}

/* The sorted form of a term whose arguments are sorted. */
static Term sort_root(Completion *c, Bank *bank, Sum sum, Term term) {
    Numbers *summands = &c->found;
    summands->len = 0;
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        add_summands(c, bank, sum, term_arg(bank, term, i), term_symbol(bank, term) == sum.inverse);
    sort_numbers(summands->at, summands->len);
    task_spend(c->pool->task, summands->len);
    uint32_t kept = 0;
    vec_each(summand, *summands) {
        if (kept && summands->at[kept - 1] == (*summand ^ 1))
            kept--;
        else
            summands->at[kept++] = *summand;
    }
    Term sorted = NO_TERM;
    for (uint32_t i = 0; i < kept; i++) {
        Term summand = (Term)(summands->at[i] >> 1);
        summand = summands->at[i] & 1 ? term_unary(bank, sum.inverse, summand) : summand;
        sorted = sorted ? term_binary(bank, sum.sum, summand, sorted) : summand;
    }
    return sorted ? sorted : term_constant(bank, sum.zero);
}

/* Sorts every sum in the sides, in the reader's scratch bank. */
static bool equal_as_sums(Completion *c, const Sum *sums, uint32_t count, Pair sides) {
    Reader *reader = c->reader;
    marks_begin(c->pool, &reader->marks, c->bank);
    c->terms.len = 0;
    marks_collect(c->pool, &reader->marks, c->bank, sides.lhs, &reader->stack, &c->terms);
    marks_collect(c->pool, &reader->marks, c->bank, sides.rhs, &reader->stack, &c->terms);
    vec_each(term, c->terms) {
        const Cell *cell = term_cell(c->bank, *term);
        reader->stack.len = 0;
        for (uint32_t i = 0; i < cell->arity; i++)
            vec_push(c->pool, reader->stack,
                     (Term)marks_get(&reader->marks, cell_args(c->bank, cell)[i]));
        Term sorted = term_apply(reader->bank, (Symbol)cell->head, cell->arity, reader->stack.at);
        for (uint32_t i = 0; i < count; i++)
            if (cell->head == sums[i].sum || cell->head == sums[i].inverse)
                sorted = sort_root(c, reader->bank, sums[i], sorted);
        marks_set(&reader->marks, *term, sorted);
    }
    return marks_get(&reader->marks, sides.lhs) == marks_get(&reader->marks, sides.rhs);
}

/* Sets c->found to the places of the sums that may matter to the sides: all, if they are few. */
static void find_sums(Completion *c, Pair sides) {
    c->found.len = 0;
    if (c->sums.len <= MOST_SUMS) {
        for (uint32_t i = 0; i < c->sums.len; i++)
            vec_push(c->pool, c->found, i);
        return;
    }
    term_subterms(c->pool, c->bank, (Term[]){sides.lhs, sides.rhs}, 2, &c->terms);
    vec_each(term, c->terms) {
        const Sum *sum = sum_with(c, term_head(c->bank, *term));
        if (sum)
            vec_push(c->pool, c->found, (uint32_t)(sum - c->sums.at));
    }
    sort_numbers(c->found.at, c->found.len);
}

bool sums_join(Completion *c, Pair sides) {
    Sum sums[MOST_SUMS];
    uint32_t count = 0;
    if (term_size(c->bank, sides.lhs) > LARGEST || term_size(c->bank, sides.rhs) > LARGEST)
        return false;
    find_sums(c, sides);
    for (uint32_t i = 0; i < c->found.len && count < MOST_SUMS; i++) {
        if (i && c->found.at[i] == c->found.at[i - 1])
            continue;
        sums[count] = decided_part(c, c->sums.at[c->found.at[i]]);
        count += sums[count].sum != NO_SYMBOL;
    }
    return count && equal_as_sums(c, sums, count, sides);
}
