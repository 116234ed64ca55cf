/* Simplify, Delete and Compose: leftmost innermost rewriting of plain trees.
 *
 * The normal form grows on a stack. When a symbol is pushed its arguments are normal, so only the
 * new root can be a redex. The right side of the rule is then pushed in the same way. */
#include "infer/classic/state.h"

/* A tree that is being pushed. */
typedef struct Frame {
    const TreeCell *next, *last;
    uint32_t roots; /* where its variables are in Classic.roots, which gives places in `saved` */
    uint32_t saved; /* the length of `saved` before its values */
} Frame;

#define UNSAVED UINT32_MAX

/* Takes the redex off the stack and starts on the right side, with the values that it needs. */
static void contract(Classic *classic, const Entry *rule, const Tree *values) {
    Forest *normal = &classic->normal;
    Frame frame = {tree_first(rule->claim.rhs), rule->claim.rhs, classic->roots.len,
                   classic->saved.cells.len};
    uint32_t removed = forest_top(normal)->size;
    /* A value that begins both the redex and the result stays where it is, as a word's end does. */
    if (tree_is_variable(frame.next) && frame.next->head == rule->cells[0].head)
        removed -= values[tree_number(frame.next++)]->size;
    for (uint32_t i = 0; i < rule->variables; i++)
        vec_push(classic->pool, classic->roots, UNSAVED);
    for (const TreeCell *cell = frame.next; cell <= frame.last; cell++) {
        if (tree_is_variable(cell) &&
            classic->roots.at[frame.roots + tree_number(cell)] == UNSAVED) {
            forest_copy(&classic->saved, values[tree_number(cell)]);
            classic->roots.at[frame.roots + tree_number(cell)] = classic->saved.cells.len - 1;
        }
    }
    normal->cells.len -= removed;
    vec_push(classic->pool, classic->frames, frame);
    classic->outcome->stats.rewrites++;
}

/* Pushes the normal form. */
static void normalize(Classic *classic, Tree tree) {
    Forest *normal = &classic->normal;
    vec_push(classic->pool, classic->frames, (Frame){.next = tree_first(tree), .last = tree});
    while (classic->frames.len) {
        Frame *frame = &vec_last(classic->frames);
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
            forest_copy(normal, &classic->saved.cells.at[root]);
            continue;
        }
        forest_apply(normal, cell->head);
        const Tree *values = NULL;
        uint32_t rule = trie_match(classic->trie, forest_top(normal), &values);
        if (rule)
            contract(classic, classic->rules.at[rule], values);
    }
}

/* Pushes `tree` after its leftmost innermost step and returns the rule, or NULL if it is normal. */
static const Entry *rewrite_once(Classic *classic, Tree tree, Forest *out) {
    const Entry *rule = NULL;
    for (const TreeCell *cell = tree_first(tree); cell <= tree; cell++) {
        const Tree *values = NULL;
        uint32_t id = rule ? 0 : trie_match(classic->trie, cell, &values);
        task_tick(classic->pool->task);
        if (!id) {
            forest_apply(out, cell->head);
            continue;
        }
        rule = classic->rules.at[id];
        out->cells.len -= cell->size - 1;
        for (Tree part = tree_first(rule->claim.rhs); part <= rule->claim.rhs; part++) {
            if (tree_is_variable(part))
                forest_copy(out, values[tree_number(part)]);
            else
                forest_apply(out, part->head);
        }
    }
    return rule;
}

/* Appends the steps that `normalize` takes, with the whole term after each. */
static void explain(Classic *classic, Tree tree) {
    for (uint32_t turn = 0;; turn ^= 1) {
        Forest *out = &classic->stages[turn];
        out->cells.len = 0;
        const Entry *rule = rewrite_once(classic, tree, out);
        if (!rule)
            return;
        tree = forest_top(out);
        Term to = tree_share(out, tree, classic->problem->bank, &classic->terms);
        vec_push(classic->pool, classic->steps, (Step){to, rule->claim.lemma});
    }
}

/* The lemma of what a claim is rewritten to. The left side of a rule stays. */
static LemmaId derive(Classic *classic, Claim claim) {
    if (!classic->settings->proof)
        return NO_LEMMA;
    Pair sides = claim_share(classic, claim, classic->problem->bank);
    classic->steps.len = 0;
    if (!claim.oriented)
        explain(classic, claim.lhs);
    Term start = steps_reverse(sides.lhs, classic->steps.at, classic->steps.len);
    vec_push(classic->pool, classic->steps, (Step){sides.rhs, claim.lemma});
    explain(classic, claim.rhs);
    return proof_chain(classic->settings->proof, start, classic->steps.at, classic->steps.len);
}

Claim classic_simplify(Classic *classic, Claim claim) {
    uint64_t rewrites = classic->outcome->stats.rewrites;
    classic->normal.cells.len = 0;
    normalize(classic, claim.lhs);
    normalize(classic, claim.rhs);
    Claim result = claim_on(&classic->normal);
    bool joins = tree_equal(classic->pool->task, result.lhs, result.rhs);
    result.number = claim.number;
    result.lemma = claim.lemma;
    if (classic->outcome->stats.rewrites != rewrites) {
        result.number = ++classic->last_number;
        result.lemma = joins ? NO_LEMMA : derive(classic, claim);
        classic_tell(classic, INFERENCE_SIMPLIFY, claim, (Claim){0}, result, NULL);
    }
    if (!joins)
        return result;
    classic_tell(classic, INFERENCE_DELETE, result, (Claim){0}, (Claim){0}, NULL);
    return (Claim){0};
}

Claim classic_compose(Classic *classic, Claim rule) {
    classic->normal.cells.len = 0;
    normalize(classic, rule.rhs);
    return (Claim){.lhs = rule.lhs,
                   .rhs = forest_top(&classic->normal),
                   .number = ++classic->last_number,
                   .lemma = derive(classic, rule),
                   .oriented = true};
}
