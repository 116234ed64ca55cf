/* Doubts about words, products, glued names and powers. */
#include "read/doubts.h"

#include "read/census.h"
#include "term/walk.h"

enum {
    FEW_LETTERS = 3,  /* different ones, in a relation between words */
    LONGEST_GLUED = 5 /* letters of a product without signs */
};

static bool is_product_sign(Name name) {
    return is_listed(name, "* . ∘ × ");
}

/* Whether the only functions are those that words have: products, powers and inverses. */
static bool has_word_signature(const Problem *problem) {
    vec_each(info, problem->signature->symbols) {
        Name name = name_of(info->name);
        if (info->arity && !is_product_sign(name) && !is_listed(name, "^ ' " INVERSE_SIGN " "))
            return false;
    }
    return true;
}

/* Several letters, as in "ab" and "s1s2", and not one with an index or a name such as "top_left".
 */
static bool has_several_letters(Name name) {
    uint32_t letters = 0;
    for (uint32_t i = 0; i < name.length; i++) {
        if (name.text[i] == '_' && !is_digit(name.text[i + 1]))
            return false;
        letters += !is_continuation(name.text[i]) && !is_digit(name.text[i]) && name.text[i] != '_';
    }
    return letters > 1 && word_end(name.text) == name.text + name.length;
}

/* A letter whose power has lost its place, as in "a2 = 1". */
static bool is_flat_relator(const Problem *problem, Name name) {
    return name.length == 2 && is_lower(*name.text) && is_digit(name.text[1]) &&
           signature_find(problem->signature, "1", 1) != NO_SYMBOL;
}

/* Whether some equation has a variable inside a term, and so is a law and not a relation. */
static bool has_law(const Problem *problem) {
    const Bank *bank = problem->bank;
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        if ((term_arity(bank, sides.lhs) && !term_is_ground(bank, sides.lhs)) ||
            (term_arity(bank, sides.rhs) && !term_is_ground(bank, sides.rhs)))
            return true;
    }
    return false;
}

/* Such as "0110". Beside a function, it would be a number. */
static bool is_binary_word(Name name) {
    return name.length > 1 && strspn(name.text, "0123") == name.length;
}

/* Beside other equations, the first side of one between two words in few letters; or NO_SYMBOL. */
static Symbol find_word_relation(const Problem *problem) {
    const Bank *bank = problem->bank;
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        if (term_size(bank, sides.lhs) + (uint64_t)term_size(bank, sides.rhs) != 2 ||
            !term_is_ground(bank, sides.lhs) || !term_is_ground(bank, sides.rhs))
            continue;
        Name left = symbol_as_name(problem->signature, term_symbol(bank, sides.lhs));
        Name right = symbol_as_name(problem->signature, term_symbol(bank, sides.rhs));
        if (has_several_letters(left) && !is_usual_constant(left) &&
            __builtin_popcount(letters_of(left) | letters_of(right)) <= FEW_LETTERS)
            return term_symbol(bank, sides.lhs);
    }
    return NO_SYMBOL;
}

/* With `relations`, the file has nothing but constants and products of them. */
static bool warn_of_bare_words(const Builder *builder, bool relations) {
    Problem *problem = builder->problem;
    Symbol related = relations ? NO_SYMBOL : find_word_relation(problem);
    for (Symbol symbol = 0; symbol < builder->uses.len; symbol++) {
        Name name = symbol_as_name(problem->signature, symbol);
        const SymbolUse *use = &builder->uses.at[symbol];
        if (use->meant || symbol_arity(problem->signature, symbol) ||
            (relations ? !has_several_letters(name) && !is_flat_relator(problem, name) &&
                             !is_binary_word(name)
                       : symbol != related))
            continue;
        bool laws = false;
        vec_each(info, problem->signature->symbols)
            laws |= !info->arity && strpbrk(info->name, "xyz");
        source_warn(problem, use->place,
                    "'%.*s' is read as one constant; if the sides are words in single letters, "
                    "give --words or add the line 'words'%s; if they are constants, add the line "
                    "'%s'",
                    SHOWN(name),
                    laws ? "; for laws with variables, give --juxtapose or write x * y" : "",
                    relations ? "vars" : "symbols ...");
        return true;
    }
    return false;
}

