/* The tables of a benchmark. A ratio is a solver's time over sour's, so above 1 sour is faster.
 * Terms and words run on different engines, so no mean mixes them. */
#include "bench.h"

#include <math.h>

typedef struct {
    uint32_t count;
    double logarithms, least;
    const char *least_row;
} Ratios;

static double mebibytes(long kib) {
    return (double)kib / 1024;
}

void report_heading(const Bench *bench, Text *out) {
    text_printf(out,
                "Wall time of whole processes in ms, the median of up to %u runs, with a limit of "
                "%g s.\nIn brackets: the time over sour's. Then the peak resident memory.\n\n"
                "| problem |",
                bench->repeats, bench->timeout);
    vec_each(solver, bench->solvers)
        text_printf(out, " %s | MiB |", solver->label);
    text_put(out, "\n| --- |");
    for (uint32_t i = 0; i < bench->solvers.len; i++)
        text_put(out, " ---: | ---: |");
    text_char(out, '\n');
}

void report_row(const Bench *bench, const BenchRow *row, Text *out) {
    static const char *const words[] = {
        [MARK_TIMEOUT] = "timeout", [MARK_GAVE_UP] = "no answer", [MARK_WRONG] = "WRONG"};
    text_printf(out, "| %s |", row->name);
    for (uint32_t i = 0; i < bench->solvers.len; i++) {
        const Score *score = &row->scores[i];
        if (score->mark == MARK_SKIPPED) {
            text_put(out, " | |");
            continue;
        }
        if (score->mark != MARK_RIGHT)
            text_printf(out, " %s", words[score->mark]);
        else
            text_printf(out, " %.1f", 1000 * score->seconds);
        if (i && score->mark == MARK_RIGHT && row->scores[0].mark == MARK_RIGHT)
            text_printf(out, " (%.2f)", score->seconds / row->scores[0].seconds);
        text_printf(out, " | %.1f |", mebibytes(score->peak_kib));
    }
    text_char(out, '\n');
}

static void report_totals(const Bench *bench, uint32_t solver, Text *out) {
    uint32_t counts[MARK_WRONG + 1] = {0};
    double seconds = 0;
    long peak = 0;
    vec_each(row, bench->rows) {
        if (!row->scores)
            continue;
        const Score *score = &row->scores[solver];
        counts[score->mark]++;
        if (score->mark == MARK_RIGHT) {
            seconds += score->seconds;
            peak = score->peak_kib > peak ? score->peak_kib : peak;
        }
    }
    text_printf(out, "| %s | %u | %u | %u | %u | %.3f | %.1f |\n", bench->solvers.at[solver].label,
                counts[MARK_RIGHT], counts[MARK_WRONG], counts[MARK_TIMEOUT], counts[MARK_GAVE_UP],
                seconds, mebibytes(peak));
}

/* The least time among the solvers in a set of bits; 0 if none has one. */
static double best_time(const Bench *bench, const BenchRow *row, uint64_t solvers, bool timeouts) {
    double best = 0;
    for (uint32_t i = 0; i < bench->solvers.len; i++) {
        const Score *score = &row->scores[i];
        double seconds = score->mark == MARK_RIGHT ? score->seconds : 0;
        if (score->mark == MARK_TIMEOUT && timeouts)
            seconds = bench->timeout;
        if ((solvers >> i & 1) && seconds > 0 && (best == 0 || seconds < best))
            best = seconds;
    }
    return best;
}

static Ratios ratios_of(const Bench *bench, uint64_t solvers, bool words, bool timeouts) {
    Ratios ratios = {0};
    vec_each(row, bench->rows) {
        if (!row->scores || row->words != words)
            continue;
        double ours = best_time(bench, row, 1, timeouts);
        double theirs = best_time(bench, row, solvers, timeouts);
        if (ours == 0 || theirs == 0)
            continue;
        ratios.logarithms += log(theirs / ours);
        if (ratios.count++ == 0 || theirs / ours < ratios.least) {
            ratios.least = theirs / ours;
            ratios.least_row = row->name;
        }
    }
    return ratios;
}

static void put_mean(Text *out, Ratios ratios) {
    if (ratios.count)
        text_printf(out, " %.2f over %u", exp(ratios.logarithms / ratios.count), ratios.count);
    text_put(out, " |");
}

static void report_ratios(const Bench *bench, const char *label, uint64_t solvers, Text *out) {
    for (int words = 0; words <= 1; words++) {
        Ratios bounded = ratios_of(bench, solvers, words, true);
        if (bounded.count == 0)
            continue;
        text_printf(out, "| %s | %s |", label, words ? "words" : "terms");
        put_mean(out, ratios_of(bench, solvers, words, false));
        put_mean(out, bounded);
        text_printf(out, " %.2f, %s |\n", bounded.least, bounded.least_row);
    }
}

void report_summary(const Bench *bench, Text *out) {
    text_put(out, "\n| solver | right | wrong | timeout | no answer | seconds, when right | "
                  "peak MiB, when right |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
    for (uint32_t i = 0; i < bench->solvers.len; i++)
        report_totals(bench, i, out);
    if (bench->solvers.len == 1)
        return;
    text_put(out, "\n| time over sour's | rows | geometric mean, where both finish | "
                  "with a timeout at the limit | least |\n| --- | --- | ---: | ---: | --- |\n");
    uint64_t provers = 0;
    for (uint32_t i = 1; i < bench->solvers.len; i++) {
        const BenchSolver *solver = &bench->solvers.at[i];
        report_ratios(bench, solver->label, (uint64_t)1 << i, out);
        if (solver->kind == SOLVER_WALDMEISTER || solver->kind == SOLVER_E)
            provers |= (uint64_t)1 << i;
    }
    if (provers & (provers - 1))
        report_ratios(bench, "the faster of Waldmeister and E", provers, out);
}
