#include "read/theory.h"

#include "read/notation.h"
#include "read/suggest.h"

enum {
    MOST_SUGGESTIONS = 8 /* each looks at every symbol */
};

typedef struct DeclaredTheory {
    Name symbol;
    uint32_t laws;
} DeclaredTheory;

uint32_t laws_of_theory_name(const Source *source, Name name) {
    static const char *const names[] = {"C", "A", "AC", NULL};
    uint32_t index = name_index(name, names);
    if (!names[index])
        source_fail(source, name.at, "the theory '%.*s' is not supported, only AC and C%s",
                    SHOWN(name), suggest_word(source->pool, names, name));
    return index + 1;
}

void declare_theory(Builder *builder, Name symbol, uint32_t laws) {
    vec_push(builder->pool, builder->theories, (DeclaredTheory){symbol, laws});
}

/* A symbol that no equation uses may be meant for later terms, or may be a slip. */
static Symbol add_unused_symbol(Builder *builder, Name name, bool suggest) {
    const Problem *problem = builder->problem;
    bool sign = signs_end(name.at) == name.at + name.length;
    if (suggest)
        builder_warn(builder, name.at, "'%.*s' has a theory, but occurs nowhere else%s",
                     SHOWN(name), suggest_symbol(builder->pool, problem->signature, name));
    Symbol symbol = builder_declare(builder, name, 2);
    Operator usual = usual_operator(name, true);
    if (sign && problem->syntax == SYNTAX_NATIVE && usual.fixity >= FIXITY_INFIX) {
        builder_info(builder, symbol)->fixity = usual.fixity;
        builder_info(builder, symbol)->binding = usual.binding;
    }
    return symbol;
}

static void require_binary(const Builder *builder, Symbol symbol, Name name) {
    uint32_t arity = builder_info(builder, symbol)->arity;
    if (arity != 2)
        source_fail_twice((Location){builder->source, name.at}, builder->uses.at[symbol].place,
                          "it is used here",
                          "only a symbol with 2 arguments can have a theory, and '%.*s' has %u",
                          SHOWN(name), arity);
}

/* Commutativity exchanges the arguments, and associativity puts a result in the place of one. */
static void require_equal_sorts(const Builder *builder, Symbol symbol, Name name, uint32_t laws) {
    const Sort *sorts = builder_info(builder, symbol)->sorts;
    if (sorts && (sorts[0] != sorts[1] || (laws == STATES_BOTH && sorts[1] != sorts[2])))
        builder_fail(builder, name.at, "'%.*s' cannot be %s, since its %s have different sorts",
                     SHOWN(name), sorts[0] != sorts[1] ? "commutative" : "associative",
                     sorts[0] != sorts[1] ? "arguments" : "arguments and its result");
}

void settle_theories(Builder *builder) {
    Map laws = {0}; /* by symbol */
    uint32_t unused = 0;
    vec_each(declared, builder->theories) {
        Name name = declared->symbol;
        Symbol symbol = builder_find(builder, name);
        if (symbol == NO_SYMBOL && builder_local(builder, name))
            builder_fail(builder, name.at, "'%.*s' is a variable, and cannot have a theory",
                         SHOWN(name));
        if (symbol == NO_SYMBOL)
            symbol = add_unused_symbol(builder, name, unused++ < MOST_SUGGESTIONS);
        require_binary(builder, symbol, name);
        *map_at(builder->pool, &laws, symbol) |= declared->laws;
    }
    vec_each(declared, builder->theories) {
        Name name = declared->symbol;
        Symbol symbol = builder_find(builder, name);
        uint32_t stated = map_get(&laws, symbol);
        if (stated == STATES_ASSOCIATIVITY)
            builder_fail(builder, name.at,
                         "the theory A (associativity alone) is not supported, only AC and C; "
                         "state that law of '%.*s' as a rule",
                         SHOWN(name));
        require_equal_sorts(builder, symbol, name, stated);
        signature_set_theory(builder->problem->signature, symbol,
                             stated == STATES_BOTH ? THEORY_AC : THEORY_C);
    }
    builder->theories.len = 0;
}
