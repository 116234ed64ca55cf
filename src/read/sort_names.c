#include "read/sort_names.h"

#include "read/suggest.h"

#include <assert.h>

enum {
    MOST_LISTED = 12,
    MOST_PLACES = 64 /* finding the line of each takes a pass over the text */
};

Sort find_sort(Builder *builder, Name name) {
    const Signature *signature = builder->problem->signature;
    if (!builder->sort_names)
        builder->sort_names = signature_new(builder->pool);
    while (signature_size(builder->sort_names) < signature->sort_names.len)
        name_intern(builder->sort_names,
                    name_of(signature->sort_names.at[signature_size(builder->sort_names)]));
    Symbol place = name_find(builder->sort_names, name);
    return place == NO_SYMBOL ? NO_SORT : (Sort)(place + 1);
}

Sort require_sort(Builder *builder, Name name) {
    Sort sort = find_sort(builder, name);
    if (sort)
        return sort;
    const Signature *names = builder->sort_names;
    Text help = {.pool = builder->pool};
    text_put(&help, suggest_symbol(builder->pool, names, name));
    uint32_t count = help.bytes.len ? 0 : signature_size(names);
    for (uint32_t i = 0; i < count && i < MOST_LISTED; i++)
        text_printf(&help, "%s %.*s", i ? "" : "; the sorts are",
                    SHOWN(symbol_as_name(names, (Symbol)i)));
    builder_fail(builder, name.at, "the sort '%.*s' is not declared%s%s", SHOWN(name),
                 text_string(&help), count > MOST_LISTED ? " ..." : "");
}

void note_sort_place(Problem *problem, Location place) {
    if (problem->sort_places.len == MOST_PLACES)
        return;
    Problem holder = {.pool = problem->pool};
    source_warn(&holder, place, "a sort");
    vec_push(problem->pool, problem->sort_places, holder.warnings.at[0]);
}

Sort declare_sort(Builder *builder, Name name) {
    Problem *problem = builder->problem;
    Sort sort = find_sort(builder, name);
    if (sort)
        return sort;
    if (!signature_has_sorts(problem->signature) && (problem->equations.len || problem->goals.len))
        builder_fail(builder, name.at, "declare the sorts before the first equation");
    builder_check_spelling(builder, name);
    sort = signature_add_sort(problem->signature, name.text, name.length);
    note_sort_place(problem, (Location){builder->source, name.at});
    builder_check_sorts(builder);
    return sort;
}

void declare_symbol_sorts(Builder *builder, Symbol symbol, const char *at, const Sorts *sorts) {
    assert(sorts->len > 0);
    builder_use(builder, symbol, sorts->len - 1, at);
    builder->uses.at[symbol].meant = true;
    const SymbolInfo *info = builder_info(builder, symbol);
    if (info->sorts && memcmp(info->sorts, sorts->at, sorts->len * sizeof(Sort)) != 0)
        source_fail_twice((Location){builder->source, at}, builder->uses.at[symbol].place,
                          "it is first named here",
                          "'%.*s' has other sorts already; a symbol has only one declaration, "
                          "which comes before it is used",
                          SHOWN(name_of(info->name)));
    if (!info->sorts)
        signature_set_sorts(builder->problem->signature, symbol, sorts->at);
}

void require_symbol_sorts(Builder *builder) {
    Signature *signature = builder->problem->signature;
    Sorts only = {0};
    for (Symbol symbol = 0; signature_has_sorts(signature) && symbol < builder->uses.len;
         symbol++) {
        if (builder_info(builder, symbol)->sorts)
            continue;
        Location place = builder->uses.at[symbol].place;
        if (signature->sort_names.len > 1)
            builder_fail(builder, place.source ? place.at : builder->source->text,
                         "'%.*s' has no declared sort, and no equation tells one",
                         SHOWN(symbol_as_name(signature, symbol)));
        while (only.len <= symbol_arity(signature, symbol))
            vec_push(builder->pool, only, (Sort)1);
        signature_set_sorts(signature, symbol, only.at);
    }
}
