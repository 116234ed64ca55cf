/* Ground joinability of sums, with any number of variables.
 *
 * Associativity, commutativity and x+(y+z) = y+(x+z) sort every ground sum. So while the store has
 * these three, terms that are equal as sums join. The equations of an abelian group also cancel t
 * against -t, but only when sorting puts the two side by side. That holds under an LPO whose least
 * symbols are inverse > sum > zero; under most other orders no finite system exists. */
#include "infer/terms/ground_join.h"

#include "util/sort.h"

enum {
    LARGEST_SIDE = 1024, /* as a tree; larger ones are not tested */
    MOST_SUMS = 8,       /* so many symbols are sorted in one equation */
    AC_EQUATIONS = 3,
    GROUP_EQUATIONS = 9
};

/* Fills in the equations that the test relies on, and returns how many there are. */
static uint32_t required_equations(const EquationStore *store, SumTheory sum, Pair *required) {
    Bank *bank = store->bank;
    Symbol f = sum.sum;
    Term x = term_variable(bank, 0);
    Term y = term_variable(bank, 1);
    Term z = term_variable(bank, 2);
    Term xy = term_binary(bank, f, x, y);
    Term xyz = term_binary(bank, f, x, term_binary(bank, f, y, z));
    required[0] = (Pair){xy, term_binary(bank, f, y, x)};
    required[1] = (Pair){term_binary(bank, f, xy, z), xyz};
    required[2] = (Pair){xyz, term_binary(bank, f, y, term_binary(bank, f, x, z))};
    if (sum.inverse == NO_SYMBOL)
        return AC_EQUATIONS;
    Term zero = term_constant(bank, sum.zero);
    Term ix = term_unary(bank, sum.inverse, x);
    Term iy = term_unary(bank, sum.inverse, y);
    required[8] = (Pair){term_unary(bank, sum.inverse, xy), term_binary(bank, f, ix, iy)};
    if (!equation_find(store, required[8], EQUATION_ORIENTED))
        required[8].rhs = term_binary(bank, f, iy, ix);
    required[3] = (Pair){term_binary(bank, f, zero, x), x};
    required[4] = (Pair){term_binary(bank, f, x, ix), zero};
    required[5] = (Pair){term_binary(bank, f, x, term_binary(bank, f, ix, y)), y};
    required[6] = (Pair){term_unary(bank, sum.inverse, zero), zero};
    required[7] = (Pair){term_unary(bank, sum.inverse, ix), x};
    return GROUP_EQUATIONS;
}

/* Of those, the two that only permute variables cannot be oriented. */
static EquationState required_state(uint32_t index) {
    return index == 0 || index == 2 ? EQUATION_UNORIENTED : EQUATION_ORIENTED;
}

/* Adds an inverse and a zero if the three least symbols of an LPO could be those of a group. */
static SumTheory with_group(const GroundJoiner *joiner, SumTheory sum) {
    const Order *order = joiner->store->order;
    if (order->rank[sum.sum] != 1)
        return sum;
    SumTheory group = sum;
    for (uint32_t symbol = 0; order->kind == ORDER_LPO && symbol < order->symbol_count; symbol++) {
        uint32_t arity = symbol_arity(joiner->signature, (Symbol)symbol);
        if (order->rank[symbol] == 0 && arity == 0)
            group.zero = (Symbol)symbol;
        if (order->rank[symbol] == 2 && arity == 1)
            group.inverse = (Symbol)symbol;
    }
    bool fits = group.zero != NO_SYMBOL && group.inverse != NO_SYMBOL;
    return fits ? group : sum;
}

void sums_note(GroundJoiner *joiner, Pair sides) {
    const Bank *bank = joiner->store->bank;
    const Cell *left = term_cell(bank, sides.lhs);
    const Cell *right = term_cell(bank, sides.rhs);
    if (left->arity == 2 && left->size == 3 && left->head == right->head &&
        left->args[0] == right->args[1] && left->args[1] == right->args[0] &&
        term_is_variable(bank, left->args[0]) && term_is_variable(bank, left->args[1])) {
        SumTheory sum = with_group(
            joiner,
            (SumTheory){.sum = (Symbol)left->head, .inverse = NO_SYMBOL, .zero = NO_SYMBOL});
        vec_push(joiner->pool, joiner->sums, sum);
        map_put(joiner->pool, &joiner->sum_of, sum.sum, joiner->sums.len);
        if (sum.inverse != NO_SYMBOL)
            joiner->group = joiner->sums.len;
    }
}

/* The sum whose theory has this symbol as its sum or its inverse, or NULL. */
static const SumTheory *sum_with(const GroundJoiner *joiner, uint32_t head) {
    bool inverse = joiner->group && joiner->sums.at[joiner->group - 1].inverse == head;
    uint32_t index = inverse ? joiner->group : map_get(&joiner->sum_of, head);
    return index ? &joiner->sums.at[index - 1] : NULL;
}

bool sums_require(GroundJoiner *joiner, Pair sides) {
    Bank *bank = joiner->store->bank;
    Pair reversed = joiner->sums.len ? pair_canonical(bank, pair_reversed(sides)) : sides;
    for (uint32_t side = 0; side < 2; side++) {
        const SumTheory *sum = sum_with(joiner, term_head(bank, side ? sides.rhs : sides.lhs));
        Pair required[GROUP_EQUATIONS];
        for (uint32_t i = sum ? required_equations(joiner->store, *sum, required) : 0; i-- > 0;)
            if (pair_equal(required[i], sides) || pair_equal(required[i], reversed))
                return true;
    }
    return false;
}

