/* Proofs as TSTP derivations: a clause for each lemma, from the lemmas that its chain cites. With
 * sorts, the formulas are in tff. */
#include "write/proof.h"
#include "write/tptp_types.h"

#include <string.h>

#define CLAUSIFY "clausify, [status(esa)]"

typedef struct {
    Pool *pool;
    Text *out;
    const Problem *problem;
    const Proof *proof;
    Speller *speller;
    const Goal *goal; /* or NULL */
    Map names, hypotheses;
    Map cited;
    bool typed;
} TstpWriter;

static void put_file(TstpWriter *writer, const char *name, Origin origin) {
    const Problem *problem = writer->problem;
    text_put(writer->out, "file('");
    for (const char *at = origin.include ? problem->includes.at[origin.include - 1] : problem->file;
         at && *at; at++) {
        text_put(writer->out, *at == '\'' || *at == '\\' ? "\\" : "");
        text_char(writer->out, (char)(*at >= ' ' && *at <= '~' ? *at : '_'));
    }
    text_put(writer->out, "', ");
    if (origin.numbered)
        text_put(writer->out, name);
    else
        spell_tptp_name(writer->out, name);
    text_char(writer->out, ')');
}

/* A part of a formula is not that formula, so it cites it as its parent. */
static void put_source(TstpWriter *writer, const char *name, Origin origin, const char *inference) {
    if (!name)
        return;
    text_put(writer->out, ", ");
    if (origin.derived)
        text_printf(writer->out, "inference(%s, [", inference);
    put_file(writer, name, origin);
    text_put(writer->out, origin.derived ? "])" : "");
}

/* For the hypotheses and the alternatives of an implication. */
static void put_denied_source(TstpWriter *writer) {
    text_put(writer->out, ", inference(clausify, [status(esa)], [inference(negate_conjecture, "
                          "[status(cth)], [");
    put_file(writer, writer->goal->name, writer->goal->origin);
    text_put(writer->out, "])])");
}

