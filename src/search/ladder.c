#include "search/ladder.h"

#include <assert.h>
#include <string.h>

uint32_t ladder_turn(const Ladder *ladder, bool has_new) {
    uint32_t turn = RUNGS;
    uint64_t least = UINT64_MAX;
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
        uint64_t after = ladder->rungs[rung].spent + ladder_budget(ladder, rung);
        if ((rung ? ladder->rungs[rung].count > 0 : has_new) && after < least) {
            least = after;
            turn = rung;
        }
    }
    return turn;
}

/* A rung's climbers are sorted, the best last; of two equals, the earlier is better. */
Climber ladder_take(Ladder *ladder, uint32_t rung) {
    struct Rung *from = &ladder->rungs[rung];
    assert(from->count > 0);
    return from->waiting[--from->count];
}

void ladder_put(Ladder *ladder, uint32_t rung, Climber climber) {
    struct Rung *to = &ladder->rungs[rung < RUNGS ? rung : RUNGS - 1];
    if (to->count == RUNG_WIDTH) {
        if (climber.score >= to->waiting[0].score) {
            candidate_drop(climber.candidate);
            return;
        }
        candidate_drop(to->waiting[0].candidate);
        memmove(to->waiting, to->waiting + 1, --to->count * sizeof(Climber));
    }
    uint32_t place = to->count++;
    for (; place > 0 && to->waiting[place - 1].score <= climber.score; place--)
        to->waiting[place] = to->waiting[place - 1];
    to->waiting[place] = climber;
}
