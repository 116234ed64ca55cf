/* Constants that stand where variables would, and variables that stand where constants would.
 *
 * A constant is ruled out if, as a variable, it would spoil one of its equations: it is a whole
 * side, or is only on the right. Of the others, one is doubted if its name and its places are those
 * of a variable: it is passed from the left side to the right, or is part of a pattern such as
 * cons(h, t).
 */
#include "read/doubts.h"

#include "term/walk.h"

enum {
    MOST_LISTED = 16
};

typedef enum {
    NAME_OF_CONSTANT, /* 0, nil, Leaf */
    NAME_OF_UNIT,     /* e, T: a letter that is usually a constant */
    NAME_EARLY,       /* a to d, which textbooks keep for constants */
    NAME_LETTER,      /* l, α, k1 */
    NAME_WORD         /* acc, key1 */
} NameKind;

typedef struct {
    uint32_t left; /* the last equation, from 1, that has it in its left side */
    bool ruled_out;
    bool passed;          /* it is on both sides of an equation, */
    bool passed_named;    /* whose left side is a call such as length(...) */
    bool permuted;        /* with other letters, in an equation without variables */
    bool in_relator;      /* it is in a product that equals a constant, as a generator is */
    bool repeated;        /* it is twice in one left side */
    bool in_law;          /* it is passed on inside a term, or repeated, beside variables */
    bool in_pattern;      /* it is an argument of a constructor, in a call on the left */
    bool in_call;         /* it is an argument of the call on the left itself */
    bool beside_variable; /* which has variables too */
    bool matched;   /* another left side has a term in its place, so it is one of several cases */
    bool listed;    /* other words stand in its place, as those of an enumeration do */
    bool base_case; /* and it is the only argument there, as in rev(a) = a */
    bool defined;   /* a function at the root of a left side */
} ConstantEvidence;

typedef struct {
    const Parser *parser;
    Pool *pool;
    Problem *problem;
    ConstantEvidence *of; /* by symbol */
    Map cases; /* by function and argument: the CASE_ bits of what left sides have there */
    Map words; /* by function and argument: the first constant of several letters there */
    Terms left, right;
    bool variables;  /* some equation has one */
    bool capitals;   /* X or Y is a symbol, as if the file were Prolog */
    bool schematic;  /* the only functions are f, g and h */
    uint32_t towers; /* equations such as f(f(a)) = g(a) */
} ConstantCheck;

enum {
    CASE_CONSTANT = 1, /* a name that is surely one */
    CASE_UNARY = 2,
    CASE_OTHER = 4,
    CASE_WORDS = 16, /* two different names of several letters, such as red and black */
    CASE_UNIT = 8    /* a letter that usually is one */
};

static NameKind kind_of(const char *text) {
    Name name = name_of(text);
    const char *second = character_end(text);
    if (word_end(text) != text + name.length || is_digit(*text) || is_usual_constant(name))
        return NAME_OF_CONSTANT;
    if (is_listed(name, "e o E F I O T Z ε λ "))
        return NAME_OF_UNIT;
    const char *rest = second + (is_lower(*text) && *second == 's');
    if (!rest[strspn(rest, "_0123456789")])
        return *text >= 'a' && *text <= 'd' && rest == second ? NAME_EARLY : NAME_LETTER;
    return is_upper(*text) ? NAME_OF_CONSTANT : NAME_WORD;
}

static const SymbolInfo *info_of(const ConstantCheck *check, Term term) {
    return &check->problem->signature->symbols.at[term_symbol(check->problem->bank, term)];
}

static bool is_constant(const Bank *bank, Term term) {
    return !term_is_variable(bank, term) && !term_arity(bank, term);
}

/* The sides of a small equation, with the one that looks like a left side first. */
static bool take_sides(ConstantCheck *check, Pair *sides) {
    Bank *bank = check->problem->bank;
    if ((uint64_t)term_size(bank, sides->lhs) + term_size(bank, sides->rhs) > DOUBTED_SIZE)
        return false;
    if (!term_arity(bank, sides->lhs))
        *sides = pair_reversed(*sides);
    term_subterms(check->pool, bank, &sides->lhs, 1, &check->left);
    term_subterms(check->pool, bank, &sides->rhs, 1, &check->right);
    return true;
}

