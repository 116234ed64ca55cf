/* One place for each node of a film. A layout of all nodes at once would be mostly empty in any one
 * frame; here two nodes of a row keep apart only if their lives overlap. Each round moves every
 * node towards its neighbours and then spreads the row out again. */
#include "draw/film.h"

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
    uint32_t row, spot;
    double pull, weight; /* the sum of its neighbours' places, each times the frames they share */
    double wish, left, right;
} Seat;

static int by_row_and_wish(const void *first, const void *second) {
    const Seat *a = first;
    const Seat *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->wish != b->wish)
        return a->wish < b->wish ? -1 : 1;
    return a->spot < b->spot ? -1 : 1;
}

/* How far apart the centres must be; negative if the two are never on show together. */
static double distance(const Film *film, const Seat *first, const Seat *second, double gap) {
    const Spot *a = &film->spots.at[first->spot];
    const Spot *b = &film->spots.at[second->spot];
    return a->first <= b->last && b->first <= a->last ? (a->width + b->width) / 2 + gap : -1;
}

/* Pushing all to the right makes room, and so does pushing all to the left; so does their mean. */
static void spread_row(Film *film, Seat *seats, uint32_t count, double gap) {
    for (uint32_t i = 0; i < count; i++) {
        Seat *rising = &seats[i];
        Seat *falling = &seats[count - 1 - i];
        rising->right = rising->wish;
        falling->left = falling->wish;
        task_spend(film->pool->task, 1 + i / 4);
        for (uint32_t j = 0; j < i; j++) {
            const Seat *after = &seats[count - 1 - j];
            double behind = distance(film, rising, &seats[j], gap);
            double ahead = distance(film, falling, after, gap);
            if (behind > 0 && seats[j].right + behind > rising->right)
                rising->right = seats[j].right + behind;
            if (ahead > 0 && after->left - ahead < falling->left)
                falling->left = after->left - ahead;
        }
    }
    for (uint32_t i = 0; i < count; i++)
        film->spots.at[seats[i].spot].x = (seats[i].left + seats[i].right) / 2;
}

/* Leaves the seats in the order of the spots. A leaf, which many share, pulls its parents little.
 */
static void make_wishes(const Film *film, Seat *seats) {
    const Spot *spots = film->spots.at;
    for (uint32_t i = 0; i < film->spots.len; i++)
        seats[i] = (Seat){spots[i].row, i, .pull = INERTIA * spots[i].x, .weight = INERTIA};
    vec_each(prop, film->props) {
        EdgeKind kind = prop->edge.kind;
        if (prop->sort != PROP_EDGE || prop->edge.derived || prop->from == prop->to ||
            (kind != EDGE_SUBTERM && kind != EDGE_REWRITE))
            continue;
        double frames = vec_last(prop->spans) - prop->spans.at[0] + 1;
        double upwards = spots[prop->to].row ? frames : frames / 4;
        seats[prop->from].pull += upwards * spots[prop->to].x;
        seats[prop->from].weight += upwards;
        seats[prop->to].pull += frames * spots[prop->from].x;
        seats[prop->to].weight += frames;
    }
    for (uint32_t i = 0; i < film->spots.len; i++)
        seats[i].wish = (spots[i].x + seats[i].pull / seats[i].weight) / 2;
}

/* A short row has room to spare, which goes to the edges between its nodes. */
static void stretch_row(Film *film, const Seat *seats, uint32_t count, double widest) {
    Spot *spots = film->spots.at;
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (uint32_t i = 0; i < count; i++) {
        least = fmin(least, spots[seats[i].spot].x);
        most = fmax(most, spots[seats[i].spot].x);
    }
    double middle = (least + most) / 2;
    double factor = fmin(MAX_STRETCH, fmax(1, sqrt(widest / (most - least + 1))));
    for (uint32_t i = 0; i < count; i++)
        spots[seats[i].spot].x = middle + (spots[seats[i].spot].x - middle) * factor;
}

static double film_width(const Film *film) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    vec_each(spot, film->spots) {
        least = fmin(least, spot->x);
        most = fmax(most, spot->x);
    }
    return most - least;
}

static uint32_t row_end(const Seat *seats, uint32_t start, uint32_t count) {
    uint32_t end = start;
    while (end < count && seats[end].row == seats[start].row)
        end++;
    return end;
}

/* A small graph shows all its labels, and has the room for them. */
static double choose_gap(const Film *film) {
    uint32_t *in_row = pool_array(film->pool, uint32_t, film->spots.len);
    double gap = MOST_GAP;
    vec_each(spot, film->spots)
        gap = fmin(gap, GAPS_OF_A_ROW / ++in_row[spot->row]);
    return fmax(gap, LEAST_GAP);
}

void film_place(Film *film) {
    double gap = choose_gap(film);
    uint32_t count = film->spots.len;
    Seat *seats = pool_alloc(film->pool, count, sizeof *seats);
    for (int round = 0; round < ROUNDS && count; round++) {
        make_wishes(film, seats);
        qsort(seats, count, sizeof *seats, by_row_and_wish);
        for (uint32_t start = 0, end = 0; start < count; start = end) {
            end = row_end(seats, start, count);
            spread_row(film, seats + start, end - start, gap);
        }
    }
    double widest = film_width(film);
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        end = row_end(seats, start, count);
        stretch_row(film, seats + start, end - start, widest);
    }
    pool_release(film->pool, seats);
}
