#include "read/declaration.h"

#include "read/near.h"

enum {
    SMALL_LAW = 16 /* symbols on one side */
};

/* Moves to the next item of a list, and returns whether there is one. */
static bool next_item(Parser *parser, const char **at) {
    task_tick(parser->builder->pool->task);
    *at += strspn(*at, " \t,");
    bool stop = **at == '.' && (!(*at)[1] || (*at)[1] == '\n') && !is_space((*at)[-1]);
    if (**at && !stop && !is_one_of(**at, "\n;#%"))
        return true;
    parser_move_to(parser, *at);
    return false;
}

void declare_variables(Parser *parser, const char *at) {
    parser->declared = true;
    while (next_item(parser, &at)) {
        const char *start = at;
        at = word_end(start);
        if (at == start || is_digit(*start))
            source_expected(parser->builder->source, start, "the name of a variable");
        at += strspn(at, "'");
        builder_declare_variable(parser->builder, name_between(start, at));
    }
}

static Name read_symbol_name(const Parser *parser, const char **at, const char *ends) {
    const Builder *builder = parser->builder;
    const char *start = *at;
    if (*start == '"')
        return quoted_name(builder->source, at);
    Name name = name_between(start, *at = start + 1 + strcspn(start + 1, ends));
    if (builder_local(builder, name))
        source_fail(builder->source, start, "'%.*s' is a variable already", SHOWN(name));
    return name;
}

void declare_symbols(Parser *parser, const char *at) {
    while (next_item(parser, &at)) {
        Name name = read_symbol_name(parser, &at, " \t\n,;/");
        uint32_t arity = 0;
        if (*at == '/' && !is_digit(*++at))
            source_expected(parser->builder->source, at, "an arity");
        at = read_number(at, &arity);
        builder_declare(parser->builder, name, arity);
    }
}

static void declare_operator(Parser *parser, Name name, Operator meaning) {
    Builder *builder = parser->builder;
    if (*name.at != '"' && !is_plain_operator(name, meaning.fixity))
        source_fail(builder->source, name.at,
                    "an operator is a word or up to %d signs; write any other in double quotes",
                    LONGEST_OPERATOR);
    Symbol symbol = builder_declare(builder, name, meaning.fixity >= FIXITY_INFIX ? 2 : 1);
    SymbolInfo *info = &builder->problem->signature->symbols.at[symbol];
    if (info->fixity != FIXITY_CALL &&
        (info->fixity != meaning.fixity || info->binding != meaning.binding))
        source_fail_twice((Place){builder->source, name.at}, builder->uses.at[symbol].place,
                          "the first use is here", "declare '%.*s' once, before it is used",
                          SHOWN(name));
    info->fixity = meaning.fixity;
    info->binding = meaning.binding;
}

static uint32_t usual_binding(Name name, Fixity fixity) {
    if (fixity < FIXITY_INFIX)
        return fixity == FIXITY_PREFIX ? BINDING_PREFIX : BINDING_POSTFIX;
    Operator usual = usual_operator(name, true);
    return usual.fixity >= FIXITY_INFIX ? usual.binding : BINDING_PRODUCT;
}

void declare_operators(Parser *parser, const char *at, Fixity fixity) {
    const char *start = skip_blanks(at);
    uint32_t binding = 0;
    at = read_number(start, &binding);
    if (at > start && (!binding || binding > MAX_BINDING))
        source_fail(parser->builder->source, start, "a binding is from 1 to %d", MAX_BINDING);
    if (!next_item(parser, &at))
        source_expected(parser->builder->source, at, "an operator");
    do {
        Name name = read_symbol_name(parser, &at, " \t\n,;");
        declare_operator(parser, name,
                         (Operator){fixity, binding ? binding : usual_binding(name, fixity)});
    } while (next_item(parser, &at));
}

static bool looks_like_any_variable(Name name) {
    return looks_like_variable(name) || (name.length == 1 && is_one_of(*name.text, "XYZ"));
}

