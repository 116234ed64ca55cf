/* Proofs as chains of equalities that a person can follow. */
#include "write/proof.h"

#include <assert.h>

/* The reasons of a chain line up, unless a term is wider than this. */
enum {
    WIDEST_COLUMN = 64
};

typedef struct {
    Pool *pool;
    const ProofNames *names;
    const Proof *proof;
    Printer *printer;
    Text entry; /* the lines of one lemma */
    Text term;
    Map hypotheses;
} ChainWriter;

ProofNames proof_names(Pool *pool, const Problem *problem, Format format) {
    ProofNames names = {.problem = problem,
                        .printer = printer_new(pool, problem, problem->bank),
                        .speller =
                            format == FORMAT_TPTP ? speller_new(pool, problem, format) : NULL};
    for (uint32_t i = 0; i < problem->equations.len; i++) {
        const Equation *equation = &problem->equations.at[i];
        if (equation->name)
            map_put(pool, &names.equations,
                    sorted_pair_key(problem->bank, equation->sides, equation->sort), i + 1);
    }
    return names;
}

Map goal_hypotheses(Pool *pool, const Goal *goal) {
    Map places = {0};
    for (uint32_t i = 0; goal && goal->parts && i < goal->parts->hypotheses.len; i++) {
        Pair sides = goal->parts->hypotheses.at[i];
        map_put(pool, &places, pair_key(sides), i + 1);
    }
    return places;
}

/* The large subterms that the lemmas share are named at once, for the whole proof. */
static ChainWriter writer_new(Pool *parent, const ProofNames *names, const Proof *proof) {
    assert(proof->bank == names->problem->bank);
    Pool *pool = pool_child(parent);
    ChainWriter writer = {.pool = pool,
                          .names = names,
                          .proof = proof,
                          .printer = names->printer,
                          .entry.pool = pool,
                          .term.pool = pool};
    Terms terms = {0};
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        vec_push(pool, terms, proof->lemmas.at[id].sides.lhs);
        vec_push(pool, terms, proof->lemmas.at[id].sides.rhs);
    }
    vec_each(step, proof->steps)
        vec_push(pool, terms, step->to);
    printer_name_goal(writer.printer, NULL);
    printer_share(writer.printer, &writer.entry, terms.at, terms.len);
    vec_free(pool, terms);
    return writer;
}

/* Prints into writer->term and returns the number of characters. */
static uint32_t measure(ChainWriter *writer, Term term) {
    uint32_t width = 0;
    writer->term.bytes.len = 0;
    print_term(writer->printer, &writer->term, term);
    vec_each(byte, writer->term.bytes)
        width += (*byte & 0xc0) != 0x80;
    return width;
}

static void put_chain(ChainWriter *writer, const Lemma *lemma) {
    const Steps *steps = &writer->proof->steps;
    uint32_t end = lemma->first_step + lemma->step_count;
    uint32_t column = 0;
    for (uint32_t i = lemma->first_step; i < end; i++) {
        uint32_t width = measure(writer, steps->at[i].to);
        column = width > column && width <= WIDEST_COLUMN ? width : column;
    }
    text_put(&writer->entry, "    ");
    print_term(writer->printer, &writer->entry, lemma->sides.lhs);
    text_char(&writer->entry, '\n');
    for (uint32_t i = lemma->first_step; i < end; i++) {
        Step step = steps->at[i];
        uint32_t width = measure(writer, step.to);
        text_put(&writer->entry, "  = ");
        text_bytes(&writer->entry, writer->term.bytes.at, writer->term.bytes.len);
        text_printf(&writer->entry, "%*s  by %s %u\n", (int)(column > width ? column - width : 0),
                    "", proof_lemma(writer->proof, step.by)->axiom ? "axiom" : "lemma", step.by);
    }
}

static void put_entry(ChainWriter *writer, LemmaId id, bool goal) {
    const Lemma *lemma = proof_lemma(writer->proof, id);
    uint64_t key = pair_key(lemma->sides);
    uint32_t named = map_get(&writer->names->equations,
                             sorted_pair_key(writer->proof->bank, lemma->sides, lemma->sort));
    if (lemma->axiom)
        text_printf(&writer->entry, "Axiom %u", id);
    else if (goal)
        text_put(&writer->entry, "\nGoal");
    else
        text_printf(&writer->entry, "\nLemma %u", id);
    if (lemma->axiom && named)
        text_printf(&writer->entry, " (%s)", writer->names->problem->equations.at[named - 1].name);
    else if (lemma->axiom && map_get(&writer->hypotheses, key))
        text_put(&writer->entry, " (a hypothesis of the goal)");
    const Signature *signature = writer->names->problem->signature;
    Sort sort = lemma_sort(writer->proof, signature, id);
    if (sort && pair_of_variables(writer->proof->bank, lemma->sides))
        text_printf(&writer->entry, ", in the sort %s", sort_name(signature, sort));
    print_line(writer->printer, &writer->entry, ": ", lemma->sides, "=");
    if (lemma->step_count)
        put_chain(writer, lemma);
    else if (goal && lemma->axiom)
        text_printf(&writer->entry, "\nGoal: by axiom %u\n", id);
}

void write_proof_text(Text *out, const ProofNames *names, const Proof *proof, const Goal *goal,
                      const Goal *conclusion) {
    ChainWriter writer = writer_new(out->pool, names, proof);
    uint32_t conjuncts = goal ? goal_conjunct_count(proof->bank, conclusion) : 0;
    writer.hypotheses = goal_hypotheses(writer.pool, goal);
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        bool last = id + conjuncts >= proof->lemmas.len;
        if (last && pair_equal(proof->lemmas.at[id].sides, conclusion->sides))
            printer_name_goal(writer.printer, conclusion);
        put_entry(&writer, (LemmaId)id, last);
        text_bytes(out, writer.entry.bytes.at, writer.entry.bytes.len);
        writer.entry.bytes.len = 0;
    }
    pool_free(writer.pool);
}

void write_proof_appendix(Text *out, Format format, const Problem *problem, const Proof *proof) {
    text_char(out, '\n');
    ProofNames names = proof_names(out->pool, problem, format);
    if (format == FORMAT_TPTP) {
        write_proof_tstp(out, &names, proof, NULL, NULL);
        return;
    }
    ChainWriter writer = writer_new(out->pool, &names, proof);
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        put_entry(&writer, (LemmaId)id, false);
        write_comment(out, format, text_string(&writer.entry));
        writer.entry.bytes.len = 0;
    }
    pool_free(writer.pool);
}
