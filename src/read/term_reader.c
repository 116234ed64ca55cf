/* Reads "later" terms and goals: those that are given after the problem, in its notation.
 */
#include "read/doubts.h"
#include "read/formats.h"
#include "read/latex.h"
#include "read/word.h"

struct TermReader {
    Parser parser;
    Pool *text_pool; /* of the open text */
    WordReader *words;
    uint32_t first_new;       /* the first symbol whose place may be in the open text */
    uint32_t first_unchecked; /* the first that warn_of_new_symbols has not seen */
    VEC(Name) lets;           /* named subterms, which last for one term */
    VEC(const char *) variable_names;
};

static uint32_t longest_foreign_name(const Problem *problem) {
    size_t longest = 0;
    vec_each(info, problem->signature->symbols)
        if (*word_end(info->name) && strlen(info->name) > longest)
            longest = strlen(info->name);
    return problem->syntax == SYNTAX_NATIVE ? 0 : (uint32_t)longest;
}

TermReader *term_reader_new(Pool *pool, Problem *problem, UnknownNames unknown) {
    TermReader *reader = pool_new(pool, TermReader);
    Builder *builder = builder_new(pool, problem);
    reader->parser = (Parser){.builder = builder, .later = true, .unknown = unknown};
    reader->first_unchecked = signature_size(problem->signature);
    if (problem->presentation.presents) {
        reader->words = word_reader_new(builder);
        builder_variable(builder, name_of("x"));
    } else {
        reader->parser.longest_foreign = longest_foreign_name(problem);
        vec_each(name, problem->variable_names)
            builder_variable(builder, name_of(*name));
        for (uint32_t i = 0; i < problem->variable_sorts.len; i++)
            builder->variables.at[i].sort = problem->variable_sorts.at[i];
        builder_check_sorts(builder);
    }
    return reader;
}

static void forget_lets(TermReader *reader) {
    while (reader->lets.len)
        builder_bind(reader->parser.builder, vec_pop(reader->lets), NO_TERM);
}

void term_reader_open(TermReader *reader, const char *origin, uint32_t line, const char *bytes,
                      size_t length) {
    Builder *builder = reader->parser.builder;
    forget_lets(reader);
    for (; reader->first_new < builder->uses.len; reader->first_new++)
        builder->uses.at[reader->first_new].place = (Location){0};
    builder->operands.len = builder->calls.len = 0;
    pool_free(reader->text_pool);
    reader->text_pool = NULL; /* in case the next line fails */
    reader->text_pool = pool_child(builder->pool);
    reader->parser.foreign_end = reader->parser.first_juxtaposition = reader->parser.chain = NULL;
    Source *source = source_decode(reader->text_pool, origin, line, bytes, length);
    source->latex =
        builder->problem->syntax == SYNTAX_NATIVE && is_latex(source, builder->problem->signature);
    parser_move_to(&reader->parser, builder_enter(builder, source, NATIVE_DIALECT));
}

/* Returns whether anything is left. */
static bool skip_empty(Parser *parser) {
    while (parser->kind == TOKEN_NEWLINE)
        parser_next(parser);
    return parser->kind != TOKEN_END;
}

static void read_lets(TermReader *reader) {
    Parser *parser = &reader->parser;
    while (parser_at_word(parser, "let") && starts_name(skip_blanks(parser->after))) {
        parser_next(parser);
        Name name = parser->token;
        parse_let(parser);
        vec_push(parser->builder->pool, reader->lets, name);
        if (!parser_accept(parser, TOKEN_STOP))
            parser_expected(parser, "';'");
    }
}

/* Over an ARI problem, "(f x y)" can be no other kind of term. */
static bool at_ari_term(const Parser *parser) {
    const Problem *problem = parser->builder->problem;
    if (problem->syntax != SYNTAX_ARI || parser->kind != TOKEN_OPEN)
        return false;
    const char *head = parser->after + (*parser->after == '|' && !is_space(parser->after[1]));
    size_t length = strcspn(head, head > parser->after ? "|\n" : " \t\n()");
    Symbol symbol = signature_find(problem->signature, head, length);
    return symbol != NO_SYMBOL && symbol_arity(problem->signature, symbol) &&
           is_one_of(head[length], " \t|");
}

static void end_line(TermReader *reader) {
    Parser *parser = &reader->parser;
    parser_accept(parser, TOKEN_STOP);
    if (!parser_at_end_of_statement(parser))
        parser_expected(parser, "the end of the line");
    forget_lets(reader);
    if (!reader->words)
        warn_of_new_symbols(parser, &reader->first_unchecked);
}

