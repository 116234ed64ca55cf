/* The irreducible words are the paths from the root of the index automaton that meet no match. They
 * are finite in number when those paths form no cycle, and are then summed from the far end. */
#include "infer/words/count.h"

#include "infer/words/automaton.h"

#include <gmp.h>

/* A state's count is freed when the last state that leads to it has been summed. */
typedef struct {
    mp_limb_t *limbs;
    uint32_t size;
    uint32_t users; /* transitions into it */
} WordCount;

static void plant_rules(Automaton *automaton, const Alphabet *alphabet, const Bank *bank,
                        const ProvedEquations *rules) {
    Letters lhs = {0};
    for (uint32_t i = 0; i < rules->len; i++) {
        word_from_term(automaton->pool, alphabet, bank, rules->at[i].sides.lhs, &lhs);
        automaton_plant(automaton, word_of(&lhs), i + 1);
    }
    automaton_link(automaton);
}

/* ROOT, which nothing leads to, stands for a match. */
static Prefix successor(const Automaton *automaton, Prefix prefix, Letter letter) {
    AutomatonState state = automaton_step(automaton, prefix << automaton->shift, letter);
    task_tick(automaton->pool->task);
    return state & STATE_MATCH ? ROOT : state >> automaton->shift;
}

/* Lists the states, each after all that it leads to. Returns false at a cycle. */
static bool sort_states(const Automaton *automaton, WordCount *counts, Numbers *sorted) {
    Pool *pool = automaton->pool;
    uint32_t *tried =
        pool_array(pool, uint32_t, automaton->nodes.len); /* letters; all + 1 if left */
    Numbers path = {0};
    vec_push(pool, path, ROOT);
    while (path.len) {
        Prefix prefix = vec_last(path);
        Letter letter = tried[prefix]++;
        if (letter == automaton->letters) {
            vec_push(pool, *sorted, vec_pop(path));
            continue;
        }
        Prefix next = successor(automaton, prefix, letter);
        if (next == ROOT)
            continue;
        if (counts[next].users++ == 0)
            vec_push(pool, path, next);
        else if (tried[next] <= automaton->letters)
            return false;
    }
    return true;
}

static void add(Pool *pool, WordCount *sum, const WordCount *term) {
    uint32_t size = sum->size > term->size ? sum->size : term->size;
    sum->limbs = pool_resize(pool, sum->limbs, (size_t)size + 1, sizeof(mp_limb_t));
    vec_zero(sum->limbs, sum->size, size, sizeof(mp_limb_t));
    sum->limbs[size] = mpn_add(sum->limbs, sum->limbs, size, term->limbs, term->size);
    sum->size = size + (sum->limbs[size] != 0);
    task_spend(pool->task, size / 16);
}

static void sum_state(const Automaton *automaton, WordCount *counts, Prefix prefix) {
    mp_limb_t one = 1;
    add(automaton->pool, &counts[prefix], &(WordCount){.limbs = &one, .size = 1});
    for (Letter letter = 0; letter < automaton->letters; letter++) {
        Prefix next = successor(automaton, prefix, letter);
        if (next == ROOT)
            continue;
        add(automaton->pool, &counts[prefix], &counts[next]);
        if (--counts[next].users == 0)
            pool_release(automaton->pool, counts[next].limbs);
    }
}

static const char *decimal(Pool *pool, WordCount *count) {
    if (!count->limbs[count->size - 1] && --count->size == 0)
        return "0";
    unsigned char *digits = pool_take(pool, (size_t)count->size * GMP_NUMB_BITS / 3 + 3, 1);
    size_t length = mpn_get_str(digits, 10, count->limbs, count->size);
    for (size_t i = 0; i < length; i++)
        digits[i] += '0';
    digits[length] = 0;
    while (*digits == '0')
        digits++;
    return (const char *)digits;
}

const char *words_count(Pool *pool, const Problem *problem, const ProvedEquations *rules) {
    Pool *work = pool_child(pool);
    Alphabet alphabet = alphabet_new(work, problem->signature, NULL);
    Automaton automaton = {0};
    automaton_reset(&automaton, work, alphabet.size);
    plant_rules(&automaton, &alphabet, problem->bank, rules);
    WordCount *counts = pool_array(work, WordCount, automaton.nodes.len);
    Numbers sorted = {0};
    const char *result = NULL;
    if (sort_states(&automaton, counts, &sorted)) {
        vec_each(prefix, sorted)
            sum_state(&automaton, counts, *prefix);
        WordCount *all = &counts[ROOT];
        if (problem->presentation.semigroup) /* the empty word is no element */
            (void)mpn_sub_1(all->limbs, all->limbs, all->size, 1);
        result = decimal(pool, all);
    }
    pool_free(work);
    return result;
}
