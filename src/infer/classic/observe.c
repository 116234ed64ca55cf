/* Turns trees into shared terms for the order, the proof, the outcome and the observer. */
#include "infer/classic/state.h"

Pair equation_share(Classic *classic, TreeEquation equation, Bank *bank) {
    Term lhs = tree_share(&classic->normal, equation.lhs, bank, &classic->terms);
    return (Pair){lhs, tree_share(&classic->normal, equation.rhs, bank, &classic->terms)};
}

static Mention mention(Classic *classic, TreeEquation equation) {
    if (!equation.lhs)
        return (Mention){0};
    return (Mention){equation_share(classic, equation, classic->scratch), equation.oriented,
                     equation.number};
}

void classic_observe(Classic *classic, TreeInference shown) {
    Observer *observer = classic->settings->observer;
    if (!observer)
        return;
    bank_clear(classic->scratch);
    Inference inference = {.kind = shown.kind, .bank = classic->scratch};
    inference.premises[0] = mention(classic, shown.premise);
    inference.premises[1] = mention(classic, shown.rule);
    inference.conclusion = mention(classic, shown.conclusion);
    if (shown.peak)
        inference.peak =
            tree_share(&classic->normal, shown.peak, classic->scratch, &classic->terms);
    if (shown.kind != INFERENCE_START && shown.kind != INFERENCE_END)
        observe_before(observer, &inference);
    observe_after(observer, &inference);
}
