/* Writes a system in the formats of other tools for terms: TRS, ARI and TPTP. */
#include "problem/theory.h"
#include "term/sorts.h"
#include "write/systems.h"
#include "write/tptp_types.h"

#include <string.h>

static void write_pairs(const SystemWriter *writer, const ProvedEquations *pairs,
                        const char *before, const char *between, const char *after) {
    vec_each(pair, *pairs) {
        text_put(writer->out, before);
        spell_pair(writer->speller, writer->out, pair->sides, between);
        text_put(writer->out, after);
    }
}

static void write_trs_theory(const SystemWriter *writer) {
    const Signature *signature = writer->problem->signature;
    text_put(writer->out, "(THEORY");
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (head_theory(signature, symbol))
            text_printf(writer->out, " (%s %s)", theory_name(head_theory(signature, symbol)),
                        speller_symbol(writer->speller, symbol));
    text_put(writer->out, ")\n");
}

static void write_trs_sorts(const SystemWriter *writer) {
    const Signature *signature = writer->problem->signature;
    text_put(writer->out, "(SIG\n");
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        const char *name = speller_symbol(writer->speller, symbol);
        uint32_t arity = symbol_arity(signature, symbol);
        if (!head_sort(signature, symbol))
            continue;
        text_put(writer->out, "  (");
        text_bytes(writer->out, name, strcspn(name, "(")); /* in terms a constant may be "z()" */
        for (uint32_t i = 0; i <= arity; i++)
            text_printf(writer->out, "%s %s", i == arity ? " ->" : "",
                        speller_sort(writer->speller, argument_sort(signature, symbol, i)));
        text_put(writer->out, ")\n");
    }
    text_put(writer->out, ")\n");
}

void write_trs(const SystemWriter *writer) {
    Text *out = writer->out;
    uint32_t variables = survey_sides(writer, NULL);
    text_put(out, "(VAR");
    for (uint32_t number = 0; number < variables; number++) {
        text_char(out, ' ');
        spell_variable(writer->speller, out, number);
    }
    text_put(out, ")\n");
    if (signature_has_sorts(writer->problem->signature))
        write_trs_sorts(writer);
    if (signature_has_theory(writer->problem->signature))
        write_trs_theory(writer);
    text_put(out, "(RULES\n");
    write_pairs(writer, &writer->outcome->rules, "  ", " -> ", "\n");
    if (writer->outcome->equations.len)
        text_put(out, ")\n(EQUATIONS\n");
    write_pairs(writer, &writer->outcome->equations, "  ", " == ", "\n");
    text_put(out, ")\n");
}

static void write_ari_symbol(const SystemWriter *writer, Symbol symbol) {
    const SymbolInfo *info = &writer->problem->signature->symbols.at[symbol];
    text_printf(writer->out, "(fun %s", speller_symbol(writer->speller, symbol));
    if (!info->sorts) {
        text_printf(writer->out, " %u", info->arity);
    } else {
        text_put(writer->out, info->arity ? " (->" : "");
        for (uint32_t i = 0; i <= info->arity; i++)
            text_printf(writer->out, " %s", speller_sort(writer->speller, info->sorts[i]));
        text_put(writer->out, info->arity ? ")" : "");
    }
    if (info->theory)
        text_printf(writer->out, " :theory %s", theory_name(info->theory));
    text_put(writer->out, ")\n");
}

void write_ari(const SystemWriter *writer) {
    const Signature *signature = writer->problem->signature;
    bool sorted = signature_has_sorts(signature);
    const char *format = signature_has_theory(signature) ? "ETRS" : "TRS";
    text_printf(writer->out, "(format %s)\n", sorted ? "MSTRS" : format);
    for (uint32_t sort = 1; sort < sort_bound(signature); sort++)
        text_printf(writer->out, "(sort %s)\n", speller_sort(writer->speller, (Sort)sort));
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (!sorted || head_sort(signature, symbol))
            write_ari_symbol(writer, symbol);
    write_pairs(writer, &writer->outcome->rules, "(rule ", " ", ")\n");
    if (writer->outcome->equations.len)
        text_put(writer->out, "; The rest are equations, which have no direction.\n");
    write_pairs(writer, &writer->outcome->equations, "(rule ", " ", ")\n");
}

static void write_formulas(const SystemWriter *writer, const ProvedEquations *pairs,
                           const char *stem) {
    bool sorted = signature_has_sorts(writer->problem->signature);
    for (uint32_t i = 0; i < pairs->len; i++) {
        text_printf(writer->out, "%s(%s_%u, axiom, ", sorted ? "tff" : "cnf", stem, i + 1);
        if (sorted)
            write_tptp_prefix(writer->out, writer->speller, writer->problem, pairs->at[i].sides,
                              pairs->at[i].sort);
        spell_pair(writer->speller, writer->out, pairs->at[i].sides, " = ");
        text_put(writer->out, ").\n");
    }
}

/* TPTP has no theories, and no directions either, so the laws are axioms like the rules. */
static void write_laws(const SystemWriter *writer) {
    Pairs laws = {0};
    ProvedEquations axioms = {0};
    theory_laws(writer->pool, writer->problem->bank, writer->problem->signature, &laws);
    vec_each(law, laws)
        vec_push(writer->pool, axioms, (ProvedEquation){.sides = *law});
    write_formulas(writer, &axioms, "law");
}

void write_tptp(const SystemWriter *writer) {
    const Signature *signature = writer->problem->signature;
    write_tptp_types(writer->out, writer->speller, writer->problem);
    write_laws(writer);
    write_formulas(writer, &writer->outcome->rules, "rule");
    write_formulas(writer, &writer->outcome->equations, "equation");
    if (writer->sides.len || signature_has_theory(signature))
        return;
    /* A file needs a formula. */
    if (signature_has_sorts(signature))
        text_put(writer->out, "tff(truth, axiom, $true).\n");
    else
        text_put(writer->out, "cnf(reflexivity, axiom, X = X).\n");
}
