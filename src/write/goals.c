#include "write/goals.h"

#include "problem/szs.h"
#include "write/declarations.h"
#include "write/proof.h"
#include "write/warnings.h"

#include <string.h>

static const char *szs_limit(Fault limit) {
    if (limit == FAULT_TIME)
        return "Timeout";
    if (limit == FAULT_MEMORY || limit == FAULT_ALLOCATION)
        return "MemoryOut";
    return limit == FAULT_INTERRUPT ? "User" : "ResourceOut";
}

static const char *szs_status(const GoalReport *report) {
    bool clauses = true;
    for (uint32_t i = 0; i < report->count; i++)
        clauses &= report->goals[i].negated;
    switch (report->outcome->status) {
    case STATUS_PROVED:
        return clauses ? "Unsatisfiable" : "Theorem";
    case STATUS_DISPROVED:
        return clauses ? "Satisfiable" : "CounterSatisfiable";
    case STATUS_LIMIT:
        return szs_limit(report->outcome->limit);
    default:
        return "GaveUp";
    }
}

Tally goals_tally(const GoalReport *report) {
    Tally tally = {0};
    for (uint32_t i = 0; i < report->count; i++)
        tally_add(&tally, &report->goals[i], goal_status(report, i));
    return tally;
}

GoalVerdict goal_verdict(const GoalReport *report, const Tally *tally, uint32_t goal) {
    Status found = goal_status(report, goal);
    GoalVerdict verdict = {.shown = !report->goals[goal].implicit || found == STATUS_PROVED,
                           .status = tally_verdict(tally, found)};
    if (verdict.status == STATUS_PROVED && found != STATUS_PROVED)
        verdict.reason = "the assumptions contradict each other, so everything follows";
    else if (verdict.status != STATUS_DISPROVED && found == STATUS_DISPROVED)
        verdict.reason = "the equations alone do not give it, but they may yet contradict an "
                         "inequation that is assumed";
    return verdict;
}

Goal goal_conclusion(const Bank *bank, const Goal *goal, const Judgement *judgement) {
    Goal conclusion = *goal_alternative(goal, judgement_alternative(bank, goal, judgement));
    if (conclusion.kind == GOAL_COINCIDENCE) {
        conclusion.kind = GOAL_EQUATION;
        conclusion.parts = NULL;
        conclusion.sides = judgement->normal_forms;
    }
    return conclusion;
}

static void write_goal(Printer *printer, Text *out, const Problem *problem, const Goal *goal,
                       const char *opening) {
    text_printf(out, "%s: ", opening);
    print_goal(printer, out, problem, goal);
    if (goal->name)
        text_printf(out, "   (%s)", goal->name);
    text_char(out, '\n');
}

static void write_value(Printer *printer, Text *out, uint32_t variable, Term value) {
    text_printf(out, "  with %s = ", printer_variable(printer, variable));
    print_term(printer, out, value);
    text_char(out, '\n');
}

static void write_witnesses(Printer *printer, Text *out, const Problem *problem, const Goal *goal,
                            const Judgement *judgement) {
    Goal conclusion = goal_conclusion(problem->bank, goal, judgement);
    if (goal->kind == GOAL_IMPLICATION && conclusion.negated) {
        write_goal(printer, out, problem, &conclusion,
                   "  else the axioms would be contradicted by");
    } else if (goal->kind == GOAL_COINCIDENCE ||
               (goal->kind == GOAL_IMPLICATION && goal->parts->alternatives.len > 1)) {
        conclusion.name = NULL;
        write_goal(printer, out, problem, &conclusion, "  namely");
    }
    printer_name_goal(printer, &conclusion);
    for (uint32_t v = 0; v < conclusion.variables.len; v++)
        if (conclusion.variables.at[v].existential)
            write_value(printer, out, v, judgement->values.at[v]);
}

static void write_judgement(Printer *printer, Text *out, const Problem *problem, const Goal *goal,
                            const Judgement *judgement) {
    if (judgement->status == STATUS_PROVED)
        write_witnesses(printer, out, problem, goal, judgement);
    if (judgement->status != STATUS_DISPROVED)
        return;
    if (goal->kind != GOAL_EQUATION) {
        text_put(out, "  it is false in some model of the axioms\n");
        return;
    }
    print_line(printer, out, "  the normal forms differ: ", judgement->normal_forms, "!=");
    if (goal_is_existential(goal))
        text_put(out, "  and no values make them equal\n");
}

