/* Normalising random group terms with the ten rules. The right answers come from cancelling letters
 * in the free group, without any rewriting. */
#include "normal_forms.h"

static const char RULES[] = "f0(f1,x) -> x  f0(f2(x),x) -> f1  f0(f0(x,y),z) -> f0(x,f0(y,z))\n"
                            "f0(x,f1) -> x  f0(x,f2(x)) -> f1  f2(f0(x,y)) -> f0(f2(y),f2(x))\n"
                            "f2(f1) -> f1  f2(f2(x)) -> x\n"
                            "f0(f2(x),f0(x,y)) -> y  f0(x,f0(f2(x),y)) -> y\n";

static Term inverted(Bank *bank, Term term) {
    return term_head(bank, term) == INVERSE ? term_arg(bank, term, 0)
                                            : term_unary(bank, (Symbol)INVERSE, term);
}

/* Takes the factors from the right, and cancels each against the word so far. */
static Term freely_reduced(Bank *bank, Term term, Terms *factors, Terms *word) {
    vec_push(bank->pool, *factors, term);
    while (factors->len) {
        Term factor = vec_pop(*factors);
        bool inverse = term_head(bank, factor) == INVERSE;
        Term base = inverse ? term_arg(bank, factor, 0) : factor;
        if (term_head(bank, base) == INVERSE) {
            vec_push(bank->pool, *factors, term_arg(bank, base, 0));
        } else if (term_head(bank, base) == TIMES) {
            for (uint32_t i = 0; i < 2; i++) {
                Term part = term_arg(bank, base, inverse ? 1 - i : i);
                vec_push(bank->pool, *factors, inverse ? inverted(bank, part) : part);
            }
        } else if (word->len && vec_last(*word) == inverted(bank, factor)) {
            word->len--;
        } else if (term_head(bank, base) != UNIT) {
            vec_push(bank->pool, *word, factor);
        }
    }
    Term product = word->len ? word->at[0] : term_constant(bank, (Symbol)UNIT);
    for (uint32_t i = 1; i < word->len; i++)
        product = term_binary(bank, (Symbol)TIMES, word->at[i], product);
    word->len = 0;
    return product;
}

/* The digest of the terms of a text, each after `mark`, and perhaps reduced first. */
static const char *digest(RowTrial *trial, const char *text, const char *mark, bool reduce) {
    const Signature *names = ((const NormalizationJob *)trial->state)->source.names;
    Pool *pool = pool_child(trial->pool);
    OutputScanner scanner = scanner_new(bank_new(pool), names, text);
    Text all = {.pool = pool};
    Terms factors = {0};
    Terms word = {0};
    for (Term term; scan_token(&scanner, mark) && (term = scan_term(&scanner));) {
        if (reduce)
            term = freely_reduced(scanner.bank, term, &factors, &word);
        put_term(&all, names, scanner.bank, term, 'X');
        text_char(&all, '\n');
        bank_clear(scanner.bank);
    }
    const char *result = trial_digest(trial, &all);
    pool_free(pool);
    return result;
}

static const char *answer(RowTrial *trial, const BenchSolver *solver, const char *output,
                          int code) {
    return code == 0 ? digest(trial, output, normal_form_mark(solver), false) : NULL;
}

void bench_normalize(RowTrial *trial) {
    Problem *problem = problem_of_rules(trial->pool, PLUS, RULES);
    NormalizationJob job = {.source = {.problem = problem, .names = problem->signature},
                            .precedence = "f2 > f0 > f1",
                            .terms.pool = trial->pool};
    put_random_terms(&job.terms, trial->bench->terms, trial->bench->term_size, false);
    trial->prepare = prepare_normalization;
    trial->answer = answer;
    trial->state = &job;
    trial->row->expected = digest(trial, text_string(&job.terms), "", true);
    trial_measure(trial);
}

void bench_group_term_rows(Bench *bench) {
    vec_push(bench->pool, bench->rows,
             (BenchRow){.name = pool_format(bench->pool, "%u group terms of size %u", bench->terms,
                                            bench->term_size)});
}
