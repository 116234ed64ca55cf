#include "constraints/diophantine.h"

#include <assert.h>

enum {
    SMALL_BASIS = 10 /* its subsets are so few that they come in one pass */
};

static inline uint32_t side_of(const Diophantine *equation, uint32_t column) {
    return column >= equation->left_count;
}

/* Whether the vector in `dense` is at least one of the first so many solutions. */
static bool is_above_solution(const Diophantine *equation, uint32_t solutions) {
    task_spend(equation->pool->task, solutions / 4);
    for (uint32_t i = 0; i < solutions; i++) {
        const VectorEntry *entry = vector_entries(&equation->basis, i);
        const VectorEntry *end = entry + equation->basis.vectors.at[i].count;
        while (entry < end && entry->value <= equation->dense.at[entry->column])
            entry++;
        if (entry == end)
            return true;
    }
    return false;
}

static bool may_grow_by(const Diophantine *equation, uint32_t vector, uint32_t column,
                        ColumnsFit fit) {
    ColumnKind kind = equation->columns.at[column].kind;
    const VectorEntry *entries = vector_entries(&equation->level, vector);
    for (uint32_t i = 0; kind != COLUMN_VARIABLE && i < equation->level.vectors.at[vector].count;
         i++) {
        uint32_t other = entries[i].column;
        if (equation->columns.at[other].kind != kind)
            continue;
        if (kind == COLUMN_RIGID ? other == column || !fit.test(fit.state, other, column)
                                 : other != column)
            return false;
    }
    return true;
}

/* Appends a vector of the present level, with 1 more in a column. */
static void add_grown(Diophantine *equation, SparseVectors *to, uint32_t vector, uint32_t column,
                      int64_t excess) {
    uint32_t count = equation->level.vectors.at[vector].count;
    const VectorEntry *entries = vector_entries(&equation->level, vector);
    uint32_t first = to->entries.len;
    vec_reserve(equation->pool, to->entries, (size_t)first + count + 1);
    uint32_t i = 0;
    for (; i < count && entries[i].column < column; i++)
        to->entries.at[to->entries.len++] = entries[i];
    uint32_t value = i < count && entries[i].column == column ? entries[i++].value : 0;
    to->entries.at[to->entries.len++] = (VectorEntry){column, value + 1};
    for (; i < count; i++)
        to->entries.at[to->entries.len++] = entries[i];
    vec_push(equation->pool, to->vectors,
             (SparseVector){.first = first, .count = to->entries.len - first, .excess = excess});
}

/* A vector grows on its lighter side, and there from its last column on. So each is made once. */
static void grow(Diophantine *equation, uint32_t vector, uint32_t solutions, ColumnsFit fit) {
    SparseVector from = equation->level.vectors.at[vector];
    const VectorEntry *entries = vector_entries(&equation->level, vector);
    uint32_t side = from.excess > 0;
    uint32_t column = side ? equation->left_count : 0;
    uint32_t end = side ? equation->columns.len : equation->left_count;
    for (uint32_t i = 0; i < from.count; i++) {
        equation->dense.at[entries[i].column] = entries[i].value;
        if (side_of(equation, entries[i].column) == side)
            column = entries[i].column;
    }
    for (; column < end; column++) {
        task_tick(equation->pool->task);
        if (!may_grow_by(equation, vector, column, fit))
            continue;
        int64_t coefficient = equation->columns.at[column].coefficient;
        int64_t excess = from.excess + (side ? -coefficient : coefficient);
        equation->dense.at[column]++;
        if (!is_above_solution(equation, solutions))
            add_grown(equation, excess ? &equation->next_level : &equation->basis, vector, column,
                      excess);
        equation->dense.at[column]--;
    }
    for (uint32_t i = 0; i < from.count; i++)
        equation->dense.at[entries[i].column] = 0;
}

static void find_basis(Diophantine *equation, ColumnsFit fit) {
    Pool *pool = equation->pool;
    equation->basis.vectors.len = equation->basis.entries.len = 0;
    equation->level.vectors.len = equation->level.entries.len = 0;
    equation->dense.len = 0;
    vec_resize(pool, equation->dense, equation->columns.len);
    for (uint32_t column = 0; column < equation->left_count; column++) {
        int64_t excess = equation->columns.at[column].coefficient;
        vec_push(pool, equation->level.entries, (VectorEntry){column, 1});
        vec_push(pool, equation->level.vectors,
                 (SparseVector){.first = column, .count = 1, .excess = excess});
    }
    while (equation->level.vectors.len) {
        uint32_t solutions = equation->basis.vectors.len;
        equation->next_level.vectors.len = equation->next_level.entries.len = 0;
        for (uint32_t vector = 0; vector < equation->level.vectors.len; vector++)
            grow(equation, vector, solutions, fit);
        SparseVectors done = equation->level;
        equation->level = equation->next_level;
        equation->next_level = done;
    }
}

