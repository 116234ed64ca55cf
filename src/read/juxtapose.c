#include "read/juxtapose.h"

#include "read/census.h"
#include "read/sort_line.h"

enum {
    LONGEST_NAME = 40 /* that is found inside a run of letters */
};

static bool is_variable_letter(const Census *census, Name letter) {
    return looks_like_variable(letter) || census_of(census, letter).variable;
}

/* One letter, perhaps with an index. */
static bool is_one_letter(Name name) {
    const char *end = character_end(name.text);
    return end + strspn(end, "_0123456789") == name.text + name.length;
}

/* Among names that stand apart, "xz" and "Kx" are still products, and "xs" and "nil" are not. */
static bool looks_glued(const Census *census, Name name) {
    bool variable = false;
    for (const char *at = name.text; *at; at = character_end(at)) {
        Name letter = name_between(at, character_end(at));
        variable |= is_variable_letter(census, letter);
        if (!is_variable_letter(census, letter) && !census_of(census, letter).bare &&
            !is_upper(*at))
            return false;
    }
    return variable && !looks_like_variable(name);
}

static bool is_called_only(NameCounts counts) {
    return counts.called && !counts.bare && !counts.spaced && !counts.variable;
}

/* The letters that are operands somewhere, and so no functions. */
static Signature *operand_letters(Pool *pool, const Census *census) {
    Signature *letters = signature_new(pool);
    vec_each(counts, census->counts) {
        if (is_called_only(*counts) || counts->declared)
            continue;
        for (const char *at = counts->name.text; *at; at = character_end(at))
            name_intern(letters, name_between(at, character_end(at)));
    }
    return letters;
}

/* The part of a run before "(" that is a function: none of "xy", "i" of "xi", and all of "exp". */
static const char *function_in(const Census *census, const Signature *operands, const char *run) {
    bool variables = true;
    const char *at = run;
    for (; *at; at = character_end(at)) {
        Name letter = name_between(at, character_end(at));
        if (!is_variable_letter(census, letter) && !is_digit(*at) && !has_name(operands, letter))
            break;
        variables &= is_variable_letter(census, letter);
    }
    Name end = name_of(at);
    return !*at || census_of(census, end).called || (variables && is_one_letter(end)) ? at : run;
}

static void find_functions(Parser *parser, const Census *census, bool letters) {
    Pool *pool = parser->builder->pool;
    const Signature *operands = operand_letters(pool, census);
    parser->functions = signature_new(pool);
    vec_each(counts, census->counts) {
        if (!is_called_only(*counts) || looks_like_variable(counts->name))
            continue;
        const char *name =
            letters ? function_in(census, operands, counts->name.text) : counts->name.text;
        if (*name)
            name_intern(parser->functions, name_of(name));
    }
}

/* "x1" is x times 1, unless the text also has an index such as that of "x2" or "x_1". */
static bool has_index(const char *name) {
    for (const char *at = digits_end(name); *at; at++)
        if (*at == '_' || (is_digit(*at) && (*at > '1' || is_digit(at[1]))))
            return true;
    return false;
}

/* A declaration of the product's theory or sorts is no use of its sign. */
static bool has_sign(const Source *source, char sign) {
    DeclarationScan scan = {0};
    for (const char *at = source->text; *at;) {
        const char *end = at == source->text || is_one_of(at[-1], "\n;")
                              ? declaration_end(source, skip_blanks(at), &scan)
                              : NULL;
        if (end) {
            at = end;
            continue;
        }
        Name word = word_at(at);
        if (*at == sign)
            return true;
        if (is_listed(word, "precedence weights status interpretation "))
            at += strcspn(at, "\n");
        else
            at = word.length ? at + word.length : verbatim_end(at, NATIVE_DIALECT);
    }
    return false;
}

bool juxtapose_prepare(Parser *parser) {
    const Source *source = parser->builder->source;
    Census census = census_take(source);
    bool letters = true;
    bool cut = false;
    vec_each(counts, census.counts) {
        Name name = counts->name;
        if (counts->declared || counts->variable || builder_local(parser->builder, name) ||
            is_called_only(*counts))
            continue;
        parser->indexed |= has_index(name.text);
        if (is_one_letter(name) || !*digits_end(name.text))
            continue;
        cut = true;
        letters &= !census.side_by_side || looks_glued(&census, name);
    }
    /* "length (x : xs)" has no two names side by side, but is a program all the same. */
    vec_each(counts, census.counts)
        if (counts->spaced && counts->name.length > 2 && !looks_glued(&census, counts->name))
            letters = false;
    cut &= letters;
    parser->indexed |= census.side_by_side && !cut;
    find_functions(parser, &census, letters);
    const char *sign = "*";
    if (!cut && has_sign(source, '*'))
        sign = has_sign(source, '@') ? "$" : "@";
    parser->builder->problem->juxtaposition = (Juxtaposition){.sign = sign, .letters = letters};
    return cut;
}

static bool is_known(const Parser *parser, Name name) {
    return builder_local(parser->builder, name) ||
           has_name(parser->builder->problem->signature, name);
}

/* Three different letters that are no variables, as in "nil", may well be a word. */
static bool looks_like_word(const Parser *parser, Name run) {
    uint32_t seen = 0;
    uint32_t strangers = 0;
    for (uint32_t i = 0; i < run.length; i++) {
        Name letter = {run.text + i, 1, run.at};
        uint32_t bit = is_lower(*letter.text) ? 1U << (*letter.text - 'a') : 0;
        strangers += (bit & ~seen) && !looks_like_variable(letter) && !is_known(parser, letter);
        seen |= bit;
    }
    return strangers >= 3 && strpbrk(name_copy(parser->builder->source->pool, run), "eiou");
}