static bool looks_like_number_variable(Name name) {
    return looks_like_any_variable(name) || name_is(name, "m") || name_is(name, "n");
}

/* Such as xy or xe, from someone who writes products without a sign. */
static bool looks_like_product(Name name) {
    return name.length > 1 && name.length <= 4 && strspn(name.text, "euvwxyz") == name.length &&
           strpbrk(name.text, "xyz");
}

/* The bit of a name that is one small Latin or Greek letter, or else 0. */
static uint64_t letter_bit(const char *name) {
    enum {
        LATIN = 26,
        ALPHA = 0x3b1,
        OMEGA = 0x3c9
    };
    uint32_t length = 0;
    int32_t letter = character_at(name, &length);
    if (name[length])
        return 0;
    if (letter >= ALPHA && letter <= OMEGA)
        return (uint64_t)1 << (LATIN + letter - ALPHA);
    return is_lower(*name) ? (uint64_t)1 << (*name - 'a') : 0;
}

typedef struct {
    uint64_t set;
    Symbol first; /* in the alphabet */
} Letters;

/* The letters that are constants in a small term. */
static Letters letters_in(const Problem *problem, Term term) {
    Term stack[SMALL_LAW] = {term};
    Letters letters = {0, NO_SYMBOL};
    for (uint32_t height = term_size(problem->bank, term) <= SMALL_LAW; height;) {
        const Cell *cell = term_cell(problem->bank, stack[--height]);
        uint64_t bit =
            cell->arity ? 0 : letter_bit(symbol_name(problem->signature, (Symbol)cell->head));
        if (bit && !(letters.set & (bit - 1)))
            letters.first = (Symbol)cell->head;
        letters.set |= bit;
        for (uint32_t i = 0; i < cell->arity; i++)
            stack[height++] = cell_args(problem->bank, cell)[i];
    }
    return letters;
}

/* An equation without variables that has the same letters on both sides is most likely a law. */
static void warn_of_ground_law(const Builder *builder) {
    Problem *problem = builder->problem;
    vec_each(equation, problem->equations) {
        task_tick(builder->pool->task);
        Letters letters = letters_in(problem, equation->sides.lhs);
        if (!(letters.set & (letters.set - 1)) ||
            letters.set != letters_in(problem, equation->sides.rhs).set)
            continue;
        const SymbolUse *use = &builder->uses.at[letters.first];
        if (!use->meant)
            source_warn(problem, use->place,
                        "'%s' is read as a constant, and the file has no variables; name them on a "
                        "line such as 'vars a b c', or write 'vars' alone if there are none",
                        symbol_name(problem->signature, letters.first));
        return;
    }
}

static void warn_of_powers(const Builder *builder) {
    Problem *problem = builder->problem;
    Symbol power = signature_find(problem->signature, "^", 1);
    if (power == NO_SYMBOL || builder->uses.at[power].meant)
        return;
    for (uint32_t term = 1; term < bank_size(problem->bank); term++) {
        const Cell *cell = term_cell(problem->bank, (Term)term);
        if (cell->head != power || cell->arity != 2)
            continue;
        Term exponent = cell->args[1];
        if (term_is_variable(problem->bank, exponent) ||
            !is_digit(*symbol_name(problem->signature, term_symbol(problem->bank, exponent))))
            return;
    }
    source_warn(problem, builder->uses.at[power].place,
                "outside a presentation '^' is an operator like any other; write x^3 as x * x * x");
}

void warn_of_missing_declarations(const Parser *parser) {
    Builder *builder = parser->builder;
    warn_of_likely_variables(
        builder, parser->declared ? looks_like_any_variable : looks_like_number_variable,
        "name it on a line 'vars ...' if it is a variable, or else on a line 'symbols ...'");
    warn_of_likely_variables(builder, looks_like_product, "a product needs its sign, as in x * y");
    if (!parser->declared && !builder->variables.len && !builder->problem->warnings.len)
        warn_of_ground_law(builder);
    warn_of_powers(builder);
}
