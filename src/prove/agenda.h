/* The goals of one run of the prover, and how it is to go about them. */
#ifndef SOUR_PROVE_AGENDA_H
#define SOUR_PROVE_AGENDA_H

#include "prove/prove.h"

typedef struct {
    Problem *problem;
    const Goal *goals;
    uint32_t count;
    Judgement *judgements; /* by goal; takes what is decided */
    bool only_kind;        /* of the settings' order only the kind was given */
    bool verdicts_only;    /* proofs are checked as ever, but the judgements do not keep them */
    uint64_t effort;       /* if not 0, the work ends after about so many ticks */
} Agenda;

/* As `prove`, which is this with the last three fields zero. */
void prove_agenda(const Agenda *agenda, const Settings *settings, Outcome *outcome);

/* Whether the goal is still undecided, and one that normal forms can decide. */
static inline bool agenda_is_open_universal(const Agenda *agenda, uint32_t goal) {
    return !agenda->judgements[goal].status && !goal_is_existential(&agenda->goals[goal]);
}

static inline bool agenda_has_open_universal(const Agenda *agenda) {
    for (uint32_t goal = 0; goal < agenda->count; goal++)
        if (agenda_is_open_universal(agenda, goal))
            return true;
    return false;
}

#endif