/* Whether `left` is (s * t) * u and `right` is s * (t * u), for three different leaves. */
static bool is_regrouping(const Bank *bank, Symbol product, Term left, Term right) {
    if (term_head(bank, left) != product || term_head(bank, right) != product)
        return false;
    Term front = term_arg(bank, left, 0);
    Term back = term_arg(bank, right, 1);
    return term_head(bank, front) == product && term_head(bank, back) == product &&
           term_size(bank, left) == 5 && term_arg(bank, front, 0) == term_arg(bank, right, 0) &&
           term_arg(bank, front, 1) == term_arg(bank, back, 0) &&
           term_arg(bank, left, 1) == term_arg(bank, back, 1) &&
           term_arg(bank, front, 0) != term_arg(bank, front, 1) &&
           term_arg(bank, back, 0) != term_arg(bank, back, 1) &&
           term_arg(bank, front, 0) != term_arg(bank, back, 1);
}

/* A goal counts too: whoever asks whether a product associates knows that it need not. */
static bool speaks_of_associativity(const Problem *problem, Symbol product) {
    for (uint32_t i = 0; i < problem->equations.len + problem->goals.len; i++) {
        Pair sides = i < problem->equations.len
                         ? problem->equations.at[i].sides
                         : problem->goals.at[i - problem->equations.len].sides;
        if (is_regrouping(problem->bank, product, sides.lhs, sides.rhs) ||
            is_regrouping(problem->bank, product, sides.rhs, sides.lhs))
            return true;
    }
    return false;
}

/* Whether an equation makes a product of constants the unit, as a relator does. */
static bool has_relator(const Problem *problem, Symbol product) {
    const Bank *bank = problem->bank;
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        if (term_head(bank, sides.lhs) == product && term_is_ground(bank, sides.lhs) &&
            term_is_ground(bank, sides.rhs) && !term_arity(bank, term_arg(bank, sides.lhs, 1)) &&
            is_listed(symbol_as_name(problem->signature, term_symbol(bank, sides.rhs)), "1 e ") &&
            term_arg(bank, sides.lhs, 1) != sides.rhs)
            return true;
    }
    return false;
}

/* Under --juxtapose, "S x y z" is an application, which nobody takes to be associative. */
static bool is_application(const Problem *problem) {
    bool capitals = false;
    vec_each(info, problem->signature->symbols)
        capitals |= !info->arity && is_upper(*info->name);
    return problem->juxtaposition.sign && (capitals || !problem->juxtaposition.letters);
}

static bool warn_of_products(const Parser *parser, bool relations) {
    const Builder *builder = parser->builder;
    Problem *problem = builder->problem;
    if (is_application(problem))
        return false;
    for (Symbol symbol = 0; symbol < builder->uses.len; symbol++) {
        const SymbolUse *use = &builder->uses.at[symbol];
        const char *sign = symbol_name(problem->signature, symbol);
        if (symbol_arity(problem->signature, symbol) != 2 || use->meant ||
            head_theory(problem->signature, symbol) == THEORY_AC || !is_product_sign(name_of(sign)))
            continue;
        const char *chain = symbol == parser->chained ? parser->chain : NULL;
        bool doubtful = chain || relations || (!parser->declared && has_relator(problem, symbol));
        if (!doubtful || speaks_of_associativity(problem, symbol))
            continue;
        source_warn(problem, chain ? (Location){builder->source, chain} : use->place,
                    "no equation says that '%s' is associative, so it is not%s; add "
                    "(x %s y) %s z = x %s (y %s z), or for the relations of a monoid give --words "
                    "or add the line 'words'; if this is meant, add the line 'infixl %s'",
                    sign, chain ? ", and this product is grouped from the left" : "", sign, sign,
                    sign, sign, sign);
        return true;
    }
    return false;
}

static bool is_variable_name(const Builder *builder, Name name) {
    return builder_local(builder, name) || (name.length == 1 && is_one_of(*name.text, "xyz"));
}

static bool has_arity(const Problem *problem, Name name, uint32_t arity) {
    Symbol symbol = name_find(problem->signature, name);
    return symbol != NO_SYMBOL && symbol_arity(problem->signature, symbol) == arity;
}

/* For "Sy" and "succ0", the length of the unary function that the name starts with; or else 0. */
static uint32_t glued_function(const Builder *builder, Name name) {
    uint32_t length = name.length - 1;
    Name last = {name.text + length, 1, name.at};
    if (!length || !is_ascii(*last.text))
        return 0;
    bool variable = is_variable_name(builder, last);
    bool repeated = strspn(name.text, (char[]){*name.text, '\0'}) == length;
    Name function = {name.text, repeated ? 1 : length, name.at};
    bool successor = name_is(function, "S");
    if (has_arity(builder->problem, function, 1))
        return variable || (successor && is_one_of(*last.text, "0mnab")) ? function.length : 0;
    return successor && variable && !has_arity(builder->problem, function, 0);
}