/* Keeps the symbols of a theory only as far as the store has the equations that they require. */
static SumTheory decided_part(const EquationStore *store, SumTheory sum) {
    Pair required[GROUP_EQUATIONS];
    uint32_t count = required_equations(store, sum, required);
    uint32_t held = 0;
    while (held < count && equation_find(store, required[held], required_state(held)))
        held++;
    if (held < GROUP_EQUATIONS)
        sum.inverse = sum.zero = NO_SYMBOL;
    if (held < AC_EQUATIONS)
        sum.sum = NO_SYMBOL;
    return sum;
}

/* Appends the summands of a sorted sum, each as twice its id and a bit for its sign. */
static void add_summands(GroundJoiner *joiner, const Bank *bank, SumTheory sum, Term term,
                         bool negated) {
    for (bool more = term_symbol(bank, term) != sum.zero; more;) {
        more = term_symbol(bank, term) == sum.sum;
        Term summand = more ? term_arg(bank, term, 0) : term;
        bool negative = term_symbol(bank, summand) == sum.inverse;
        summand = negative ? term_arg(bank, summand, 0) : summand;
        vec_push(joiner->pool, joiner->numbers, (uint32_t)summand << 1 | (negative != negated));
        term = more ? term_arg(bank, term, 1) : term;
    }
}

/* The sorted form of a term whose arguments are sorted. */
static Term sort_root(GroundJoiner *joiner, Bank *bank, SumTheory sum, Term term) {
    Numbers *summands = &joiner->numbers;
    summands->len = 0;
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        add_summands(joiner, bank, sum, term_arg(bank, term, i),
                     term_symbol(bank, term) == sum.inverse);
    sort_numbers(summands->at, summands->len);
    task_spend(joiner->pool->task, summands->len);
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

/* Sorts every sum in the sides, in the scratch bank. Each subterm's mark is its sorted form. */
static bool equal_as_sums(GroundJoiner *joiner, const SumTheory *sums, uint32_t count, Pair sides) {
    const Bank *bank = joiner->store->bank;
    PairBuilder *builder = joiner->builder;
    marks_begin(joiner->pool, &builder->marks, bank);
    joiner->subterms.len = 0;
    marks_collect(joiner->pool, &builder->marks, bank, sides.lhs, &builder->stack,
                  &joiner->subterms);
    marks_collect(joiner->pool, &builder->marks, bank, sides.rhs, &builder->stack,
                  &joiner->subterms);
    vec_each(term, joiner->subterms) {
        const Cell *cell = term_cell(bank, *term);
        builder->stack.len = 0;
        for (uint32_t i = 0; i < cell->arity; i++)
            vec_push(joiner->pool, builder->stack,
                     (Term)marks_get(&builder->marks, cell_args(bank, cell)[i]));
        Term sorted = term_apply(builder->bank, (Symbol)cell->head, cell->arity, builder->stack.at);
        for (uint32_t i = 0; i < count; i++)
            if (cell->head == sums[i].sum || cell->head == sums[i].inverse)
                sorted = sort_root(joiner, builder->bank, sums[i], sorted);
        marks_set(&builder->marks, *term, sorted);
    }
    return marks_get(&builder->marks, sides.lhs) == marks_get(&builder->marks, sides.rhs);
}

/* Sets `numbers` to the indices of the sums that may matter to the sides: all, if they are few. */
static void find_sums(GroundJoiner *joiner, Pair sides) {
    Bank *bank = joiner->store->bank;
    joiner->numbers.len = 0;
    if (joiner->sums.len <= MOST_SUMS) {
        for (uint32_t i = 0; i < joiner->sums.len; i++)
            vec_push(joiner->pool, joiner->numbers, i);
        return;
    }
    term_subterms(joiner->pool, bank, (Term[]){sides.lhs, sides.rhs}, 2, &joiner->subterms);
    vec_each(term, joiner->subterms) {
        const SumTheory *sum = sum_with(joiner, term_head(bank, *term));
        if (sum)
            vec_push(joiner->pool, joiner->numbers, (uint32_t)(sum - joiner->sums.at));
    }
    sort_numbers(joiner->numbers.at, joiner->numbers.len);
}

bool sums_join(GroundJoiner *joiner, Pair sides) {
    const Bank *bank = joiner->store->bank;
    SumTheory sums[MOST_SUMS];
    uint32_t count = 0;
    if (term_size(bank, sides.lhs) > LARGEST_SIDE || term_size(bank, sides.rhs) > LARGEST_SIDE)
        return false;
    find_sums(joiner, sides);
    for (uint32_t i = 0; i < joiner->numbers.len && count < MOST_SUMS; i++) {
        if (i && joiner->numbers.at[i] == joiner->numbers.at[i - 1])
            continue;
        sums[count] = decided_part(joiner->store, joiner->sums.at[joiner->numbers.at[i]]);
        count += sums[count].sum != NO_SYMBOL;
    }
    return count && equal_as_sums(joiner, sums, count, sides);
}
