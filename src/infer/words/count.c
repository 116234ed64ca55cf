/* The irreducible words are the paths from the root of the index automaton that meet no match. They
 * are finite in number when those paths form no cycle, and are then summed from the far end. */
#include "infer/words/count.h"

#include "infer/words/automaton.h"
#include "order/integer.h"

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

/* Sets the count of each state to the number of paths from it, the empty one included. The search
 * is depth first, and looks at a transition to a new state again on the way back. Returns false at
 * a cycle. */
static bool count_paths(const Automaton *automaton, Integer *counts) {
    Pool *pool = automaton->pool;
    Letter *next_letter = pool_array(pool, Letter, automaton->nodes.len);
    Numbers path = {0};
    vec_push(pool, path, ROOT);
    counts[ROOT] = integer_of(1);
    while (path.len) {
        Prefix prefix = vec_last(path);
        if (next_letter[prefix] == automaton->letters) {
            path.len--;
            continue;
        }
        Prefix next = successor(automaton, prefix, next_letter[prefix]);
        if (!integer_sign(counts[next])) {
            counts[next] = integer_of(1);
            vec_push(pool, path, next);
            continue;
        }
        if (next != ROOT && next_letter[next] < automaton->letters)
            return false; /* it is still on the path */
        if (next != ROOT)
            counts[prefix] = integer_add(pool, counts[prefix], counts[next]);
        next_letter[prefix]++;
    }
    return true;
}

const char *words_count(Pool *pool, const Problem *problem, const ProvedEquations *rules) {
    Pool *work = pool_child(pool);
    Alphabet alphabet = alphabet_new(work, problem->signature, NULL);
    Automaton automaton = {0};
    automaton_reset(&automaton, work, alphabet.size);
    plant_rules(&automaton, &alphabet, problem->bank, rules);
    Integer *counts = pool_array(work, Integer, automaton.nodes.len);
    Text digits = {.pool = pool};
    bool finite = count_paths(&automaton, counts);
    Integer missing = integer_of(problem->presentation.semigroup ? -1 : 0); /* the empty word */
    if (finite)
        integer_write(&digits, integer_add(work, counts[ROOT], missing));
    pool_free(work);
    return finite ? text_string(&digits) : NULL;
}
