#include "search/halving.h"

#include <assert.h>
#include <string.h>

uint32_t halving_turn(const Halving *halving, bool has_new) {
    uint32_t turn = RUNGS;
    uint64_t least = UINT64_MAX;
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
        uint64_t after = halving->rungs[rung].spent + halving_budget(halving, rung);
        if ((rung ? halving->rungs[rung].count > 0 : has_new) && after < least) {
            least = after;
            turn = rung;
        }
    }
    return turn;
}

/* A rung's candidates are sorted, the best last; of two equals, the earlier is better. */
ScoredCandidate halving_take(Halving *halving, uint32_t rung) {
    struct Rung *from = &halving->rungs[rung];
    assert(from->count > 0);
    return from->waiting[--from->count];
}

void halving_put(Halving *halving, uint32_t rung, ScoredCandidate scored) {
    struct Rung *to = &halving->rungs[rung < RUNGS ? rung : RUNGS - 1];
    if (to->count == RUNG_WIDTH) {
        if (scored.score >= to->waiting[0].score) {
            candidate_drop(scored.candidate);
            return;
        }
        candidate_drop(to->waiting[0].candidate);
        memmove(to->waiting, to->waiting + 1, --to->count * sizeof(ScoredCandidate));
    }
    uint32_t place = to->count++;
    for (; place > 0 && to->waiting[place - 1].score <= scored.score; place--)
        to->waiting[place] = to->waiting[place - 1];
    to->waiting[place] = scored;
}
