/* The ground engine from input to outcome. */
#include "infer/ground/ground.h"

#include "infer/ground/state.h"

static bool is_unused(const Ground *ground, NodeId node) {
    const Node *record = graph_node(ground->graph, node);
    return record->serial && !record->in && !ground_node(ground, node)->up;
}

/* Removes the nodes that were only in equations that have been deleted. */
static void collect(Ground *ground) {
    NodeIds pending = {0};
    for (NodeId start = (NodeId)1; start < ground->nodes.len; start++) {
        vec_push(ground->pool, pending, start);
        while (pending.len) {
            NodeId node = vec_pop(pending);
            task_tick(ground->pool->task);
            if (!is_unused(ground, node))
                continue;
            for (uint32_t i = 0; i < ground_node(ground, node)->arity; i++)
                vec_push(ground->pool, pending, ground_arg(ground, node, i));
            ground_remove(ground, node);
        }
    }
}

static void run(void *state) {
    Ground *ground = state;
    ground_load(ground);
    derive_input(ground);
    ground->date = 1;
    ground_observe_graph(ground, INFERENCE_START);
    close_classes(ground);
    ground->outcome->status = reduce_classes(ground);
    if (ground->outcome->status == STATUS_CONVERGENT)
        collect(ground);
}

static void gather(void *state) {
    Ground *ground = state;
    Outcome *outcome = ground->outcome;
    if (!ground->date)
        return;
    for (NodeId node = (NodeId)1; node < ground->nodes.len; node++) {
        const GroundNode *info = ground_node(ground, node);
        bool left_over =
            outcome->status == STATUS_FAILED && info->up && graph_node(ground->graph, node)->serial;
        if (!info->oriented && !left_over)
            continue;
        ProvedEquations *list = info->oriented ? &outcome->rules : &outcome->equations;
        Pair sides = ground_sides(ground, info->up);
        vec_push(ground->problem->pool, *list,
                 (ProvedEquation){.sides = sides, .lemma = derive_equation(ground, info->up)});
    }
    ground_observe_graph(ground, INFERENCE_END);
}

void complete_ground(Problem *problem, const Settings *settings, Outcome *outcome) {
    Ground ground = {.pool = pool_child(problem->pool),
                     .problem = problem,
                     .settings = settings,
                     .outcome = outcome};
    engine_guard(ground.pool, run, gather, &ground, outcome);
}
