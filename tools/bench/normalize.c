/* Normalising random group terms with the ten rules. The right answers come from cancelling letters
 * in the free group, without any rewriting. */
#include "bench.h"

#include "terms.h"
#include "translate.h"

#include <string.h>

/* Symbol n is named fn. */
enum {
    TIMES,
    UNIT,
    INVERSE,
    FIRST_GENERATOR,
    GENERATORS = 4,
    SEED = 1
};

static const char RULES[] = "f0(f1,x) -> x  f0(f2(x),x) -> f1  f0(f0(x,y),z) -> f0(x,f0(y,z))\n"
                            "f0(x,f1) -> x  f0(x,f2(x)) -> f1  f2(f0(x,y)) -> f0(f2(y),f2(x))\n"
                            "f2(f1) -> f1  f2(f2(x)) -> x\n"
                            "f0(f2(x),f0(x,y)) -> y  f0(x,f0(f2(x),y)) -> y\n";

typedef struct {
    Translation source;
    Text terms; /* one a line */
} NormalizationJob;

/* What is still to be written: a sign, or a term of some size. */
typedef struct {
    char sign;
    uint32_t size;
} Piece;
typedef VEC(Piece) Pieces;

/* Writes the head of a term with `size` symbols, and leaves its arguments as pieces. */
static void put_random_head(Text *out, Dice *dice, uint32_t size, Pieces *pieces) {
    if (size == 1) {
        uint32_t leaf = dice_roll(dice, GENERATORS + 1);
        text_printf(out, "f%u", leaf == GENERATORS ? UNIT : FIRST_GENERATOR + leaf);
        return;
    }
    bool inverse = size == 2 || dice_roll(dice, 4) == 0;
    uint32_t left = inverse ? size - 1 : 1 + dice_roll(dice, size - 2);
    text_printf(out, "f%u(", inverse ? INVERSE : TIMES);
    vec_push(out->pool, *pieces, (Piece){.sign = ')'});
    if (!inverse) {
        vec_push(out->pool, *pieces, (Piece){.size = size - 1 - left});
        vec_push(out->pool, *pieces, (Piece){.sign = ','});
    }
    vec_push(out->pool, *pieces, (Piece){.size = left});
}

static void put_random_terms(Text *out, uint32_t count, uint32_t size) {
    Dice dice = {SEED};
    Pieces pieces = {0};
    for (uint32_t i = 0; i < count; i++) {
        vec_push(out->pool, pieces, (Piece){.size = size});
        while (pieces.len) {
            Piece piece = vec_pop(pieces);
            if (piece.sign)
                text_char(out, piece.sign);
            else
                put_random_head(out, &dice, piece.size, &pieces);
        }
        text_char(out, '\n');
    }
}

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

static bool prepare(RowTrial *trial, const BenchSolver *solver, Launch *launch) {
    NormalizationJob *job = trial->state;
    Text file = {.pool = trial->pool};
    if (solver->kind == SOLVER_SOUR) {
        put_trs(&file, &job->source);
        launch->input = trial_file(trial, "terms", &job->terms);
        trial_arguments(trial, launch, "normalize", trial_file(trial, "problem.trs", &file),
                        "--order", "lpo", "--precedence", "f2 > f0 > f1", NULL);
        return true;
    }
    put_maude(&file, &job->source);
    text_put(&file, "set show command off .\nset show stats off .\n");
    for (const char *line = text_string(&job->terms); *line;) {
        size_t length = strcspn(line, "\n");
        text_printf(&file, "red %.*s .\n", (int)length, line);
        line += length + 1;
    }
    text_put(&file, "quit\n");
    trial_arguments(trial, launch, "-no-banner", "-no-advise", "-no-wrap", "-no-prelude", "-batch",
                    "-no-mixfix", trial_file(trial, "problem.maude", &file), NULL);
    return true;
}

static const char *answer(RowTrial *trial, const BenchSolver *solver, const char *output,
                          int code) {
    const char *mark = solver->kind == SOLVER_MAUDE ? "result ANY:" : "";
    return code == 0 ? digest(trial, output, mark, false) : NULL;
}

static Problem *group_problem(Pool *pool) {
    static const uint32_t arities[FIRST_GENERATOR + GENERATORS] = {[TIMES] = 2, [INVERSE] = 1};
    Problem *problem = problem_new(pool);
    for (uint32_t symbol = 0; symbol < FIRST_GENERATOR + GENERATORS; symbol++) {
        const char *name = pool_format(pool, "f%u", symbol);
        signature_add(problem->signature, name, strlen(name), arities[symbol]);
    }
    OutputScanner scanner = scanner_new(problem->bank, problem->signature, RULES);
    for (Term lhs; (lhs = scan_term(&scanner)) && scan_token(&scanner, "->");)
        problem_add(problem, (Pair){lhs, scan_term(&scanner)});
    return problem;
}

void bench_normalize(RowTrial *trial) {
    Problem *problem = group_problem(trial->pool);
    NormalizationJob job = {.source = {.problem = problem, .names = problem->signature},
                            .terms.pool = trial->pool};
    put_random_terms(&job.terms, trial->bench->terms, trial->bench->term_size);
    trial->prepare = prepare;
    trial->answer = answer;
    trial->state = &job;
    trial->row->expected = digest(trial, text_string(&job.terms), "", true);
    trial_measure(trial);
}
