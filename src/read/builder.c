#include "read/builder.h"

#include "read/read.h"
#include "term/walk.h"

#include <assert.h>

uint32_t name_index(Name name, const char *const *words) {
    uint32_t index = 0;
    while (words[index] && !name_is(name, words[index]))
        index++;
    return index;
}

Symbol name_intern(Signature *set, Name name) {
    Symbol found = name_find(set, name);
    return found == NO_SYMBOL ? signature_add(set, name.text, name.length, 0) : found;
}

/* The count of the names so far tells many equal stems apart at once. */
const char *unique_name(Signature *taken, const char *stem) {
    if (has_name(taken, name_of(stem)))
        stem = pool_format(taken->pool, "%s_%u", stem, signature_size(taken));
    return symbol_name(taken, signature_fresh(taken, stem, 0));
}

Builder *builder_new(Pool *pool, Problem *problem) {
    Builder *builder = pool_new(pool, Builder);
    *builder = (Builder){.pool = pool, .problem = problem, .local_names = signature_new(pool)};
    return builder;
}

const char *builder_enter(Builder *builder, Source *source, Dialect dialect) {
    source_fold_signs(source, dialect);
    builder->source = source;
    /* The symbols that came from elsewhere are settled. */
    while (builder->uses.len < signature_size(builder->problem->signature))
        vec_push(builder->pool, builder->uses, (SymbolUse){.settled = true, .meant = true});
    if (source->stray_dot)
        builder_warn(builder, source->stray_dot,
                     "this sign is read as '*', which occurs too; if they are two operations, "
                     "write one with another sign");
    return source->text;
}

Name quoted_name(const Source *source, const char **at) {
    const char *start = *at;
    const char *end = start + 1;
    uint32_t escapes = 0;
    for (; *end != *start; end++) {
        if (!*end || *end == '\n')
            source_fail(source, start, "this quote is not closed on its line");
        if (*start != '|' && *end == '\\' && (end[1] == *start || end[1] == '\\')) {
            end++;
            escapes++;
        }
    }
    *at = end + 1;
    Name name = {start + 1, (uint32_t)(end - start) - 1 - escapes, start};
    if (escapes) {
        char *text = pool_take(source->pool, name.length, 1);
        for (uint32_t i = 0; i < name.length; i++) {
            name.text += *name.text == '\\' && (name.text[1] == *start || name.text[1] == '\\');
            text[i] = *name.text++;
        }
        name.text = text;
    }
    return name;
}

void builder_check_spelling(const Builder *builder, Name name) {
    if (!name.length)
        builder_fail(builder, name.at, "a name cannot be empty");
    for (uint32_t i = 0; i + 2 < name.length; i++)
        if (starts_with(name.text + i, BAD_CHARACTER))
            source_expected(builder->source, strstr(name.at, BAD_CHARACTER), "a name");
}

Symbol builder_symbol_or(Builder *builder, Symbol found, Name name) {
    if (found != NO_SYMBOL)
        return found;
    builder_check_spelling(builder, name);
    vec_reserve(builder->pool, builder->uses, builder->uses.len + 1);
    Symbol symbol = signature_add(builder->problem->signature, name.text, name.length, 0);
    builder->uses.at[builder->uses.len++] = (SymbolUse){0};
    return symbol;
}

Symbol builder_symbol(Builder *builder, Name name) {
    return builder_symbol_or(builder, builder_find(builder, name), name);
}

static _Noreturn void fail_arity(const Builder *builder, Symbol symbol, uint32_t arity,
                                 const char *at) {
    const SymbolInfo *info = builder_info(builder, symbol);
    Location other = builder->uses.at[symbol].place;
    source_fail_twice(
        (Location){builder->source, at}, other, "the other use is here",
        "'%.*s' has %u argument%s here, but %u %s%s", SHOWN(name_of(info->name)), arity,
        arity == 1 ? "" : "s", info->arity, other.source ? "in another place" : "in the problem",
        arity + info->arity == 1 && builder->problem->syntax == SYNTAX_NATIVE &&
                !builder->problem->juxtaposition.sign
            ? "; if it is a factor, write the sign of the product or give --juxtapose"
        : arity == 2 && !strcmp(info->name, "-") && builder->problem->syntax == SYNTAX_NATIVE
            ? "; to subtract, add an equation such as x - y = x + -y to the problem"
            : "");
}

void builder_use(Builder *builder, Symbol symbol, uint32_t arity, const char *at) {
    SymbolInfo *info = builder_info(builder, symbol);
    SymbolUse *use = &builder->uses.at[symbol];
    if (arity > MAX_ARITY)
        builder_fail(builder, at, "more than the limit of %d arguments", MAX_ARITY);
    if (!use->settled) {
        use->settled = true;
        use->place = (Location){builder->source, at};
        info->arity = arity;
    } else if (info->arity != arity) {
        fail_arity(builder, symbol, arity, at);
    }
}

Symbol builder_declare(Builder *builder, Name name, uint32_t arity) {
    Symbol symbol = builder_symbol(builder, name);
    builder_use(builder, symbol, arity, name.at);
    builder->uses.at[symbol].meant = true;
    return symbol;
}

Term builder_local(const Builder *builder, Name name) {
    if (!builder->local_values.len)
        return NO_TERM;
    Symbol local = name_find(builder->local_names, name);
    return local == NO_SYMBOL ? NO_TERM : builder->local_values.at[local];
}

Symbol builder_local_place(Builder *builder, Name name) {
    Symbol local = name_find(builder->local_names, name);
    if (local == NO_SYMBOL) {
        builder_check_spelling(builder, name);
        vec_push(builder->pool, builder->local_values, NO_TERM);
        local = signature_add(builder->local_names, name.text, name.length, 0);
    }
    return local;
}

