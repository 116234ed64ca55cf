#include "read/presentation.h"

#include "read/notation.h"

#include <assert.h>

void declare_generators(Builder *builder, const Name *names, uint32_t count) {
    Problem *problem = builder->problem;
    assert(signature_size(problem->signature) == 0);
    Signature *seen = signature_new(builder->pool);
    for (uint32_t i = 0; i < count; i++)
        if (name_intern(seen, names[i]) < i)
            builder_fail(builder, names[i].at, "the generator '%.*s' is listed twice",
                         SHOWN(names[i]));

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

void begin_presentation(Builder *builder, Structure structure, const Names *generators) {
    Presentation *presentation = &builder->problem->presentation;
    bool group = structure == STRUCTURE_GROUP;
    presentation->presents = group ? PRESENTS_GROUP : PRESENTS_MONOID;
    presentation->semigroup = structure == STRUCTURE_SEMIGROUP;
    Names names = {0};
    vec_each(name, *generators) {
        vec_push(builder->pool, names, *name);
        if (group) {
            const char *inverse =
                pool_format(builder->pool, "%.*s" INVERSE_SIGN, (int)name->length, name->text);
            vec_push(builder->pool, names, name_at(inverse, name->at));
        }
    }
    declare_generators(builder, names.at, names.len);
    for (uint32_t letter = 0; group && letter < names.len; letter++)
        presentation->inverses.at[letter] = (Symbol)(letter ^ 1);
    add_inverse_laws(builder);
}

Structure structure_named(Name word) {
    static const char *const words[] = {[STRUCTURE_GROUP] = "group Group FPGroup Gp Grp ",
                                        [STRUCTURE_MONOID] = "monoid Monoid FPMonoid Mon ",
                                        [STRUCTURE_SEMIGROUP] = "semigroup Semigroup Sgp Sg "};
    for (Structure named = STRUCTURE_GROUP; named <= STRUCTURE_SEMIGROUP; named++)
        if (is_listed(word, words[named]))
            return named;
    return NO_STRUCTURE;
}

/* Past "G =", "G :=" or Magma's "G<a, b> :=", if that is here. */
static const char *skip_assignment(const char *at) {
    const char *end = word_end(at);
    if (end > at && *end == '<' && end[strcspn(end, ">|\n")] == '>')
        end = strchr(end, '>') + 1;
    const char *sign = skip_blanks(end);
    if (end > at && starts_with(sign, "≅"))
        return skip_blanks(sign + strlen("≅"));
    sign += *sign == ':';
    return end > at && *sign == '=' ? skip_blanks(sign + 1) : at;
}

/* "<(x, y)" is a term. */
static bool opens_presentation(const char *at) {
    return *at == '<' && (is_one_of(at[1], "|>") || signs_end(at) == at + 1) &&
           *skip_blanks(at + 1) != '(';
}

/* Whether a list of names and a bar follow, so that "Mon < a" is no comparison of two terms. */
static bool lists_generators(const char *at) {
    for (at = skip_blanks(at); starts_name(at) || *at == ',';)
        at = skip_blanks(*at == ',' ? at + 1 : generator_end(at));
    return is_one_of(*at, "|>");
}

PresentationHeading presentation_heading(const Source *source, const char *at) {
    static const char sage[] = "Finitely presented ";
    at += starts_with(at, "> ") ? 2 : 0; /* Magma's prompt */
    at = starts_with(at, sage) ? at + strlen(sage) : at;
    if (!is_listed(word_at(at), "group monoid "))
        at = skip_assignment(at);
    Name word = word_at(at);
    PresentationHeading heading = {.structure = structure_named(word)};
    if (heading.structure) {
        at = skip_blanks(at + word.length + (at[word.length] == ':'));
        at = skip_space(source, skip_assignment(at), "#%");
    }
    bool keyword = heading.structure && is_lower(*word.text);
    if (keyword ? *at == '<'
                : opens_presentation(at) && (!heading.structure || lists_generators(at + 1)))
        heading.open = at;
    return heading;
}

bool has_presentation(const Source *source) {
    for (const char *at = source->text; *at; at = verbatim_end(at, NATIVE_DIALECT))
        if (*at == '<' || *at == '/')
            return true;
    return strstr(source->text, "free_group") || strstr(source->text, "Finitely presented");
}

static Names read_generators(Builder *builder, const char **at) {
    Names names = {0};
    for (*at = skip(builder, *at + 1); !is_one_of(**at, "|>:;");) {
        const char *start = *at;
        Name name = *start == '"' ? quoted_name(builder->source, at)
                                  : name_between(start, *at = generator_end(start));
        if (*at == start || is_digit(*start))
            source_expected(builder->source, start, "a generator, which starts with a letter");
        vec_push(builder->pool, names, name);
        *at = skip(builder, *at);
        *at = skip(builder, *at + (**at == ','));
    }
    return names;
}

void read_relation(Builder *builder, WordReader *words, const char **at, WordLines lines) {
    Terms *sides = &builder->operands;
    const char *start = *at;
    builder_push(builder, read_word(words, at, WORD_CONTINUED));
    bool pinned = starts_with(*at, "->");
    if (pinned) {
        *at += 2;
        builder_push(builder, read_word(words, at, lines));
    }
    while (!pinned && *skip(builder, *at) == '=') {
        *at = skip(builder, *at) + 1;
        *at += **at == '=';
        builder_push(builder, read_word(words, at, WORD_CONTINUED));
    }
    if (sides->len == 1 && builder->problem->presentation.semigroup)
        builder_fail(builder, start,
                     "a semigroup has no empty word for this one to equal; write a relation u = v");
    Term last = sides->len > 1 ? vec_pop(*sides) : term_variable(builder->problem->bank, 0);
    vec_each(side, *sides)
        builder_equation(builder, (Equation){.sides = {*side, last}, .pinned = pinned}, start);
    sides->len = 0;
}

const char *read_relations(Builder *builder, WordReader *words, const char *open, const char *at) {
    for (at = skip(builder, at); *at != '>';) {
        if (!*at)
            builder_fail(builder, open, "this presentation is never closed with '>'");
        read_relation(builder, words, &at, WORD_CONTINUED);
        if (*at && !is_one_of(*at, ",;>\n#%"))
            source_expected(builder->source, at, "',' or '>'");
        at = skip(builder, at);
        at = skip(builder, at + is_one_of(*at, ",;"));
    }
    return at + 1;
}

const char *read_presentation(Builder *builder, const PresentationHeading *heading) {
    const char *at = heading->open;
    Names generators = read_generators(builder, &at);
    begin_presentation(builder, heading->structure ? heading->structure : STRUCTURE_GROUP,
                       &generators);
    return read_relations(builder, word_reader_new(builder), heading->open, at + (*at != '>'));
}