static void put_parents(TstpWriter *writer, const Lemma *lemma) {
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

static void put_lemma(TstpWriter *writer, LemmaId id) {
    const Problem *problem = writer->problem;
    const Lemma *lemma = proof_lemma(writer->proof, id);
    uint64_t key = pair_key(lemma->sides);
    uint32_t place =
        map_get(&writer->names, sorted_pair_key(problem->bank, lemma->sides, lemma->sort));
    bool hypothesis = writer->goal && !place && map_get(&writer->hypotheses, key);
    text_printf(writer->out, "%s(c_%u, %s, ", writer->typed ? "tff" : "cnf", id,
                !lemma->axiom ? "plain"
                : hypothesis  ? "negated_conjecture"
                              : "axiom");
    if (writer->typed) {
        Sort sort = lemma_sort(writer->proof, problem->signature, id);
        /* Only x = x has no sort, and it holds in any. */
        write_tptp_prefix(writer->out, writer->speller, problem, lemma->sides,
                          sort ? sort : (Sort)1);
    }
    spell_pair(writer->speller, writer->out, lemma->sides, " = ");
    if (!lemma->axiom)
        put_parents(writer, lemma);
    else if (hypothesis)
        put_denied_source(writer);
    else if (place)
        put_source(writer, problem->equations.at[place - 1].name,
                   place <= problem->tptp.origins.len ? problem->tptp.origins.at[place - 1]
                                                      : (Origin){0},
                   CLAUSIFY);
    text_put(writer->out, ").\n");
}

static void put_prefix(TstpWriter *writer, const Goal *goal) {
    const uint32_t *prefix = goal_prefix(writer->pool, goal);
    for (uint32_t i = 0; i < goal->variables.len; i++) {
        bool existential = goal->variables.at[prefix[i]].existential;
        if (i && goal->variables.at[prefix[i - 1]].existential == existential)
            text_char(writer->out, ',');
        else
            text_printf(writer->out, "%s%c [", i ? "] : " : "", existential ? '?' : '!');
        spell_variable(writer->speller, writer->out, prefix[i]);
        if (writer->typed)
            text_printf(writer->out, ": %s",
                        speller_sort(writer->speller, goal->variables.at[prefix[i]].sort));
    }
    text_put(writer->out, goal->variables.len ? "] : " : "");
}

static void put_equations(TstpWriter *writer, const Goal *goal, const char *sign,
                          const char *between) {
    const Bank *bank = writer->problem->bank;
    for (uint32_t i = 0; i < goal_conjunct_count(bank, goal); i++) {
        text_put(writer->out, i ? between : "");
        spell_pair(writer->speller, writer->out, goal_conjunct(bank, goal, i), sign);
    }
}

static void put_formula(TstpWriter *writer, const Goal *goal, bool negate) {
    bool enclosed = goal->kind == GOAL_CONJUNCTION && goal->variables.len;
    text_put(writer->out, negate ? "~ (" : "(");
    put_prefix(writer, goal);
    text_put(writer->out, enclosed ? "(" : "");
    put_equations(writer, goal, " = ", " & ");
    text_put(writer->out, enclosed ? "))" : ")");
}

static bool is_clause(const Goal *goal) {
    vec_each(variable, goal->variables)
        if (!variable->existential)
            return false;
    return goal->negated;
}

static void put_denial(TstpWriter *writer, const Goal *conclusion) {
    Text *out = writer->out;
    bool stated = !conclusion->negated && writer->goal->kind != GOAL_IMPLICATION;
    bool clause = !writer->typed && is_clause(conclusion);
    const char *language = writer->typed ? "tff" : "fof";
    if (stated) {
        text_printf(out, "%s(goal, conjecture, ", language);
        put_formula(writer, conclusion, false);
        put_source(writer, conclusion->name, conclusion->origin, "split_conjunct, [status(thm)]");
        text_put(out, ").\n");
    }
    text_printf(out, "%s(denial, %s, ", clause ? "cnf" : language,
                conclusion->axiomatic ? "axiom" : "negated_conjecture");
    if (clause)
        put_equations(writer, conclusion, " != ", " | ");
    else
        put_formula(writer, conclusion, true);
    if (stated)
        text_put(out, ", inference(negate_conjecture, [status(cth)], [goal])");
    else if (!conclusion->negated)
        put_denied_source(writer);
    else if (conclusion->name)
        put_source(writer, conclusion->name, conclusion->origin, CLAUSIFY);
    else if (conclusion->implicit)
        text_put(out, ", introduced(tautology, [distinct_objects])");
    text_put(out, ").\n");
}

static void put_contradiction(TstpWriter *writer, const Goal *conclusion) {
    uint32_t end = writer->proof->lemmas.len;
    text_printf(writer->out,
                "%s(contradiction, plain, $false, inference(resolution, [status(thm)], [denial",
                writer->typed ? "tff" : "cnf");
    for (uint32_t id = end - goal_conjunct_count(writer->problem->bank, conclusion); id < end; id++)
        text_printf(writer->out, ", c_%u", id);
    text_put(writer->out, "])).\n");
}

void write_proof_tstp(Text *out, const ProofNames *names, const Proof *proof, const Goal *goal,
                      const Goal *conclusion) {
    const Problem *problem = names->problem;
    Pool *pool = pool_child(out->pool);
    TstpWriter writer = {.pool = pool,
                         .out = out,
                         .problem = problem,
                         .proof = proof,
                         .speller = names->speller,
                         .names = names->equations,
                         .hypotheses = goal_hypotheses(pool, goal),
                         .goal = goal,
                         .typed = signature_has_sorts(problem->signature)};
    vec_each(lemma, proof->lemmas) {
        speller_admit(writer.speller, lemma->sides.lhs);
        speller_admit(writer.speller, lemma->sides.rhs);
    }
    const char *form = goal ? "Refutation" : "Derivation";
    const char *file = problem->file ? problem->file : "-";
    int length = (int)strcspn(file, "\r\n");
    text_printf(out, "%% SZS output start %s for %.*s\n", form, length, file);
    if (goal) /* else the system before it has declared them */
        write_tptp_types(out, writer.speller, problem);
    for (uint32_t id = 1; id < proof->lemmas.len; id++)
        put_lemma(&writer, (LemmaId)id);
    if (goal) {
        put_denial(&writer, conclusion);
        put_contradiction(&writer, conclusion);
    }
    text_printf(out, "%% SZS output end %s for %.*s\n", form, length, file);
    pool_free(pool);
}
