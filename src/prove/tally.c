/* The status of a problem with several goals. */
#include "prove/prove.h"

void tally_add(Tally *tally, const Goal *goal, Status status) {
    tally->count[goal->negated]++;
    tally->proved[goal->negated] += status == STATUS_PROVED;
    tally->disproved[goal->negated] += status == STATUS_DISPROVED;
}

Status tally_status(const Tally *tally) {
    uint32_t conjectures = tally->count[false];
    if (tally->proved[true] || (conjectures && tally->proved[false] == conjectures))
        return STATUS_PROVED;
    if (tally->disproved[true] == tally->count[true] && (!conjectures || tally->disproved[false]))
        return STATUS_DISPROVED;
    return STATUS_UNKNOWN;
}

Status tally_verdict(const Tally *tally, Status status) {
    if (tally->proved[true])
        return STATUS_PROVED;
    bool consistent = tally->disproved[true] == tally->count[true];
    return status == STATUS_LIMIT || (status == STATUS_DISPROVED && !consistent) ? STATUS_UNKNOWN
                                                                                 : status;
}