static uint32_t case_of_leaf(const ConstantCheck *check, Term leaf) {
    if (term_is_variable(check->problem->bank, leaf))
        return 0;
    NameKind kind = kind_of(info_of(check, leaf)->name);
    return kind == NAME_OF_CONSTANT ? CASE_CONSTANT : kind == NAME_OF_UNIT ? CASE_UNIT : 0;
}

static void note_cases(ConstantCheck *check, Pair sides) {
    const Bank *bank = check->problem->bank;
    if (term_arity(bank, sides.lhs))
        check->of[term_symbol(bank, sides.lhs)].defined = true;
    vec_each(term, check->left) {
        for (uint32_t i = 0; i < term_arity(bank, *term); i++) {
            Term arg = term_arg(bank, *term, i);
            uint32_t arity = term_arity(bank, arg);
            uint32_t bit = arity == 1 ? CASE_UNARY : CASE_OTHER;
            if (!arity)
                bit = case_of_leaf(check, arg);
            uint64_t place = map_key(term_head(bank, *term), i);
            if (is_constant(bank, arg) && kind_of(info_of(check, arg)->name) == NAME_WORD) {
                uint32_t *first = map_at(check->pool, &check->words, place);
                *first = *first ? *first : arg;
                bit = *first == arg ? 0 : CASE_WORDS;
            }
            *map_at(check->pool, &check->cases, place) |= bit;
        }
    }
}

/* With `named`, the side is a call of a function whose name has several letters. */
static void weigh_left_side(ConstantCheck *check, Term lhs, bool named, uint32_t number) {
    const Bank *bank = check->problem->bank;
    vec_each(term, check->left) {
        for (uint32_t i = 0; i < term_arity(bank, *term); i++) {
            Term arg = term_arg(bank, *term, i);
            if (!is_constant(bank, arg))
                continue;
            ConstantEvidence *evidence = &check->of[term_symbol(bank, arg)];
            evidence->repeated |= evidence->left == number;
            evidence->in_law |= evidence->left == number && !term_is_ground(bank, lhs);
            evidence->left = number;
            evidence->in_call |= named && *term == lhs;
            evidence->beside_variable |= named && *term == lhs && !term_is_ground(bank, lhs);
            evidence->in_pattern |= named && !check->of[term_symbol(bank, *term)].defined;
            uint32_t cases = map_get(&check->cases, map_key(term_head(bank, *term), i));
            evidence->matched |= (cases & ~(case_of_leaf(check, arg) | CASE_WORDS)) != 0;
            evidence->listed |= (cases & CASE_WORDS) != 0;
            evidence->base_case |= cases && *term == lhs && term_arity(bank, lhs) == 1;
        }
    }
}

static void weigh_equation(ConstantCheck *check, Pair sides, uint32_t number) {
    const Bank *bank = check->problem->bank;
    bool ground = term_is_ground(bank, sides.lhs) && term_is_ground(bank, sides.rhs);
    bool named = term_arity(bank, sides.lhs) && info_of(check, sides.lhs)->fixity == FIXITY_CALL &&
                 info_of(check, sides.lhs)->name[1];
    weigh_left_side(check, sides.lhs, named, number);
    if (is_constant(bank, sides.lhs))
        check->of[term_symbol(bank, sides.lhs)].ruled_out = true;
    uint32_t letters = 0;
    vec_each(term, check->right) {
        if (!is_constant(bank, *term))
            continue;
        ConstantEvidence *evidence = &check->of[term_symbol(bank, *term)];
        bool passed = evidence->left == number;
        evidence->ruled_out |= !passed;
        evidence->passed |= passed;
        evidence->in_law |= passed && !ground && *term != sides.rhs;
        evidence->passed_named |= passed && named;
        letters += passed && kind_of(info_of(check, *term)->name) > NAME_OF_UNIT;
    }
    vec_each(term, check->left)
        if (is_constant(bank, *term) && term_is_ground(bank, sides.rhs) &&
            !term_arity(bank, sides.rhs) && *term != sides.rhs)
            check->of[term_symbol(bank, *term)].in_relator = true;
    vec_each(term, check->right)
        if (ground && letters > 1 && is_constant(bank, *term))
            check->of[term_symbol(bank, *term)].permuted = true;
    check->towers += ground && check->left.len == term_size(bank, sides.lhs) &&
                     term_arity(bank, sides.lhs) == 1 && letters == 1;
}