/* Such as "xy", "ex", "Kxy" and "2x", from someone who writes products without a sign. */
static bool is_glued_product(const Builder *builder, Name name) {
    uint32_t digits = (uint32_t)strspn(name.text, "0123456789");
    uint32_t variables = 0;
    uint32_t strangers = 0;
    if (digits)
        return digits < name.length && name.length - digits <= 2;
    for (uint32_t i = 0; i < name.length && name.length <= LONGEST_GLUED; i++) {
        Name letter = {name.text + i, 1, name.at};
        bool symbol = signature_find(builder->problem->signature, letter.text, 1) != NO_SYMBOL;
        if (!is_lower(*letter.text) && !is_upper(*letter.text))
            return false;
        variables += is_variable_name(builder, letter);
        strangers +=
            !is_variable_name(builder, letter) && !symbol && !is_one_of(*letter.text, "euvw");
    }
    bool capital = is_upper(*name.text) && variables == name.length - 1;
    return name.length > 1 && variables && !looks_like_variable(name) &&
           (!strangers || capital || (name.length == 2 && is_one_of(name.text[1], "xyz")));
}

/* Such as the "2" of "2(x + y)" and the "xy" of "xy(z)", which are read as functions. */
static bool is_glued_factor(const Parser *parser, Name name) {
    return !parser->declared &&
           (is_digit(*name.text) || (name.length <= 2 && is_one_of(*name.text, "xyz")));
}

/* Returns whether it was one. */
static bool warn_of_glued_name(const Parser *parser, Symbol symbol) {
    const Builder *builder = parser->builder;
    Problem *problem = builder->problem;
    const SymbolUse *use = &builder->uses.at[symbol];
    Name name = symbol_as_name(problem->signature, symbol);
    uint32_t arity = symbol_arity(problem->signature, symbol);
    if (use->meant || arity > 1)
        return false;
    if (name_is(name, "_") && !arity) {
        source_warn(problem, use->place,
                    "'_' is read as a constant; for a wildcard, write a variable that occurs "
                    "nowhere else in its equation, such as u");
        return true;
    }
    if (arity && is_listed(name, "dx dy dz dt ") && has_arity(problem, name_of("d"), 0)) {
        source_warn(problem, use->place,
                    "d/%.*s(...) is read as the constant d, divided by a call of %.*s; write a "
                    "function such as D(...), and declare its %c with 'symbols %c'",
                    SHOWN(name), SHOWN(name), name.text[1], name.text[1]);
        return true;
    }
    uint32_t function = arity ? 0 : glued_function(builder, name);
    if (function)
        source_warn(problem, use->place,
                    "'%.*s' is read as one constant; if it is a call, write %.*s(%s); if not, add "
                    "the line 'symbols %.*s'",
                    SHOWN(name), (int)function, name.text, name.text + function, SHOWN(name));
    else if (arity ? is_glued_factor(parser, name) : is_glued_product(builder, name))
        source_warn(problem, use->place,
                    "'%.*s' is read as one %s; a product needs its sign, as in x * y, or else "
                    "--juxtapose or the line 'juxtapose'; if it is meant, add the line "
                    "'symbols %.*s%s'",
                    SHOWN(name), arity ? "function" : "constant", SHOWN(name), arity ? "/1" : "");
    else
        return false;
    return true;
}

static void warn_of_powers(const Builder *builder) {
    Problem *problem = builder->problem;
    const Bank *bank = problem->bank;
    Symbol power = signature_find(problem->signature, "^", 1);
    if (power == NO_SYMBOL || builder->uses.at[power].meant)
        return;
    const char *letter = NULL; /* an exponent that is no number, such as the T of a transpose */
    for (Term term = (Term)1; term < bank_size(bank); term++) {
        if (term_head(bank, term) != power || term_arity(bank, term) != 2)
            continue;
        Term exponent = term_arg(bank, term, 1);
        if (term_is_variable(bank, exponent) || term_arity(bank, exponent))
            return;
        const char *name = symbol_name(problem->signature, term_symbol(bank, exponent));
        if (!is_digit(*name) && letter && letter != name)
            return;
        letter = is_digit(*name) ? letter : name;
    }
    Location place = builder->uses.at[power].place;
    if (letter)
        source_warn(problem, place,
                    "'^' is read as an operator between two terms, and groups from the right; if "
                    "^%.*s is one operation, start with the line 'postfix ^%.*s'",
                    SHOWN(name_of(letter)), SHOWN(name_of(letter)));
    else
        source_warn(
            problem, place,
            "outside a presentation '^' is an operator like any other; write x^3 as x * x * x%s",
            has_word_signature(problem) && !signature_has_theory(problem->signature)
                ? ", or if the letters are generators, give --words or add the line 'words'"
                : "");
}