const char *juxtaposed_name_end(Parser *parser, const char *at) {
    const Source *source = parser->builder->source;
    bool whole = at == source->text || !is_alphanumeric(at[-1]);
    const char *end = at;
    while (end - at < LONGEST_NAME && starts_name(end))
        end = character_end(end);
    Name run = name_between(at, end);
    bool word = is_keyword(run) || is_listed(run, CONDITION_WORDS) ||
                (run.length > 2 && is_usual_constant(run));
    if (!run.length || (whole && word) ||
        (parser->functions && *skip_blanks(end) == '(' && has_name(parser->functions, run)))
        return end;
    const char *first = character_end(at);
    if (is_digit(*at))
        return digits_end(first);
    if (parser->indexed || (parser->later && has_index(pool_string(source->pool, at, run.length))))
        first += strspn(first, "_0123456789");
    for (; end > first; end--)
        if (is_known(parser, name_between(at, end)))
            return end;
    if (whole && !parser->later && !parser->first_cut.length && at[run.length] != ':' &&
        looks_like_word(parser, run))
        parser->first_cut = run;
    return first;
}

/* A term as a head that is applied to arguments. */
typedef struct {
    Term head;
    uint32_t arguments;
} Spine;

/* Notes that the term is used as it is, with no further argument. `arities` are by symbol, plus 1.
 * Returns whether that fits a function of one arity. */
static bool use_spine(const Bank *bank, Spine spine, uint32_t *arities) {
    if (term_is_variable(bank, spine.head) || term_arity(bank, spine.head))
        return spine.arguments == 0;
    uint32_t *arity = &arities[term_symbol(bank, spine.head)];
    *arity = *arity ? *arity : spine.arguments + 1;
    return *arity == spine.arguments + 1 && spine.arguments <= MAX_ARITY;
}

/* Arguments have smaller ids than their terms, so one pass up the bank finds every spine. */
static bool find_arities(Pool *pool, const Problem *problem, Symbol sign, uint32_t *arities) {
    const Bank *bank = problem->bank;
    Spine *spines = pool_array(pool, Spine, bank_size(bank));
    bool fits = true;
    for (Term term = (Term)1; term < bank_size(bank); term++) {
        bool applied = term_head(bank, term) == sign;
        task_tick(pool->task);
        spines[term] = applied ? spines[term_arg(bank, term, 0)] : (Spine){.head = term};
        spines[term].arguments += applied;
        for (uint32_t i = applied; i < term_arity(bank, term); i++)
            fits &= use_spine(bank, spines[term_arg(bank, term, i)], arities);
    }
    vec_each(equation, problem->equations)
        fits = fits && use_spine(bank, spines[equation->sides.lhs], arities) &&
               use_spine(bank, spines[equation->sides.rhs], arities);
    vec_each(goal, problem->goals)
        fits = fits && use_spine(bank, spines[goal->sides.lhs], arities) &&
               use_spine(bank, spines[goal->sides.rhs], arities);
    return fits;
}

void juxtapose_declare_functions(Parser *parser, const Problem *curried, bool cut) {
    Builder *builder = parser->builder;
    Juxtaposition *juxtaposition = &builder->problem->juxtaposition;
    const Signature *signature = curried->signature;
    Symbol sign = name_find(signature, name_of(curried->juxtaposition.sign));
    uint32_t *arities = pool_array(builder->pool, uint32_t, signature_size(signature));
    if (sign == NO_SYMBOL || !find_arities(builder->pool, curried, sign, arities))
        return;
    /* Single capitals are combinators, which later terms may well apply to one another, and other
     * letters are factors. Only beside an operator, as in "x + Sy", is such a letter a function. */
    bool named = false;
    bool unary = true;
    bool operators = false;
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++) {
        const SymbolInfo *info = &signature->symbols.at[symbol];
        if (arities[symbol] > 1 && is_digit(*info->name))
            return;
        named |= arities[symbol] > 1 && !cut && !(is_upper(*info->name) && !info->name[1]);
        unary &= arities[symbol] <= 2;
        operators |= symbol != sign && info->fixity >= FIXITY_INFIX;
    }
    juxtaposition->calls = named || (unary && operators);
    for (Symbol symbol = 0; juxtaposition->calls && symbol < signature_size(signature); symbol++) {
        if (arities[symbol] > 1) {
            Name name = name_at(symbol_name(signature, symbol), builder->source->text);
            Symbol function = builder_declare(builder, name, arities[symbol] - 1);
            builder->uses.at[function].place = (Location){0};
        }
    }
    juxtaposition->letters &= !named;
}

void juxtapose_note(const Parser *parser) {
    const Builder *builder = parser->builder;
    const Juxtaposition *juxtaposition = &builder->problem->juxtaposition;
    if (parser->first_cut.length)
        builder_note(builder, parser->first_cut.at,
                     "'%.*s' is read as a product of single letters; to keep it as one name, add "
                     "the line 'symbols %.*s'",
                     SHOWN(parser->first_cut), SHOWN(parser->first_cut));
    if (!parser->first_juxtaposition || juxtaposition->calls)
        return;
    if (*juxtaposition->sign != '*')
        builder_note(builder, parser->first_juxtaposition,
                     "terms side by side are read as an application, which is written '%s' and is "
                     "another operation than '*'",
                     juxtaposition->sign);
    else if (has_sign(builder->source, '*'))
        builder_note(builder, parser->first_juxtaposition,
                     "terms side by side are read as the product '*', but bind more tightly");
}
