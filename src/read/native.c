/* Our own format: on each line an equation, or a keyword and what belongs to it. */
#include "read/algebra_system.h"
#include "read/doubts.h"
#include "read/formats.h"
#include "read/habits.h"
#include "read/juxtapose.h"
#include "read/latex.h"
#include "read/layout.h"
#include "read/order_text.h"
#include "read/presentation.h"
#include "read/sort_names.h"
#include "read/suggest.h"
#include "read/theory.h"

typedef struct {
    Parser parser;
    const Source *source;
    Problem *problem;
    WordReader *words;     /* once there is a presentation */
    bool bare_words;       /* its relations stand on lines of their own */
    const char *statement; /* the start of the one that is being read */
    bool has_angle;        /* the text has a "<", without which no statement is a presentation */
    Name title;
    TheoryLines theories;
    Names labels;        /* those after equations, */
    uint32_t next_label; /* and the first of them that is still to come */
    const char *set;     /* the brace of "E = {", until it is closed */
    OrderPart order[ORDER_PARTS];
} Native;

static void refuse_after_presentation(const Native *native) {
    if (native->bare_words)
        parser_fail(&native->parser,
                    "words have only letters, and so no declarations; leave this line out");
    if (native->words)
        parser_fail(&native->parser,
                    "only goals and an order can follow a presentation; its relations belong "
                    "between '|' and '>'");
}

/* "< a, b | ... >" is a group, whatever a title may have called it. */
static void warn_of_title(const Native *native, const char *at) {
    const char *title = native->title.length ? native->title.text : "";
    if (strstr(title, "onoid") || strstr(title, "emigroup"))
        builder_warn(native->parser.builder, at,
                     "this is read as a group, with inverses; for the %s of the title, write that "
                     "word before '<'",
                     strstr(title, "onoid") ? "monoid" : "semigroup");
}

/* Returns whether one starts here, in our notation or in that of an algebra system. */
static bool take_presentation(Native *native) {
    Builder *builder = native->parser.builder;
    const char *at = native->parser.token.at;
    bool first = !native->words && !builder->uses.len && !native->problem->equations.len &&
                 !native->problem->goals.len;
    bool foreign = first && starts_algebra_system(native->source, at);
    if (!foreign && !native->has_angle)
        return false;
    PresentationHeading heading =
        foreign ? (PresentationHeading){0} : presentation_heading(native->source, at);
    if (!foreign && !heading.open)
        return false;
    if (builder->theories.len)
        source_fail(native->source, foreign ? at : heading.open, NO_THEORY_FOR_WORDS);
    if (!first || builder->local_values.len || signature_has_sorts(native->problem->signature))
        source_fail(native->source, foreign ? at : heading.open,
                    "a presentation comes before any goal, and stands without other equations or "
                    "declarations%s",
                    builder->reading.variables ? ", and without --vars" : "");
    native->problem->juxtaposition = (Juxtaposition){0};
    native->statement = NULL; /* from here on, a fault is no habit of another language */
    if (foreign) {
        read_algebra_system(builder, &at);
    } else {
        if (!heading.structure)
            warn_of_title(native, heading.open);
        at = read_presentation(builder, &heading);
    }
    native->words = word_reader_new(builder);
    parser_move_to(&native->parser, at);
    return true;
}

/* Where terms stand side by side, "(ab) c" is one, and only a name such as G1 is a label. */
static bool is_named_label(const Native *native, Name label, bool known) {
    bool tag = is_upper(*label.text) && is_digit(label.text[label.length - 1]);
    return !known && (tag || (!native->words && !native->problem->juxtaposition.sign));
}

static bool starts_term(const Builder *builder, const char *at) {
    Symbol symbol = builder_find(builder, word_at(at));
    return *at == '(' ||
           (starts_name(at) &&
            (symbol == NO_SYMBOL || builder_info(builder, symbol)->fixity <= FIXITY_PREFIX));
}

/* Takes a label before an equation: "assoc:", "1.", "1)", "(1)" or "(G1)", with a space after it.
 */