/* The variable of a side such as x * x that has no other leaf; or else NO_TERM. */
static Term only_variable(const Builder *builder, Term side) {
    Bank *bank = builder->problem->bank;
    Terms parts = {0};
    if (!term_arity(bank, side) || term_size(bank, side) > DOUBTED_SIZE)
        return NO_TERM;
    term_subterms(builder->pool, bank, &side, 1, &parts);
    Term variable = term_is_variable(bank, parts.at[0]) ? parts.at[0] : NO_TERM;
    for (uint32_t i = 1; i < parts.len; i++)
        variable = term_arity(bank, parts.at[i]) ? variable : NO_TERM;
    vec_free(builder->pool, parts);
    return variable;
}

/* Whoever writes both x * x = 1 and y * y = 1 takes x and y for generators. */
static void warn_of_generators(const Parser *parser) {
    const Builder *builder = parser->builder;
    Term first = NO_TERM;
    vec_each(equation, parser->written) {
        Term variable = only_variable(builder, equation->sides.lhs);
        if (!variable || !term_is_ground(builder->problem->bank, equation->sides.rhs))
            continue;
        if (first && variable != first) {
            builder_warn(builder, equation->at,
                         "u to z are read as variables, so this holds for every element; if they "
                         "are generators, give --words or add the line 'words'; if not, name them "
                         "on a line 'vars ...'");
            return;
        }
        first = variable;
    }
}

/* Whether the arguments are all different variables. */
static bool is_catch_all(Builder *builder, Term call) {
    const Bank *bank = builder->problem->bank;
    uint32_t variables = builder_variables_of(builder, (Pair){call, call}, NULL)->len;
    return variables == term_arity(bank, call) && term_size(bank, call) == variables + 1;
}

/* In a program, "isZero(x) = false" after "isZero(0) = true" is about the other values only. */
static void warn_of_catch_all(const Parser *parser) {
    const Builder *builder = parser->builder;
    const Bank *bank = builder->problem->bank;
    Term *values = pool_array(builder->pool, Term, builder->uses.len); /* by function: its first */
    vec_each(equation, parser->written) {
        Pair sides = equation->sides;
        if (!term_arity(bank, sides.lhs) || !term_is_ground(bank, sides.rhs) ||
            term_size(bank, sides.lhs) > DOUBTED_SIZE)
            continue;
        Term *value = &values[term_symbol(bank, sides.lhs)];
        if (*value && *value != sides.rhs && is_catch_all(parser->builder, sides.lhs)) {
            builder_warn(builder, equation->at,
                         "all equations hold at once, and not in order as in a program; so this "
                         "one covers an earlier case too, and makes their right sides equal");
            return;
        }
        *value = *value ? *value : sides.rhs;
    }
}

void warn_of_doubts(const Parser *parser) {
    Builder *builder = parser->builder;
    const Problem *problem = builder->problem;
    bool relations = !parser->declared && problem->equations.len && has_word_signature(problem) &&
                     !signature_has_theory(problem->signature) && !has_law(problem);
    bool words =
        !parser->declared && !problem->juxtaposition.sign && warn_of_bare_words(builder, relations);
    if (words && relations)
        return;
    bool *named = pool_array(builder->pool, bool, builder->uses.len);
    for (Symbol symbol = 0; symbol < builder->uses.len; symbol++)
        named[symbol] = warn_of_glued_name(parser, symbol);
    bool products = warn_of_products(parser, relations);
    warn_of_constants(parser, products, named);
    warn_of_powers(builder);
    if (!parser->declared && !products && has_word_signature(problem))
        warn_of_generators(parser);
    warn_of_catch_all(parser);
}

/* Whether a numeral could be meant as a term of the problem's own numbers, and not as mere data. */
static bool has_numbers(const Problem *problem) {
    static const char *const names[] = {"s", "S", "suc", "succ", "Succ", "+", "*"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (has_name(problem->signature, name_of(names[i])))
            return true;
    return false;
}

void warn_of_new_symbols(const Parser *parser, uint32_t *first) {
    const Builder *builder = parser->builder;
    Problem *problem = builder->problem;
    for (; *first < builder->uses.len; ++*first) {
        const SymbolUse *use = &builder->uses.at[*first];
        const SymbolInfo *info = &problem->signature->symbols.at[*first];
        Name name = name_of(info->name);
        if (!use->place.source || use->misspelt ||
            (problem->syntax == SYNTAX_NATIVE && warn_of_glued_name(parser, (Symbol)*first)))
            continue;
        if (info->arity || (is_digit(*info->name) && has_numbers(problem)))
            source_warn(problem, use->place,
                        "the problem has no symbol '%.*s', so no equation defines it", SHOWN(name));
    }
}
