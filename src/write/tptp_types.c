#include "write/tptp_types.h"

#include "term/sorts.h"

#include <assert.h>
#include <string.h>

static void write_type(Text *out, const Speller *speller, const SymbolInfo *info) {
    text_put(out, info->arity > 1 ? "(" : "");
    for (uint32_t i = 0; i < info->arity; i++)
        text_printf(out, "%s%s", i ? " * " : "", speller_sort(speller, info->sorts[i]));
    text_put(out, info->arity > 1 ? ") > " : info->arity ? " > " : "");
    text_put(out, speller_sort(speller, info->sorts[info->arity]));
}

void write_tptp_types(Text *out, const Speller *speller, const Problem *problem) {
    const Signature *signature = problem->signature;
    for (uint32_t sort = 1; sort < sort_bound(signature); sort++)
        if (strcmp(speller_sort(speller, (Sort)sort), "$i") != 0)
            text_printf(out, "tff(sort_%u, type, %s: $tType).\n", sort,
                        speller_sort(speller, (Sort)sort));
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        /* A distinct object has the sort $i, and cannot be declared. */
        if (!head_sort(signature, symbol) || *speller_symbol(speller, symbol) == '"')
            continue;
        text_printf(out, "tff(symbol_%u, type, %s: ", symbol + 1, speller_symbol(speller, symbol));
        write_type(out, speller, &signature->symbols.at[symbol]);
        text_put(out, ").\n");
    }
}

void write_tptp_prefix(Text *out, Speller *speller, const Problem *problem, Pair sides, Sort sort) {
    Sorts sorts = {0};
    bool well_sorted =
        pair_variable_sorts(out->pool, problem->signature, problem->bank, sides,
                            pair_sort(problem->signature, problem->bank, sides, sort), &sorts);
    assert(well_sorted);
    (void)well_sorted;
    bool any = false;
    for (uint32_t number = 0; number < sorts.len; number++) {
        if (!sorts.at[number])
            continue;
        text_put(out, any ? ", " : "![");
        spell_variable(speller, out, number);
        text_printf(out, ": %s", speller_sort(speller, sorts.at[number]));
        any = true;
    }
    text_put(out, any ? "]: " : "");
    vec_free(out->pool, sorts);
}
