#include "write/check_report.h"

#include "write/printer.h"
#include "write/termination.h"
#include "write/warnings.h"

#include <inttypes.h>

static Verdict terminating(const CheckReport *report) {
    return report->termination ? report->termination->verdict : VERDICT_UNKNOWN;
}

static void write_side(Printer *printer, Text *out, Pair rule, Term side, Term normal) {
    print_line(printer, out, "\n  by ", rule, "->");
    text_put(out, "     to ");
    print_term(printer, out, side);
    text_put(out, side == normal ? ", a normal form" : "\n     and on to the normal form ");
    if (side != normal)
        print_term(printer, out, normal);
}

static void write_witness(Printer *printer, Text *out, const Confluence *confluence) {
    const CriticalPair *witness = &confluence->witness;
    print_line(printer, out, "This critical pair leads to two normal forms:\n     ", witness->sides,
               "=");
    text_put(out, "It comes from ");
    print_term(printer, out, witness->peak);
    text_put(out, ", which rewrites");
    write_side(printer, out, witness->outer, witness->sides.lhs, confluence->normal_forms.lhs);
    write_side(printer, out, witness->inner, witness->sides.rhs, confluence->normal_forms.rhs);
    text_char(out, '\n');
}

static void write_count(Text *out, uint64_t count, const char *one, const char *many) {
    if (count == 0)
        text_put(out, "there are no critical pairs.\n");
    else if (count == 1)
        text_printf(out, "the one critical pair %s.\n", one);
    else
        text_printf(out, "all %" PRIu64 " critical pairs %s.\n", count, many);
}

static void write_confluence(Text *out, const CheckReport *report) {
    const Confluence *confluence = &report->confluence;
    const Bank *bank = report->problem->bank;
    Printer *printer = printer_new(out->pool, report->problem, bank);
    uint64_t count = confluence->critical_pairs;
    bool modulo = signature_has_theory(report->problem->signature);
    switch (confluence->reason) {
    case CONFLUENCE_JOINABLE:
        text_printf(out, "The rules terminate%s, and ", modulo ? " modulo the theory" : "");
        write_count(out, count, "joins", "join");
        break;
    case CONFLUENCE_WEAKLY_ORTHOGONAL:
        text_printf(out, "The rules are %sorthogonal: left-linear, and ", count ? "weakly " : "");
        write_count(out, count, "is trivial", "are trivial");
        break;
    case CONFLUENCE_STRONGLY_CLOSED:
        text_put(out, "The rules are linear, and ");
        write_count(out, count, "is strongly closed", "are strongly closed");
        break;
    case CONFLUENCE_NORMAL_FORMS:
        write_witness(printer, out, confluence);
        break;
    case CONFLUENCE_NOT_REWRITING:
        text_printf(out, "This is no rewrite rule, since %s:\n",
                    term_is_variable(bank, confluence->witness.outer.lhs)
                        ? "its left side is a variable"
                        : "its right side has a variable that its left side lacks");
        print_line(printer, out, "     ", confluence->witness.outer, "->");
        break;
    case CONFLUENCE_OPEN:
        text_put(out, report->outcome->limit
                          ? "A limit ended the search.\n"
                          : "No critical pair was found to have two normal forms, but without\n"
                            "termination that does not show confluence.\n");
    }
}

void write_check_text(Text *out, const CheckReport *report) {
    text_printf(out, "terminating: %s\nconfluent: %s\n", verdict_name(terminating(report)),
                verdict_name(report->confluence.verdict));
    write_warnings(out, FORMAT_TEXT, &report->problem->warnings);
    text_put(out, "\nTermination\n");
    if (report->termination)
        write_termination(out, report->problem, report->termination);
    else
        text_put(out, "A limit ended the search.\n");
    text_put(out, "\nConfluence\n");
    write_confluence(out, report);
}

static void json_confluence(Json *json, const Confluence *confluence) {
    static const char *const reasons[] = {[CONFLUENCE_OPEN] = NULL,
                                          [CONFLUENCE_JOINABLE] = "joinable",
                                          [CONFLUENCE_WEAKLY_ORTHOGONAL] = "weakly-orthogonal",
                                          [CONFLUENCE_STRONGLY_CLOSED] = "strongly-closed",
                                          [CONFLUENCE_NORMAL_FORMS] = "two-normal-forms",
                                          [CONFLUENCE_NOT_REWRITING] = "not-a-rewrite-rule"};
    json_object(json, "confluence");
    json_string(json, "reason", reasons[confluence->reason]);
    if (confluence->reason == CONFLUENCE_NOT_REWRITING)
        json_pair(json, "rule", confluence->witness.outer);
    if (confluence->reason == CONFLUENCE_NORMAL_FORMS) {
        json_term(json, "peak", confluence->witness.peak);
        json_pair(json, "outer_rule", confluence->witness.outer);
        json_pair(json, "inner_rule", confluence->witness.inner);
        json_pair(json, "critical_pair", confluence->witness.sides);
        json_pair(json, "normal_forms", confluence->normal_forms);
    }
    json_close(json);
}

void write_check_json(Text *out, const CheckReport *report) {
    Json *json = json_begin(out, report->problem);
    json_result(json, &(Result){.problem = report->problem,
                                .outcome = report->outcome,
                                .seconds = report->seconds});
    json_string(json, "terminating", verdict_name(terminating(report)));
    json_string(json, "confluent", verdict_name(report->confluence.verdict));
    if (report->termination)
        json_termination(json, "termination", report->problem, report->termination);
    json_confluence(json, &report->confluence);
    json_end(json);
}
