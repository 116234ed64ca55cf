/* Trees as shared terms, for those outside the engine. */
#include "infer/classic/state.h"

Pair claim_share(Classic *classic, Claim claim, Bank *bank) {
    Term lhs = tree_share(&classic->normal, claim.lhs, bank, &classic->terms);
    return (Pair){lhs, tree_share(&classic->normal, claim.rhs, bank, &classic->terms)};
}

static Mention mention(Classic *classic, Claim claim) {
    if (!claim.lhs)
        return (Mention){0};
    return (Mention){claim_share(classic, claim, classic->scratch), claim.oriented, claim.number};
}

void classic_tell(Classic *classic, InferenceKind kind, Claim changed, Claim rule, Claim conclusion,
                  Tree peak) {
    Observer *observer = classic->settings->observer;
    if (!observer)
        return;
    bank_clear(classic->scratch);
    Inference inference = {.kind = kind, .bank = classic->scratch};
    inference.premises[0] = mention(classic, changed);
    inference.premises[1] = mention(classic, rule);
    inference.conclusion = mention(classic, conclusion);
    if (peak)
        inference.peak = tree_share(&classic->normal, peak, classic->scratch, &classic->terms);
    if (kind != INFERENCE_START && kind != INFERENCE_END)
        observe_before(observer, &inference);
    observe_after(observer, &inference);
}
