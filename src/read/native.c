/* Our own format: on each line an equation, or a keyword and what belongs to it. */
#include "read/declaration.h"
#include "read/formats.h"
#include "read/near.h"
#include "read/order_text.h"
#include "read/word.h"

typedef struct {
    Parser parser;
    const Source *source;
    Problem *problem;
    WordReader *words; /* once there is a presentation */
    OrderPart order[ORDER_PARTS];
} Native;

static void refuse_after_presentation(const Native *native) {
    if (native->words)
        source_fail(native->source, native->parser.token.at,
                    "only goals and an order can follow a presentation; its relations belong "
                    "between '|' and '>'");
}

static void take_presentation(Native *native, const char *at, Presents presents) {
    Builder *builder = native->parser.builder;
    if (*at != '<')
        source_expected(native->source, at, "a presentation such as < a, b | a*b = b*a >");
    if (native->words || builder->uses.len || native->problem->equations.len ||
        native->problem->goals.len || builder->local_values.len)
        source_fail(native->source, at,
                    "a presentation comes before any goal, and stands without other equations or "
                    "declarations");
    read_presentation(builder, &at, presents);
    native->words = word_reader_new(builder);
    parser_move_to(&native->parser, at);
}

/* Past "G =" or "G :=", if that is here. */
static const char *skip_title(const char *at) {
    const char *end = skip_blanks(word_end(at));
    end += *end == ':';
    return word_end(at) > at && *end == '=' ? skip_blanks(end + 1) : at;
}

/* "<(x, y)" is a term. */
static bool starts_presentation(const char *at) {
    return *at == '<' && (is_one_of(at[1], "|>") || signs_end(at) == at + 1) &&
           *skip_blanks(at + 1) != '(';
}

/* Takes a label before an equation: "assoc:", "1.", "1)" or "(1)", with a space after it. */
static const char *take_label(Native *native) {
    Parser *parser = &native->parser;
    const char *start = parser->token.at + (parser->kind == TOKEN_OPEN);
    Name label = name_between(start, word_end(start));
    const char *mark = start + label.length;
    if (!label.length || !is_one_of(*mark, ":.)") || (mark[1] != ' ' && mark[1] != '\t'))
        return NULL;
    const char *next = skip_blanks(mark + 1);
    bool known = signature_find(native->problem->signature, start, label.length) != NO_SYMBOL ||
                 builder_local(parser->builder, label) || looks_like_variable(label);
    bool number = label.length == strspn(start, "0123456789");
    if (parser->kind == TOKEN_OPEN
            ? !number || *mark != ')' || (*next != '(' && word_end(next) == next)
            : (*mark == ':' ? known : !number))
        return NULL;
    parser_move_to(parser, next);
    return pool_string(native->problem->pool, start, label.length);
}

static void take_goal(Native *native, const char *at) {
    Builder *builder = native->parser.builder;
    Pair sides = {0};
    const char *end = at;
    const char *label = NULL;
    if (native->words) {
        sides = read_word_pair(native->words, &end, WORD_CONTINUED);
        parser_move_to(&native->parser, end);
    } else {
        parser_move_to(&native->parser, at);
        label = take_label(native);
        sides = parse_statement(&native->parser).sides;
    }
    Goal goal = builder_goal(builder, sides, at);
    goal.name = label;
    vec_push(native->problem->pool, native->problem->goals, goal);
}

/* The rest of the line, without a comment. It is checked once all symbols are known. */
static void take_order_part(Native *native, OrderPart *part, const char *at) {
    if (part->source)
        source_fail_twice((Place){native->source, native->parser.token.at},
                          (Place){native->source, part->at}, "the first is here",
                          "a second '%.*s' line", SHOWN(native->parser.token));
    at = skip_blanks(at + (*at == '='));
    const char *end = at;
    while (*end && !is_one_of(*end, "\n#%")) {
        if (*end == '"')
            quoted_name(native->source, &end);
        else
            end++;
    }
    parser_move_to(&native->parser, end);
    while (end > at && (is_space(end[-1]) || end[-1] == ';'))
        end--;
    *part = (OrderPart){native->source, at, end};
}

static bool take_declaration(Native *native, Name word, const char *at) {
    Parser *parser = &native->parser;
    for (Fixity fixity = FIXITY_PREFIX; fixity <= FIXITY_INFIX_RIGHT; fixity++) {
        if (name_is(word, fixity_keywords[fixity])) {
            declare_operators(parser, at, fixity);
            return true;
        }
    }
    if (name_is(word, "vars") || name_is(word, "var") || name_is(word, "variables")) {
        declare_variables(parser, at + (*at == '='));
    } else if (name_is(word, "symbols") || name_is(word, "constants")) {
        declare_symbols(parser, at);
    } else if (name_is(word, "let")) {
        parser_move_to(parser, at);
        parse_let(parser);
    } else {
        return false;
    }
    return true;
}

