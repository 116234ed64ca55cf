#include "normal_forms.h"

#include <string.h>

enum {
    SEED = 1
};

/* What is still to be written: a sign, or a term of some size. */
typedef struct {
    char sign;
    uint32_t size;
} Piece;
typedef VEC(Piece) Pieces;

/* Writes the head of a term with `size` symbols, and leaves its arguments as pieces. */
static void put_random_head(Text *out, Dice *dice, uint32_t size, bool sums, Pieces *pieces) {
    if (size == 1) {
        uint32_t leaf = dice_roll(dice, GENERATORS + 1);
        text_printf(out, "f%u", leaf == GENERATORS ? UNIT : FIRST_GENERATOR + leaf);
        return;
    }
    bool inverse = size == 2 || dice_roll(dice, 4) == 0;
    uint32_t left = inverse ? size - 1 : 1 + dice_roll(dice, size - 2);
    text_printf(out, "f%u(", inverse ? INVERSE : sums && dice_roll(dice, 3) ? PLUS : TIMES);
    vec_push(out->pool, *pieces, (Piece){.sign = ')'});
    if (!inverse) {
        vec_push(out->pool, *pieces, (Piece){.size = size - 1 - left});
        vec_push(out->pool, *pieces, (Piece){.sign = ','});
    }
    vec_push(out->pool, *pieces, (Piece){.size = left});
}

void put_random_terms(Text *out, uint32_t count, uint32_t size, bool sums) {
    Dice dice = {SEED};
    Pieces pieces = {0};
    for (uint32_t i = 0; i < count; i++) {
        vec_push(out->pool, pieces, (Piece){.size = size});
        while (pieces.len) {
            Piece piece = vec_pop(pieces);
            if (piece.sign)
                text_char(out, piece.sign);
            else
                put_random_head(out, &dice, piece.size, sums, &pieces);
        }
        text_char(out, '\n');
    }
}

bool prepare_normalization(RowTrial *trial, const BenchSolver *solver, Launch *launch) {
    NormalizationJob *job = trial->state;
    Text file = {.pool = trial->pool};
    if (solver->kind == SOLVER_SOUR) {
        put_trs(&file, &job->source);
        launch->input = trial_file(trial, "terms", &job->terms);
        trial_arguments(trial, launch, "normalize", trial_file(trial, "problem.trs", &file),
                        "--order", "lpo", "--precedence", job->precedence, NULL);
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

Problem *problem_of_rules(Pool *pool, uint32_t symbols, const char *rules) {
    static const uint32_t arities[ZERO + 1] = {[TIMES] = 2, [PLUS] = 2, [INVERSE] = 1};
    Problem *problem = problem_new(pool);
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        const char *name = pool_format(pool, "f%u", symbol);
        signature_add(problem->signature, name, strlen(name), arities[symbol]);
    }
    OutputScanner scanner = scanner_new(problem->bank, problem->signature, rules);
    for (Term lhs; (lhs = scan_term(&scanner)) && scan_token(&scanner, "->");)
        problem_add(problem, (Pair){lhs, scan_term(&scanner)});
    return problem;
}
