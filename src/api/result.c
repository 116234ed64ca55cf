/* What a caller can ask of a result: its status, figures, rules and terms. */
#include "api/run.h"

#include <assert.h>
#include <string.h>

static_assert((int)SOUR_LIMIT == (int)STATUS_LIMIT && (int)SOUR_FAILED == (int)STATUS_FAILED &&
                  (int)SOUR_NO_SOLUTION == (int)STATUS_NO_SOLUTION &&
                  (int)SOUR_AC_CONVERGENT == (int)STATUS_AC_CONVERGENT,
              "the public statuses are the internal ones");

SourStatus sour_status(const SourResult *result) {
    return (SourStatus)result->outcome.status;
}

const char *sour_status_name(SourStatus status) {
    return status_name((unsigned)status <= SOUR_AC_CONVERGENT ? (Status)status : STATUS_UNKNOWN);
}

const char *sour_message(const SourResult *result) {
    return result->message ? result->message : "";
}

double sour_statistic(const SourResult *result, const char *name) {
    const Stats *stats = result->live ? result->live : &result->outcome.stats;
    const struct {
        const char *name;
        uint64_t value;
    } figures[] = {
        {"bytes", atomic_load(&result->budget.peak_bytes)},
        {"steps", stats->steps},
        {"nodes", stats->nodes},
        {"unifications", stats->unifications},
        {"sur", stats->sur},
        {"rur", stats->rur},
        {"critical_pairs", stats->critical_pairs},
        {"rewrites", stats->rewrites},
        {"rules", stats->rules},
        {"passive", stats->passive},
    };
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        if (!strcmp(name, figures[i].name))
            return (double)figures[i].value;
    return strcmp(name, "seconds") ? -1 : run_seconds(result);
}

static SourTerm side_of(const ProvedEquations *equations, size_t index, SourSide side) {
    if (index >= equations->len)
        return NO_TERM;
    return side == SOUR_LEFT ? equations->at[index].sides.lhs : equations->at[index].sides.rhs;
}

size_t sour_rule_count(const SourResult *result) {
    return result->outcome.rules.len;
}

SourTerm sour_rule(const SourResult *result, size_t index, SourSide side) {
    return side_of(&result->outcome.rules, index, side);
}

size_t sour_equation_count(const SourResult *result) {
    return result->outcome.equations.len;
}

SourTerm sour_equation(const SourResult *result, size_t index, SourSide side) {
    return side_of(&result->outcome.equations, index, side);
}

/* NULL for a number that is no term. */
static const Cell *cell_of(const SourResult *result, SourTerm term) {
    const Bank *bank = result->problem->bank;
    return term && term < bank_size(bank) ? term_cell(bank, (Term)term) : NULL;
}

const char *sour_term_symbol(const SourResult *result, SourTerm term) {
    const Cell *cell = cell_of(result, term);
    const Signature *signature = result->problem->signature;
    if (!cell || cell->head >= signature_size(signature))
        return NULL;
    return symbol_name(signature, (Symbol)cell->head);
}

const char *sour_term_theory(const SourResult *result, SourTerm term) {
    const Cell *cell = cell_of(result, term);
    return cell ? theory_name(head_theory(result->problem->signature, cell->head)) : NULL;
}

long sour_term_variable(const SourResult *result, SourTerm term) {
    const Cell *cell = cell_of(result, term);
    return cell && cell->head >= HEAD_VARIABLE ? (long)(cell->head & ~HEAD_VARIABLE) : -1;
}

size_t sour_term_arity(const SourResult *result, SourTerm term) {
    const Cell *cell = cell_of(result, term);
    return cell ? cell->arity : 0;
}

SourTerm sour_term_argument(const SourResult *result, SourTerm term, size_t index) {
    const Cell *cell = cell_of(result, term);
    return cell && index < cell->arity ? cell_args(result->problem->bank, cell)[index] : NO_TERM;
}
