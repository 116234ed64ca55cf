/* Multiplying polynomials out, with the nine rules of commutative rings modulo AC. Each answer must
 * have the value of its term at one point, and all solvers must give the same sums. */
#include "normal_forms.h"

#include "term/flat_convert.h"

enum {
    POWER = 7
};

static const char RULES[] = "f7(x,f8) -> x  f7(x,f2(x)) -> f8  f2(f8) -> f8  f2(f2(x)) -> x\n"
                            "f2(f7(x,y)) -> f7(f2(x),f2(y))  f0(x,f1) -> x  f0(x,f8) -> f8\n"
                            "f0(x,f2(y)) -> f2(f0(x,y))  f0(x,f7(y,z)) -> f7(f0(x,y),f0(x,z))\n";

/* Modulo 2^64. An argument has a smaller id than its term, so one pass over the bank does it. */
static uint64_t value_of(Pool *pool, const Bank *bank, Term term) {
    uint64_t *values = pool_alloc(pool, bank_size(bank), sizeof *values);
    for (Term part = 1; part <= term; part++) {
        uint32_t head = term_head(bank, part);
        uint64_t first = values[term_cell(bank, part)->args[0]];
        uint64_t second = values[term_cell(bank, part)->args[1]];
        values[part] = head == TIMES                  ? first * second
                       : head == PLUS                 ? first + second
                       : head == INVERSE              ? -first
                       : head == UNIT || head == ZERO ? head == UNIT
                                                      : hash_mix(head) | 1;
    }
    uint64_t value = values[term];
    pool_release(pool, values);
    return value;
}

static const char *answer(RowTrial *trial, const BenchSolver *solver, const char *output,
                          int code) {
    if (code != 0)
        return NULL;
    NormalizationJob *job = trial->state;
    const Signature *names = job->source.names;
    Pool *pool = pool_child(trial->pool);
    Bank *bank = bank_new(pool);
    FlatBank *flats = flat_bank_new(pool, names);
    OutputScanner asked = scanner_new(bank, names, text_string(&job->terms));
    OutputScanner given = scanner_new(bank, names, output);
    Text all = {.pool = pool};
    bool right = true;
    for (Term term; right && (term = scan_term(&asked));) {
        Term form = scan_token(&given, normal_form_mark(solver)) ? scan_term(&given) : NO_TERM;
        right = form && value_of(pool, bank, form) == value_of(pool, bank, term);
        if (right)
            put_term(&all, names, bank, term_arranged(flats, bank, form), 'X');
        bank_clear(bank);
        flat_bank_truncate(flats, 1);
    }
    const char *result = right ? trial_digest(trial, &all) : "another value";
    pool_free(pool);
    if (!right && !trial->row->expected)
        trial->row->expected = "the value of each term";
    return result;
}

static void put_power(Text *out) {
    for (uint32_t i = 1; i < POWER; i++)
        text_put(out, "f0(f7(f7(f3,f4),f7(f5,f6)),");
    text_printf(out, "f7(f7(f3,f4),f7(f5,f6))%.*s\n", POWER - 1, "))))))))))))))))");
}

void bench_polynomial_rows(Bench *bench) {
    vec_push(bench->pool, bench->rows,
             (BenchRow){.name = pool_format(bench->pool, "%u polynomials of size %u", bench->terms,
                                            bench->term_size)});
    vec_push(bench->pool, bench->rows,
             (BenchRow){.name = pool_format(bench->pool, "(a + b + c + d)^%d", POWER)});
}

void bench_polynomials(RowTrial *trial) {
    Problem *problem = problem_of_rules(trial->pool, ZERO + 1, RULES);
    signature_set_theory(problem->signature, (Symbol)TIMES, THEORY_AC);
    signature_set_theory(problem->signature, (Symbol)PLUS, THEORY_AC);
    NormalizationJob job = {.source = {.problem = problem, .names = problem->signature},
                            .precedence = "f0 > f2 > f7",
                            .terms.pool = trial->pool};
    if (trial->row == trial->bench->rows.at)
        put_random_terms(&job.terms, trial->bench->terms, trial->bench->term_size, true);
    else
        put_power(&job.terms);
    trial->prepare = prepare_normalization;
    trial->answer = answer;
    trial->state = &job;
    trial_measure(trial);
}
