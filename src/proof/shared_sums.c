#include "proof/shared_sums.h"

#include "term/walk.h"

#include <assert.h>

/* A tower, or a term that stands for one. */
typedef struct {
    uint64_t key; /* its variable, and below that the exponent of its count */
    Term term;
} Tower;
typedef VEC(Tower) Towers;

typedef struct {
    Towers towers; /* by rising key */
    Term sum;      /* their comb */
    LemmaId lemma; /* that the bracket equals that; NO_LEMMA for a variable */
} BinaryForm;

typedef struct {
    Permuter *permuter;
    Pool *pool;
    Bank *bank;
    Symbol symbol;
} TowerAdder;

static Term comb_of(const TowerAdder *adder, Towers towers) {
    assert(towers.at && towers.len);
    Term sum = vec_last(towers).term;
    for (uint32_t i = towers.len - 1; i-- > 0;)
        sum = term_binary(adder->bank, adder->symbol, towers.at[i].term, sum);
    return sum;
}

/* Two towers with one key make the tower with the next key, which is carried. */
static Towers add_towers(const TowerAdder *adder, Towers left, Towers right) {
    Towers sum = {0};
    for (uint32_t i = 0, j = 0; i < left.len || j < right.len;) {
        bool from_left = j == right.len || (i < left.len && left.at[i].key <= right.at[j].key);
        Tower next = from_left ? left.at[i++] : right.at[j++];
        task_tick(adder->pool->task);
        if (sum.len && vec_last(sum).key > next.key) { /* a carry has gone ahead of this one */
            Tower carried = vec_last(sum);
            vec_last(sum) = next;
            next = carried;
        } else if (sum.len && vec_last(sum).key == next.key) {
            next.term = term_binary(adder->bank, adder->symbol, vec_pop(sum).term, next.term);
            next.key++;
        }
        vec_push(adder->pool, sum, next);
    }
    return sum;
}

/* The same keys, with the variables from `first` on for the towers. */
static Towers as_variables(const TowerAdder *adder, Towers towers, uint32_t first) {
    Towers variables = {0};
    vec_each(tower, towers)
        vec_push(adder->pool, variables, (Tower){tower->key, term_variable(adder->bank, first++)});
    return variables;
}

/* The lemma by which the sum of two binary forms is one step from the binary form of the sum. */
static LemmaId prove_addition(const TowerAdder *adder, Towers left, Towers right) {
    Towers first = as_variables(adder, left, 0);
    Towers second = as_variables(adder, right, left.len);
    Pair sides = {.rhs = comb_of(adder, add_towers(adder, first, second))};
    sides.lhs = comb_of(adder, first);
    sides.lhs = term_binary(adder->bank, adder->symbol, sides.lhs, comb_of(adder, second));
    return prove_permutation(adder->permuter, sides);
}

static BinaryForm form_of_sum(const TowerAdder *adder, Term sum, BinaryForm left,
                              BinaryForm right) {
    Bank *bank = adder->bank;
    BinaryForm form = {.towers = add_towers(adder, left.towers, right.towers)};
    form.sum = comb_of(adder, form.towers);
    Step steps[3];
    uint32_t count = 0;
    if (left.lemma)
        steps[count++] =
            (Step){term_binary(bank, adder->symbol, left.sum, term_arg(bank, sum, 1)), left.lemma};
    if (right.lemma)
        steps[count++] = (Step){term_binary(bank, adder->symbol, left.sum, right.sum), right.lemma};
    steps[count++] = (Step){form.sum, prove_addition(adder, left.towers, right.towers)};
    form.lemma = proof_chain(adder->permuter->proof, sum, steps, count);
    return form;
}

LemmaId prove_shared_sums(Permuter *permuter, Pair sides) {
    Bank *bank = permuter->proof->bank;
    Pool *pool = pool_child(permuter->pool);
    TowerAdder adder = {
        .permuter = permuter, .pool = pool, .bank = bank, .symbol = term_symbol(bank, sides.lhs)};
    Terms parts = {0};
    Map places = {0}; /* in `parts` */
    term_subterms(pool, bank, (Term[]){sides.lhs, sides.rhs}, 2, &parts);
    BinaryForm *forms = pool_array(pool, BinaryForm, parts.len);
    for (uint32_t i = 0; i < parts.len; i++) {
        Term part = parts.at[i];
        map_put(pool, &places, part, i);
        if (term_is_variable(bank, part)) {
            vec_push(pool, forms[i].towers, (Tower){map_key(term_number(bank, part), 0), part});
            forms[i].sum = part;
        } else {
            Pair args = term_sides(bank, part);
            forms[i] = form_of_sum(&adder, part, forms[map_get(&places, args.lhs)],
                                   forms[map_get(&places, args.rhs)]);
        }
    }
    BinaryForm left = forms[map_get(&places, sides.lhs)];
    BinaryForm right = forms[map_get(&places, sides.rhs)];
    assert(left.sum == right.sum);
    Step steps[] = {{left.sum, left.lemma}, {sides.rhs, right.lemma}};
    pool_free(pool);
    return proof_chain(permuter->proof, sides.lhs, steps, 2);
}
