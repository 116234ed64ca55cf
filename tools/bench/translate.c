#include "translate.h"

#include "term/walk.h"
#include "terms.h"

enum {
    KBMAG_GENERATORS = 127
};

static uint32_t symbol_count(const Translation *source) {
    return signature_size(source->names);
}

static const char *name_of(const Translation *source, uint32_t symbol) {
    return symbol_name(source->names, (Symbol)symbol);
}

void put_precedence(Text *out, const Translation *source, const char *between) {
    const Symbol *symbols = order_precedence(out->pool, source->order);
    for (uint32_t i = 0; i < symbol_count(source); i++)
        text_printf(out, "%s%s", i ? between : "", name_of(source, symbols[i]));
}

void put_weights(Text *out, const Translation *source, char sign) {
    for (uint32_t i = 0; i < symbol_count(source); i++)
        text_printf(out, "%s%s%c%u", i ? "," : "", name_of(source, i), sign,
                    source->order->weight[i]);
}

static void put_pair(Text *out, const Translation *source, Pair pair, const char *sign,
                     char variable) {
    put_term(out, source->names, source->problem->bank, pair.lhs, variable);
    text_put(out, sign);
    put_term(out, source->names, source->problem->bank, pair.rhs, variable);
}

static void put_equations(Text *out, const Translation *source, const char *before,
                          const char *sign, const char *after, char variable) {
    vec_each(equation, source->problem->equations) {
        text_put(out, before);
        put_pair(out, source, equation->sides, sign, variable);
        text_put(out, after);
    }
}

static uint32_t widened(Bank *bank, uint32_t bound, Pair pair) {
    uint32_t own = term_variable_bound(bank, term_binary(bank, SYMBOL_TUPLE, pair.lhs, pair.rhs));
    return own > bound ? own : bound;
}

/* At least one, since some languages want that. */
static void put_variables(Text *out, const Translation *source, const Pair *goal,
                          const char *between, char variable) {
    uint32_t count = goal ? widened(source->problem->bank, 1, *goal) : 1;
    vec_each(equation, source->problem->equations)
        count = widened(source->problem->bank, count, equation->sides);
    for (uint32_t i = 0; i < count; i++)
        text_printf(out, "%s%c%u", i ? between : "", variable, i);
}

void put_trs(Text *out, const Translation *source) {
    text_put(out, "(VAR ");
    put_variables(out, source, NULL, " ", 'X');
    text_put(out, ")\n");
    for (uint32_t symbol = 0; symbol < symbol_count(source); symbol++)
        if (head_theory(source->names, symbol) == THEORY_AC)
            text_printf(out, "(THEORY (AC %s))\n", name_of(source, symbol));
    text_put(out, "(RULES\n");
    put_equations(out, source, "  ", " -> ", "\n", 'X');
    text_put(out, ")\n");
}

void put_tptp(Text *out, const Translation *source) {
    put_equations(out, source, "cnf(equation, axiom, ", " = ", ").\n", 'X');
}

static void put_signature(Text *out, const Translation *source, const char *before,
                          const char *after) {
    for (uint32_t symbol = 0; symbol < symbol_count(source); symbol++) {
        text_printf(out, "%s%s :", before, name_of(source, symbol));
        for (uint32_t i = 0; i < symbol_arity(source->names, (Symbol)symbol); i++)
            text_put(out, " ANY");
        bool sum = head_theory(source->names, symbol) == THEORY_AC; /* only Maude is given these */
        text_printf(out, " -> ANY%s%s\n", sum ? " [assoc comm]" : "", after);
    }
}

void put_maude(Text *out, const Translation *source) {
    text_put(out, "fmod PROBLEM is\n  sort ANY .\n");
    put_signature(out, source, "  op ", " .");
    text_put(out, "  vars ");
    put_variables(out, source, NULL, " ", 'X');
    text_put(out, " : ANY .\n");
    put_equations(out, source, "  eq ", " = ", " .\n", 'X');
    text_put(out, "endfm\n");
}

