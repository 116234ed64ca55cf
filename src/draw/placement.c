/* One place for each node of a replay. A layout of all nodes at once would be mostly empty in any
 * one frame; here two nodes of a row keep apart only if their lives overlap. Each round moves every
 * node towards its neighbours and then spreads the row out again. */
#include "draw/replay.h"

#include <math.h>
#include <stdlib.h>

enum {
    ROUNDS = 60
};

static const double LEAST_GAP = 40, MOST_GAP = 220;
static const double GAPS_OF_A_ROW = 600; /* are shared among the nodes of the fullest row */
static const double MAX_STRETCH = 3;
static const double INERTIA = 1; /* a node's own place counts like a neighbour for one frame */

typedef struct {
    uint32_t row, slot;
    double pull, weight; /* the sum of its neighbours' places, each times the frames they share */
    double target, left, right;
} RowEntry;

static int by_row_and_target(const void *first, const void *second) {
    const RowEntry *a = first;
    const RowEntry *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    return a->slot < b->slot ? -1 : 1;
}

/* How far apart the centres must be; negative if the two are never on show together. */
static double distance(const Replay *replay, const RowEntry *first, const RowEntry *second,
                       double gap) {
    const NodeSlot *a = &replay->slots.at[first->slot];
    const NodeSlot *b = &replay->slots.at[second->slot];
    return a->first <= b->last && b->first <= a->last ? (a->width + b->width) / 2 + gap : -1;
}

/* Pushing all to the right makes room, and so does pushing all to the left; so does their mean. */
static void spread_row(Replay *replay, RowEntry *entries, uint32_t count, double gap) {
    for (uint32_t i = 0; i < count; i++) {
        RowEntry *rising = &entries[i];
        RowEntry *falling = &entries[count - 1 - i];
        rising->right = rising->target;
        falling->left = falling->target;
        task_spend(replay->pool->task, 1 + i / 4);
        for (uint32_t j = 0; j < i; j++) {
            const RowEntry *after = &entries[count - 1 - j];
            double behind = distance(replay, rising, &entries[j], gap);
            double ahead = distance(replay, falling, after, gap);
            if (behind > 0 && entries[j].right + behind > rising->right)
                rising->right = entries[j].right + behind;
            if (ahead > 0 && after->left - ahead < falling->left)
                falling->left = after->left - ahead;
        }
    }
    for (uint32_t i = 0; i < count; i++)
        replay->slots.at[entries[i].slot].x = (entries[i].left + entries[i].right) / 2;
}

/* Sets the x that each node would like: nearer to its neighbours. A leaf, which many share, pulls
 * its parents little. The entries end in the order of the slots. */
static void pull_together(const Replay *replay, RowEntry *entries) {
    const NodeSlot *slots = replay->slots.at;
    for (uint32_t i = 0; i < replay->slots.len; i++)
        entries[i] = (RowEntry){
            .row = slots[i].row, .slot = i, .pull = INERTIA * slots[i].x, .weight = INERTIA};
    vec_each(item, replay->items) {
        EdgeKind kind = item->edge.kind;
        if (item->sort != ITEM_EDGE || item->edge.derived || item->from == item->to ||
            (kind != EDGE_SUBTERM && kind != EDGE_REWRITE))
            continue;
        double frames = vec_last(item->spans) - item->spans.at[0] + 1;
        double upwards = slots[item->to].row ? frames : frames / 4;
        entries[item->from].pull += upwards * slots[item->to].x;
        entries[item->from].weight += upwards;
        entries[item->to].pull += frames * slots[item->from].x;
        entries[item->to].weight += frames;
    }
    for (uint32_t i = 0; i < replay->slots.len; i++)
        entries[i].target = (slots[i].x + entries[i].pull / entries[i].weight) / 2;
}

/* The distance from the leftmost of some nodes to the rightmost, and the middle between them. */
static double extent(const Replay *replay, const RowEntry *entries, uint32_t count,
                     double *middle) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (uint32_t i = 0; i < count; i++) {
        least = fmin(least, replay->slots.at[entries[i].slot].x);
        most = fmax(most, replay->slots.at[entries[i].slot].x);
    }
    *middle = (least + most) / 2;
    return most - least;
}

/* A short row has room to spare, which goes to the edges between its nodes. */
static void stretch_row(Replay *replay, const RowEntry *entries, uint32_t count, double widest) {
    NodeSlot *slots = replay->slots.at;
    double middle = 0;
    double width = extent(replay, entries, count, &middle);
    double factor = fmin(MAX_STRETCH, fmax(1, sqrt(widest / (width + 1))));
    for (uint32_t i = 0; i < count; i++)
        slots[entries[i].slot].x = middle + (slots[entries[i].slot].x - middle) * factor;
}

static uint32_t row_end(const RowEntry *entries, uint32_t start, uint32_t count) {
    uint32_t end = start;
    while (end < count && entries[end].row == entries[start].row)
        end++;
    return end;
}

/* A small graph shows all its labels, and has the room for them. */
static double choose_gap(const Replay *replay) {
    uint32_t *in_row = pool_array(replay->pool, uint32_t, replay->slots.len);
    double gap = MOST_GAP;
    vec_each(slot, replay->slots)
        gap = fmin(gap, GAPS_OF_A_ROW / ++in_row[slot->row]);
    return fmax(gap, LEAST_GAP);
}

void replay_place(Replay *replay) {
    double gap = choose_gap(replay);
    uint32_t count = replay->slots.len;
    RowEntry *entries = pool_alloc(replay->pool, count, sizeof *entries);
    for (int round = 0; round < ROUNDS && count; round++) {
        pull_together(replay, entries);
        qsort(entries, count, sizeof *entries, by_row_and_target);
        for (uint32_t start = 0, end = 0; start < count; start = end) {
            end = row_end(entries, start, count);
            spread_row(replay, entries + start, end - start, gap);
        }
    }
    double widest = extent(replay, entries, count, &(double){0});
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        end = row_end(entries, start, count);
        stretch_row(replay, entries + start, end - start, widest);
    }
    pool_release(replay->pool, entries);
}
