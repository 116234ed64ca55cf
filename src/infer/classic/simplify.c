/* Simplify, Delete and Compose: leftmost innermost rewriting of plain trees.
 *
 * The normal form grows on a stack. When a symbol is pushed its arguments are normal, so only the
 * new root can be a redex. The right side of the rule is then pushed in the same way. */
#include "infer/classic/state.h"

/* A tree that is being pushed. */
typedef struct PendingTree {
    const TreeCell *next, *last;
    uint32_t roots; /* where its variables are in Classic.roots, which gives places in `saved` */
    uint32_t saved; /* the length of `saved` before its values */
} PendingTree;

#define UNSAVED UINT32_MAX

/* Takes the redex off the stack and starts on the right side, with the values that it needs. */
static void contract(Classic *classic, const StoredEquation *rule, const Tree *values) {
    TreeStack *normal = &classic->normal;
    PendingTree frame = {.next = tree_first(rule->equation.rhs),
                         .last = rule->equation.rhs,
                         .roots = classic->roots.len,
                         .saved = classic->saved.cells.len};
    uint32_t removed = trees_top(normal)->size;
    /* A variable's value that begins both the redex and the result is not copied. So rewriting a
     * word does not copy the rest of the word. */
    if (tree_is_variable(frame.next) && frame.next->head == rule->cells[0].head)
        removed -= values[tree_number(frame.next++)]->size;
    for (uint32_t i = 0; i < rule->variables; i++)
        vec_push(classic->pool, classic->roots, UNSAVED);
    for (const TreeCell *cell = frame.next; cell <= frame.last; cell++) {
        if (tree_is_variable(cell) &&
            classic->roots.at[frame.roots + tree_number(cell)] == UNSAVED) {
            trees_copy(&classic->saved, values[tree_number(cell)]);
            classic->roots.at[frame.roots + tree_number(cell)] = classic->saved.cells.len - 1;
        }
    }
    normal->cells.len -= removed;
    vec_push(classic->pool, classic->frames, frame);
    classic->outcome->stats.rewrites++;
}

/* Pushes the normal form. */
static void normalize(Classic *classic, Tree tree) {
    TreeStack *normal = &classic->normal;
    vec_push(classic->pool, classic->frames, (PendingTree){.next = tree_first(tree), .last = tree});
    while (classic->frames.len) {
        PendingTree *frame = &vec_last(classic->frames);
        task_tick(classic->pool->task);
        if (frame->next > frame->last) {
            classic->roots.len = frame->roots;
            classic->saved.cells.len = frame->saved;
            classic->frames.len--;
            continue;
        }
        Tree cell = frame->next++;
        if (tree_is_variable(cell) && classic->frames.len > 1) {
            uint32_t root = classic->roots.at[frame->roots + tree_number(cell)];
            trees_copy(normal, &classic->saved.cells.at[root]);
            continue;
        }
        trees_apply(normal, cell->head);
        const Tree *values = NULL;
        uint32_t rule = trie_match(classic->trie, trees_top(normal), &values);
        if (rule)
            contract(classic, classic->rules.at[rule], values);
    }
}

/* Pushes `tree` after its leftmost innermost step and returns the rule, or NULL if it is normal. */
static const StoredEquation *rewrite_once(Classic *classic, Tree tree, TreeStack *out) {
    const StoredEquation *rule = NULL;
    for (const TreeCell *cell = tree_first(tree); cell <= tree; cell++) {
        const Tree *values = NULL;
        uint32_t id = rule ? 0 : trie_match(classic->trie, cell, &values);
        task_tick(classic->pool->task);
        if (!id) {
            trees_apply(out, cell->head);
            continue;
        }
        rule = classic->rules.at[id];
        out->cells.len -= cell->size - 1;
        for (Tree part = tree_first(rule->equation.rhs); part <= rule->equation.rhs; part++) {
            if (tree_is_variable(part))
                trees_copy(out, values[tree_number(part)]);
            else
                trees_apply(out, part->head);
        }
    }
    return rule;
}

/* Appends the steps that `normalize` takes, with the whole term after each. */
static void explain(Classic *classic, Tree tree) {
    for (uint32_t turn = 0;; turn ^= 1) {
        TreeStack *out = &classic->stages[turn];
        out->cells.len = 0;
        const StoredEquation *rule = rewrite_once(classic, tree, out);
        if (!rule)
            return;
        tree = trees_top(out);
        Term to = tree_share(out, tree, classic->problem->bank, &classic->terms);
        vec_push(classic->pool, classic->steps, (Step){to, rule->equation.lemma});
    }
}

/* The lemma of what an equation is rewritten to. The left side of a rule stays. */
static LemmaId derive(Classic *classic, TreeEquation equation) {
    if (!classic->settings->proof)
        return NO_LEMMA;
    Pair sides = equation_share(classic, equation, classic->problem->bank);
    classic->steps.len = 0;
    if (!equation.oriented)
        explain(classic, equation.lhs);
    Term start = steps_reverse(sides.lhs, classic->steps.at, classic->steps.len);
    vec_push(classic->pool, classic->steps, (Step){sides.rhs, equation.lemma});
    explain(classic, equation.rhs);
    return proof_chain(classic->settings->proof, start, classic->steps.at, classic->steps.len);
}

TreeEquation classic_simplify(Classic *classic, TreeEquation equation) {
    uint64_t rewrites = classic->outcome->stats.rewrites;
    classic->normal.cells.len = 0;
    normalize(classic, equation.lhs);
    normalize(classic, equation.rhs);
    TreeEquation result = top_equation(&classic->normal);
    bool joins = tree_equal(classic->pool->task, result.lhs, result.rhs);
    result.number = equation.number;
    result.lemma = equation.lemma;
    result.sort = equation.sort;
    if (classic->outcome->stats.rewrites != rewrites) {
        result.number = ++classic->last_number;
        result.lemma = joins ? NO_LEMMA : derive(classic, equation);
        classic_observe(
            classic,
            (TreeInference){.kind = INFERENCE_SIMPLIFY, .premise = equation, .conclusion = result});
    }
    if (!joins)
        return result;
    classic_observe(classic, (TreeInference){.kind = INFERENCE_DELETE, .premise = result});
    return (TreeEquation){0};
}

TreeEquation classic_compose(Classic *classic, TreeEquation rule) {
    classic->normal.cells.len = 0;
    normalize(classic, rule.rhs);
    return (TreeEquation){.lhs = rule.lhs,
                          .rhs = trees_top(&classic->normal),
                          .number = ++classic->last_number,
                          .lemma = derive(classic, rule),
                          .sort = rule.sort,
                          .oriented = true};
}