static void gather_evidence(ConstantCheck *check) {
    const Problem *problem = check->problem;
    check->variables = !problem_is_ground(problem);
    check->schematic = true;
    vec_each(info, problem->signature->symbols)
        check->schematic &= !info->arity || is_listed(name_of(info->name), "f g h ");
    for (uint32_t pass = 0; pass < 2 && problem->equations.len <= DOUBTED_EQUATIONS; pass++) {
        for (uint32_t i = 0; i < problem->equations.len; i++) {
            Pair sides = problem->equations.at[i].sides;
            if (!take_sides(check, &sides))
                continue;
            if (pass == 0)
                note_cases(check, sides);
            else
                weigh_equation(check, sides, i + 1);
        }
    }
}

/* For a constant that is not ruled out, in a file that has variables. */
static bool stands_as_variable(const ConstantCheck *check, const ConstantEvidence *evidence,
                               const char *name) {
    NameKind kind = kind_of(name);
    bool in_pattern = evidence->in_pattern;
    if (check->parser->declared)
        return kind == NAME_LETTER && in_pattern && evidence->passed_named && is_lower(*name);
    switch (kind) {
    case NAME_OF_UNIT:
        return evidence->passed && in_pattern && !evidence->matched;
    case NAME_EARLY:
        if (evidence->in_relator && !in_pattern && !evidence->in_call)
            return false;
        return (evidence->passed_named && !evidence->base_case) || in_pattern ||
               evidence->permuted || (evidence->in_law && !check->schematic) ||
               (evidence->in_call && !evidence->matched && evidence->beside_variable);
    case NAME_LETTER:
        return evidence->passed || in_pattern ||
               (!is_upper(*name) && !evidence->matched &&
                (evidence->in_call || evidence->repeated));
    case NAME_WORD:
        return !evidence->matched &&
               (evidence->passed || (in_pattern && (evidence->repeated || !evidence->listed)));
    default:
        return false;
    }
}

/* Whether equations without variables read as laws, and not as facts about their constants. */
static bool reads_as_laws(const ConstantCheck *check, bool products) {
    const Problem *problem = check->problem;
    uint32_t ruled_out = 0;
    uint32_t likely = 0;
    uint32_t possible = 0;
    bool permuted = false;
    bool only_in_goals = false;
    for (Symbol symbol = 0; symbol < signature_size(problem->signature); symbol++) {
        const ConstantEvidence *evidence = &check->of[symbol];
        NameKind kind = kind_of(symbol_name(problem->signature, symbol));
        if (symbol_arity(problem->signature, symbol) || kind <= NAME_OF_UNIT)
            continue;
        ruled_out += evidence->ruled_out;
        only_in_goals |= !evidence->ruled_out && !evidence->left && problem->goals.len;
        if (evidence->ruled_out || !evidence->left)
            continue;
        possible += kind != NAME_WORD && !products;
        likely += evidence->passed || (!products && (evidence->repeated || evidence->in_pattern));
        permuted |= evidence->permuted;
    }
    if (check->schematic)
        return permuted ? ruled_out < likely
                        : !ruled_out && likely && (check->towers < 2 || only_in_goals);
    return ruled_out < likely || (!ruled_out && possible);
}

static bool is_doubted(const ConstantCheck *check, Symbol symbol, bool laws) {
    const ConstantEvidence *evidence = &check->of[symbol];
    Name name = symbol_as_name(check->problem->signature, symbol);
    bool capitals = check->capitals;
    if (looks_like_variable(name) ||
        (capitals && is_listed(name, "X Y Z ") && !evidence->ruled_out) ||
        (!check->parser->declared && is_listed(name, "m n ")))
        return true;
    if (capitals && !check->variables && is_upper(*name.text) && evidence->passed &&
        !evidence->ruled_out && !is_listed(name, "Nil True False Zero Leaf Empty Nothing "))
        return true;
    if (evidence->ruled_out || !evidence->left)
        return false;
    NameKind kind = kind_of(name.text);
    if (laws && (kind == NAME_EARLY || kind == NAME_LETTER))
        return true;
    return (laws || check->variables) && stands_as_variable(check, evidence, name.text);
}

static void list_names(Text *out, const Problem *problem, const Symbols *symbols, bool prose) {
    for (uint32_t i = 0; i < symbols->len && i < MOST_LISTED; i++) {
        Name name = symbol_as_name(problem->signature, symbols->at[i]);
        if (prose)
            text_printf(out, "%s'%.*s'",
                        !i                     ? ""
                        : i + 1 < symbols->len ? ", "
                                               : " and ",
                        SHOWN(name));
        else
            text_printf(out, "%s%.*s", out->bytes.len ? " " : "", SHOWN(name));
    }
    text_put(out, symbols->len > MOST_LISTED ? " ..." : "");
}

