#include "infer/engines.h"

#include "infer/ac/complete.h"
#include "infer/basic/basic.h"
#include "infer/classic/classic.h"
#include "infer/ground/ground.h"
#include "infer/indexed/indexed.h"
#include "infer/terms/complete.h"
#include "infer/words/complete.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

static const char ONLY_GROUND[] = "is for equations without variables, which excludes words";

static bool has_theory(const Problem *problem) {
    return signature_has_theory(problem->signature);
}

/* clang-format off */
const EngineInfo engine_table[] = {
    {.name = "sour", .complete = complete_default,
     .description = "Picks the first of ac, ground, words and terms that suits the run.",
     .has_graph = true, .traces = true, .proves = true, .ordered = true, .modulo = true,
     .compared = true},
    {.name = "ac", .complete = complete_ac,
     .description = "The SOUR graph modulo associativity and commutativity.",
     .takes = has_theory,
     .only_for = "is for problems with a theory: declare one, as in 'ac +', or add --modulo ac",
     .has_graph = true, .traces = true, .proves = true, .modulo = true, .automatic = true},
    {.name = "ground", .complete = complete_ground,
     .description = "The SOUR graph, for equations without variables.",
     .takes = problem_is_ground, .only_for = ONLY_GROUND,
     .has_graph = true, .traces = true, .proves = true, .ordered = true, .automatic = true},
    {.name = "words", .complete = complete_words,
     .description = "Strings and an automaton, for words. It has no graph.",
     .takes = problem_is_words,
     .only_for = "is for words: presentations, or chains of unary symbols over one variable",
     .proves = true, .ordered = true, .automatic = true},
    {.name = "terms", .complete = complete_terms,
     .description = "The SOUR graph with simplification, for any equations.",
     .has_graph = true, .traces = true, .proves = true, .ordered = true, .automatic = true,
     .compared = true},
    {.name = "basic", .complete = complete_basic,
     .description = "The SOUR calculus to the letter. It seldom stops, so --steps has a default.",
     .has_graph = true, .traces = true, .proves = true, .compared = true, .seldom_stops = true},
    {.name = "indexed", .complete = complete_indexed,
     .description = "Classic completion, tuned like terms but with no graph.",
     .traces = true, .proves = true, .compared = true},
    {.name = "classic", .complete = complete_classic,
     .description = "Textbook completion on plain trees.",
     .traces = true, .proves = true, .compared = true},
    {.name = "method-a", .complete = complete_method_a,
     .description = "Ground completion by Plaisted and Sattler-Klein's method A.",
     .takes = problem_is_ground, .only_for = ONLY_GROUND,
     .traces = true, .proves = true, .compared = true},
    {.name = "method-b", .complete = complete_method_b,
     .description = "Ground completion by their method B.",
     .takes = problem_is_ground, .only_for = ONLY_GROUND,
     .traces = true, .proves = true, .compared = true},
    {0},
};
/* clang-format on */

enum {
    NAME_SIZE = 32 /* the most that a name takes, with its separator */
};

/* It is written once, because the library hands it out with no pool to hold it. */
static char names[sizeof engine_table / sizeof *engine_table * NAME_SIZE];

static void list_names(void) {
    for (const EngineInfo *engine = engine_table; engine->name; engine++)
        (void)snprintf(names + strlen(names), NAME_SIZE, "%s%s", *names ? " " : "", engine->name);
}

const char *engine_names(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, list_names);
    return names;
}

const EngineInfo *engine_find(const char *name, size_t length) {
    for (const EngineInfo *engine = engine_table; engine->name; engine++)
        if (strlen(engine->name) == length && !memcmp(engine->name, name, length))
            return engine;
    return NULL;
}

/* Why the engine cannot make this run, in words that follow its name; or NULL if it can. */
static const char *engine_refusal(const EngineInfo *engine, const Problem *problem,
                                  const Settings *settings) {
    if (has_theory(problem) && !engine->modulo)
        return "does not work modulo a theory; leave out --engine";
    if (settings->observer && !engine->traces)
        return "has no graph to draw and no trace; leave out --engine";
    if (settings->proof && !engine->proves)
        return "records no proof; leave out --engine";
    if (settings->ordered && !engine->ordered)
        return "does not take --ordered; leave out --engine";
    if (settings->ordered && settings->order &&
        !order_is_total(settings->order, problem->signature))
        return "takes --ordered only with an order that compares all ground terms: "
               "lpo, kbo, or rpo without multiset status";
    return !engine->takes || engine->takes(problem) ? NULL : engine->only_for;
}

const EngineInfo *engine_pick(const Problem *problem, const Settings *settings) {
    assert(!has_theory(problem) || !settings->ordered);
    const EngineInfo *last = NULL;
    for (const EngineInfo *engine = engine_table; engine->name; engine++) {
        if (engine->automatic && !engine_refusal(engine, problem, settings))
            return engine;
        last = engine->automatic ? engine : last;
    }
    return last; /* the most general one, which says itself what is wrong with the settings */
}

void engine_require(const EngineInfo *engine, const Problem *problem, const Settings *settings) {
    const char *refusal = engine_refusal(engine, problem, settings);
    if (refusal && engine != DEFAULT_ENGINE)
        task_fail(problem->pool->task, FAULT_INPUT, "%s: the engine %s %s", problem->file,
                  engine->name, refusal);
}

void engine_run(const EngineInfo *engine, Problem *problem, const Settings *settings,
                Outcome *outcome) {
    assert(settings->order);
    outcome->engine = engine->name; /* complete_default replaces it with the name of its choice */
    engine->complete(problem, settings, outcome);
}

void complete_default(Problem *problem, const Settings *settings, Outcome *outcome) {
    engine_run(engine_pick(problem, settings), problem, settings, outcome);
}