static void write_induction(Printer *printer, Text *out, const Induction *induction,
                            bool with_proof) {
    Status status = induction->status == STATUS_LIMIT ? STATUS_UNKNOWN : induction->status;
    if (status == STATUS_DISPROVED) {
        for (uint32_t v = 0; v < induction->values.len; v++)
            write_value(printer, out, v, induction->values.at[v]);
        print_line(printer, out, "  the normal forms differ: ", induction->normal_forms, "!=");
    } else if (status == STATUS_PROVED) {
        if (induction->exhaustive)
            text_put(out, "  by trying every ground instance\n");
        else if (induction->cases)
            text_printf(out, "  by induction, in %llu cases\n",
                        (unsigned long long)induction->cases);
        else
            text_put(out, "  by rewriting\n");
    } else if (induction->reason) {
        text_printf(out, "  %s\n", induction->reason);
    }
    printer_name_goal(printer, NULL);
    if (status == STATUS_UNKNOWN && induction->open.lhs)
        print_line(printer, out, "  the open case is ", induction->open, "=");
    for (uint32_t i = 0; with_proof && status == STATUS_PROVED && i < induction->hypotheses.len;
         i++)
        print_line(printer, out, "  hypothesis ", induction->hypotheses.at[i], "=");
}

static void write_verdict(Printer *printer, Text *out, const GoalReport *report, uint32_t index,
                          GoalVerdict verdict) {
    const Goal *goal = &report->goals[index];
    const Problem *problem = report->problem;
    write_goal(printer, out, problem, goal, status_name(verdict.status));
    if (verdict.reason)
        text_printf(out, "  %s\n", verdict.reason);
    else if (report->judgements)
        write_judgement(printer, out, problem, goal, &report->judgements[index]);
    else
        write_induction(printer, out, &report->inductions[index], report->with_proofs);
    if (goal_status(report, index) == STATUS_PROVED && goal->axiomatic &&
        (goal->implicit || goal->origin.derived))
        text_put(out, goal->name ? "  but that axiom denies it\n"
                                 : "  but numbers and distinct objects are unequal\n");
}

static void write_goal_proof(Text *out, Format format, const GoalReport *report,
                             const ProofNames *names, uint32_t index) {
    const Judgement *judgement = &report->judgements[index];
    const Goal *goal = &report->goals[index];
    Goal conclusion = goal_conclusion(report->problem->bank, goal, judgement);
    if (format == FORMAT_TPTP) {
        write_proof_tstp(out, names, judgement->proof, goal, &conclusion);
        return;
    }
    text_char(out, '\n');
    write_proof_text(out, names, judgement->proof, goal, &conclusion);
    const Goal *next = index + 1 < report->count ? goal + 1 : NULL;
    text_put(out, next && (!next->implicit || report->judgements[index + 1].proof) ? "\n" : "");
}

void write_reading(Text *out, Format format, const Problem *problem) {
    Text theory = {.pool = out->pool};
    write_theory_lines(&theory, problem->signature);
    for (const char *line = text_string(&theory); *line; line += strcspn(line, "\n") + 1)
        write_comment(out, format,
                      pool_format(out->pool, "modulo: %.*s", (int)strcspn(line, "\n"), line));
    write_warnings(out, format, &problem->warnings);
}

void write_goals(Text *out, Format format, const GoalReport *report) {
    const Problem *problem = report->problem;
    Printer *printer = printer_new(out->pool, problem, problem->bank);
    Tally tally = goals_tally(report);
    ProofNames names = proof_names(out->pool, problem, format);
    bool warned = false;
    if (report->judgements && (problem->syntax == SYNTAX_TPTP || format == FORMAT_TPTP)) {
        /* Where contradictory axioms prove a conjecture, the file itself is what to look at. */
        bool vacuous = tally.proved[true] && tally.count[false];
        szs_line(out, szs_status(report), problem->file, vacuous);
        text_char(out, '\n');
    }
    for (uint32_t i = 0; i < report->count; i++) {
        GoalVerdict verdict = goal_verdict(report, &tally, i);
        if (!verdict.shown)
            continue;
        Text lines = {.pool = out->pool};
        write_verdict(printer, format == FORMAT_TEXT ? out : &lines, report, i, verdict);
        if (format == FORMAT_TPTP)
            write_comment(out, format, text_string(&lines));
        if (!warned)
            write_reading(out, format, problem);
        warned = true;
        if (report->judgements && report->judgements[i].proof &&
            (format == FORMAT_TPTP || report->with_proofs))
            write_goal_proof(out, format, report, &names, i);
    }
    if (!warned)
        write_reading(out, format, problem);
}