static const char *take_label(Native *native) {
    Parser *parser = &native->parser;
    const char *start = parser->token.at + (parser->kind == TOKEN_OPEN);
    Name label = word_at(start);
    const char *mark = start + label.length;
    if (!label.length || !is_one_of(*mark, ":.)") || (mark[1] != ' ' && mark[1] != '\t'))
        return NULL;
    const char *next = skip_blanks(mark + 1);
    bool known = has_name(native->problem->signature, label) ||
                 builder_local(parser->builder, label) || looks_like_variable(label);
    bool number = digits_end(start) == mark;
    bool bracketed = parser->kind == TOKEN_OPEN;
    if (bracketed ? *mark != ')' || !(number || is_named_label(native, label, known)) ||
                        !starts_term(parser->builder, next)
                  : (*mark == ':' ? known : !number))
        return NULL;
    parser_move_to(parser, next);
    return pool_string(native->problem->pool, start, label.length);
}

/* The label at the end of the line on which the parser stands, or else the one given. */
static const char *trailing_label(Native *native, const char *start, const char *given) {
    const char *end = native->parser.token.at;
    for (; native->next_label < native->labels.len; native->next_label++) {
        Name label = native->labels.at[native->next_label];
        if (label.at > start)
            return label.at < end && (!given || is_digit(*given)) ? label.text : given;
    }
    return given;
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
        sides = parse_statement(&native->parser, false).sides;
    }
    Goal goal = builder_goal(builder, sides, at);
    goal.name = trailing_label(native, at, label);
    vec_push(native->problem->pool, native->problem->goals, goal);
}

