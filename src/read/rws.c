/* KBMAG's rewriting systems: a GAP record of generators, inverses, an ordering and equations. */
#include "read/formats.h"
#include "read/notation.h"
#include "read/order_text.h"
#include "read/scanner.h"
#include "read/suggest.h"
#include "read/word.h"

#define CONTINUATION "\\\n"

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
    Scanner in;
    const char *values[FIELD_COUNT]; /* where each starts, or NULL */
    uint32_t index;                  /* of the item of a list that is being read */
    Names generators;
    WordReader *words;
    Text weights;     /* as the option --weights has them */
    uint32_t weighed; /* generators */
} Rws;

/* A generator may be named as the inverse of another. */
static Name next_name(Rws *rws, const char *what) {
    const char *end = generator_end(rws->in.at);
    bool inverse = end > rws->in.at && starts_with(end, INVERSE_SIGN);
    return scanner_take(&rws->in, end + (inverse ? strlen(INVERSE_SIGN) : 0), what);
}

static void skip_value(Rws *rws) {
    const char *start = rws->in.at;
    for (uint32_t depth = 0; depth || !is_one_of(*rws->in.at, ",)]");) {
        const char *end = rws->in.at;
        if (!*end && depth)
            source_fail(rws->in.source, start, "a bracket in this value is never closed");
        if (!*end || starts_with(end, ":="))
            source_fail_twice((Location){rws->in.source, end}, (Location){rws->in.source, start},
                              "the value starts here", "expected ',' or ')' after a value");
        depth += is_one_of(*end, "([");
        depth -= is_one_of(*end, ")]");
        if (*end == '"')
            scanner_take_quoted(&rws->in);
        else
            scanner_move_to(&rws->in, end + 1);
    }
}

/* Fields come in any order, so this only notes where each is. Those that tune a run are skipped. */
static void find_fields(Rws *rws) {
    next_name(rws, "the name of the record");
    scanner_expect(&rws->in, ":=");
    scanner_expect(&rws->in, "rec");
    scanner_expect(&rws->in, "(");
    do {
        if (*rws->in.at == ')')
            break;
        Name name = next_name(rws, "the name of a field");
        Field field = (Field)name_index(name, field_names);
        const char *help = suggest_word(rws->in.source->pool, field_names, name);
        if (field == FIELD_COUNT && *help)
            source_fail(rws->in.source, name.at, "unknown field '%.*s'%s", SHOWN(name), help);
        if (field < FIELD_COUNT && rws->values[field])
            source_fail(rws->in.source, name.at, "the field '%.*s' is given twice", SHOWN(name));
        scanner_expect(&rws->in, ":=");
        if (field < FIELD_COUNT)
            rws->values[field] = rws->in.at;
        skip_value(rws);
    } while (scanner_accept(&rws->in, ","));
    scanner_expect(&rws->in, ")");
    while (scanner_accept(&rws->in, ";"))
        continue;
    if (*rws->in.at)
        source_expected(rws->in.source, rws->in.at, "the end of the file after the record");
}

/* Calls `read_item` for each item of the list in a field. A list may have holes. */
static void read_list(Rws *rws, Field field, void (*read_item)(Rws *)) {
    if (!rws->values[field])
        return;
    rws->in.at = rws->values[field];
    scanner_expect(&rws->in, "[");
    rws->index = 0;
    do {
        if (!is_one_of(*rws->in.at, ",]"))
            read_item(rws);
        rws->index++;
    } while (scanner_accept(&rws->in, ","));
    scanner_require(&rws->in, "]", "',' or ']'");
    if (!is_one_of(*rws->in.at, ",)"))
        source_expected(rws->in.source, rws->in.at, "',' or ')'");
}

static void read_generator(Rws *rws) {
    if (rws->index != rws->generators.len)
        source_fail(rws->in.source, rws->in.at, "a generator is missing before this one");
    Name name = next_name(rws, "a generator");
    vec_push(rws->in.builder->pool, rws->generators, name);
}