/* A line "vars" takes the place of the usual variables, so the advice lists those too. */
static void warn_of(const ConstantCheck *check, const Symbols *doubted) {
    Problem *problem = check->problem;
    Text prose = {.pool = check->pool};
    Text constants = {.pool = check->pool};
    Text variables = {.pool = check->pool};
    for (uint32_t i = 0; i < problem->variable_names.len && i < MOST_LISTED; i++)
        text_printf(&variables, "%s%s", i ? " " : "", problem->variable_names.at[i]);
    list_names(&prose, problem, doubted, true);
    list_names(&constants, problem, doubted, false);
    list_names(&variables, problem, doubted, false);
    bool one = doubted->len == 1;
    source_warn(problem, check->parser->builder->uses.at[doubted->at[0]].place,
                "%s %s; if %s, start with the line 'vars %s' or give --vars '%s'; if not, add the "
                "line 'symbols %s'",
                text_string(&prose), one ? "is read as a constant" : "are read as constants",
                one ? "it is a variable" : "they are variables", text_string(&variables),
                text_string(&variables), text_string(&constants));
}

/* Whether z is the one case beside a successor, as in add(z, y) = y. */
static bool stands_for_zero(const ConstantCheck *check, Term lhs, Term z) {
    Bank *bank = check->problem->bank;
    const Builder *builder = check->parser->builder;
    Term x = builder_local(builder, name_of("x"));
    Term y = builder_local(builder, name_of("y"));
    for (uint32_t i = 0; i < term_arity(bank, lhs) && term_size(bank, lhs) <= DOUBTED_SIZE; i++)
        if (term_arg(bank, lhs, i) == z &&
            map_get(&check->cases, map_key(term_head(bank, lhs), i)) == CASE_UNARY)
            return !x || !y || !term_contains(bank, lhs, x) || !term_contains(bank, lhs, y);
    return false;
}

/* The usual variables include z and u, which people also write for zero and for a unit. */
static void warn_of_variables(const ConstantCheck *check) {
    const Builder *builder = check->parser->builder;
    Bank *bank = check->problem->bank;
    Term z = builder_local(builder, name_of("z"));
    vec_each(equation, check->parser->written) {
        Pair sides = equation->sides;
        bool lone = term_is_variable(bank, sides.rhs) && term_arity(bank, sides.lhs) &&
                    !term_contains(bank, sides.lhs, sides.rhs);
        if (!lone && !stands_for_zero(check, sides.lhs, z))
            continue;
        Name name = name_of(builder->variables.at[term_number(bank, lone ? sides.rhs : z)].name);
        if (!looks_like_variable(name))
            continue;
        builder_warn(
            builder, equation->at,
            "'%.*s' is read as a variable, as u to z are%s; if it is a constant, start with "
            "the line 'symbols %.*s'; if not, name the variables on a line 'vars ...'",
            SHOWN(name), lone ? ", so this equation makes all terms equal" : "", SHOWN(name));
        return;
    }
}

void warn_of_constants(const Parser *parser, bool products, const bool *named) {
    Builder *builder = parser->builder;
    Problem *problem = builder->problem;
    ConstantCheck check = {.parser = parser,
                           .pool = builder->pool,
                           .problem = problem,
                           .of = pool_array(builder->pool, ConstantEvidence, builder->uses.len)};
    gather_evidence(&check);
    check.capitals = has_name(check.problem->signature, name_of("X")) ||
                     has_name(check.problem->signature, name_of("Y"));
    bool laws = problem->equations.len <= DOUBTED_EQUATIONS && !check.variables &&
                !parser->declared && reads_as_laws(&check, products);
    Symbols doubted = {0};
    for (Symbol symbol = 0; symbol < builder->uses.len; symbol++) {
        task_tick(builder->pool->task);
        if (!symbol_arity(problem->signature, symbol) && !builder->uses.at[symbol].meant &&
            !named[symbol] && is_doubted(&check, symbol, laws))
            vec_push(builder->pool, doubted, symbol);
    }
    if (doubted.len)
        warn_of(&check, &doubted);
    if (!parser->declared)
        warn_of_variables(&check);
}