/* The rest of the line, without a comment. It is checked once all symbols are known. */
static void take_order_part(Native *native, OrderPart *part, const char *at) {
    if (part->source)
        source_fail_twice((Location){native->source, native->parser.token.at},
                          (Location){native->source, part->at}, "the first is here",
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
    *part = (OrderPart){native->source, at, skip_back(at, end, SPACES ";")};
}

static bool take_keyword(Native *native) {
    Parser *parser = &native->parser;
    Name word = parser->token;
    if (parser->kind != TOKEN_NAME || *parser->after == '(' || !is_keyword(word))
        return false;
    const char *at = skip_blanks(parser->after + (*parser->after == ':'));
    uint32_t part = name_index(word, order_part_names);
    uint32_t fixity = name_index(word, fixity_keywords);
    if (part == ORDER_PARTS && !is_listed(word, "goal group monoid "))
        refuse_after_presentation(native);
    if (part < ORDER_PARTS) {
        take_order_part(native, &native->order[part], at);
    } else if (name_is(word, "goal")) {
        take_goal(native, at);
    } else if (is_listed(word, "group monoid ")) {
        if (!take_presentation(native))
            source_expected(native->source, skip_space(native->source, at, "#%"),
                            "a presentation such as < a, b | a*b = b*a >");
    } else if (fixity_keywords[fixity]) {
        declare_operators(parser, at, (Fixity)fixity);
    } else if (is_listed(word, "vars var variables ")) {
        if (!declare_typed_variables(parser, at))
            declare_variables(parser, at + (*at == '='));
    } else if (is_listed(word, "symbols constants ")) {
        if (!declare_typed_symbols(parser, at))
            declare_symbols(parser, at);
    } else if (name_is(word, "let")) {
        parser_move_to(parser, at);
        parse_let(parser);
    } else {
        return false;
    }
    return true;
}

static bool take_theory(Native *native) {
    Parser *parser = &native->parser;
    if (native->bare_words && declares_product(parser->token.at))
        parser_fail(parser, NO_THEORY_FOR_WORDS);
    if (native->bare_words && !is_one_of(*skip_blanks(word_end(parser->token.at)), "+&|@\""))
        return false; /* "ac b" and "ac * b" are words */
    const char *end = take_theory_line(&native->theories, parser->token.at);
    if (!end)
        return false;
    refuse_after_presentation(native);
    parser_move_to(parser, end);
    return true;
}

static bool take_sorts(Native *native) {
    Parser *parser = &native->parser;
    return !native->words &&
           (declare_sorts(parser) || declare_typed_symbols(parser, parser->token.at));
}

/* Two words in a row are no term, unless one is an operator. */
static void refuse_misspelt_keyword(const Native *native) {
    const Parser *parser = &native->parser;
    const Signature *signature = native->problem->signature;
    Name word = parser->token;
    const char *next = skip_blanks(parser->after + (*parser->after == ':'));
    if (parser->kind != TOKEN_NAME || next == parser->after || word_end(next) == next ||
        has_name(signature, word) || builder_local(parser->builder, word) ||
        (native->problem->juxtaposition.sign && word.length <= strlen("let")))
        return;
    Symbol second = name_find(signature, word_at(next));
    if (second != NO_SYMBOL && signature->symbols.at[second].fixity != FIXITY_CALL)
        return;
    const char *help = suggest_word(native->source->pool, native_keywords, word);
    if (*help && !is_keyword(word))
        source_fail(native->source, word.at, "'%.*s' is no keyword%s", SHOWN(word), help);
}

/* "Prove: a = b" is an axiom with a label, and so would be assumed. */
static void warn_of_goal_label(const Native *native, const char *label, const char *at) {
    bool goal = false;
    for (const char *word = label; word && *word;
         word = starts_name(word) ? word_end(word) : word + 1)
        goal |= announces_goal(word_at(word));
    if (goal)
        builder_warn(
            native->parser.builder, at,
            "'%s' is read as a label, so this equation is assumed; to have it proved, start "
            "the line with 'goal'",
            label);
}

/* In "(G2) -x + x = 0" the label is a first operand, as it was in "(a) - x = 0". */
static void warn_of_label_as_term(const Native *native, const char *at, const char *label) {
    const char *end = word_end(at + 1);
    const char *next = skip_blanks(end + (*end == ')'));
    if (!label && *at == '(' && end > at + 1 && is_digit(end[-1]) &&
        !looks_like_variable(name_between(at + 1, end)) && *end == ')' && next > end + 1 &&
        *next == '-' && !is_one_of(next[1], " >"))
        builder_warn(native->parser.builder, at,
                     "this is read as a term, from which the next is subtracted; if it is a label, "
                     "write it as '%.*s:'",
                     SHOWN(name_between(at + 1, end)));
}

static void take_relation(Native *native) {
    Parser *parser = &native->parser;
    const char *start = parser->token.at;
    const char *label = take_label(native);
    const char *at = parser->token.at;
    uint32_t first = native->problem->equations.len;
    read_relation(parser->builder, native->words, &at, WORD_TO_END_OF_LINE);
    parser_move_to(parser, at);
    label = native->problem->equations.at[first].name = trailing_label(native, start, label);
    warn_of_goal_label(native, label, start);
}

/* In a chain, each side equals the last. */
static void take_equation(Native *native) {
    Parser *parser = &native->parser;
    const char *start = parser->token.at;
    Name first = word_at(start);
    if (native->problem->juxtaposition.sign && is_upper(*start) && announces_goal(first) &&
        is_space(start[first.length]))
        refuse_habit(native->source, start); /* or else the word would be applied to the term */
    refuse_misspelt_keyword(native);
    refuse_after_presentation(native);
    const char *label = take_label(native);
    warn_of_label_as_term(native, start, label);
    Statement statement = parse_statement(parser, true);
    if (statement.arrow && declares_type(start))
        builder_warn(native->parser.builder, start,
                     "this is read as a rule; if it is a type signature, leave it out, or first "
                     "declare its sorts on a line 'sorts ...'");
    if (statement.exists)
        source_fail(native->source, statement.exists, "only a goal can have 'exists'");
    Equation equation = {.sides = statement.sides,
                         .pinned = statement.arrow,
                         .name = trailing_label(native, start, label)};
    warn_of_goal_label(native, equation.name, start);
    builder_equation(parser->builder, equation, start);
    if (parser->written.len < DOUBTED_EQUATIONS)
        vec_push(parser->builder->pool, parser->written, (WrittenEquation){equation.sides, start});
    vec_each(side, statement.middle)
        builder_equation(parser->builder, (Equation){.sides = {*side, equation.sides.rhs}}, start);
    vec_free(parser->builder->pool, statement.middle);
}

/* Takes a brace of "E = { ... }", which only holds the equations together. */
static bool take_brace(Native *native) {
    const char *at = native->parser.token.at;
    const char *open = set_brace(native->source, at);
    if (native->set ? *at != '}' : !open)
        return false;
    native->set = native->set ? NULL : open;
    parser_move_to(&native->parser, (native->set ? open : at) + 1);
    return true;
}

static void take_statement(Native *native) {
    Parser *parser = &native->parser;
    if (take_brace(native))
        return;
    builder_begin_statement(parser->builder);
    if (!take_keyword(native) && !take_sorts(native) && !take_theory(native) &&
        !take_presentation(native))
        (native->bare_words ? take_relation : take_equation)(native);
    if (parser->kind == TOKEN_COMMA)
        parser_next(parser);
    else if (parser->kind == TOKEN_OPEN)
        fail_without_operator(parser);
    else if (!parser_at_end_of_statement(parser) && !(native->set && *parser->token.at == '}'))
        parser_expected(parser, "the end of the line");
}

static void keep_order(const Native *native) {
    Problem *problem = native->problem;
    bool any = false;
    for (OrderPartKind kind = 0; kind < ORDER_PARTS; kind++) {
        const OrderPart *part = &native->order[kind];
        if (part->source)
            *order_text_part(&problem->order, kind) =
                name_copy(problem->pool, name_between(part->at, part->end));
        any = any || part->source;
    }
    if (any)
        read_order_parts(native->source->pool, problem, native->order);
}

static void parse_statements(void *state) {
    Native *native = state;
    Parser *parser = &native->parser;
    parser_move_to(parser, native->source->text);
    while (parser->kind != TOKEN_END) {
        native->statement = parser->token.at;
        if (parser_at_end_of_statement(parser))
            parser_next(parser);
        else
            take_statement(native);
    }
    if (native->set)
        source_fail(native->source, native->set, "this brace is never closed");
}

/* Fails with a better message than the parser's, if the statement is a known kind of slip. */
static void explain_statement(Native *native) {
    const Source *source = native->source;
    const char *at = native->statement;
    bool sorted = signature_has_sorts(native->problem->signature);
    if (sorts_line_end(source, at) || (sorted && scan_typing(source, at, &native->parser.typing)))
        return;
    if (sorted && declares_type(at))
        source_fail(source, at,
                    "write the sorts of a symbol as in 'cons : Nat List -> List': without "
                    "brackets, and with one sort after the last arrow");
    const char *advice = theory_line_advice(source, at);
    if (advice)
        source_fail(source, at, "%s", advice);
    refuse_habit(source, at);
}

static void take_statements(Native *native) {
    Task *task = native->source->pool->task;
    Fault fault = task_try(task, parse_statements, native);
    if (fault == FAULT_INPUT && native->statement && !native->problem->presentation.presents)
        explain_statement(native);
    if (fault)
        task_rethrow(task);
}

/* Whether "f x y" is a call shows only in the whole text, so that is first read with a product. */
static void choose_juxtaposition(Native *native) {
    Builder *builder = native->parser.builder;
    bool cut = juxtapose_prepare(&native->parser);
    Pool *pool = pool_child(builder->pool);
    Native trial = *native;
    trial.problem = problem_new(pool);
    trial.problem->juxtaposition = native->problem->juxtaposition;
    trial.problem->juxtaposition.sign = "(applied)"; /* a name that no operator can have */
    trial.parser.builder = builder_new(pool, trial.problem);
    trial.parser.builder->trial = true;
    trial.theories.builder = trial.parser.builder;
    trial.parser.builder->source = native->source;
    trial.parser.builder->reading = builder->reading;
    if (builder->reading.variables)
        declare_given_variables(trial.parser.builder);
    take_statements(&trial);
    if (!trial.words) /* a presentation has its own products */
        juxtapose_declare_functions(&native->parser, trial.problem, cut);
    pool_free(pool);
}

void read_native(Builder *builder, Source *source) {
    Native native = {.parser.builder = builder, .source = source, .problem = builder->problem};
    native.theories.builder = builder;
    native.parser.declared = builder->reading.variables;
    source->latex = is_latex(source, builder->problem->signature);
    builder_enter(builder, source, NATIVE_DIALECT);
    layout_take_directives(builder, source);
    if (builder->reading.juxtapose && !has_sorts_line(source))
        skip_type_declarations(builder, source);
    if (!starts_algebra_system(source, skip_space(source, source->text, "#%")))
        native.title = layout_take_title(&native.theories, source);
    native.has_angle = strchr(source->text, '<');
    native.labels = layout_take_labels(builder, source);
    native.theories.census = (Census){0}; /* it has counted the words of the title and the labels */
    if (builder->reading.words && !has_presentation(source)) {
        declare_letters(builder);
        native.words = word_reader_new(builder);
        native.bare_words = true;
    } else if (builder->reading.juxtapose) {
        choose_juxtaposition(&native);
    }
    take_statements(&native);
    settle_theories(builder);
    require_symbol_sorts(builder);
    keep_variable_sorts(builder);
    if (!native.words) {
        juxtapose_note(&native.parser);
        warn_of_doubts(&native.parser);
    }
    keep_order(&native);
}