static Symbol generator_at(const Rws *rws, uint32_t index) {
    if (index >= rws->generators.len)
        source_fail(rws->in.source, rws->in.at, "this list is longer than generatorOrder");
    return (Symbol)(rws->generators.len - 1 - index);
}

static void read_inverse(Rws *rws) {
    Problem *problem = rws->in.builder->problem;
    Symbol *inverse = &problem->presentation.inverses.at[generator_at(rws, rws->index)];
    Name name = next_name(rws, "a generator");
    *inverse = name_find(problem->signature, name);
    if (*inverse == NO_SYMBOL)
        fail_unknown_symbol(rws->in.source, problem->signature, name, "generator");
}

/* KBMAG takes the entry h for a generator g as the law g*h = IdWord. So where h does not name g in
 * turn, it is only a right inverse, and no word may use it as g^-1. */
static void read_inverses(Rws *rws) {
    Problem *problem = rws->in.builder->problem;
    Symbol *inverses = problem->presentation.inverses.at;
    const char *list = rws->values[FIELD_INVERSES];
    read_list(rws, FIELD_INVERSES, read_inverse);
    add_inverse_laws(rws->in.builder);
    Symbols one_sided = {0};
    for (uint32_t index = 0; index < rws->generators.len; index++) {
        Symbol letter = generator_at(rws, index);
        Symbol inverse = inverses[letter];
        if (inverse == NO_SYMBOL || inverses[inverse] == letter)
            continue;
        Name name = rws->generators.at[index];
        Name other = symbol_as_name(problem->signature, inverse);
        /* Like KBMAG, refuse an entry that contradicts an earlier one. */
        if (inverses[inverse] != NO_SYMBOL && inverse > letter)
            source_fail(rws->in.source, list, "'%.*s' is not the inverse of its own inverse",
                        SHOWN(name));
        source_warn(problem, (Location){rws->in.source, list},
                    "only %.*s*%.*s = IdWord is assumed; for a two-sided inverse, also list '%.*s' "
                    "as the inverse of '%.*s'",
                    SHOWN(name), SHOWN(other), SHOWN(name), SHOWN(other));
        vec_push(rws->in.builder->pool, one_sided, letter);
    }
    vec_each(letter, one_sided)
        inverses[*letter] = NO_SYMBOL;
    problem->presentation.presents = PRESENTS_GROUP;
    vec_each(inverse, problem->presentation.inverses)
        if (*inverse == NO_SYMBOL)
            problem->presentation.presents = PRESENTS_MONOID;
}

/* GAP breaks lines anywhere, also before a product sign. */
static Term read_side(Rws *rws) {
    Term word = read_word(rws->words, &rws->in.at, WORD_IN_BRACKETS);
    scanner_move_to(&rws->in, rws->in.at);
    return word;
}

static void read_equation(Rws *rws) {
    const char *start = rws->in.at;
    scanner_expect(&rws->in, "[");
    Equation equation = {.sides.lhs = read_side(rws)};
    scanner_expect(&rws->in, ",");
    equation.sides.rhs = read_side(rws);
    scanner_expect(&rws->in, "]");
    builder_equation(rws->in.builder, equation, start);
}

static void read_weight(Rws *rws) {
    const Signature *signature = rws->in.builder->problem->signature;
    const char *name = symbol_name(signature, generator_at(rws, rws->index));
    uint32_t weight = 0;
    const char *end = read_number(rws->in.at, &weight);
    if (!weight || weight > MAX_WEIGHT)
        source_fail(rws->in.source, rws->in.at, "expected a weight from 1 to %d", MAX_WEIGHT);
    text_printf(&rws->weights, "%s%s=%u", rws->weighed++ ? "," : "", name, weight);
    scanner_move_to(&rws->in, end);
}

