/* Proofs as TSTP derivations: a clause for each lemma, from the lemmas that its chain cites. */
#include "write/proof.h"

#include "write/speller.h"

#include <string.h>

typedef struct {
    Pool *pool;
    Text *out;
    const Problem *problem;
    const Proof *proof;
    Speller *speller;
    Map names;
    Map cited;
} Writer;

static void put_source(Writer *writer, const char *name) {
    if (!name)
        return;
    text_put(writer->out, ", file('");
    for (const char *at = writer->problem->file; at && *at; at++) {
        text_put(writer->out, *at == '\'' || *at == '\\' ? "\\" : "");
        text_char(writer->out, (char)(*at >= ' ' && *at <= '~' ? *at : '_'));
    }
    text_put(writer->out, "', ");
    spell_tptp_name(writer->out, name);
    text_char(writer->out, ')');
}

static void put_parents(Writer *writer, const Lemma *lemma) {
    map_clear(&writer->cited);
    text_printf(writer->out, ", inference(%s, [status(thm)], [",
                lemma->step_count ? "equational_chain" : "reflexivity");
    for (uint32_t i = 0; i < lemma->step_count; i++) {
        LemmaId by = writer->proof->steps.at[lemma->first_step + i].by;
        if ((*map_at(writer->pool, &writer->cited, by))++ == 0)
            text_printf(writer->out, "%sc_%u", i ? ", " : "", by);
    }
    text_put(writer->out, "])");
}

static void put_lemma(Writer *writer, LemmaId id) {
    const Lemma *lemma = proof_lemma(writer->proof, id);
    uint32_t place = map_get(&writer->names, map_key(lemma->sides.lhs, lemma->sides.rhs));
    text_printf(writer->out, "cnf(c_%u, %s, ", id, lemma->axiom ? "axiom" : "plain");
    spell_pair(writer->speller, writer->out, lemma->sides, " = ");
    if (!lemma->axiom)
        put_parents(writer, lemma);
    else if (place)
        put_source(writer, writer->problem->equations.at[place - 1].name);
    text_put(writer->out, ").\n");
}

static void put_quantifier(Writer *writer, const Goal *goal, bool existential) {
    bool any = false;
    for (uint32_t i = 0; i < goal->variables.len; i++) {
        if (goal->variables.at[i].existential != existential)
            continue;
        text_put(writer->out, any ? "," : existential ? "? [" : "! [");
        spell_variable(writer->speller, writer->out, i);
        any = true;
    }
    text_put(writer->out, any ? "] : " : "");
}

static void put_formula(Writer *writer, const Goal *goal, bool negate) {
    text_put(writer->out, negate ? "~ (" : "(");
    put_quantifier(writer, goal, false);
    put_quantifier(writer, goal, true);
    spell_pair(writer->speller, writer->out, goal->sides, " = ");
    text_char(writer->out, ')');
}

static bool is_clause(const Goal *goal) {
    vec_each(variable, goal->variables)
        if (!variable->existential)
            return false;
    return goal->negated;
}

static void put_denial(Writer *writer, const Goal *goal) {
    Text *out = writer->out;
    if (!goal->negated) {
        text_put(out, "fof(goal, conjecture, ");
        put_formula(writer, goal, false);
        put_source(writer, goal->name);
        text_put(out, ").\n");
    }
    text_printf(out, "%s(denial, negated_conjecture, ", is_clause(goal) ? "cnf" : "fof");
    if (is_clause(goal))
        spell_pair(writer->speller, out, goal->sides, " != ");
    else
        put_formula(writer, goal, true);
    if (goal->negated)
        put_source(writer, goal->name);
    else
        text_put(out, ", inference(negate_conjecture, [status(cth)], [goal])");
    text_put(out, ").\n");
}

void write_proof_tstp(Text *out, const Problem *problem, const Proof *proof, const Goal *goal) {
    Pool *pool = pool_child(out->pool);
    Writer writer = {pool, out, problem, proof, speller_new(pool, problem, FORMAT_TPTP), {0}, {0}};
    writer.names = named_equations(pool, problem);
    vec_each(lemma, proof->lemmas) {
        speller_admit(writer.speller, lemma->sides.lhs);
        speller_admit(writer.speller, lemma->sides.rhs);
    }
    const char *form = goal ? "Refutation" : "Derivation";
    const char *file = problem->file ? problem->file : "-";
    int length = (int)strcspn(file, "\r\n");
    text_printf(out, "%% SZS output start %s for %.*s\n", form, length, file);
    for (uint32_t id = 1; id < proof->lemmas.len; id++)
        put_lemma(&writer, (LemmaId)id);
    if (goal) {
        put_denial(&writer, goal);
        text_printf(out,
                    "cnf(contradiction, plain, $false, inference(resolution, [status(thm)], "
                    "[denial, c_%u])).\n",
                    proof->lemmas.len - 1);
    }
    text_printf(out, "%% SZS output end %s for %.*s\n", form, length, file);
    pool_free(pool);
}
