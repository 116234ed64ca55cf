#include "write/goals.h"

#include "write/printer.h"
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

/* The problem's name is that of its file, without folder and ending. */
static void write_szs(Text *out, const GoalReport *report) {
    const char *name = strrchr(report->problem->file, '/');
    name = name ? name + 1 : report->problem->file;
    const char *ending = strrchr(name, '.');
    text_printf(out, "%% SZS status %s for ", szs_status(report));
    text_bytes(out, name, ending && ending > name ? (size_t)(ending - name) : strlen(name));
    text_char(out, '\n');
}

static void write_goal(Printer *printer, Text *out, const Goal *goal, const char *status) {
    text_printf(out, "%s: ", status);
    if (goal_is_existential(goal)) {
        text_put(out, "exists");
        for (uint32_t v = 0; v < goal->variables.len; v++)
            if (goal->variables.at[v].existential)
                text_printf(out, " %s", printer_variable(printer, v));
        text_put(out, ": ");
    }
    print_pair(printer, out, goal->sides, "=");
    if (goal->name)
        text_printf(out, "   (%s)", goal->name);
    text_char(out, '\n');
}

static void write_value(Printer *printer, Text *out, uint32_t variable, Term value) {
    text_printf(out, "  with %s = ", printer_variable(printer, variable));
    print_term(printer, out, value);
    text_char(out, '\n');
}

static void write_pair(Printer *printer, Text *out, const char *words, Pair pair,
                       const char *sign) {
    text_printf(out, "  %s ", words);
    print_pair(printer, out, pair, sign);
    text_char(out, '\n');
}

static void write_judgement(Printer *printer, Text *out, const Goal *goal,
                            const Judgement *judgement) {
    write_goal(printer, out, goal, status_name(judgement->status));
    for (uint32_t v = 0; judgement->status == STATUS_PROVED && v < goal->variables.len; v++)
        if (goal->variables.at[v].existential)
            write_value(printer, out, v, judgement->values.at[v]);
    if (judgement->status != STATUS_DISPROVED)
        return;
    write_pair(printer, out, "the normal forms differ:", judgement->normal_forms, "!=");
    if (goal_is_existential(goal))
        text_put(out, "  and no values make them equal\n");
}

static void write_induction(Printer *printer, Text *out, const Goal *goal,
                            const Induction *induction, bool with_proof) {
    Status status = induction->status == STATUS_LIMIT ? STATUS_UNKNOWN : induction->status;
    write_goal(printer, out, goal, status_name(status));
    if (status == STATUS_DISPROVED) {
        for (uint32_t v = 0; v < induction->values.len; v++)
            write_value(printer, out, v, induction->values.at[v]);
        write_pair(printer, out, "the normal forms differ:", induction->normal_forms, "!=");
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
        write_pair(printer, out, "the open case is", induction->open, "=");
    for (uint32_t i = 0; with_proof && status == STATUS_PROVED && i < induction->hypotheses.len;
         i++)
        write_pair(printer, out, "hypothesis", induction->hypotheses.at[i], "=");
}

void write_goals(Text *out, Format format, const GoalReport *report) {
    const Problem *problem = report->problem;
    Printer *printer = printer_new(out->pool, problem, problem->bank);
    if (report->judgements && (problem->syntax == SYNTAX_TPTP || format == FORMAT_TPTP))
        write_szs(out, report);
    if (!report->count)
        write_warnings(out, format, &problem->warnings);
    for (uint32_t i = 0; i < report->count; i++) {
        const Goal *goal = &report->goals[i];
        const Proof *proof = report->judgements ? report->judgements[i].proof : NULL;
        Text lines = {.pool = out->pool};
        Text *words = format == FORMAT_TEXT ? out : &lines;
        printer_name_goal(printer, goal);
        if (report->judgements)
            write_judgement(printer, words, goal, &report->judgements[i]);
        else
            write_induction(printer, words, goal, &report->inductions[i], report->with_proofs);
        if (format == FORMAT_TPTP)
            write_comment(out, format, text_string(&lines));
        if (i == 0)
            write_warnings(out, format, &problem->warnings);
        if (proof && format == FORMAT_TPTP) {
            write_proof_tstp(out, problem, proof, goal);
        } else if (proof && report->with_proofs) {
            text_char(out, '\n');
            write_proof_text(out, problem, proof, goal);
            text_put(out, i + 1 < report->count ? "\n" : "");
        }
    }
}
