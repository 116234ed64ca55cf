#include "draw/legibility.h"

#include "util/map.h"
#include "util/vec.h"

#include <math.h>

/* Lengths are in points. */
static const double SPACING = 3;    /* of the points that stand for an edge */
static const double CELL = 5;       /* two edges in one square of this side touch */
static const double LABEL_RIM = 2;  /* is blank */
static const double STRAY_FROM = 8; /* a label further from its edge may be taken for another's */

static const double COST_LENGTH = 0.01, COST_TOUCH = 1, COST_STRAY = 1, COST_COVER = 40;

typedef struct {
    pointf at;
    uint32_t edge;
} EdgePoint;
typedef VEC(EdgePoint) EdgePoints;

static void add_cubic(Pool *pool, EdgePoints *points, const pointf *p, uint32_t edge) {
    double length = 0;
    for (int i = 0; i < 3; i++)
        length += hypot(p[i + 1].x - p[i].x, p[i + 1].y - p[i].y);
    int count = 1 + (int)(length / SPACING);
    for (int i = 0; i < count; i++) {
        double t = (double)i / count;
        double s = 1 - t;
        const double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
        EdgePoint point = {.edge = edge};
        for (int j = 0; j < 4; j++) {
            point.at.x += weights[j] * p[j].x;
            point.at.y += weights[j] * p[j].y;
        }
        vec_push(pool, *points, point);
    }
}

/* From a point to the inked part of a label; 0 within it. */
static double distance(const textlabel_t *label, pointf point, pointf margin) {
    double across = fabs(point.x - label->pos.x) - label->dimen.x / 2 + LABEL_RIM - margin.x;
    double down = fabs(point.y - label->pos.y) - label->dimen.y / 2 + LABEL_RIM - margin.y;
    return hypot(fmax(across, 0), fmax(down, 0));
}

static double label_clutter(Agedge_t *const *edges, uint32_t edge, const EdgePoints *points) {
    const textlabel_t *label = ED_label(edges[edge]);
    double clutter = 0;
    double own = HUGE_VAL;
    uint32_t crossing = UINT32_MAX;
    vec_each(point, *points) {
        double gap = distance(label, point->at, (pointf){0, 0});
        own = point->edge == edge ? fmin(own, gap) : own;
        if (gap <= 0 && point->edge != crossing) {
            crossing = point->edge;
            clutter += COST_COVER;
        }
    }
    for (uint32_t earlier = 0; earlier < edge; earlier++) {
        const textlabel_t *other = ED_label(edges[earlier]);
        if (other &&
            distance(label, other->pos, (pointf){other->dimen.x / 2, other->dimen.y / 2}) <= 0)
            clutter += COST_COVER;
    }
    return clutter + COST_STRAY * fmin(fmax(own - STRAY_FROM, 0), COST_COVER);
}

double layout_clutter(Pool *pool, Agedge_t *const *edges, uint32_t count) {
    EdgePoints points = {0};
    for (uint32_t edge = 0; edge < count; edge++) {
        const splines *course = ED_spl(edges[edge]);
        for (size_t i = 0; course && i < (size_t)course->size; i++)
            for (size_t j = 0; j + 3 < (size_t)course->list[i].size; j += 3)
                add_cubic(pool, &points, course->list[i].list + j, edge);
    }
    double clutter = COST_LENGTH * SPACING * points.len;
    Map last_in_cell = {0};
    vec_each(point, points) {
        uint32_t *last = map_at(
            pool, &last_in_cell,
            map_key((uint32_t)lround(point->at.x / CELL), (uint32_t)lround(point->at.y / CELL)));
        clutter += *last && *last != point->edge + 1 ? COST_TOUCH : 0;
        *last = point->edge + 1;
    }
    for (uint32_t edge = 0; edge < count; edge++)
        clutter += ED_label(edges[edge]) ? label_clutter(edges, edge, &points) : 0;
    map_free(pool, &last_in_cell);
    vec_free(pool, points);
    return clutter;
}
