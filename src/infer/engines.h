/* The default engine: hands a problem to the engine that suits it. */
#ifndef SOUR_INFER_ENGINES_H
#define SOUR_INFER_ENGINES_H

#include "problem/engine.h"

/* The Engine: complete_ground, complete_words or complete_terms. It needs an order. */
void complete_default(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
