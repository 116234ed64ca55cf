#include "draw/describe.h"

#include "rewrite/position.h"
#include "write/json.h"
#include "write/trace.h"

#include <inttypes.h>
#include <string.h>

enum {
    SYMBOL_BYTES = 48,
    LABEL_WIDTH = 28,
    LABEL_PROBLEMS = 3,
    FULL_WIDTH = 160,
    FULL_PROBLEMS = 12,
    RENAMED_VARIABLES = 6
};

const char *kind_letter(EdgeKind kind) {
    return (const char *const[]){"S", "O", "U", "R"}[kind];
}

const char *change_name(Change change) {
    return (const char *const[]){"kept", "added", "deleted"}[change];
}

const char *describe_symbol(const Scene *scene, const SceneNode *node) {
    Text text = {.pool = scene->pool};
    const char *name = node->head >= HEAD_VARIABLE
                           ? printer_variable(scene->printer, node->head & ~HEAD_VARIABLE)
                           : symbol_name(scene->problem->signature, (Symbol)node->head);
    size_t length = strnlen(name, SYMBOL_BYTES);
    while (length && (name[length] & 0xc0) == 0x80)
        length--; /* to the start of a character */
    text_bytes(&text, name, length);
    text_put(&text, name[length] ? "…" : "");
    return text_string(&text);
}

static void put_pair(const Scene *scene, Text *text, Pair pair, const char *sign, uint32_t width) {
    print_term_brief(scene->printer, text, pair.lhs, width);
    text_printf(text, " %s ", sign);
    print_term_brief(scene->printer, text, pair.rhs, width);
}

const char *describe_term(const Scene *scene, Term term, uint32_t width) {
    Text text = {.pool = scene->pool};
    if (term)
        print_term_brief(scene->printer, &text, term, width);
    return text_string(&text);
}

const char *describe_mention(const Scene *scene, Mention mention, uint32_t width) {
    Text text = {.pool = scene->pool};
    if (mention.sides.lhs && mention.number)
        text_printf(&text, "(%" PRIu64 ")  ", mention.number);
    if (mention.sides.lhs)
        put_pair(scene, &text, mention.sides, mention.oriented ? "→" : "=", width);
    return text_string(&text);
}

const char *describe_renaming(const Scene *scene, Renaming renaming) {
    Text text = {.pool = scene->pool};
    uint32_t count = renaming ? term_arity(scene->bank, renaming) : 0;
    uint32_t moved = 0;
    for (uint32_t variable = 0; variable < count; variable++) {
        Term image = term_arg(scene->bank, renaming, variable);
        if (term_head(scene->bank, image) == (HEAD_VARIABLE | variable))
            continue;
        text_put(&text, moved ? ", " : "");
        if (moved++ == RENAMED_VARIABLES) {
            text_put(&text, "…");
            break;
        }
        text_printf(&text, "%s↦", printer_variable(scene->printer, variable));
        text_put(&text, printer_variable(scene->printer, term_number(scene->bank, image)));
    }
    return text_string(&text);
}

const char *describe_constraint(const Scene *scene, Constraint constraint, bool brief) {
    if (!constraint)
        return "";
    Text text = {.pool = scene->pool};
    uint32_t size = constraint_size(scene->bank, constraint);
    uint32_t room = brief ? LABEL_PROBLEMS : FULL_PROBLEMS;
    for (uint32_t i = 0; i < size && i < room; i++) {
        text_put(&text, i ? "\n∧ " : "⟦");
        Pair problem = constraint_problem(scene->bank, constraint, i);
        print_constraint(scene->printer, &text,
                         constraint_new(scene->bank, problem.lhs, problem.rhs),
                         brief ? LABEL_WIDTH : FULL_WIDTH);
    }
    if (size > room)
        text_printf(&text, "\n∧ %u more", size - room);
    text_put(&text, size ? "⟧" : "");
    return text_string(&text);
}

static void put_line(Text *text, const char *prefix, const char *line) {
    if (*line)
        text_printf(text, "%s%s%s", text->bytes.len ? "\n" : "", prefix, line);
}

const char *describe_place(const Scene *scene, const ViewEdge *edge) {
    if (edge->kind != EDGE_SUBTERM || edge->count == 1)
        return "";
    return edge->count ? pool_format(scene->pool, "×%u", edge->count)
                       : pool_format(scene->pool, "%u", edge->index + 1);
}

static void put_rest(const Scene *scene, Text *text, const ViewEdge *edge, Term rest,
                     uint32_t end) {
    if (rest)
        put_line(text, "",
                 pool_format(scene->pool, "at %s: … %s %s",
                             describe_symbol(scene, &scene->nodes.at[end]),
                             symbol_name(scene->problem->signature, scene_sum(scene, edge)),
                             describe_term(scene, rest, LABEL_WIDTH)));
}

const char *describe_label(const Scene *scene, const SceneEdge *edge) {
    const ViewEdge *view = &edge->view;
    bool one_end = view->kind == EDGE_SUBTERM || (view->oriented && !view->from_renaming) ||
                   (view->kind == EDGE_ORIENTATION && !view->from_renaming);
    Text text = {.pool = scene->pool};
    Text end = {.pool = scene->pool};
    text_printf(&end, "at %s: ", describe_symbol(scene, &scene->nodes.at[edge->from]));
    put_line(&text, text_string(&end), describe_renaming(scene, view->from_renaming));
    end.bytes.len = 0;
    if (!one_end)
        text_printf(&end, "at %s: ", describe_symbol(scene, &scene->nodes.at[edge->to]));
    put_line(&text, text_string(&end), describe_renaming(scene, view->to_renaming));
    put_rest(scene, &text, view, view->from_rest, edge->from);
    put_rest(scene, &text, view, view->to_rest, edge->to);
    put_line(&text, "", describe_constraint(scene, view->constraint, true));
    return text_string(&text);
}

