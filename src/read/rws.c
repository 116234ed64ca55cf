/* KBMAG's rewriting systems: a GAP record of generators, inverses, an ordering and equations. */
#include "read/formats.h"
#include "read/near.h"
#include "read/notation.h"
#include "read/order_text.h"
#include "read/word.h"
#include "util/text.h"

typedef enum {
    FIELD_GENERATORS,
    FIELD_INVERSES,
    FIELD_EQUATIONS,
    FIELD_ORDERING,
    FIELD_WEIGHT,
    FIELD_COUNT
} Field;

static const char *const field_names[] = {"generatorOrder", "inverses", "equations",
                                          "ordering",       "weight",   NULL};

typedef struct {
    Builder *builder;
    const Source *source;
    const char *at;                  /* never at a space or a comment */
    const char *values[FIELD_COUNT]; /* where each starts, or NULL */
    VEC(Name) generators;
} Rws;

static void move_to(Rws *rws, const char *at) {
    rws->at = skip_space(rws->source, at, "#");
}

static bool accept(Rws *rws, const char *word) {
    if (!starts_with(rws->at, word))
        return false;
    move_to(rws, rws->at + strlen(word));
    return true;
}

static void expect(Rws *rws, const char *word) {
    if (accept(rws, word))
        return;
    Text what = {.pool = rws->builder->pool};
    text_printf(&what, "'%s'", word);
    source_expected(rws->source, rws->at, text_string(&what));
}

/* A generator may be named as the inverse of another. */
static Name next_name(Rws *rws, const char *what) {
    const char *end = generator_end(rws->at);
    if (end == rws->at)
        source_expected(rws->source, rws->at, what);
    Name name = name_between(rws->at, end + (starts_with(end, INVERSE_SIGN) ? 3 : 0));
    move_to(rws, name.text + name.length);
    return name;
}

static void skip_value(Rws *rws) {
    const char *start = rws->at;
    for (uint32_t depth = 0; depth || !is_one_of(*rws->at, ",)]");) {
        const char *end = rws->at;
        if (!*end && depth)
            source_fail(rws->source, start, "a bracket in this value is never closed");
        if (!*end || starts_with(end, ":="))
            source_fail_twice((Place){rws->source, end}, (Place){rws->source, start},
                              "the value starts here", "expected ',' or ')' after a value");
        depth += is_one_of(*end, "([");
        depth -= is_one_of(*end, ")]");
        if (*end == '"')
            quoted_name(rws->source, &end);
        else
            end++;
        move_to(rws, end);
    }
}

/* Fields come in any order, so this only notes where each is. Those that tune a run are skipped. */
static void find_fields(Rws *rws) {
    next_name(rws, "the name of the record");
    expect(rws, ":=");
    expect(rws, "rec");
    expect(rws, "(");
    do {
        if (*rws->at == ')')
            break;
        Name name = next_name(rws, "the name of a field");
        Field field = 0;
        while (field < FIELD_COUNT && !name_is(name, field_names[field]))
            field++;
        const char *help = suggest_word(rws->source->pool, field_names, name);
        if (field == FIELD_COUNT && *help)
            source_fail(rws->source, name.at, "unknown field '%.*s'%s", SHOWN(name), help);
        if (field < FIELD_COUNT && rws->values[field])
            source_fail(rws->source, name.at, "the field '%.*s' is given twice", SHOWN(name));
        expect(rws, ":=");
        if (field < FIELD_COUNT)
            rws->values[field] = rws->at;
        skip_value(rws);
    } while (accept(rws, ","));
    expect(rws, ")");
    while (accept(rws, ";"))
        continue;
    if (*rws->at)
        source_expected(rws->source, rws->at, "the end of the file after the record");
}

/* Calls `read_item` for each item of the list in a field. A list may have holes. */
static void read_list(Rws *rws, Field field, void (*read_item)(Rws *, uint32_t, void *),
                      void *state) {
    if (!rws->values[field])
        return;
    rws->at = rws->values[field];
    expect(rws, "[");
    uint32_t index = 0;
    do {
        if (!is_one_of(*rws->at, ",]"))
            read_item(rws, index, state);
        index++;
    } while (accept(rws, ","));
    if (!accept(rws, "]"))
        source_expected(rws->source, rws->at, "',' or ']'");
    if (!is_one_of(*rws->at, ",)"))
        source_expected(rws->source, rws->at, "',' or ')'");
}

static void read_generator(Rws *rws, uint32_t index, void *state) {
    (void)state;
    if (index != rws->generators.len)
        source_fail(rws->source, rws->at, "a generator is missing before this one");
    Name name = next_name(rws, "a generator");
    vec_push(rws->builder->pool, rws->generators, name);
}

