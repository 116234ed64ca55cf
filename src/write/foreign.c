/* Writes a system in the formats of other tools for terms: TRS, ARI and TPTP. */
#include "write/systems.h"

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

void write_trs(const SystemWriter *writer) {
    Text *out = writer->out;
    uint32_t variables = survey_sides(writer, NULL);
    text_put(out, "(VAR");
    for (uint32_t number = 0; number < variables; number++) {
        text_char(out, ' ');
        spell_variable(writer->speller, out, number);
    }
    text_put(out, ")\n");
    if (signature_has_theory(writer->problem->signature))
        write_trs_theory(writer);
    text_put(out, "(RULES\n");
    write_pairs(writer, &writer->outcome->rules, "  ", " -> ", "\n");
    if (writer->outcome->equations.len)
        text_put(out, ")\n(EQUATIONS\n");
    write_pairs(writer, &writer->outcome->equations, "  ", " == ", "\n");
    text_put(out, ")\n");
}

void write_ari(const SystemWriter *writer) {
    const Signature *signature = writer->problem->signature;
    text_put(writer->out, signature_has_theory(signature) ? "(format ETRS)\n" : "(format TRS)\n");
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        text_printf(writer->out, "(fun %s %u", speller_symbol(writer->speller, symbol),
                    symbol_arity(signature, symbol));
        if (head_theory(signature, symbol))
            text_printf(writer->out, " :theory %s", theory_name(head_theory(signature, symbol)));
        text_put(writer->out, ")\n");
    }
    write_pairs(writer, &writer->outcome->rules, "(rule ", " ", ")\n");
    if (writer->outcome->equations.len)
        text_put(writer->out, "; The rest are equations, which have no direction.\n");
    write_pairs(writer, &writer->outcome->equations, "(rule ", " ", ")\n");
}

static void write_clauses(const SystemWriter *writer, const ProvedEquations *pairs,
                          const char *stem) {
    for (uint32_t i = 0; i < pairs->len; i++) {
        text_printf(writer->out, "cnf(%s_%u, axiom, ", stem, i + 1);
        spell_pair(writer->speller, writer->out, pairs->at[i].sides, " = ");
        text_put(writer->out, ").\n");
    }
}

void write_tptp(const SystemWriter *writer) {
    write_clauses(writer, &writer->outcome->rules, "rule");
    write_clauses(writer, &writer->outcome->equations, "equation");
    if (!writer->sides.len) /* a file needs a formula */
        text_put(writer->out, "cnf(reflexivity, axiom, X = X).\n");
}
