/* What a goal claims, in words and signs: "exists u: forall v: u @ v = v", "a = b & b = c",
 * "f(a) = f(b) => a = b". */
#include "write/goals.h"

#include "term/walk.h"
#include "write/declarations.h"

static bool has_late_universal(const Goal *goal, const uint32_t *prefix) {
    for (uint32_t i = 1; i < goal->variables.len; i++)
        if (goal->variables.at[prefix[i - 1]].existential &&
            !goal->variables.at[prefix[i]].existential)
            return true;
    return false;
}

static void end_quantifier(Text *out, const Signature *signature, Sort sort) {
    text_put(out, ": ");
    if (sort) {
        write_sort(out, signature, sort);
        text_put(out, ": ");
    }
}

/* In a whole goal that has at most "forall ... exists ...", the "forall" goes without saying. Sorts
 * are stated only if both sides are variables, since otherwise the symbols tell them. */
static void put_prefix(Printer *printer, Text *out, const Problem *problem, const Goal *goal,
                       bool whole) {
    const uint32_t *prefix = goal_prefix(out->pool, goal);
    bool sorts =
        signature_has_sorts(problem->signature) && pair_of_variables(problem->bank, goal->sides);
    bool universals = !whole || sorts || has_late_universal(goal, prefix);
    const GoalVariable *last = NULL;
    for (uint32_t i = 0; i < goal->variables.len; i++) {
        const GoalVariable *variable = &goal->variables.at[prefix[i]];
        if (!variable->existential && !universals)
            continue;
        bool goes_on = last && last->existential == variable->existential &&
                       (!sorts || last->sort == variable->sort);
        if (last && !goes_on)
            end_quantifier(out, problem->signature, sorts ? last->sort : NO_SORT);
        if (!goes_on)
            text_put(out, variable->existential ? "exists" : "forall");
        text_printf(out, " %s", printer_variable(printer, prefix[i]));
        last = variable;
    }
    if (last)
        end_quantifier(out, problem->signature, sorts ? last->sort : NO_SORT);
}

static void put_equations(Printer *printer, Text *out, const Problem *problem, const Goal *goal,
                          bool whole) {
    const Bank *bank = problem->bank;
    printer_name_goal(printer, goal);
    if (goal->kind == GOAL_COINCIDENCE) {
        vec_each(term, goal->parts->terms) {
            text_put(out, term == goal->parts->terms.at ? "two of " : ", ");
            print_term(printer, out, *term);
        }
        text_put(out, " are equal");
        return;
    }
    bool enclosed = !whole && (goal->variables.len || goal->kind == GOAL_CONJUNCTION);
    text_put(out, enclosed ? "(" : "");
    if (!whole || goal_is_existential(goal))
        put_prefix(printer, out, problem, goal, whole);
    else if (pair_of_variables(bank, goal->sides))
        write_collapse_prefix(out, printer, goal->sides,
                              goal->variables.at[term_number(bank, goal->sides.lhs)].sort);
    for (uint32_t i = 0; i < goal_conjunct_count(bank, goal); i++) {
        text_put(out, i ? " & " : "");
        print_pair(printer, out, goal_conjunct(bank, goal, i), "=");
    }
    text_put(out, enclosed ? ")" : "");
}

/* Its variables are universal, and so existential where it is denied. */
static void put_hypothesis(Printer *printer, Text *out, const Problem *problem, Pair sides,
                           Sort sort, bool denied) {
    Bank *bank = problem->bank;
    uint32_t count =
        term_variable_bound(bank, term_binary(bank, SYMBOL_TUPLE, sides.lhs, sides.rhs));
    text_put(out, !count ? "" : denied ? "exists" : "(forall");
    for (uint32_t v = 0; v < count; v++)
        text_printf(out, " %s", printer_variable(printer, v));
    text_put(out, count ? ": " : "");
    if (sort && pair_of_variables(bank, sides)) {
        write_sort(out, problem->signature, sort);
        text_put(out, ": ");
    }
    print_pair(printer, out, sides, denied ? "!=" : "=");
    text_put(out, count && !denied ? ")" : "");
}

void print_goal(Printer *printer, Text *out, const Problem *problem, const Goal *goal) {
    if (goal->kind != GOAL_IMPLICATION) {
        put_equations(printer, out, problem, goal, true);
        return;
    }
    const GoalParts *parts = goal->parts;
    bool inequation = parts->hypotheses.len == 1 && !parts->alternatives.len;
    printer_name_goal(printer, NULL);
    for (uint32_t i = 0; i < parts->hypotheses.len; i++) {
        text_put(out, i ? " & " : "");
        put_hypothesis(printer, out, problem, parts->hypotheses.at[i],
                       parts->hypothesis_sorts.len ? parts->hypothesis_sorts.at[i] : NO_SORT,
                       inequation);
    }
    if (inequation)
        return;
    text_put(out, parts->hypotheses.len ? " => " : "");
    text_put(out, parts->alternatives.len ? "" : "$false");
    for (uint32_t i = 0; i < parts->alternatives.len; i++) {
        text_put(out, i ? " | " : "");
        put_equations(printer, out, problem, &parts->alternatives.at[i], false);
    }
}