static Symbol generator_at(const Rws *rws, uint32_t index) {
    if (index >= rws->generators.len)
        source_fail(rws->source, rws->at, "this list is longer than generatorOrder");
    return (Symbol)(rws->generators.len - 1 - index);
}

static void read_inverse(Rws *rws, uint32_t index, void *state) {
    const Signature *signature = rws->builder->problem->signature;
    Symbol *inverse = (Symbol *)state + generator_at(rws, index);
    Name name = next_name(rws, "a generator");
    *inverse = signature_find(signature, name.text, name.length);
    if (*inverse == NO_SYMBOL)
        fail_unknown_symbol(rws->source, signature, name, "generator");
}

static void read_inverses(Rws *rws) {
    Presentation *presentation = &rws->builder->problem->presentation;
    Symbol *inverses = presentation->inverses.at;
    read_list(rws, FIELD_INVERSES, read_inverse, inverses);
    presentation->presents = PRESENTS_GROUP;
    for (uint32_t index = 0; index < rws->generators.len; index++) {
        Symbol letter = generator_at(rws, index);
        if (inverses[letter] == NO_SYMBOL)
            presentation->presents = PRESENTS_MONOID;
        else if (inverses[inverses[letter]] != letter)
            source_fail(rws->source, rws->values[FIELD_INVERSES],
                        "'%.*s' is not the inverse of its own inverse",
                        SHOWN(rws->generators.at[index]));
    }
    add_inverse_laws(rws->builder);
}

/* GAP breaks lines anywhere, also before a product sign. */
static Term read_side(Rws *rws, WordReader *words) {
    const char *at = rws->at;
    Term word = read_word(words, &at, WORD_IN_BRACKETS);
    move_to(rws, at);
    return word;
}

static void read_equation(Rws *rws, uint32_t index, void *words) {
    (void)index;
    const char *start = rws->at;
    expect(rws, "[");
    Equation equation = {.sides.lhs = read_side(rws, words)};
    expect(rws, ",");
    equation.sides.rhs = read_side(rws, words);
    expect(rws, "]");
    builder_equation(rws->builder, equation, start);
}

static void read_weight(Rws *rws, uint32_t index, void *state) {
    Text *weights = state;
    generator_at(rws, index);
    uint32_t weight = 0;
    const char *end = read_number(rws->at, &weight);
    if (!weight || weight > MAX_WEIGHT)
        source_fail(rws->source, rws->at, "expected a weight from 1 to %d", MAX_WEIGHT);
    text_put(weights, weights->bytes.len ? "," : "");
    text_bytes(weights, rws->generators.at[index].text, rws->generators.at[index].length);
    text_printf(weights, "=%u", weight);
    move_to(rws, end);
}

static void read_ordering(Rws *rws) {
    static const char *const orderings[] = {"shortlex", "wtlex", "recursive", "rt_recursive", NULL};
    static const char *const kinds[] = {"kbo", "kbo", "recursive", "lpo"};
    Problem *problem = rws->builder->problem;
    const char *at = rws->values[FIELD_ORDERING];
    if (at && *at != '"')
        source_expected(rws->source, at, "the name of an ordering in double quotes");
    Name name = at ? quoted_name(rws->source, &at) : name_of("shortlex");
    size_t i = 0;
    while (orderings[i] && !name_is(name, orderings[i]))
        i++;
    if (!orderings[i])
        source_fail(rws->source, name.at,
                    "the ordering '%.*s' is not supported, only shortlex, wtlex, recursive and "
                    "rt_recursive",
                    SHOWN(name));
    problem->order.kind = kinds[i];
    Text precedence = {.pool = problem->pool};
    vec_each(info, problem->signature->symbols)
        text_printf(&precedence, "%s%s", precedence.bytes.len ? " > " : "", info->name);
    problem->order.precedence = text_string(&precedence);
    if (name_is(name, "wtlex")) {
        Text weights = {.pool = problem->pool};
        read_list(rws, FIELD_WEIGHT, read_weight, &weights);
        problem->order.weights = text_string(&weights);
    }
}

void read_rws(Builder *builder, Source *source) {
    Rws rws = {.builder = builder, .source = source};
    const char *start = builder_enter(builder, source, (Dialect){"\"", "#"});
    start = skip_space(source, start, "#%;");
    move_to(&rws, start);
    find_fields(&rws);
    if (!rws.values[FIELD_GENERATORS])
        source_fail(source, start,
                    "this record has no generatorOrder, so it is no rewriting system");
    read_list(&rws, FIELD_GENERATORS, read_generator, NULL);
    declare_generators(builder, rws.generators.at, rws.generators.len);
    read_inverses(&rws);
    read_list(&rws, FIELD_EQUATIONS, read_equation, word_reader_new(builder));
    read_ordering(&rws);
}