static bool take_keyword(Native *native) {
    Parser *parser = &native->parser;
    Name word = parser->token;
    if (parser->kind != TOKEN_NAME || *parser->after == '(' || !is_keyword(word))
        return false;
    const char *at = skip_blanks(parser->after + (*parser->after == ':'));
    for (uint32_t part = 0; part < ORDER_PARTS; part++) {
        if (name_is(word, order_part_names[part])) {
            take_order_part(native, &native->order[part], at);
            return true;
        }
    }
    if (name_is(word, "goal")) {
        take_goal(native, at);
    } else if (name_is(word, "group") || name_is(word, "monoid")) {
        take_presentation(native, skip_space(native->source, skip_title(at), "#%"),
                          name_is(word, "group") ? PRESENTS_GROUP : PRESENTS_MONOID);
    } else {
        refuse_after_presentation(native);
        return take_declaration(native, word, at);
    }
    return true;
}

/* Two words in a row are no term, unless one is an operator. */
static void refuse_misspelt_keyword(const Native *native) {
    const Parser *parser = &native->parser;
    const Signature *signature = native->problem->signature;
    Name word = parser->token;
    const char *next = skip_blanks(parser->after + (*parser->after == ':'));
    if (parser->kind != TOKEN_NAME || next == parser->after || word_end(next) == next ||
        signature_find(signature, word.text, word.length) != NO_SYMBOL ||
        builder_local(parser->builder, word))
        return;
    Symbol second = signature_find(signature, next, (size_t)(word_end(next) - next));
    if (second != NO_SYMBOL && signature->symbols.at[second].fixity != FIXITY_CALL)
        return;
    const char *help = suggest_word(native->source->pool, native_keywords, word);
    if (*help && !is_keyword(word))
        source_fail(native->source, word.at, "'%.*s' is no keyword%s", SHOWN(word), help);
}

static void take_equation(Native *native) {
    Parser *parser = &native->parser;
    const char *start = parser->token.at;
    refuse_misspelt_keyword(native);
    refuse_after_presentation(native);
    const char *label = take_label(native);
    Statement statement = parse_statement(parser);
    if (statement.exists)
        source_fail(native->source, statement.exists, "only a goal can have 'exists'");
    builder_equation(parser->builder, (Equation){statement.sides, statement.arrow, label}, start);
}

static void take_statement(Native *native) {
    Parser *parser = &native->parser;
    if (!take_keyword(native)) {
        const char *at = skip_title(parser->token.at);
        if (name_is(parser->token, "semigroup") &&
            starts_presentation(skip_title(skip_blanks(parser->after))))
            source_fail(native->source, parser->token.at,
                        "write 'monoid' here; its elements are the semigroup's and the empty word");
        if (starts_presentation(at))
            take_presentation(native, at, PRESENTS_GROUP);
        else
            take_equation(native);
    }
    if (parser->kind == TOKEN_COMMA)
        parser_next(parser);
    else if (!parser_at_end_of_statement(parser))
        source_expected(native->source, parser->token.at,
                        parser->kind == TOKEN_OPEN ? "an operator such as '*'"
                                                   : "the end of the line");
}

static void keep_order(const Native *native) {
    Problem *problem = native->problem;
    const char *texts[ORDER_PARTS] = {0};
    bool any = false;
    for (uint32_t i = 0; i < ORDER_PARTS; i++) {
        const OrderPart *part = &native->order[i];
        if (part->source)
            texts[i] = pool_string(problem->pool, part->at, (size_t)(part->end - part->at));
        any = any || part->source;
    }
    if (any)
        read_order_parts(native->source->pool, problem, native->order);
    problem->order =
        (OrderText){texts[ORDER_PART_KIND], texts[ORDER_PART_PRECEDENCE], texts[ORDER_PART_WEIGHTS],
                    texts[ORDER_PART_STATUS], texts[ORDER_PART_INTERPRETATION]};
}

void read_native(Builder *builder, Source *source) {
    Native native = {.parser.builder = builder, .source = source, .problem = builder->problem};
    parser_move_to(&native.parser, builder_enter(builder, source, NATIVE_DIALECT));
    while (native.parser.kind != TOKEN_END) {
        if (parser_at_end_of_statement(&native.parser))
            parser_next(&native.parser);
        else
            take_statement(&native);
    }
    if (!native.words)
        warn_of_missing_declarations(&native.parser);
    keep_order(&native);
}