/* The pair under the most general solution of the constraint; zero if there is none. Modulo a
 * theory there may be many, and the picture of each reading shows its own. */
static Pair solved(const Scene *scene, Constraint constraint, Pair pair) {
    if (signature_has_theory(scene->problem->signature))
        return (Pair){0};
    Unifier *unifier = unifier_new(scene->pool);
    if (!constraint_solve(unifier, scene->bank, constraint))
        return (Pair){0};
    return unifier_pair(unifier, scene->bank, pair, 0);
}

static void explain_subterm(const Scene *scene, Text *text, const ViewEdge *edge, Pair sides) {
    if (edge->count > 1)
        text_printf(text, "Each of %u summands of ", edge->count);
    else if (edge->count)
        text_put(text, "A summand of ");
    else
        text_printf(text, "Argument %u of ", edge->index + 1);
    put_pair(scene, text, sides, edge->derived ? "may also be" : "is", FULL_WIDTH);
    if (!edge->constraint)
        return;
    put_line(text, "under ", describe_constraint(scene, edge->constraint, false));
    sides.rhs = term_with_argument(scene->bank, sides.lhs, edge->index, sides.rhs);
    Pair instance = solved(scene, edge->constraint, sides);
    put_line(text, "Solved, the node also denotes ",
             describe_term(scene, instance.rhs, FULL_WIDTH));
}

static void explain_unification(const Scene *scene, Text *text, const ViewEdge *edge, Pair sides) {
    put_pair(scene, text, sides, "unifies with", FULL_WIDTH);
    put_line(text, "under ", describe_constraint(scene, edge->constraint, false));
    if (!edge->constraint)
        return;
    Pair instance =
        solved(scene, edge->constraint, constraint_problem(scene->bank, edge->constraint, 0));
    put_line(text, "Solved, both are ", describe_term(scene, instance.lhs, FULL_WIDTH));
}

static void explain_rewrite(const Scene *scene, Text *text, const ViewEdge *edge, Pair sides) {
    text_put(text, edge->oriented ? "The rule " : "The equation ");
    put_pair(scene, text, sides, edge->oriented ? "→" : "=", FULL_WIDTH);
    if (!edge->constraint)
        return;
    put_line(text, "under ", describe_constraint(scene, edge->constraint, false));
    Mention instance = {solved(scene, edge->constraint, sides), edge->oriented, 0};
    put_line(text, "Solved, it is ", describe_mention(scene, instance, FULL_WIDTH));
}

const char *describe_meaning(const Scene *scene, const SceneEdge *edge) {
    Text text = {.pool = scene->pool};
    Pair sides = scene_sides(scene, edge);
    switch (edge->view.kind) {
    case EDGE_SUBTERM:
        explain_subterm(scene, &text, &edge->view, sides);
        break;
    case EDGE_ORIENTATION:
        put_pair(scene, &text, sides, "is greater than", FULL_WIDTH);
        break;
    case EDGE_UNIFICATION:
        explain_unification(scene, &text, &edge->view, sides);
        break;
    case EDGE_REWRITE:
        explain_rewrite(scene, &text, &edge->view, sides);
        break;
    }
    if (edge->view.constraint && signature_has_theory(scene->problem->signature))
        put_line(&text, "", "Modulo the theory, the constraint may have several solutions.");
    return text_string(&text);
}

/* Only the graph of a finished system is called final. */
static const char *title_of_last(const Scene *scene) {
    if (status_is_convergent(scene->status) || scene->status == STATUS_GROUND_CONVERGENT)
        return "Final graph";
    if (scene->status == STATUS_FAILED)
        return "Failed run: an equation cannot be oriented";
    Text text = {.pool = scene->pool};
    text_printf(&text, "Unfinished graph: %s",
                scene->status == STATUS_LIMIT ? limit_phrase(scene->limit)
                                              : "convergence is not shown");
    return text_string(&text);
}

const char *describe_title(const Scene *scene) {
    if (!scene_is_step(scene))
        return scene->step ? title_of_last(scene) : "Input";
    Text text = {.pool = scene->pool};
    text_printf(&text, "Step %" PRIu64 ": %s", scene->step, inference_name(scene->inference.kind));
    return text_string(&text);
}

/* Without an overlapped term the conclusion is not solved, and holds only under its constraint. */
static void put_condition(const Scene *scene, Text *text) {
    const Inference *inference = &scene->inference;
    if (inference->peak || !inference->conclusion.sides.lhs)
        return;
    uint32_t start = text->bytes.len + 1;
    put_line(text, "under\t", describe_constraint(scene, inference->constraint, true));
    for (uint32_t i = start; i < text->bytes.len; i++)
        if (text->bytes.at[i] == '\n')
            text->bytes.at[i] = ' ';
}

const char *describe_inference(const Scene *scene, uint32_t width) {
    const Inference *inference = &scene->inference;
    bool overlap = inference->kind == INFERENCE_SUR || inference->kind == INFERENCE_RUR;
    Text text = {.pool = scene->pool};
    put_line(&text, overlap ? "into\t" : "from\t",
             describe_mention(scene, inference->premises[0], width));
    put_line(&text, "by\t", describe_mention(scene, inference->premises[1], width));
    put_line(&text, "overlap\t", describe_term(scene, inference->peak, width));
    put_line(&text, "gives\t", describe_mention(scene, inference->conclusion, width));
    put_condition(scene, &text);
    return text_string(&text);
}