void builder_bind(Builder *builder, Name name, Term value) {
    Symbol local = builder_local_place(builder, name);
    builder->local_values.at[local] = value;
}

Term builder_variable(Builder *builder, Name name) {
    Term term = term_variable(builder->problem->bank, builder->variables.len);
    GoalVariable variable = {.name = name_copy(builder->pool, name)};
    vec_push(builder->pool, builder->variables, variable);
    builder_bind(builder, name, term);
    return term;
}

void builder_declare_variable(Builder *builder, Name name) {
    Problem *problem = builder->problem;
    Symbol symbol = name_find(problem->signature, name);
    if (symbol != NO_SYMBOL)
        source_fail_twice((Location){builder->source, name.at}, builder->uses.at[symbol].place,
                          "it is a symbol here",
                          "'%.*s' is a symbol already; declare variables before they are used",
                          SHOWN(name));
    if (builder_local(builder, name))
        return;
    builder_variable(builder, name);
    vec_push(problem->pool, problem->variable_names, name_copy(problem->pool, name));
}

void builder_apply(Builder *builder, Symbol symbol, uint32_t arity, const char *at) {
    assert(arity <= builder->operands.len);
    SymbolUse *use = &builder->uses.at[symbol];
    /* In a large problem, each table that need not be looked at saves a cache miss. */
    if (!arity && use->constant && !builder->checker) {
        builder_push(builder, use->constant);
        return;
    }
    builder_use(builder, symbol, arity, at);
    builder->operands.len -= arity;
    const Term *args = arity ? builder->operands.at + builder->operands.len : NULL;
    Term term = term_apply(builder->problem->bank, symbol, arity, args);
    use->constant = arity ? NO_TERM : term;
    if (builder->checker)
        sorts_check_arguments(builder->checker, (Location){builder->source, at}, term,
                              builder->operands.len);
    builder_push(builder, term);
}

void builder_open(Builder *builder, Name name) {
    OpenCall call = {builder_symbol(builder, name), builder->operands.len, name.at};
    vec_push(builder->pool, builder->calls, call);
}

void builder_close(Builder *builder) {
    OpenCall call = vec_pop(builder->calls);
    builder_apply(builder, call.symbol, builder->operands.len - call.base, call.at);
}

void builder_unclosed(const Builder *builder, const char *at, const char *opened,
                      const char *what) {
    const Source *source = builder->source;
    if (!*at)
        source_fail(source, opened, "the parenthesis that opens here is never closed");
    if (!memchr(opened, '\n', (size_t)(at - opened)) || starts_with(at, BAD_CHARACTER))
        source_expected(source, at, what);
    source_fail_twice((Location){source, at}, (Location){source, opened},
                      "the parenthesis that opens here is not closed yet", "expected %s", what);
}

void builder_check_sorts(Builder *builder) {
    if (!builder->checker && !builder->trial && signature_has_sorts(builder->problem->signature))
        builder->checker = sort_checker_new(builder->pool, builder->problem, &builder->variables);
}

void builder_begin_statement(Builder *builder) {
    if (builder->checker)
        sorts_begin(builder->checker);
}

void builder_equate(Builder *builder, Pair sides, const char *at) {
    if (builder->checker)
        sorts_equate(builder->checker, (Location){builder->source, at}, sides);
}

void builder_end_term(Builder *builder, Term term, const char *at) {
    if (builder->checker)
        sorts_settle(builder->checker, (Location){builder->source, at}, (Pair){term, term});
}

const Terms *builder_variables_of(Builder *builder, Pair sides, const char *at) {
    Terms *variables = &builder->found;
    Bank *bank = builder->problem->bank;
    variables->len = 0;
    if (!term_is_ground(bank, sides.lhs) || !term_is_ground(bank, sides.rhs))
        term_subterms(builder->pool, bank, (Term[]){sides.lhs, sides.rhs}, 2, variables);
    uint32_t count = 0;
    vec_each(part, *variables)
        if (term_is_variable(bank, *part))
            variables->at[count++] = *part;
    variables->len = count;
    if (count > MAX_VARIABLES)
        builder_fail(builder, at, "more than the limit of %d variables in one equation",
                     MAX_VARIABLES);
    return variables;
}

void builder_equation(Builder *builder, Equation equation, const char *at) {
    Problem *problem = builder->problem;
    if (builder->checker) {
        Location place = {builder->source, at};
        sorts_settle(builder->checker, place, equation.sides);
        equation.sort = settled_sort(builder->checker, place, equation.sides.lhs);
    }
    if (builder->variables.len > MAX_VARIABLES)
        builder_variables_of(builder, equation.sides, at);
    if (builder->variables.len > 1) /* a lone variable, as in words, is number 0 already */
        equation.sides = pair_canonical(problem->bank, equation.sides);
    vec_push(problem->pool, problem->equations, equation);
}

Goal builder_goal(Builder *builder, Pair sides, const char *at) {
    Problem *problem = builder->problem;
    const Terms *variables = builder_variables_of(builder, sides, at);
    Location place = {builder->source, at};
    if (builder->checker)
        sorts_settle(builder->checker, place, sides);
    Goal goal = {.sides = pair_canonical(problem->bank, sides)};
    vec_each(term, *variables) {
        GoalVariable variable = builder->variables.at[term_number(problem->bank, *term)];
        variable.name = pool_string(problem->pool, variable.name, strlen(variable.name));
        if (builder->checker)
            variable.sort = settled_sort(builder->checker, place, *term);
        vec_push(problem->pool, goal.variables, variable);
    }
    return goal;
}
