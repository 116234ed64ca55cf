#include "infer/classic/unify.h"

typedef struct CellSpan {
    const TreeCell *next, *last;
    uint32_t side;
} CellSpan;

static void begin(TreeUnifier *unifier, uint32_t variables) {
    unifier->bindings.len = 0;
    vec_resize(unifier->pool, unifier->bindings, 2 * (size_t)variables);
    task_spend(unifier->pool->task, 1 + variables / 8);
}

static uint32_t slot_of(SidedTree variable) {
    return 2 * tree_number(variable.tree) + variable.side;
}

bool tree_match(TreeUnifier *unifier, Tree pattern, uint32_t variables, Tree subject) {
    if (pattern->size > subject->size || pattern->head != subject->head)
        return false;
    begin(unifier, variables);
    for (uint32_t i = 0, offset = 0; i < pattern->size; i++) {
        Tree part = subject - offset;
        task_tick(unifier->pool->task);
        if (!tree_is_variable(pattern - i)) {
            if ((pattern - i)->head != part->head)
                return false;
            offset++;
            continue;
        }
        Tree *value = &unifier->bindings.at[slot_of((SidedTree){pattern - i, 0})].tree;
        if (*value && !tree_equal(unifier->pool->task, *value, part))
            return false;
        *value = part;
        offset += part->size;
    }
    return true;
}

bool tree_may_unify(Task *task, Tree first, Tree second) {
    for (uint32_t i = 0, j = 0; i < first->size;) {
        Tree one = first - i;
        Tree other = second - j;
        bool open = tree_is_variable(one) || tree_is_variable(other);
        task_tick(task);
        if (!open && one->head != other->head)
            return false;
        i += open ? one->size : 1;
        j += open ? other->size : 1;
    }
    return true;
}

static SidedTree resolve(const TreeUnifier *unifier, SidedTree term) {
    while (tree_is_variable(term.tree) && unifier->bindings.at[slot_of(term)].tree) {
        task_tick(unifier->pool->task);
        term = unifier->bindings.at[slot_of(term)];
    }
    return term;
}

static bool occurs(TreeUnifier *unifier, uint32_t slot, SidedTree term) {
    unifier->visits.len = 0;
    vec_push(unifier->pool, unifier->visits, term);
    while (unifier->visits.len) {
        term = vec_pop(unifier->visits);
        task_spend(unifier->pool->task, 1 + term.tree->size / 4);
        for (const TreeCell *cell = tree_first(term.tree); cell <= term.tree; cell++) {
            if (!tree_is_variable(cell))
                continue;
            uint32_t met = slot_of((SidedTree){cell, term.side});
            if (met == slot)
                return true;
            if (unifier->bindings.at[met].tree)
                vec_push(unifier->pool, unifier->visits, unifier->bindings.at[met]);
        }
    }
    return false;
}

static bool bind(TreeUnifier *unifier, SidedTree variable, SidedTree term) {
    if (tree_is_variable(term.tree) && slot_of(term) == slot_of(variable))
        return true;
    if (occurs(unifier, slot_of(variable), term))
        return false;
    unifier->bindings.at[slot_of(variable)] = term;
    return true;
}

static void add_problem(TreeUnifier *unifier, SidedTree one, SidedTree other) {
    vec_push(unifier->pool, unifier->problems, one);
    vec_push(unifier->pool, unifier->problems, other);
}

bool tree_unify(TreeUnifier *unifier, Tree first, Tree second, uint32_t variables) {
    begin(unifier, variables);
    unifier->problems.len = 0;
    add_problem(unifier, (SidedTree){first, 0}, (SidedTree){second, 1});
    while (unifier->problems.len) {
        SidedTree other = resolve(unifier, vec_pop(unifier->problems));
        SidedTree one = resolve(unifier, vec_pop(unifier->problems));
        task_tick(unifier->pool->task);
        if (tree_is_variable(one.tree) || tree_is_variable(other.tree)) {
            if (!(tree_is_variable(one.tree) ? bind(unifier, one, other)
                                             : bind(unifier, other, one)))
                return false;
            continue;
        }
        if (one.tree->head != other.tree->head)
            return false;
        for (uint32_t i = 1, j = 1; i < one.tree->size;
             i += (one.tree - i)->size, j += (other.tree - j)->size)
            add_problem(unifier, (SidedTree){one.tree - i, one.side},
                        (SidedTree){other.tree - j, other.side});
    }
    return true;
}

void tree_instance(TreeUnifier *unifier, TreeStack *out, const TreeCell *first,
                   const TreeCell *last, uint32_t side) {
    CellSpan span = {.next = first, .last = last, .side = side};
    unifier->spans.len = 0;
    while (span.next <= span.last || unifier->spans.len) {
        if (span.next > span.last) {
            span = vec_pop(unifier->spans);
            continue;
        }
        SidedTree part = {span.next++, span.side};
        task_tick(unifier->pool->task);
        if (!tree_is_variable(part.tree)) {
            trees_apply(out, part.tree->head);
        } else if (unifier->bindings.at[slot_of(part)].tree) {
            SidedTree value = unifier->bindings.at[slot_of(part)];
            vec_push(unifier->pool, unifier->spans, span);
            span = (CellSpan){tree_first(value.tree), value.tree, value.side};
        } else {
            trees_apply(out, HEAD_VARIABLE | slot_of(part));
        }
    }
}
