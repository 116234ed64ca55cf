/* Presentations in our own format: < a, b | a^2, b^3, (a*b)^5 >. */
#include "read/notation.h"
#include "read/word.h"
#include "util/text.h"

#include <assert.h>

typedef VEC(Name) Names;

void declare_generators(Builder *builder, const Name *names, uint32_t count) {
    Problem *problem = builder->problem;
    assert(signature_size(problem->signature) == 0);
    Signature *seen = signature_new(builder->pool);
    for (uint32_t i = 0; i < count; i++) {
        if (signature_find(seen, names[i].text, names[i].length) != NO_SYMBOL)
            source_fail(builder->source, names[i].at, "the generator '%.*s' is listed twice",
                        SHOWN(names[i]));
        signature_add(seen, names[i].text, names[i].length, 1);
    }
    for (uint32_t i = count; i-- > 0;) {
        builder_declare(builder, names[i], 1);
        vec_push(problem->pool, problem->presentation.inverses, NO_SYMBOL);
    }
    builder_variable(builder, name_of("x"));
}

void add_inverse_laws(Builder *builder) {
    Problem *problem = builder->problem;
    const Symbols *inverses = &problem->presentation.inverses;
    Term empty = term_variable(problem->bank, 0);
    for (uint32_t letter = inverses->len; letter-- > 0;) {
        if (inverses->at[letter] == NO_SYMBOL)
            continue;
        Term inverse = term_unary(problem->bank, inverses->at[letter], empty);
        problem_add(problem, (Pair){term_unary(problem->bank, (Symbol)letter, inverse), empty});
    }
}

static const char *skip(const Builder *builder, const char *at) {
    return skip_space(builder->source, at, "#%");
}

static Name inverse_name(Pool *pool, Name name) {
    Text text = {.pool = pool};
    text_bytes(&text, name.text, name.length);
    text_put(&text, INVERSE_SIGN);
    return (Name){text.bytes.at, text.bytes.len, name.at};
}

static void read_generators(Builder *builder, const char **at, bool group) {
    Names names = {0};
    for (*at = skip(builder, *at + 1); !is_one_of(**at, "|>:;");) {
        const char *start = *at;
        Name name = *start == '"' ? quoted_name(builder->source, at)
                                  : name_between(start, *at = generator_end(start));
        if (*at == start || is_digit(*start))
            source_expected(builder->source, start, "a generator, which starts with a letter");
        vec_push(builder->pool, names, name);
        if (group) {
            Name inverse = inverse_name(builder->pool, name);
            vec_push(builder->pool, names, inverse);
        }
        *at = skip(builder, *at);
        *at = skip(builder, *at + (**at == ','));
    }
    declare_generators(builder, names.at, names.len);
    for (uint32_t letter = 0; group && letter < names.len; letter++)
        builder->problem->presentation.inverses.at[letter] = (Symbol)(letter ^ 1);
    add_inverse_laws(builder);
}

/* A relator, or words joined by "=", or one "->". In u = v = w, each equals the last. */
static void read_relation(Builder *builder, WordReader *words, const char **at) {
    Terms *sides = &builder->operands;
    const char *start = *at;
    builder_push(builder, read_word(words, at, WORD_CONTINUED));
    bool pinned = starts_with(*at, "->");
    if (pinned) {
        *at += 2;
        builder_push(builder, read_word(words, at, WORD_CONTINUED));
    }
    while (!pinned && *skip(builder, *at) == '=') {
        *at = skip(builder, *at) + 1;
        builder_push(builder, read_word(words, at, WORD_CONTINUED));
    }
    Term last = sides->len > 1 ? vec_pop(*sides) : term_variable(builder->problem->bank, 0);
    vec_each(side, *sides)
        builder_equation(builder, (Equation){.sides = {*side, last}, .pinned = pinned}, start);
    sides->len = 0;
}

void read_presentation(Builder *builder, const char **at, Presents presents) {
    const char *start = *at;
    builder->problem->presentation.presents = presents;
    read_generators(builder, at, presents == PRESENTS_GROUP);
    WordReader *words = word_reader_new(builder);
    for (*at = skip(builder, *at + (**at != '>')); **at != '>';) {
        if (!**at)
            source_fail(builder->source, start, "this presentation is never closed with '>'");
        read_relation(builder, words, at);
        if (**at && !is_one_of(**at, ",;>\n#%"))
            source_expected(builder->source, *at, "',' or '>'");
        *at = skip(builder, *at);
        *at = skip(builder, *at + is_one_of(**at, ",;"));
    }
    ++*at;
}
