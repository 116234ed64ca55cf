#include "infer/classic/robinson.h"

typedef struct Span {
    const TreeCell *next, *last;
    uint32_t side;
} Span;

static void begin(Robinson *robinson, uint32_t variables) {
    robinson->bindings.len = 0;
    vec_resize(robinson->pool, robinson->bindings, 2 * (size_t)variables);
    task_spend(robinson->pool->task, 1 + variables / 8);
}

static uint32_t slot_of(Sided variable) {
    return 2 * tree_number(variable.tree) + variable.side;
}

bool robinson_match(Robinson *robinson, Tree pattern, uint32_t variables, Tree subject) {
    if (pattern->size > subject->size || pattern->head != subject->head)
        return false;
    begin(robinson, variables);
    for (uint32_t i = 0, offset = 0; i < pattern->size; i++) {
        Tree part = subject - offset;
        task_tick(robinson->pool->task);
        if (!tree_is_variable(pattern - i)) {
            if ((pattern - i)->head != part->head)
                return false;
            offset++;
            continue;
        }
        Tree *value = &robinson->bindings.at[slot_of((Sided){pattern - i, 0})].tree;
        if (*value && !tree_equal(robinson->pool->task, *value, part))
            return false;
        *value = part;
        offset += part->size;
    }
    return true;
}

bool robinson_may_unify(Task *task, Tree first, Tree second) {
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

static Sided resolve(const Robinson *robinson, Sided term) {
    while (tree_is_variable(term.tree) && robinson->bindings.at[slot_of(term)].tree) {
        task_tick(robinson->pool->task);
        term = robinson->bindings.at[slot_of(term)];
    }
    return term;
}

static bool occurs(Robinson *robinson, uint32_t slot, Sided term) {
    robinson->visits.len = 0;
    vec_push(robinson->pool, robinson->visits, term);
    while (robinson->visits.len) {
        term = vec_pop(robinson->visits);
        task_spend(robinson->pool->task, 1 + term.tree->size / 4);
        for (const TreeCell *cell = tree_first(term.tree); cell <= term.tree; cell++) {
            if (!tree_is_variable(cell))
                continue;
            uint32_t met = slot_of((Sided){cell, term.side});
            if (met == slot)
                return true;
            if (robinson->bindings.at[met].tree)
                vec_push(robinson->pool, robinson->visits, robinson->bindings.at[met]);
        }
    }
    return false;
}

static bool bind(Robinson *robinson, Sided variable, Sided term) {
    if (tree_is_variable(term.tree) && slot_of(term) == slot_of(variable))
        return true;
    if (occurs(robinson, slot_of(variable), term))
        return false;
    robinson->bindings.at[slot_of(variable)] = term;
    return true;
}

static void pose(Robinson *robinson, Sided one, Sided other) {
    vec_push(robinson->pool, robinson->problems, one);
    vec_push(robinson->pool, robinson->problems, other);
}

bool robinson_unify(Robinson *robinson, Tree first, Tree second, uint32_t variables) {
    begin(robinson, variables);
    robinson->problems.len = 0;
    pose(robinson, (Sided){first, 0}, (Sided){second, 1});
    while (robinson->problems.len) {
        Sided other = resolve(robinson, vec_pop(robinson->problems));
        Sided one = resolve(robinson, vec_pop(robinson->problems));
        task_tick(robinson->pool->task);
        if (tree_is_variable(one.tree) || tree_is_variable(other.tree)) {
            if (!(tree_is_variable(one.tree) ? bind(robinson, one, other)
                                             : bind(robinson, other, one)))
                return false;
            continue;
        }
        if (one.tree->head != other.tree->head)
            return false;
        for (uint32_t i = 1, j = 1; i < one.tree->size;
             i += (one.tree - i)->size, j += (other.tree - j)->size)
            pose(robinson, (Sided){one.tree - i, one.side}, (Sided){other.tree - j, other.side});
    }
    return true;
}

void robinson_instance(Robinson *robinson, Forest *out, const TreeCell *first, const TreeCell *last,
                       uint32_t side) {
    Span span = {first, last, side};
    robinson->spans.len = 0;
    while (span.next <= span.last || robinson->spans.len) {
        if (span.next > span.last) {
            span = vec_pop(robinson->spans);
            continue;
        }
        Sided part = {span.next++, span.side};
        task_tick(robinson->pool->task);
        if (!tree_is_variable(part.tree)) {
            forest_apply(out, part.tree->head);
        } else if (robinson->bindings.at[slot_of(part)].tree) {
            Sided value = robinson->bindings.at[slot_of(part)];
            vec_push(robinson->pool, robinson->spans, span);
            span = (Span){tree_first(value.tree), value.tree, value.side};
        } else {
            forest_apply(out, HEAD_VARIABLE | slot_of(part));
        }
    }
}
