/* The one table of completion engines. The choices of --engine, the help, the refusals, the engines
 * that `compare` runs and the choice of the default all come from it. To add an engine, write an
 * Engine in a folder of its own under src/infer, and add a row in engines.c. */
#ifndef SOUR_INFER_ENGINES_H
#define SOUR_INFER_ENGINES_H

#include "problem/engine.h"

typedef struct {
    const char *name;
    const char *description; /* one line for the help */
    Engine complete;

    bool (*takes)(const Problem *problem); /* NULL if it takes every problem */
    const char *only_for; /* why it refuses the others; it follows the engine's name in a message */

    bool has_graph; /* it runs on a SOUR graph, which pictures and snapshots show */
    bool traces;    /* it reports its inferences to Settings.observer */
    bool proves;    /* it records its derivation in Settings.proof */
    bool ordered;   /* with Settings.ordered it never ends with STATUS_FAILED */
    bool modulo;    /* it works modulo a theory; the others must be given its laws as equations */
    bool automatic; /* the default may pick it: the first such row that suits the run */
    bool compared;  /* `compare` runs it when no engines are named */
    bool seldom_stops; /* it gets a guessed order, not a search, and little time in `compare` */
} EngineInfo;

/* The first row is the default. The last has no name. */
extern const EngineInfo engine_table[];
#define DEFAULT_ENGINE (&engine_table[0])

/* The row whose name is the first `length` bytes of `name`, or NULL. */
const EngineInfo *engine_find(const char *name, size_t length);

/* All names in the table's order, separated by spaces. */
const char *engine_names(void);

/* The engine to which the default hands this run. */
const EngineInfo *engine_pick(const Problem *problem, const Settings *settings);

/* Fails with FAULT_INPUT if the engine refuses the run. The order need not be set yet. */
void engine_require(const EngineInfo *engine, const Problem *problem, const Settings *settings);

/* Runs an engine that does not refuse, and names it in the outcome. */
void engine_run(const EngineInfo *engine, Problem *problem, const Settings *settings,
                Outcome *outcome);

/* The Engine of the first row: it runs engine_pick's choice. It needs an order. */
void complete_default(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