void diophantine_solve(Diophantine *equation, ColumnsFit fit) {
    find_basis(equation, fit);
    vec_each(column, equation->columns)
        column->cover = column->last = 0;
    equation->uncovered[0] = equation->uncovered[1] = 0;
    equation->widest[0] = equation->widest[1] = 0;
    for (uint32_t vector = 0; vector < equation->basis.vectors.len; vector++) {
        const VectorEntry *entries = vector_entries(&equation->basis, vector);
        uint32_t width[2] = {0, 0};
        for (uint32_t i = 0; i < equation->basis.vectors.at[vector].count; i++) {
            uint32_t side = side_of(equation, entries[i].column);
            equation->columns.at[entries[i].column].last = vector + 1;
            if (++width[side] > equation->widest[side])
                equation->widest[side] = width[side];
        }
    }
    equation->chosen.len = equation->next = equation->least = 0;
    equation->most = equation->basis.vectors.len <= SMALL_BASIS ? SMALL_BASIS : 1;
    equation->cut = false;
    for (uint32_t i = 0; i < equation->columns.len; i++) {
        if (equation->columns.at[i].kind == COLUMN_EXTENSION)
            continue;
        equation->uncovered[side_of(equation, i)]++;
        if (!equation->columns.at[i].last)
            equation->next = equation->basis.vectors.len;
    }
    vec_reserve(equation->pool, equation->chosen, equation->basis.vectors.len);
}

static bool covers_rigid_again(const Diophantine *equation, uint32_t vector) {
    const VectorEntry *entries = vector_entries(&equation->basis, vector);
    for (uint32_t i = 0; i < equation->basis.vectors.at[vector].count; i++) {
        const DiophantineColumn *column = &equation->columns.at[entries[i].column];
        if (column->kind == COLUMN_RIGID && column->cover)
            return true;
    }
    return false;
}

static void change_cover(Diophantine *equation, uint32_t vector, bool add) {
    const VectorEntry *entries = vector_entries(&equation->basis, vector);
    for (uint32_t i = 0; i < equation->basis.vectors.at[vector].count; i++) {
        DiophantineColumn *column = &equation->columns.at[entries[i].column];
        uint32_t *uncovered = &equation->uncovered[side_of(equation, entries[i].column)];
        bool changes = add ? column->cover++ == 0 : --column->cover == 0;
        if (changes && column->kind != COLUMN_EXTENSION)
            *uncovered = add ? *uncovered - 1 : *uncovered + 1;
    }
}

/* Goes on to the vectors after this one, unless a column would then stay uncovered. */
static void leave_out(Diophantine *equation, uint32_t vector) {
    const VectorEntry *entries = vector_entries(&equation->basis, vector);
    equation->next = vector + 1;
    for (uint32_t i = 0; i < equation->basis.vectors.at[vector].count; i++) {
        const DiophantineColumn *column = &equation->columns.at[entries[i].column];
        if (column->last == vector + 1 && !column->cover && column->kind != COLUMN_EXTENSION)
            equation->next = equation->basis.vectors.len;
    }
}

/* Whether the subset may still be completed within the size that this pass allows. */
static bool fits_pass(const Diophantine *equation) {
    if (equation->chosen.len > equation->most)
        return false;
    uint64_t room = equation->most - equation->chosen.len;
    return equation->uncovered[0] <= room * equation->widest[0] &&
           equation->uncovered[1] <= room * equation->widest[1];
}

bool diophantine_next(Diophantine *equation) {
    Numbers *chosen = &equation->chosen;
    for (;;) {
        task_tick(equation->pool->task);
        uint32_t vector = equation->next;
        if (vector < equation->basis.vectors.len) {
            if (covers_rigid_again(equation, vector)) {
                leave_out(equation, vector);
                continue;
            }
            chosen->at[chosen->len++] = vector;
            change_cover(equation, vector, true);
            bool fits = fits_pass(equation);
            equation->cut |= !fits;
            equation->next = fits ? vector + 1 : equation->basis.vectors.len;
            if (fits && chosen->len >= equation->least && !equation->uncovered[0] &&
                !equation->uncovered[1])
                return true;
        } else if (chosen->len) {
            vector = vec_pop(*chosen);
            change_cover(equation, vector, false);
            leave_out(equation, vector);
        } else if (equation->cut) {
            equation->least = ++equation->most;
            equation->next = 0;
            equation->cut = false;
        } else {
            return false;
        }
    }
}