static void read_ordering(Rws *rws) {
    static const char *const orderings[] = {"shortlex", "wtlex", "recursive", "rt_recursive", NULL};
    static const char *const kinds[] = {"kbo", "kbo", "recursive", "lpo"};
    Problem *problem = rws->in.builder->problem;
    const char *at = rws->values[FIELD_ORDERING];
    if (at && *at != '"')
        source_expected(rws->in.source, at, "the name of an ordering in double quotes");
    Name name = at ? quoted_name(rws->in.source, &at) : name_of("shortlex");
    uint32_t i = name_index(name, orderings);
    if (!orderings[i])
        source_fail(rws->in.source, name.at,
                    "the ordering '%.*s' is not supported, only shortlex, wtlex, recursive and "
                    "rt_recursive",
                    SHOWN(name));
    problem->order.kind = kinds[i];
    Text precedence = {.pool = problem->pool};
    vec_each(info, problem->signature->symbols)
        text_printf(&precedence, "%s%s", precedence.bytes.len ? " > " : "", info->name);
    problem->order.precedence = text_string(&precedence);
    if (name_is(name, "wtlex")) {
        rws->weights.pool = problem->pool;
        read_list(rws, FIELD_WEIGHT, read_weight);
        if (rws->weighed < rws->generators.len)
            source_fail(rws->in.source, name.at,
                        "wtlex needs a weight for each of the %u generators", rws->generators.len);
        problem->order.weights = text_string(&rws->weights);
    }
}

/* A backslash at the end of a line stands for nothing, together with that line end, except in a
 * comment: GAP breaks long lines in the middle of a name or a number too. Pointers into the old
 * text are void afterwards. Messages still show the lines as they were written. */
static void join_lines(Source *source) {
    if (!strstr(source->text, CONTINUATION))
        return;
    TextShifts shifts = {0};
    Text out = {.pool = source->pool};
    TextShift last = {0, 0}; /* of the old shifts, the last that has been passed */
    uint32_t passed = 0;
    bool comment = false;
    bool quoted = false;
    for (uint32_t offset = 0; source->text[offset];) {
        const char *at = source->text + offset;
        task_tick(source->pool->task);
        if (!comment && starts_with(at, CONTINUATION)) {
            offset += strlen(CONTINUATION);
            vec_push(source->pool, shifts,
                     (TextShift){out.bytes.len, last.written + (offset - last.folded)});
        } else {
            uint32_t length = quoted && at[0] == '\\' && is_one_of(at[1], "\"\\") ? 2 : 1;
            comment = *at != '\n' && (comment || (*at == '#' && !quoted));
            quoted = *at != '\n' && !comment && quoted != (*at == '"');
            text_bytes(&out, at, length);
            offset += length;
        }
        while (passed < source->shifts.len && source->shifts.at[passed].folded <= offset) {
            last = source->shifts.at[passed++];
            vec_push(source->pool, shifts,
                     (TextShift){out.bytes.len, last.written + (offset - last.folded)});
        }
    }
    source->text = text_string(&out);
    source->shifts = shifts;
    source->stray_dot = NULL;
}

void read_rws(Builder *builder, Source *source) {
    Rws rws = {.in = scanner_start(builder, source, (Dialect){"\"", "#"}, false)};
    join_lines(source);
    scanner_move_to(&rws.in, skip_space(source, source->text, "#%;"));
    const char *start = rws.in.at;
    find_fields(&rws);
    if (!rws.values[FIELD_GENERATORS])
        source_fail(source, start,
                    "this record has no generatorOrder, so it is no rewriting system");
    read_list(&rws, FIELD_GENERATORS, read_generator);
    declare_generators(builder, rws.generators.at, rws.generators.len);
    read_inverses(&rws);
    rws.words = word_reader_new(builder);
    read_list(&rws, FIELD_EQUATIONS, read_equation);
    read_ordering(&rws);
}