void put_waldmeister(Text *out, const Translation *source, const Pair *goal) {
    text_printf(out, "NAME problem\nMODE %s\nSORTS\n  ANY\nSIGNATURE\n",
                goal ? "PROOF" : "COMPLETION");
    put_signature(out, source, "  ", "");
    bool spare = symbol_count(source) < 2; /* a precedence must have two symbols */
    text_put(out, spare ? "  spare : -> ANY\n" : "");
    text_printf(out, "ORDERING\n  %s\n  ", source->order->kind == ORDER_KBO ? "KBO" : "LPO");
    if (source->order->kind == ORDER_KBO) {
        put_weights(out, source, '=');
        text_put(out, spare ? ",spare=1\n  " : "\n  ");
    }
    put_precedence(out, source, " > ");
    text_put(out, spare ? " > spare" : "");
    text_put(out, "\nVARIABLES\n  ");
    put_variables(out, source, goal, ",", 'x');
    text_put(out, " : ANY\nEQUATIONS\n");
    put_equations(out, source, "  ", " = ", "\n", 'x');
    text_put(out, "CONCLUSION\n  ");
    if (goal)
        put_pair(out, source, *goal, " = ", 'x');
    text_char(out, '\n');
}

bool fits_kbmag(const Translation *source) {
    for (uint32_t symbol = 0; symbol < symbol_count(source); symbol++)
        if (symbol_arity(source->names, (Symbol)symbol) != 1 || !source->order->weight[symbol])
            return false;
    return problem_is_words(source->problem) && symbol_count(source) <= KBMAG_GENERATORS;
}

static bool cancels(const Translation *source, Symbol a, Symbol b) {
    Bank *bank = source->problem->bank;
    Term empty = term_variable(bank, 0);
    Term product = term_unary(bank, a, term_unary(bank, b, empty));
    vec_each(equation, source->problem->equations)
        if ((equation->sides.lhs == product && equation->sides.rhs == empty) ||
            (equation->sides.rhs == product && equation->sides.lhs == empty))
            return true;
    return false;
}

/* Pairs off the letters that the equations make inverse to each other. */
static const Symbol *find_inverses(Pool *pool, const Translation *source) {
    Symbol *inverses = pool_array(pool, Symbol, symbol_count(source));
    for (uint32_t a = 0; a < symbol_count(source); a++)
        inverses[a] = NO_SYMBOL;
    for (uint32_t a = 0; a < symbol_count(source); a++)
        for (uint32_t b = a; b < symbol_count(source) && inverses[a] == NO_SYMBOL; b++)
            if (inverses[b] == NO_SYMBOL && cancels(source, (Symbol)a, (Symbol)b) &&
                cancels(source, (Symbol)b, (Symbol)a)) {
                inverses[a] = (Symbol)b;
                inverses[b] = (Symbol)a;
            }
    return inverses;
}

static void put_word(Text *out, const Translation *source, Term word) {
    const Bank *bank = source->problem->bank;
    if (term_is_variable(bank, word))
        text_put(out, "IdWord");
    for (const char *sign = ""; !term_is_variable(bank, word); sign = "*") {
        text_printf(out, "%s%s", sign, name_of(source, term_symbol(bank, word)));
        word = term_arg(bank, word, 0);
    }
}

static void put_kbmag_order(Text *out, const Translation *source) {
    const Symbol *symbols = order_precedence(out->pool, source->order);
    const Symbol *inverses = find_inverses(out->pool, source);
    Text generators = {.pool = out->pool};
    Text inverse_names = {.pool = out->pool};
    Text weights = {.pool = out->pool};
    bool weighted = false;
    for (uint32_t i = symbol_count(source); i-- > 0;) {
        Symbol inverse = inverses[symbols[i]];
        const char *comma = i ? "," : "";
        text_printf(&generators, "%s%s", name_of(source, symbols[i]), comma);
        text_printf(&inverse_names, "%s%s", inverse == NO_SYMBOL ? "" : name_of(source, inverse),
                    comma);
        text_printf(&weights, "%u%s", source->order->weight[symbols[i]], comma);
        weighted |= source->order->weight[symbols[i]] != 1;
    }
    text_printf(out, "generatorOrder := [%s],\n", text_string(&generators));
    if (source->order->kind == ORDER_LPO)
        text_put(out, "ordering := \"rt_recursive\",\n");
    else if (weighted)
        text_printf(out, "ordering := \"wtlex\", weight := [%s],\n", text_string(&weights));
    else
        text_put(out, "ordering := \"shortlex\",\n");
    text_printf(out, "inverses := [%s],\n", text_string(&inverse_names));
}

void put_kbmag(Text *out, const Translation *source) {
    text_put(out, "_RWS := rec(isRWS := true, maxeqns := 2000000,\n");
    put_kbmag_order(out, source);
    text_put(out, "equations := [");
    vec_each(equation, source->problem->equations) {
        text_put(out, equation == source->problem->equations.at ? "\n[" : ",\n[");
        put_word(out, source, equation->sides.lhs);
        text_char(out, ',');
        put_word(out, source, equation->sides.rhs);
        text_char(out, ']');
    }
    text_put(out, "]);\n");
}
