/* Interreduction: Collapse and Compose. An index finds the nodes that a new rule reduces, each once
 * however many equations share it, and the S edges lead up from there to those equations. */
#ifndef SOUR_INFER_TERMS_INTERREDUCE_H
#define SOUR_INFER_TERMS_INTERREDUCE_H

#include "infer/terms/display.h"
#include "infer/terms/record.h"

typedef struct {
    Pool *pool;
    EquationStore *store;
    Worklist *worklist;
    PairBuilder *builder;
    ProofRecorder *recorder;
    Display *display;
    uint32_t round;                       /* counts the calls */
    Numbers node_rounds, equation_rounds; /* the last round in which each was reached */
    EquationIds reached;                  /* in this round */
    NodeIds pending;                      /* reached, but their parents not yet */
    Numbers candidates;
    Matcher matcher;
} Interreducer;

/* An oriented equation in which `rule` reduces only the right side gets that side's normal form.
 * Any other that it reduces or subsumes loses its rules and goes back to the worklist. */
void interreduce(Interreducer *reducer, RuleId rule);

/* After a sort has collapsed, with the rule of its x = y: all equations that have rules go back to
 * the worklist, but for those of that form. */
void interreduce_all(Interreducer *reducer, RuleId by);

#endif