Term term_reader_next(TermReader *reader) {
    Parser *parser = &reader->parser;
    if (!skip_empty(parser))
        return NO_TERM;
    const char *at = parser->token.at;
    Term term = NO_TERM;
    const char *start = at;
    parser->builder->letters = 0;
    builder_begin_statement(parser->builder);
    if (reader->words || at_ari_term(parser)) {
        term = reader->words ? read_word(reader->words, &at, WORD_ON_ONE_LINE)
                             : read_ari_term(parser->builder, &at);
        parser_move_to(parser, at);
    } else {
        read_lets(reader);
        term = parse_term(parser);
    }
    builder_end_term(parser->builder, term, start);
    end_line(reader);
    return term;
}

static void expect_end(Parser *parser) {
    if (skip_empty(parser))
        parser_expected(parser, "the end of the text");
}

Term term_reader_only(TermReader *reader) {
    Term term = term_reader_next(reader);
    if (!term)
        parser_expected(&reader->parser, "a term");
    expect_end(&reader->parser);
    return term;
}

const char *const *term_reader_variables(TermReader *reader, uint32_t *count) {
    const Builder *builder = reader->parser.builder;
    for (uint32_t i = reader->variable_names.len; i < builder->variables.len; i++)
        vec_push(builder->pool, reader->variable_names, builder->variables.at[i].name);
    *count = reader->variable_names.len;
    return reader->variable_names.at;
}

/* The variables that no quantifier binds are unknowns, unless "exists" names others. */
static void mark_unknowns(Builder *builder, const Statement *statement) {
    for (uint32_t i = 0; i < builder->variables.len && !statement->exists; i++) {
        bool bound = i >= statement->first_bound && i < statement->first_bound + statement->bound;
        builder->variables.at[i].existential = !bound;
        builder->variables.at[i].depth = bound;
    }
}

/* In "a + x = b", people mean only x as the unknown. `first` is the first variable of the text. */
static void warn_of_mixed_unknowns(const Builder *builder, const Goal *goal, uint32_t first,
                                   const char *at) {
    Text usual = {.pool = builder->pool};
    const char *other = NULL;
    vec_each(variable, goal->variables) {
        Name name = name_of(variable->name);
        Term term = builder_local(builder, name);
        if (!variable->existential || !term)
            continue;
        if (looks_like_variable(name) || term_number(builder->problem->bank, term) < first)
            text_printf(&usual, " %.*s", SHOWN(name));
        else
            other = other ? other : variable->name;
    }
    if (other && usual.bytes.len && builder->problem->syntax != SYNTAX_TPTP)
        builder_warn(builder, at,
                     "'%.*s' is read as an unknown too, as is every name that the file lacks; to "
                     "solve for%s alone, start with 'exists%s:'",
                     SHOWN(name_of(other)), text_string(&usual), text_string(&usual));
}

static void refuse_unknowns(const Builder *builder, const char *at) {
    for (; *at; at = starts_name(at) ? word_end(at) : at + 1) {
        Name name = word_at(at);
        if (name.length == 1 && looks_like_variable(name) &&
            builder_find(builder, name) == NO_SYMBOL)
            builder_fail(builder, at,
                         "in a presentation no unknown is written: the only one is a word x that "
                         "follows both sides; for others, state the axioms and relations as "
                         "equations between terms");
    }
}

static Goal read_statement(Problem *problem, const char *origin, const char *text,
                           UnknownNames unknown, bool question) {
    Pool *work = pool_child(problem->pool);
    TermReader *reader = term_reader_new(work, problem, unknown);
    Parser *parser = &reader->parser;
    term_reader_open(reader, origin, 1, text, strlen(text));
    skip_empty(parser);
    const char *at = parser->token.at;
    Statement statement = {0};
    if (reader->words) {
        if (question)
            refuse_unknowns(parser->builder, at);
        statement.sides = read_word_pair(reader->words, &at, WORD_ON_ONE_LINE);
        parser_move_to(parser, at);
    } else {
        read_lets(reader);
        statement = parse_statement(parser, false);
    }
    end_line(reader);
    expect_end(parser);
    if (question)
        mark_unknowns(parser->builder, &statement);
    Goal goal = builder_goal(parser->builder, statement.sides, at);
    if (question && !statement.exists && !reader->words)
        warn_of_mixed_unknowns(parser->builder, &goal, statement.first_bound, at);
    pool_free(work);
    return goal;
}

Goal read_goal(Problem *problem, const char *origin, const char *text, UnknownNames unknown) {
    return read_statement(problem, origin, text, unknown, false);
}

Goal read_question(Problem *problem, const char *origin, const char *text) {
    return read_statement(problem, origin, text, UNKNOWN_IS_VARIABLE, true);
}
